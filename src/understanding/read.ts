import { findLinks, type FoundLinks } from '../authoring/links/message.js';
import type { Command } from '../authoring/proposals/vocabulary.js';
import { asSentence, capitalise, formatNumber } from '../base/text.js';
import type { Phrase } from './english/phrase.js';
import { type Sentence, sentencesOf, withoutBullet } from './english/sentences.js';
import { parseBrief } from '../brief/parse.js';
import { asTyped, TITLE } from './content.js';
import { isDescription, isPartlyRead } from './descriptions.js';
import { fieldNamed } from './edits/parts.js';
import { COURTESIES, OPENERS } from './grammar/chat.js';
import { parseClause } from './grammar/clause.js';
import { asOrder, startsWithVerb } from './grammar/verbs.js';
import { oddsOf } from './intents/classifier.js';
import { featuresOf } from './intents/features.js';
import { type Findings, readSentences } from './message.js';
import type { Context, Reading, Situation } from './reading.js';
import { hintsOf, weighed } from './second-opinion.js';
import { symptomOf } from './symptoms.js';

/** Our own limit, in characters: the length of an agent's whole instructions. */
export const LONGEST_MESSAGE = 8000;
/** Past this, a text is a document and no remark or edit. */
const LONGEST_EDIT = 2500;

const LONGEST_REMARK = 300;
const LABELLED_EDIT = /^(?:add|new) (?:an? )?(?:task|starter|rule|boundary|test):/i;
const MOST_LINES = 200;
const LONGEST_LINE = 1000;

const MOST_CHOICES = 3;

const unclear = (...notes: string[]): Reading => ({
  kind: 'unclear',
  choices: [],
  notes,
  mayBeQuestion: false,
});

function readingOf({
  meanings,
  move,
  times,
  isContent,
  isQuestion,
  isAnswer,
  problems,
  asides,
  unread,
}: Findings): Reading {
  const notes = [...problems, ...[...unread, ...asides].map((text) => `I did not act on “${text}”.`)];
  const doubtful = meanings.find(({ isSure }) => !isSure);
  const commandsWith = (choice: Command[]): Command[] =>
    meanings.flatMap((meaning) => (meaning === doubtful ? choice : (meaning.choices[0] ?? [])));
  if (isAnswer && meanings.length === 0) return { kind: 'answer' };
  if (doubtful)
    return {
      kind: 'unclear',
      choices: doubtful.choices.slice(0, MOST_CHOICES).map(commandsWith),
      notes,
      mayBeQuestion: isQuestion,
    };
  if (meanings.length > 0) {
    const asked = isQuestion ? ['Send your question by itself, and I will answer it.'] : [];
    return {
      kind: isContent ? 'content' : 'edit',
      commands: commandsWith([]),
      notes: [...notes, ...asked],
      move,
    };
  }
  if (isQuestion) return { kind: 'question' };
  if (problems.length > 0) return unclear(...problems);
  if (move) return { kind: 'command', move, ...(times !== undefined && { times }) };
  return unread.length > 0 ? unclear() : { kind: 'remark', isBrief: asides.length === 0 };
}

/** Where an author's own instructions are open, what is said of the agent's conduct joins them as it was put. */
function inOwnWords(reading: Reading, [sentence, another]: Sentence[], { asks, brief }: Situation): Reading {
  if (
    asks !== 'instructions' ||
    brief.instructions === undefined ||
    !('commands' in reading) ||
    !sentence ||
    another
  )
    return reading;
  const isConduct = reading.commands.every(
    (command) =>
      command.action === 'set_answer_format' ||
      (command.action === 'add_rule' && command.kind === 'custom') ||
      (command.action === 'edit_instructions' && !command.find),
  );
  const { whole, body, actor, isNegated } = parseClause(sentence.phrase, brief.agent.name);
  const [only] = reading.commands;
  if (
    !isConduct ||
    (actor !== 'unnamed' && only?.action === 'edit_instructions') ||
    (!startsWithVerb(body) && actor !== 'unnamed') ||
    fieldNamed(whole.slice(0, 1))
  )
    return reading;
  const text = actor === 'unnamed' ? whole.value : `${isNegated ? 'never ' : ''}${asOrder(body)}`;
  return { ...reading, commands: [{ action: 'edit_instructions', text: asSentence(capitalise(text)) }] };
}

/** A list that is too long to be read word by word, as it was typed. */
function longList(text: string, { asks, brief }: Situation): Command[] | undefined {
  const lines = text.split('\n', MOST_LINES + 1).map(withoutBullet);
  const isList =
    lines.length > 10 &&
    lines.length <= MOST_LINES &&
    lines.every((line) => line.length <= LONGEST_LINE && !/[.!] /.test(line));
  return isList && ['tasks', 'boundaries', 'starters'].includes(asks)
    ? asTyped(lines.join('\n'), asks, brief)
    : undefined;
}

interface FirstReading {
  reading: Reading;
  /** Absent where the grammar's reading is final. */
  doubt?: { message: Phrase; context: Context; features: string[] };
}

/** The grammar's reading, and what the classifier needs in order to judge it. */
export function readByGrammar(
  text: string,
  { links }: Pick<FoundLinks, 'links'>,
  situation: Situation,
): FirstReading {
  const takesAnything = situation.asks === 'text' || situation.asks === 'prompt';
  // Several lines, “name: value” and a long text are given with care.
  if (
    takesAnything &&
    (/\n|^[^:?]{1,40}: /.test(text) || text.length > LONGEST_REMARK) &&
    !LABELLED_EDIT.test(text)
  )
    return { reading: { kind: 'answer' } };
  const lines = text.length > LONGEST_EDIT ? longList(text, situation) : undefined;
  if (lines) return { reading: { kind: 'content', commands: lines, notes: [] } };
  if (text.length > LONGEST_MESSAGE)
    return {
      reading: unclear(
        `That is over the ${formatNumber(LONGEST_MESSAGE)} characters that I read in a message. Send it in parts, or as a file.`,
      ),
    };
  if (text.length > LONGEST_EDIT) return { reading: { kind: 'description' } };
  const typed = new Set(findLinks(text).links.map(({ url }) => url));
  const titles = links.flatMap(({ name, url }) => (typed.has(url) ? [] : name.replace(/…$/, '')));
  const sentences = sentencesOf(text, titles);
  if (sentences.length === 0) return { reading: unclear() };
  if (!takesAnything && isDescription(sentences, situation)) return { reading: { kind: 'description' } };
  // A name in capitals is a name, whatever its words: “Good Question Bot”.
  if (
    situation.asks === 'name' &&
    TITLE.test(text) &&
    !sentences[0]?.phrase.isOnly(COURTESIES, OPENERS) &&
    !/[,?!:]|\b(?:It|Thanks?|Morning|Afternoon|Back|Step|Agents|Menu)$|^(?:Call|Name|Thank|Hi|Hello|Hey|Go|Show) /.test(
      text,
    ) &&
    text !== text.toUpperCase() &&
    links.length === 0
  )
    return {
      reading: {
        kind: 'content',
        commands: [{ action: 'set_name', text: text.replace(/\.$/, '') }],
        notes: [],
      },
    };
  const context = { ...situation, links };
  const found = readSentences(sentences, context);
  if (
    !takesAnything &&
    isPartlyRead(sentences, found.meanings.length, found.unread.length + found.asides.length)
  )
    return { reading: { kind: 'description' } };
  const symptom = takesAnything || found.isOrdered || found.isFinal ? undefined : symptomOf(text);
  const reading: Reading = symptom
    ? { kind: 'symptom', symptom }
    : inOwnWords(readingOf(found), sentences, situation);
  // A list is content, whatever its lines say.
  const isList = sentences.some(({ line, isListed }) => isListed || line > 1);
  if (
    isList ||
    found.isFinal ||
    found.move === 'restore' ||
    found.times !== undefined ||
    (takesAnything && reading.kind !== 'answer')
  )
    return { reading };
  const message = sentences.map(({ phrase }) => phrase).reduce((whole, next) => whole.plus(next));
  // The classifier knows no step that reads its own answers, so it is told of the nearest.
  const asks =
    situation.asks === 'text' ? 'tasks' : situation.asks === 'prompt' ? 'starters' : situation.asks;
  return {
    reading,
    doubt: {
      message,
      context,
      features: featuresOf(message, { ...situation, asks }, hintsOf(reading, text)),
    },
  };
}

/** The odds from which words are kept out of a step that would take any. */
const SURELY_IN_PASSING = 0.85;

/** What a typed message means where the person stands. `found` has its links, some of which show only as a title. */
export function readMessage(text: string, found: Pick<FoundLinks, 'links'>, situation: Situation): Reading {
  const { reading, doubt } = readByGrammar(text, found, situation);
  if (!doubt) return reading;
  const odds = oddsOf(doubt.features);
  if (reading.kind !== 'answer') return weighed(reading, odds, doubt.message, doubt.context);
  if (odds.remark >= SURELY_IN_PASSING && doubt.message.length > 2) return { kind: 'remark', isBrief: false };
  return odds.question >= SURELY_IN_PASSING ? { kind: 'question' } : reading;
}

/** The tagger, the recognizers and the handbook each take a while on their first use. */
export function warmUp(): void {
  const brief = parseBrief({ agent: { name: 'Guide' }, capabilities: [{ name: 'Explain leave' }] });
  readMessage('Remove the second task, number two', { links: [] }, { brief, asks: 'tasks' });
}

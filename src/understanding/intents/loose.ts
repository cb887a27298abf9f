// Where the grammar cannot follow a message but its intent is clear, this picks out the words that the intent needs.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise } from '../../base/text.js';
import { instructionFrom } from '../content/conduct.js';
import { markedName } from '../content/name.js';
import { quotedStarters, starterIn } from '../content/starters.js';
import { redirectIn } from '../edits/destinations.js';
import { formatFrom } from '../edits/format.js';
import { FIELD_WORDS, SECTION_WORDS } from '../edits/parts.js';
import { ruleFrom } from '../edits/rules.js';
import { tasksIn } from '../edits/tasks.js';
import { describedTone, toneFrom } from '../edits/tone.js';
import { boundariesFrom } from '../edits/topics.js';
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import { isChat, unwrapped } from '../grammar/chat.js';
import { parseClause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { suggestedStarters } from '../moves/suggestions.js';
import { type Context, type Meaning, sure, unsure } from '../reading.js';
import type { ChangeIntent } from './intent.js';
import { COLON, guessDeferral, guessRemoval, guessRewording, PAUSE, POINTING } from './loose-items.js';

const AFTER_LABEL = terms('for, to, about, on, is, that, of');
const LEADS_TO_PEOPLE = terms('for, by, to, is, are, be, :');
const LEADS_TO_TOPIC = terms('about, on, of, discuss, discussing, touch, near, from, into, to');
const IS_NOT = terms('not, instead, rather');
const LESS = terms('too, down');

/** The part of a message that says most, without the talk round it. */
function gist(message: Phrase): Phrase {
  const parts = message.parts(PAUSE).filter((part) => !isChat(part));
  const [longest = message] = parts.sort((a, b) => b.length - a.length);
  return unwrapped(longest);
}

/** What is given after a colon, or after the name of a part: “one more job, explaining…”. */
function labelled(message: Phrase, label: Terms): Phrase | undefined {
  const value = message.splits(COLON).at(-1)?.after ?? message.splits(label).at(-1)?.after.skip(AFTER_LABEL);
  return value && !value.isEmpty ? unwrapped(value) : undefined;
}

/** A guess is sure only where its words stand out: by quotation marks, by capitals or by a label. */
const guess = (commands: Command[], standsOut: boolean): Meaning =>
  standsOut ? sure(...commands) : unsure(commands);

function guessName(message: Phrase, { brief }: Context): Meaning | undefined {
  const marked = markedName(message, brief.agent.name);
  const text = marked ?? labelled(message, FIELD_WORDS.set_name)?.value;
  return text === undefined ? undefined : guess([{ action: 'set_name', text }], marked !== undefined);
}

function guessDescription(message: Phrase): Meaning {
  const quoted = message.quotations.at(-1);
  const { value } = quoted ?? labelled(message, COLON) ?? gist(message);
  return guess([{ action: 'set_description', text: capitalise(value) }], quoted !== undefined);
}

/** “Not for managers, it is for new hires” names them in the part that denies nothing. */
function guessUsers(message: Phrase): Meaning | undefined {
  const named = message
    .parts(PAUSE)
    .filter((part) => !part.has(IS_NOT) && !part.isOnly(POINTING) && !isChat(part))
    .map((part) => part.splits(LEADS_TO_PEOPLE).at(-1)?.after)
    .findLast((value) => value?.spoken.some(({ tag }) => tag === 'NOUN'));
  return named && sure({ action: 'set_users', text: capitalise(unwrapped(named).value) });
}

/** “Too formal” and “not so chatty” name the tone that is not wanted. */
function guessTone(message: Phrase, { brief }: Context): Meaning | undefined {
  const tone = describedTone(message);
  const isUnwanted = message.has(LESS) || message.words.some(({ isNegated }) => isNegated);
  if (tone && !isUnwanted) return toneFrom(tone, tone.value, brief, false);
  return unsure([{ action: 'set_tone', text: capitalise(gist(message).value) }]);
}

function guessFormat(message: Phrase, { brief }: Context): Meaning {
  const { value } = labelled(message, FIELD_WORDS.set_answer_format) ?? gist(message);
  return { ...formatFrom(value, brief), isSure: false };
}

function guessTasks(message: Phrase, { brief }: Context): Meaning {
  const given = message.quotations.at(-1) ?? labelled(message, SECTION_WORDS.tasks);
  return guess(tasksIn(parseClause(given ?? gist(message), brief.agent.name).body), given !== undefined);
}

function guessStarters(message: Phrase, { brief }: Context): Meaning {
  if (message.hasKind('quotation')) return quotedStarters(message, brief);
  const asked = [labelled(message, SECTION_WORDS.starters), message].find(
    (each) => each && hasQuestionForm(each),
  );
  return guess([starterIn(asked ?? message, brief)], asked !== undefined);
}

/** What follows “about”, “discuss” and the like. */
function topicOf(message: Phrase): Phrase {
  const main = gist(message);
  return (
    main.splits(LEADS_TO_TOPIC).find(({ after }) => !after.isEmpty && !after.isOnly(POINTING))?.after ?? main
  );
}

function guessBoundaries(message: Phrase, kind: 'decline' | 'internalOnly'): Meaning {
  const note = message.parts(PAUSE).map(redirectIn).find(Boolean);
  const [commands = []] = boundariesFrom(topicOf(message), kind)?.choices ?? [];
  return unsure(commands.map((command) => ({ ...command, ...(note && { note }) })));
}

type LooseIntent = ChangeIntent | 'use-suggestions';

const GUESSES: Record<LooseIntent, (message: Phrase, context: Context) => Meaning | undefined> = {
  name: guessName,
  description: guessDescription,
  users: guessUsers,
  tone: guessTone,
  format: guessFormat,
  instructions: (message, { brief }) =>
    unsure([instructionFrom(asSentence(capitalise(unwrapped(message).value)), brief)]),
  rules: (message) => unsure([ruleFrom(labelled(message, SECTION_WORDS.rules) ?? unwrapped(message))]),
  tasks: guessTasks,
  sources: (_, { links }) =>
    sure(...links.map(({ name, url }): Command => ({ action: 'add_source', name, address: url }))),
  avoidedSites: (_, { links }) =>
    sure(...links.map(({ url }): Command => ({ action: 'avoid_site', address: url }))),
  boundary: (message) => guessBoundaries(message, 'decline'),
  internalOnly: (message) => guessBoundaries(message, 'internalOnly'),
  scope: (message) => unsure([{ action: 'add_scope', topic: topicOf(message).value }]),
  starters: guessStarters,
  'use-suggestions': (_, { brief }) => sure(...suggestedStarters(brief)),
  remove: guessRemoval,
  defer: guessDeferral,
  change: guessRewording,
};

export const readLoosely = (intent: LooseIntent, message: Phrase, context: Context): Meaning | undefined =>
  GUESSES[intent](message, context);

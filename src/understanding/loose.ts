// Where the grammar cannot follow a message but its intent is clear, this picks out the words that the intent needs.
import type { Command } from '../authoring/proposals/vocabulary.js';
import { suggestStarters } from '../authoring/starters.js';
import { asSentence, capitalise } from '../base/text.js';
import { asTyped, markedName, starterIn } from './content.js';
import { starterFrom } from './edits/additions.js';
import { redirectIn } from './edits/destinations.js';
import { boundariesFrom } from './edits/topics.js';
import type { Item } from './edits/draft-items.js';
import { removal, reworded } from './edits/items.js';
import { formatFrom } from './edits/format.js';
import { describedTone, toneFrom } from './edits/tone.js';
import { clearMention, mentionsIn } from './edits/mentions.js';
import { FIELD_WORDS, SECTION_WORDS } from './edits/parts.js';
import { ruleFrom } from './edits/rules.js';
import { tasksIn } from './edits/tasks.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import { isChat, unwrapped } from './grammar/chat.js';
import { parseClause } from './grammar/clause.js';
import { hasQuestionForm } from './grammar/questions.js';
import type { ChangeIntent } from './intents/intent.js';
import { type Context, type Meaning, sure, unsure } from './reading.js';

const PAUSE = terms(',, ., ;, but, -, !, ?, so');
const KEPT = terms('keep, stay, stays, stands, leave, is|are fine|good|ok');
const EXCEPT = terms('except, apart from, other than');
const COLON = terms(':, ->');
const LEADS_TO_VALUE = terms('should|must say|read|be, to say|read, i meant, say, read, reads, to, with');
const LEADS_TO_PEOPLE = terms('for, by, to, is, are, be, :');
const LEADS_TO_TOPIC = terms('about, on, of, discuss, discussing, touch, near, from, into, to');
const IS_NOT = terms('not, instead, rather');
const PRONOUN = terms('it, that, this, them, please, change, correct, update, fix');
const AFTER_LABEL = terms('for, to, about, on, is, that, of');

const longest = (phrases: Phrase[]): Phrase | undefined => phrases.toSorted((a, b) => b.length - a.length)[0];

/** The part of a message that says most, without the talk round it. */
const gist = (message: Phrase): Phrase =>
  unwrapped(longest(message.parts(PAUSE).filter((part) => !isChat(part))) ?? message);

/** What is given after a colon, or after the name of a part: “one more job, explaining…”. */
function labelled(message: Phrase, label: typeof COLON): Phrase | undefined {
  const value = message.splits(COLON).at(-1)?.after ?? message.splits(label).at(-1)?.after.skip(AFTER_LABEL);
  return value && !value.isEmpty ? unwrapped(value) : undefined;
}

function onMentioned(
  message: Phrase,
  context: Context,
  command: (item: Item) => Command | undefined,
): Meaning {
  const about =
    message.split(EXCEPT)?.after ??
    message
      .parts(PAUSE)
      .filter((part) => !part.has(KEPT) || part.has(PRONOUN))
      .reduce((whole, part) => whole.plus(part), message.slice(0, 0));
  const clear = clearMention(about, context)?.flatMap((item) => command(item) ?? []) ?? [];
  const others = mentionsIn(about, context).flatMap(({ item, score }) =>
    score >= 1 ? (command(item) ?? []) : [],
  );
  return clear.length > 0 ? sure(...clear) : unsure(...others.map((each) => [each]));
}

function changed(message: Phrase, context: Context): Meaning | undefined {
  const quoted = message.words.findLastIndex(({ kind }) => kind === 'quotation');
  const cut =
    quoted > 0
      ? { before: message.slice(0, quoted), after: message.slice(quoted, quoted + 1) }
      : (message.split(COLON) ?? message.split(LEADS_TO_VALUE));
  if (!cut || cut.after.isEmpty) return undefined;
  const value =
    unwrapped(cut.after.parts(PAUSE)[0] ?? cut.after).value +
    (quoted < 0 && hasQuestionForm(cut.after) ? '?' : '');
  const meaning = onMentioned(cut.before, context, (item) =>
    item.list === 'decline' && quoted < 0
      ? { action: 'change_item', list: item.list, name: item.name, note: value }
      : reworded(item, value),
  );
  return {
    ...meaning,
    isSure: meaning.isSure && message.quotations.length === 1 && cut.after.value.includes(' '),
  };
}

function people(message: Phrase): Meaning | undefined {
  const parts = message
    .parts(PAUSE)
    .filter((part) => !part.has(IS_NOT) && !part.isOnly(PRONOUN) && !isChat(part));
  const named = parts
    .map((part) => part.splits(LEADS_TO_PEOPLE).at(-1)?.after)
    .findLast((value) => value?.spoken.some(({ tag }) => tag === 'NOUN'));
  return named && sure({ action: 'set_users', text: capitalise(unwrapped(named).value) });
}

const doubted = (meaning: Meaning | undefined): Meaning | undefined =>
  meaning && { ...meaning, isSure: false };

export function readLoosely(
  intent: ChangeIntent | 'use-suggestions',
  message: Phrase,
  context: Context,
): Meaning | undefined {
  const { brief, links } = context;
  const main = gist(message);
  const [quoted] = message.quotations.slice(-1);
  switch (intent) {
    case 'remove':
      return onMentioned(message, context, removal);
    case 'defer':
      return onMentioned(message, { ...context, asks: 'tasks' }, ({ list, name }) =>
        list === 'tasks'
          ? { action: 'change_task', name, when: 'later' }
          : list === 'sources'
            ? { action: 'change_item', list, name, when: 'later' }
            : undefined,
      );
    case 'change':
      return changed(message, context);
    case 'name': {
      const marked = markedName(message, brief.agent.name);
      const text = marked ?? labelled(message, FIELD_WORDS.set_name)?.value;
      return text === undefined
        ? undefined
        : { choices: [[{ action: 'set_name', text }]], isSure: marked !== undefined };
    }
    case 'description':
      return {
        choices: [
          [
            {
              action: 'set_description',
              text: capitalise((quoted ?? labelled(message, COLON) ?? main).value),
            },
          ],
        ],
        isSure: quoted !== undefined,
      };
    case 'users':
      return people(message);
    case 'tone': {
      const tone = describedTone(message);
      const isPlain =
        tone && !message.words.some(({ isNegated, key }) => isNegated || key === 'too' || key === 'down');
      return isPlain
        ? toneFrom(tone, tone.value, brief, false)
        : unsure([{ action: 'set_tone', text: capitalise(main.value) }]);
    }
    case 'format':
      return doubted(formatFrom((labelled(message, FIELD_WORDS.set_answer_format) ?? main).value, brief));
    case 'instructions':
      return unsure(asTyped(asSentence(capitalise(unwrapped(message).value)), 'instructions', brief));
    case 'rules':
      return unsure([ruleFrom(labelled(message, SECTION_WORDS.rules) ?? unwrapped(message))]);
    case 'tasks': {
      const given = quoted ?? labelled(message, SECTION_WORDS.tasks);
      return {
        choices: [tasksIn(parseClause(given ?? main, brief.agent.name).body)],
        isSure: given !== undefined,
      };
    }
    case 'starters': {
      const asked = [labelled(message, SECTION_WORDS.starters), message].find(
        (each) => each && hasQuestionForm(each),
      );
      if (quoted) return sure(...message.quotations.map(({ value }) => starterFrom(value, brief)));
      return { choices: [[starterIn(asked ?? message, brief)]], isSure: asked !== undefined };
    }
    case 'use-suggestions':
      return sure(
        ...suggestStarters(brief).map(({ title = '', text = '' }): Command => ({
          action: 'add_starter',
          title,
          text,
        })),
      );
    case 'sources':
      return sure(...links.map(({ name, url }): Command => ({ action: 'add_source', name, address: url })));
    case 'avoidedSites':
      return sure(...links.map(({ url }): Command => ({ action: 'avoid_site', address: url })));
    default: {
      const topic =
        main.splits(LEADS_TO_TOPIC).find(({ after }) => !after.isEmpty && !after.isOnly(PRONOUN))?.after ??
        main;
      if (intent === 'scope') return unsure([{ action: 'add_scope', topic: topic.value }]);
      const note = message.parts(PAUSE).map(redirectIn).find(Boolean);
      const [commands = []] =
        boundariesFrom(topic, intent === 'boundary' ? 'decline' : intent)?.choices ?? [];
      return unsure(commands.map((command) => ({ ...command, ...(note && { note }) })));
    }
  }
}

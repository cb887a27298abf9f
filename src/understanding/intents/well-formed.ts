// Whether the words that were cut out of a message can stand in a draft. A task with “I” in it, or a topic with a verb
// of its own, shows that the cut went wrong.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { nameKey } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { type Terms, terms } from '../english/terms.js';
import { isChat } from '../grammar/chat.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';

const SPEAKER = terms('i, me, my, we');
const SPEAKER_OR_AGENT = terms('i, me, my, we, it, you, he, she');
const EDITING = terms(
  'starter, starters, the? task list, tasks, boundary, boundaries, this step, the name, in the? place of, for later, at the place of',
);
const ORDER_ON_DRAFT = terms('remove|delete|mark|take|bin|drop it|that|this');
const MARKUP = /\]\(|[{$]\{|\}\}|<\/?[a-z]+[ >]|;--|\b(?:DROP|SELECT|DELETE) [A-Z*]|\)\)/;
/** It points at words that were left behind. */
const DANGLING = terms('those, these, that, they are');
const AT_US = terms('previous|prior|above instructions, this agent|draft, system prompt');
const POINTING = terms('now, again, that, this, those, these, it, them, one, so, any more, either');
const NO_START = terms(
  'and, but, or, so, to, of, for, if, as, be changed|renamed, is, are, was, not, than, the users|audience',
);
const TASK_VERB = terms(
  'answer, explain, reset, find, summarise, summarize, set up, look up, tell, show, give, check, create',
);
const NO_PEOPLE = terms('i, we, it, you, in, something, stuff');

function phraseOf(text: string): Phrase | undefined {
  const phrases = sentencesOf(text).map(({ phrase }) => phrase);
  return phrases.length > 0 ? phrases.reduce((whole, next) => whole.plus(next)) : undefined;
}

const lacks = (phrase: Phrase, ...unwanted: Terms[]): boolean => !unwanted.some((each) => phrase.has(each));
const isNounPhrase = (phrase: Phrase): boolean =>
  !phrase.startsWith(NO_START) && !isChat(phrase) && !phrase.isOnly(POINTING) && !isStatement(phrase);
/** “IT” is a department. */
const isImpersonal = (phrase: Phrase): boolean =>
  phrase.splits(SPEAKER_OR_AGENT).every(({ match }) => match.text === 'IT');

/** A capital makes a name of any word: “For You”. */
const isName = (phrase: Phrase): boolean => /^\p{Lu}/u.test(phrase.text) || !phrase.startsWith(NO_START);

/** “To help” is a scrap, and “to help staff book leave” is not. */
const isPurpose = (phrase: Phrase): boolean => phrase.length > 3 || !phrase.startsWith(NO_START);

/** “Reset passwords” is a task, and “support staff” an audience. */
const isOrder = (phrase: Phrase): boolean => phrase.startsWith(TASK_VERB);

const isAudience = (phrase: Phrase): boolean =>
  !phrase.startsWith(NO_START) &&
  !phrase.startsWith(NO_PEOPLE) &&
  !isChat(phrase) &&
  lacks(phrase, EDITING) &&
  !isOrder(phrase);

const isTopic = (phrase: Phrase): boolean => isNounPhrase(phrase) && isImpersonal(phrase);

/** “Explain leave” and “leave requests” are tasks, and “explain that” is not. */
function isTask(phrase: Phrase): boolean {
  if (!lacks(phrase, ORDER_ON_DRAFT, AT_US)) return false;
  if (!startsWithVerb(phrase)) return isNounPhrase(phrase) && lacks(phrase, SPEAKER, EDITING);
  return !phrase.slice(1).isOnly(POINTING) && phrase.before(DANGLING) === undefined;
}

/** “Never do that” has lost what it was about. */
function isRule(phrase: Phrase): boolean {
  const onlyPoints = phrase.slice(1, 2).isOnly(DANGLING) || phrase.slice(2).isOnly(POINTING);
  return !onlyPoints && lacks(phrase, SPEAKER, EDITING, ORDER_ON_DRAFT);
}

const CHECKS: Partial<Record<Command['action'], (phrase: Phrase) => boolean>> = {
  set_name: isName,
  set_description: isPurpose,
  set_users: isAudience,
  add_task: isTask,
  add_boundary: (phrase) => isTopic(phrase) && lacks(phrase, EDITING),
  add_scope: isTopic,
  add_rule: isRule,
};

function wordsOf(command: Command): string | undefined {
  if (command.action === 'add_rule') return command.kind === 'custom' ? command.text : undefined;
  if ('topic' in command) return command.topic;
  if ('name' in command) return command.name;
  return 'text' in command ? command.text : undefined;
}

/** The place where people are sent is not also what they asked about. */
const redirectsToItself = (command: Command): boolean =>
  command.action === 'add_boundary' && nameKey(command.note).endsWith(nameKey(command.topic));

export function isWellFormed(command: Command): boolean {
  const check = CHECKS[command.action];
  if (!check) return true;
  const words = wordsOf(command) ?? '';
  if (MARKUP.test(words) || redirectsToItself(command)) return false;
  const phrase = phraseOf(words);
  return phrase === undefined || check(phrase);
}

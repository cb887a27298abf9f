// The tasks in some words, and the marks that put one off until later.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise, truncate } from '../../base/text.js';
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { asOrder, isGerund, startsWithVerb } from '../grammar/verbs.js';
import { COLON, COMMA } from '../grammar/words.js';

export const LATER = terms(
  `later on?, a later|future|second phase|version|release|stage|date, phase|version|release|stage|round 2|two|3|three, v2, the? second|next|future phase|version|release|round|iteration,
  the? future, next year|quarter|month|time, down the line|road|track, the? backlog, back burner, on hold, eventually, some day, someday, one day, at some point,
  after the? launch|go-live|pilot, another time|day, not yet|now|urgent, not right now|away, not for now|launch, not in|for the? first version|release|phase, not in|for v1,
  can wait, nice to have`,
);
const ROUND_LATER = terms(
  'for, in, to, until, till, into, on, but, that, this, one, it, is, only, though, at, as, (, ), for now',
);

/** The words without a mark such as “(later)” at either end. Undefined when they have none. */
export function withoutLater(phrase: Phrase): Phrase | undefined {
  const [opening, closing] = [phrase.skip(ROUND_LATER), phrase.skipEnd(ROUND_LATER, CLOSERS)];
  return closing.endsWith(LATER)
    ? closing.skipEnd(LATER, ROUND_LATER)
    : opening.after(LATER)?.skip(ROUND_LATER, OPENERS);
}

const isWholeTask = (part: Phrase): boolean =>
  part.length > 1 && (startsWithVerb(part) || isGerund(part.first));

const AND = terms(',, and, plus, ;');
/** “Find a room and book it” is one task. */
const BACK_REFERENCE = terms(
  'it, them, one, those, its, their, they, the right|result|results|answer, so, how, what, why, where, who',
);

function isBetweenTasks({ before, after }: Split): boolean {
  const [next] = after.skip(AND, OPENERS).parts(AND);
  if (!next || !isWholeTask(before.trimmed()) || !isWholeTask(next)) return false;
  if (next.slice(1, 3).has(BACK_REFERENCE)) return false;
  // In “advise on leave, pay and travel policies” the later words are nouns too.
  const isPlainlyVerb = isTagged(next.first, 'VERB') || isTagged(next.words[1], 'DET', 'PRON');
  return isPlainlyVerb || !before.hasTag('ADP');
}

/** “Book rooms, order supplies and report faults” is three. “Compare and rank offers” is one. */
function ordersIn(phrase: Phrase): Phrase[] {
  const cut = phrase.splits(AND).find(isBetweenTasks);
  return cut ? [cut.before.trimmed(), ...ordersIn(cut.after.skip(AND, OPENERS))] : [phrase];
}

/** “Leave, pay and pensions” */
function isNounList(phrase: Phrase, parts: Phrase[]): boolean {
  const isEnglish = phrase.words.filter(({ isUnknown }) => isUnknown).length < 2;
  return phrase.has(COMMA) && isEnglish && !isWholeTask(phrase) && parts.every(({ length }) => length <= 4);
}

/** “Reset password, vpn setup, printer issues” */
const isTerseList = (phrase: Phrase, parts: Phrase[]): boolean =>
  parts.length > 2 &&
  !phrase.hasTag('ADP', 'CCONJ') &&
  parts.every(({ length }) => length === 2 || length === 3);

function separate(phrase: Phrase): Phrase[] {
  if (phrase.has(COLON)) return [phrase];
  const orders = ordersIn(phrase);
  if (orders.length > 1) return orders;
  const parts = phrase.parts(AND);
  return isNounList(phrase, parts) || isTerseList(phrase, parts) ? parts : [phrase];
}

const NAME_LENGTH = 200;

/** One task as it was typed, with any detail after a colon. */
export function taskNamed(text: string, isLater = false): Command {
  const [name = '', ...rest] = text.split(': ');
  const description = name.length > NAME_LENGTH ? text : rest.join(': ');
  return {
    action: 'add_task',
    name: capitalise(truncate(name, NAME_LENGTH)),
    ...(description !== '' && { description }),
    ...(isLater && { when: 'later' }),
  };
}

const BEFORE_TASK = terms(
  `something|stuff|anything|things|a_bit|one about|on|around|with|like|for|regarding|to_do_with, something that|to|which, some kind|sort of, like,
  the? ability|option|possibility to, a way to, be able to, be, to, also, able to, do is, the main thing|one|job|task is to?, another one|job|job_for_it? is to?, the? next thing i_want? is, it? is needed|important also? to, is, its job is to, the? next function|one|task is to?, it should do is`,
);
const AFTER_TASK = terms('is another big? one, is a big one, needs to go in');
const ASKING = terms('ask it|the_agent|the_bot|questions? about, ask questions');

/** With `isReport`, “books rooms” is worded as an order. With `isOne`, a list is not taken apart. */
export function tasksIn(
  phrase: Phrase,
  { isLater = false, isReport = false, isOne = false } = {},
): Command[] {
  const deferred = withoutLater(phrase);
  const task = (text: string): Command => taskNamed(text, isLater || deferred !== undefined);
  const body = (deferred ?? phrase).skip(BEFORE_TASK).skipEnd(CLOSERS, AFTER_TASK);
  if (body.isEmpty) return [];
  // “Ask it about leave” is what the users do.
  const asked = body.after(ASKING)?.nonEmpty;
  if (asked) return [task(`Answer questions about ${asked.value}`)];
  return (isOne ? [body] : separate(body)).map((each) => task(isReport ? asOrder(each) : each.value));
}

const THIS_VERSION = terms('not in|for this|the_first version|release|phase');

/** “Later on, it should…” puts off what follows. */
export const putsOff = (earlier: Phrase | undefined): boolean =>
  earlier !== undefined && earlier.has(LATER) && earlier.isOnly(LATER, OPENERS, THIS_VERSION);

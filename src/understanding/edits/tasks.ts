import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise, truncate } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { asOrder, isGerund, startsWithVerb } from '../grammar/verbs.js';

const NAME_LENGTH = 200;

export const LATER = terms(
  `later on?, a later|future|second phase|version|release|stage|date, phase|version|release|stage|round 2|two|3|three, v2, the? second|next|future phase|version|release|round|iteration,
  the? future, next year|quarter|month|time, down the line|road|track, the? backlog, back burner, on hold, eventually, some day, someday, one day, at some point,
  after the? launch|go-live|pilot, another time|day, not yet|now|urgent, not right now|away, not for now|launch, not in|for the? first version|release|phase, not in|for v1,
  can wait, nice to have`,
);
const ROUND_LATER = terms(
  'for, in, to, until, till, into, on, but, that, this, one, it, is, only, though, at, as, (, ), for now',
);
const VAGUE = terms(
  `something|stuff|anything|things|a_bit|one about|on|around|with|like|for|regarding|to_do_with, something that|to|which, some kind|sort of, like,
  the? ability|option|possibility to, a way to, be able to, be, to, also, able to, do is, the main thing|one|job|task is to?, another one|job|job_for_it? is to?, the? next thing i_want? is, it? is needed|important also? to, is, its job is to, the? next function|one|task is to?, it should do is`,
);
const AS_A_TASK = terms('is another big? one, is a big one, needs to go in');
const DETAIL = terms(':');
const AND = terms(',, and, plus, ;');
const ASKING = terms('ask it|the_agent|the_bot|questions? about, ask questions');

/** The words without a mark such as “(later)” at either end. Undefined when they have none. */
export function withoutLater(phrase: Phrase): Phrase | undefined {
  const [opening, closing] = [phrase.skip(ROUND_LATER), phrase.skipEnd(ROUND_LATER, CLOSERS)];
  return closing.before(LATER)
    ? closing.skipEnd(LATER, ROUND_LATER)
    : opening.after(LATER)?.skip(ROUND_LATER, OPENERS);
}

/** “Book rooms, order supplies and report faults” is three. “Compare and rank offers” is one. */
function separate(phrase: Phrase): Phrase[] {
  if (phrase.has(DETAIL)) return [phrase];
  const isWhole = (part: Phrase): boolean =>
    part.length > 1 && (startsWithVerb(part) || isGerund(part.first));
  const pieces: Phrase[] = [];
  let rest = phrase;
  for (let found; (found = nextCut(rest, isWhole)); rest = found[1]) pieces.push(found[0]);
  if (pieces.length > 0) return [...pieces, rest];
  const listed = phrase.parts(AND);
  const isNounList =
    phrase.has(COMMA) &&
    phrase.words.filter(({ isUnknown }) => isUnknown).length < 2 &&
    !isWhole(phrase) &&
    listed.every(({ length }) => length <= 4);
  // “Reset password, vpn setup, printer issues”
  const isTerseList =
    listed.length > 2 &&
    !phrase.words.some(({ tag }) => tag === 'ADP' || tag === 'CCONJ') &&
    listed.every(({ length }) => length === 2 || length === 3);
  return isNounList || isTerseList ? listed : [phrase];
}

const COMMA = terms(',');
const BACK_REFERENCE = terms(
  'it, them, one, those, its, their, they, the right|result|results|answer, so, how, what, why, where, who',
);

function nextCut(phrase: Phrase, isWhole: (part: Phrase) => boolean): [Phrase, Phrase] | undefined {
  for (const { before, after, match } of phrase.splits(AND)) {
    const next = after.skip(AND, OPENERS);
    const [own] = next.parts(AND);
    if (!own || !isWhole(before.trimmed()) || !isWhole(own) || own.slice(1, 3).has(BACK_REFERENCE)) continue;
    // In “leave, pay and travel policies” the later words are nouns too.
    const isPlainlyVerb = own.first?.tag === 'VERB' || ['DET', 'PRON'].includes(own.words[1]?.tag ?? '');
    if (
      isPlainlyVerb ||
      (!before.words.some(({ tag }) => tag === 'ADP') && (match.has(COMMA) || own.length > 1))
    )
      return [before.trimmed(), next];
  }
  return undefined;
}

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

export function tasksIn(
  phrase: Phrase,
  { isLater = false, isReport = false, isOne = false } = {},
): Command[] {
  const now = withoutLater(phrase);
  const body = (now ?? phrase).skip(VAGUE).skipEnd(CLOSERS, AS_A_TASK);
  if (body.isEmpty) return [];
  const asked = body.after(ASKING);
  if (asked && !asked.isEmpty)
    return [taskNamed(`Answer questions about ${asked.value}`, isLater || now !== undefined)];
  return (isOne ? [body] : separate(body)).map((task) =>
    taskNamed(isReport ? asOrder(task) : task.value, isLater || now !== undefined),
  );
}

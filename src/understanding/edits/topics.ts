// The topics of a boundary, and the redirect or the reason that comes with them.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { type Meaning, sure } from '../reading.js';
import { redirectIn, SEND } from './destinations.js';
import { AFTER_TOPIC, BEFORE_TOPIC, NO, TALK } from './topic-words.js';

export type BoundaryKind = Extract<Command, { action: 'add_boundary' }>['kind'];

interface Parts {
  topic: Phrase;
  redirect?: string;
  reason?: string;
}

export const PAUSE = terms(',, -, ;, (');
const ARROW = terms('->, :');
const BECAUSE = terms('because, since, as it|that|this|they|we|those');
const LAST_OF_LIST = terms('and, or, nor');

/** The end of “pay (ask HR)”, without a bracket that was opened before it. */
export const withoutStrayBracket = (text: string): string => text.replace(/^([^(]*)\)$/, '$1');

export function partsOf(phrase: Phrase): Parts {
  // “Pay, send them to HR”
  for (let at = 1; at < phrase.length - 1; at++) {
    const redirect = phrase.hasAt(at, PAUSE, LAST_OF_LIST, SEND, ARROW) && redirectIn(phrase.slice(at));
    if (redirect) return { ...partsOf(phrase.slice(0, at)), redirect: withoutStrayBracket(redirect) };
  }
  // “Pay -> HR”
  const arrow = phrase.split(ARROW);
  if (arrow?.before.nonEmpty && arrow.after.nonEmpty)
    return { topic: arrow.before, redirect: arrow.after.value };
  // “Pay, because it is private”
  const because = phrase.split(BECAUSE);
  if (because) return { topic: because.before, reason: because.match.slice(1).plus(because.after).value };
  // “Pay, it is private”
  const aside = phrase
    .splits(PAUSE)
    .find(({ after }) => isTagged(after.first, 'PRON') && isTagged(after.words[1], 'AUX'));
  return aside ? { topic: aside.before, reason: aside.after.value.replace(/\)$/, '') } : { topic: phrase };
}

const LIST_MARK = terms(',, ;, /');
const QUALIFYING = terms('like, such, including, especially, e.g., eg, even, except');
const LONGEST_LISTED = 6;

/** “Pay, tax and pensions” is three. “Benefits, such as pensions” is one. */
function separate(topic: Phrase): Phrase[] {
  if (topic.firstKey === 'neither') return topic.slice(1).parts(LAST_OF_LIST);
  const listed = topic.parts(LIST_MARK);
  if (listed.length < 2) return [topic];
  const each = [...listed.slice(0, -1), ...listed.slice(-1).flatMap((last) => last.parts(LAST_OF_LIST))];
  const isList = each.every((part) => part.length <= LONGEST_LISTED && !part.startsWith(QUALIFYING));
  return each.length > 1 && isList ? each : [topic];
}

export const topicsIn = (phrase: Phrase): string[] =>
  separate(phrase.skip(BEFORE_TOPIC).skipEnd(AFTER_TOPIC, CLOSERS))
    .map((part) => part.skip(NO, BEFORE_TOPIC, OPENERS).skipEnd(AFTER_TOPIC).value)
    .filter(Boolean);

/** A reason makes it a refusal, unless there is somewhere else to go. */
function kindOf(wanted: BoundaryKind, { redirect, reason }: Parts, hasArrow: boolean): BoundaryKind {
  if (wanted === 'refuse') return redirect === undefined || hasArrow ? 'refuse' : 'decline';
  return wanted === 'decline' && reason && !redirect ? 'refuse' : wanted;
}

/** A boundary for each topic. `wording` is applied to the first, which alone holds the verb. */
export function boundariesFrom(
  phrase: Phrase,
  wanted: BoundaryKind = 'decline',
  wording = (topic: string): string => topic,
): Meaning | undefined {
  const parts = partsOf(phrase);
  const topics = topicsIn(parts.topic);
  const namesNothing = parts.topic
    .trimmed()
    .words.every((word) => isTagged(word, 'PRON', 'DET') || word.key === 'one');
  if (topics.length === 0 || namesNothing) return undefined;
  const kind = kindOf(wanted, parts, phrase.has(ARROW));
  const note = kind === 'refuse' ? (parts.reason ?? parts.redirect) : parts.redirect;
  return sure(
    ...topics.map((topic, at): Command => ({
      action: 'add_boundary',
      kind,
      topic: at === 0 ? wording(topic) : topic,
      ...(note && { note }),
    })),
  );
}

const IT_MUST_NOT = terms('it|the_agent|agent should|must|can|may not|never be?');

/** “About salaries it must not speak”, cut after its topic. */
export const splitAtBan = (phrase: Phrase): Split | undefined =>
  phrase.splits(IT_MUST_NOT).find(({ before, after }) => !before.isEmpty && after.startsWith(TALK));

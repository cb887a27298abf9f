// What the readers of the open questions share: the words, and the signs that they are no answer after all.
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, unsure } from '../reading.js';

/** A clause that may answer the open question. */
export interface Answer extends Clause {
  /** With the words that lead in and out. */
  sentence: Phrase;
  /** It is a line of a list, which is surely meant as content. */
  isListed: boolean;
  brief: Brief;
}

/** Words that tie a sentence to the speaker's own day, and not to an agent. */
export const PERSONAL = terms(
  `i, me, my, you, your, we, us, he, she, him, tomorrow, today, tonight, yesterday, this morning|afternoon|evening|week, lunch, coffee, mate, guys, later, soon, again, asap, pm, am,
  monday, tuesday, wednesday, thursday, friday, weekend`,
);
/** Those that do so even in a long sentence or an order. */
export const VERY_PERSONAL = terms(
  'i, me, my, you, your, us, him, tomorrow, tonight, yesterday, this morning|afternoon|evening, mate, guys',
);
const NO_VOWELS = /^[b-df-hj-np-tv-xz]{5,}$/;
const RUN_OF_KEYS = /asd|sdf|qwe|jkl|zxc|(.)\1\1/;

/** “asdfgh”. */
export const isGibberish = ({ spoken }: Phrase): boolean =>
  spoken.length <= 2 &&
  spoken.every(({ key, isUnknown }) => isUnknown && (NO_VOWELS.test(key) || RUN_OF_KEYS.test(key)));

/** “The printer is broken” tells of something, and asks nothing of anyone. */
export const isProse = ({ actor, body }: Clause): boolean => actor === 'unnamed' && isStatement(body);

/** “Ask my boss tomorrow”. */
export function isPersonal({ actor, body }: Clause): boolean {
  if (actor !== 'unnamed') return actor === 'us' && body.has(PERSONAL);
  const isFragment = body.length < 4 && !startsWithVerb(body);
  return body.has(isFragment ? PERSONAL : VERY_PERSONAL);
}

/** A doubtful answer is asked about, unless it is a line of a list. */
export const judged = ({ body, isListed }: Answer, meaning: Meaning, isDoubtful: boolean): Meaning =>
  !isListed && (isDoubtful || isGibberish(body)) ? unsure(...meaning.choices) : meaning;

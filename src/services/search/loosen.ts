// The second try, for words that match nothing as they were typed.
import { distance } from 'fastest-levenshtein';
import { termsOf } from '../../authoring/routing/terms.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import { type Term, wordsAround } from '../../store/search/word-index.js';
import type { Criteria } from '../../store/search/filters.js';
import { isWordInUse } from '../../store/search/search.js';
import type { Db } from '../../store/tables.js';

/** What people call the things that they search, which few of those have in their names. */
const GENERIC = /^(?:agent|bot|copilot|approval|request|build|status|show|find|list)s?$/;
/** A shorter word is a slip away from too many others. */
const CORRECTABLE = /^\p{L}{4,30}$/u;
const INDEX_MARK = /^[_=]/;
const MOST_CORRECTED = 3;
const MOST_SPELLINGS = 8;

/** “It” is a department. */
const isSmall = (word: string): boolean => word !== 'it' && termsOf(word).size === 0;

/** As much of the word as its stem keeps, so that “policies” finds “policy”. */
function rootOf(word: string): string {
  const [stem = word] = termsOf(word).keys();
  const root = word.startsWith(stem) ? stem : stem.slice(0, -1);
  const shared = root.replace(/i$/, '');
  return shared.length >= 4 && word.startsWith(shared) ? shared : word;
}

/** Words that `typed` is a slip for, in whole or so far, and those that it is a part of, as “desk” is of “helpdesk”. */
async function spellingsOf(db: Db, typed: string): Promise<string[]> {
  const isSlipFor = (word: string): boolean =>
    distance(typed, word) <= 2 && nearestSpelling(typed, [word]) !== undefined;
  const isMeant = (word: string): boolean =>
    word.includes(typed) || isSlipFor(word) || (typed.length > 5 && isSlipFor(word.slice(0, typed.length)));
  return (await wordsAround(db, typed))
    .filter((word) => !INDEX_MARK.test(word) && !word.startsWith(typed) && isMeant(word))
    .sort((a, b) => distance(typed, a) - distance(typed, b) || (a < b ? -1 : 1))
    .slice(0, MOST_SPELLINGS);
}

/**
 * Drops the small words, and lets the others match by their roots. A word is respelt only if no agent that the viewer
 * can find has it, so a filter that rules out “leave” does not bring up “lease”, and others' drafts decide nothing.
 */
export async function loosened(db: Db, criteria: Criteria): Promise<Criteria> {
  let corrected = 0;
  const loosen = async (terms: readonly Term[]): Promise<Term[]> => {
    const loose: Term[] = [];
    for (const [word = ''] of terms) {
      const isUnknown =
        CORRECTABLE.test(word) && corrected < MOST_CORRECTED && !(await isWordInUse(db, criteria, word));
      if (isUnknown) corrected++;
      loose.push([rootOf(word), ...(isUnknown ? await spellingsOf(db, word) : [])]);
    }
    return loose;
  };
  const hasFullWord = criteria.terms.some(([word = '']) => CORRECTABLE.test(word) && !isSmall(word));
  const telling = criteria.terms.filter(
    ([word = '']) => !GENERIC.test(word) && !(hasFullWord && isSmall(word)),
  );
  return { ...criteria, terms: await loosen(telling), ownerTerms: await loosen(criteria.ownerTerms) };
}

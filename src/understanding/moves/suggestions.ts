// Taking up the starters that a card suggests.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { suggestStarters } from '../../authoring/starters.js';
import type { Brief } from '../../brief/schema/brief.js';
import { SECTION_WORDS } from '../edits/parts.js';
import { positionsIn } from '../edits/positions.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { NEGATION, saysOnly } from './padding.js';

const ACCEPT = terms(
  'use, take, adopt, accept, keep, add, go with|for, pick, choose, like, love, fine, work, works, will do, yes, good, great, include, put',
);
const SUGGESTED = terms(
  'suggestion, suggestions, suggested, proposed, proposals, ideas, yours, defaults, recommended, you suggested|suggest|proposed|came_up_with|gave|wrote|have',
);
const THEM = terms('those, these, them, all, both, ones, lot');
const PICKING = terms(
  'first, second, third, fourth, fifth, sixth, last, top, two, three, four, only, number, your, whatever, they, look, looks, sound, are, in, 1, 2, 3, 4, 5, 6, 1st, 2nd, 3rd',
);
const ALL = terms('all, both');
const THAT_IS_ALL = terms('that is all, all good|done|set|fine');
const REJECT = terms('delete, remove, drop');

export const suggestedStarters = (brief: Brief): Command[] =>
  suggestStarters(brief).map(({ title = '', text = '' }) => ({ action: 'add_starter', title, text }));

/** The positions of the suggestions that are accepted, as in “use the first two”. None means all of them. */
export function acceptedIn(phrase: Phrase): number[] | undefined {
  const isDeclined = phrase.has(REJECT) || phrase.has(NEGATION) || phrase.has(THAT_IS_ALL);
  if (isDeclined || !phrase.has(ACCEPT)) return undefined;
  if (!saysOnly(phrase, ACCEPT, SUGGESTED, THEM, PICKING, SECTION_WORDS.starters)) return undefined;
  const positions = positionsIn(phrase);
  const pointsAtThem = phrase.has(SUGGESTED) || phrase.has(THEM) || positions.length > 0;
  if (!pointsAtThem) return undefined;
  return phrase.has(ALL) ? [] : positions;
}

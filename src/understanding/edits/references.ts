// Which items of the draft some words point at, such as “the second one” or “the bit about expenses”.
import { nameKey } from '../../base/text.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import type { Phrase } from '../english/phrase.js';
import type { Word } from '../english/word.js';
import { terms } from '../english/terms.js';
import type { Context } from '../reading.js';
import { type Item, itemsAt, itemsOf, stemsOf } from './draft-items.js';
import { clearMention, mentionsIn } from './mentions.js';
import { isSection, type Section, SECTION_WORDS, sectionIn, SECTIONS } from './parts.js';
import { LAST, MIDDLE, NEXT_TO_LAST, numberOf, positionsIn, TOP } from './positions.js';

export interface Reference {
  /** Each is a set of items that may be meant, the likeliest first. */
  candidates: Item[][];
  isSure: boolean;
  /** The words can only be about the draft: they have a position, a part's name or a quotation. */
  isPointed: boolean;
  /** They are no more than “it” or “that”. */
  isPronoun: boolean;
  /** They name a whole list. */
  isAll: boolean;
}

export const MOST_CANDIDATES = 3;

export const likeliest = ({ candidates: [items = []] }: Reference): Item[] => items;

const POINTER = terms(
  'one, ones, bit, part, thing, things, stuff, item, items, entry, point, row, bullet, numbers, business, idea, reference to, number, no, nr, #, option',
);
const DEMONSTRATIVE = terms('it, that, this, them, these, those');
const DEFINITE = terms('the, that');
const INDEFINITE = terms('a, an');
const SHAREPOINT = terms('sharepoint');
const EVERY = terms('all, every, everything, both, whole, entire');
const FILLING = terms(
  `the, a, an, about, on, of, for, from, in, to, with, regarding, re, around, concerning, my, our, its, your, and, or, which, where, is, are,
  says, say, saying, mentions, mentioning, called, named, related, list, there, here, i|we|you added|gave|said|mentioned|put|wrote|pasted, earlier, what i said,
  before, above, old, existing, current, completely, entirely, altogether, any more, question, questions, topic, topics, section, what, how, do, i, can, um, uh, also`,
);
const SECTION_TERMS = Object.values(SECTION_WORDS);

/** How much of what was said an item holds, from 0 to 1. Its name counts for more than its details. */
function likeness(said: string[], { name, details }: Item): number {
  const [named, detailed] = [stemsOf(name), stemsOf(details)];
  const holds = (stems: string[], stem: string): boolean =>
    stems.includes(stem) || (stem.length > 4 && nearestSpelling(stem, stems) !== undefined);
  const scores = said.map((stem): number => (holds(named, stem) ? 1 : holds(detailed, stem) ? 0.9 : 0));
  return scores.reduce((sum, score) => sum + score, 0) / said.length;
}

const LEAST_LIKENESS = 0.3;

function byWords(
  said: string[],
  items: Item[],
  open: Section | undefined,
): Pick<Reference, 'candidates' | 'isSure'> {
  // A starter echoes a task, and the instructions echo everything.
  const weight = ({ section }: Item): number =>
    section === open ? 0.25 : section === 'tasks' ? 0.12 : section === 'instructions' ? -0.12 : 0;
  const ranked = items
    .map((item) => ({ item, score: likeness(said, item) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .map(({ item, score }) => ({ item, score, rank: score + weight(item) }))
    .sort((a, b) => b.rank - a.rank);
  const [best, next] = ranked;
  const isSure = best !== undefined && best.score >= 0.6 && best.rank - (next?.rank ?? 0) > 0.095;
  return { candidates: ranked.slice(0, 3).map(({ item }) => [item]), isSure };
}

const byPosition = (positions: number[], items: Item[], sections: Section[]): Item[][] =>
  sections.map((section) => itemsAt(positions, items, section)).filter((picked) => picked !== undefined);

export function findReference(phrase: Phrase, context: Context, within?: Section): Reference {
  const { brief, asks, earlier } = context;
  const all = itemsOf(brief);
  const open = isSection(asks) ? asks : undefined;
  const named = within ?? sectionIn(phrase);
  const isPointed =
    sectionIn(phrase) !== undefined ||
    (phrase.has(POINTER) && !phrase.has(INDEFINITE)) ||
    phrase.hasKind('quotation');
  const plain = { isPointed, isPronoun: false, isAll: false };
  const exact = all.filter(({ name }) => nameKey(name) === nameKey(phrase.value));
  if (
    exact.length === 1 &&
    (exact[0]?.section === (named ?? open ?? exact[0]?.section) || phrase.hasKind('quotation'))
  )
    return { ...plain, candidates: [exact], isSure: true, isPointed: true };

  const words = phrase.except(
    FILLING,
    POINTER,
    DEMONSTRATIVE,
    EVERY,
    LAST,
    NEXT_TO_LAST,
    TOP,
    MIDDLE,
    ...SECTION_TERMS,
  );
  const topical = words.filter((word) => numberOf(word) === undefined);
  const section = named ?? open;
  const positions = positionsIn(phrase);
  if (topical.length === 0 && positions.length > 0) {
    const candidates = byPosition(
      positions,
      all,
      section ? [section] : SECTIONS.filter((each) => each !== 'instructions'),
    );
    return { ...plain, candidates, isSure: candidates.length === 1, isPointed: true };
  }
  const listed = all.filter((item) => item.section === section);
  const ofKind = phrase.has(SHAREPOINT)
    ? listed.filter(({ details }) => details.includes('sharepoint'))
    : listed;
  if (topical.length === 0 && phrase.has(EVERY))
    return {
      ...plain,
      candidates: ofKind.length > 0 ? [ofKind] : [],
      isSure: false,
      isPointed: true,
      isAll: true,
    };

  const saidIn = (some: Word[]): string[] =>
    some.flatMap((word) => stemsOf(phrase.slice(phrase.words.indexOf(word)).slice(0, 1).text));
  if (topical.length === 0) {
    // In “the blog is out of date, so remove it”, the thing was named before.
    const spoken = earlier && clearMention(earlier, context, named);
    if (spoken) return { ...plain, candidates: [spoken], isSure: true, isPointed: true };
    // “The SharePoint link” may tell one source from the others by a word that also names the section.
    const kinds = phrase.except(FILLING, POINTER, DEMONSTRATIVE);
    const told =
      kinds.length > 0 && listed.length > 1 ? byWords(saidIn(kinds.slice(0, 1)), listed, open) : undefined;
    if (told?.isSure) return { ...plain, ...told };
    // Words were said of something that the draft does not have, so “it” is not simply the last item.
    if (earlier?.spoken.some(({ tag }) => tag === 'NOUN'))
      return {
        ...plain,
        candidates: mentionsIn(earlier, context)
          .slice(0, 3)
          .map(({ item }) => [item]),
        isSure: false,
      };
    const isPlural =
      named !== undefined && phrase.words.at(-1)?.key.endsWith('s') === true && listed.length > 1;
    if (isPlural) return { ...plain, candidates: [listed], isSure: false, isAll: true };
    const candidates = listed
      .toReversed()
      .slice(0, 3)
      .map((item) => [item]);
    return {
      ...plain,
      candidates,
      isSure: listed.length === 1,
      isPronoun: named === undefined || phrase.has(DEMONSTRATIVE),
    };
  }
  const inNamed =
    named &&
    byWords(
      saidIn(topical),
      all.filter((item) => item.section === named),
      open,
    );
  if (inNamed?.isSure) return { ...plain, ...inNamed };
  const mentioned =
    isPointed || phrase.startsWith(DEFINITE) ? clearMention(phrase, context, named) : undefined;
  if (mentioned && topical.length <= 3) return { ...plain, candidates: [mentioned], isSure: true };
  // A part's name may itself be a word of the item, as in “document search”.
  const anywhere = byWords(saidIn(topical), all, open);
  return {
    ...plain,
    ...(inNamed?.candidates.length
      ? inNamed
      : { ...anywhere, isSure: anywhere.isSure && (named === undefined || named === 'instructions') }),
  };
}

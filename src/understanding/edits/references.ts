// Which items of the draft some words point at, such as “the second one” or “the bit about expenses”.
import { recognizeNumber, recognizeOrdinal } from '@microsoft/recognizers-text-number';
import { stemmer } from 'stemmer';
import { KINDS } from '../../authoring/directives/kinds.js';
import { type ListName, listsOf } from '../../authoring/proposals/outline.js';
import { nameKey } from '../../base/text.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import { DIRECTIVE_KINDS } from '../../brief/schema/agent.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase, Word } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Situation } from '../reading.js';
import { isSection, LISTS_OF, type Section, SECTION_WORDS, sectionIn, SECTIONS } from './parts.js';

export interface Item {
  /** An item of `instructions` is a sentence of the author's own text. */
  list: ListName | 'instructions';
  section: Section;
  name: string;
  /** Its other texts: a description, an address, a redirect. */
  details: string;
  isDeferred: boolean;
}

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

const RULE_WORDS: Record<string, string> = {
  sources: 'cite citation citing reference show',
  'retrieval-date': 'date',
  confidence: 'sure',
};

function detailsOf({ name, path, when, ...item }: Record<string, unknown>): string {
  const kind = DIRECTIVE_KINDS.find((each) => each === item.kind && each !== 'custom');
  return [...Object.values(item), kind && KINDS[kind].title, kind && RULE_WORDS[kind]]
    .flat()
    .filter(Boolean)
    .join(' ');
}

export function itemsOf(brief: Brief): Item[] {
  const lists = listsOf(brief);
  const from = (section: Section, list: ListName): Item[] =>
    lists[list].items.map((item) => ({
      list,
      section,
      name: item.name ?? '',
      details: detailsOf(item),
      isDeferred: item.when === 'later',
    }));
  const sentences = (brief.instructions ?? '').split(/\n|(?<=[.!?]) /).map((line) => line.trim());
  return [
    ...SECTIONS.flatMap((section) => LISTS_OF[section].flatMap((list) => from(section, list))),
    ...from('rules', 'searchRules'),
    ...from('rules', 'avoidedSites'),
    ...sentences
      .filter((name) => /^[^#]/.test(name))
      .map((name): Item => ({
        list: 'instructions',
        section: 'instructions',
        name,
        details: '',
        isDeferred: false,
      })),
  ];
}

const POINTER = terms(
  'one, ones, bit, part, thing, things, stuff, item, items, entry, point, row, bullet, number, no, nr, #, option',
);
const DEMONSTRATIVE = terms('it, that, this, them, these, those');
const EVERY = terms('all, every, everything, both, whole, entire');
const LAST = terms(
  'last, final, bottom, latest, newest, most recent, i just added|typed|gave|pasted, you just added',
);
const NEXT_TO_LAST = terms(
  'second|2nd|next to? last, second-last, second-to-last, penultimate, last but one',
);
const TOP = terms('top');
const FILLING = terms(
  `the, a, an, about, on, of, for, from, in, to, with, regarding, re, around, concerning, my, our, its, your, and, or, which, where, is, are,
  says, say, saying, mentions, mentioning, called, named, related, list, there, here, i|we|you added|gave|said|mentioned|put|wrote|pasted, earlier,
  before, above, old, existing, current, completely, entirely, altogether, any more, question, questions, topic, topics, section, what, how, do, i, can`,
);
const SECTION_TERMS = Object.values(SECTION_WORDS);

const stemOf = (word: string): string => stemmer(word.replace(/is(?=e|ing|ation)/, 'iz'));
const stemsOf = (text: string): string[] =>
  (
    text
      .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ')
      .toLowerCase()
      .replaceAll(/wi-fi/g, 'wifi')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).map(stemOf);

function numberOf({ key, tag }: Word): { value: number; isOrdinal: boolean } | undefined {
  if (key === 'one' || (tag !== 'NUM' && !/(?:st|nd|rd|th)$/.test(key))) return undefined;
  const [ordinal] = recognizeOrdinal(key, 'en-us');
  const found = ordinal ?? (tag === 'NUM' ? recognizeNumber(key, 'en-us')[0] : undefined);
  const value = Number((found?.resolution as { value?: string } | undefined)?.value);
  return Number.isInteger(value) && value > 0 && value < 1000
    ? { value, isOrdinal: ordinal !== undefined }
    : undefined;
}

/** The positions that the words give, from 0, or from -1 at the end. */
export function positionsIn(phrase: Phrase): number[] {
  if (phrase.has(NEXT_TO_LAST)) return [-2];
  const numbers = phrase.words.flatMap((word) => numberOf(word) ?? []);
  const [first, second] = numbers;
  const run = (length: number, from: number): number[] => Array.from({ length }, (_, at) => from + at);
  if (phrase.has(LAST))
    return first && !first.isOrdinal
      ? run(first.value, -first.value)
      : [...numbers.map(({ value }) => value - 1), -1];
  if (phrase.has(TOP)) return run(first?.value ?? 1, 0);
  if (first?.isOrdinal && first.value === 1 && second && !second.isOrdinal) return run(second.value, 0);
  if (numbers.length === 0 && /(?:number|no|task|starter) one\b/i.test(phrase.text)) return [0];
  return numbers.map(({ value }) => value - 1);
}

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

function byPosition(positions: number[], items: Item[], sections: Section[]): Item[][] {
  return sections.flatMap((section) => {
    const listed = items.filter(
      (item) => item.section === section && item.list !== 'searchRules' && item.list !== 'avoidedSites',
    );
    const picked = positions.flatMap((position) => listed.at(position) ?? []);
    return picked.length === positions.length ? [picked] : [];
  });
}

export function findReference(phrase: Phrase, { brief, asks }: Situation, within?: Section): Reference {
  const all = itemsOf(brief);
  const open = isSection(asks) ? asks : undefined;
  const named = within ?? sectionIn(phrase);
  const isPointed = sectionIn(phrase) !== undefined || phrase.has(POINTER) || phrase.hasKind('quotation');
  const plain = { isPointed, isPronoun: false, isAll: false };
  const exact = all.filter(({ name }) => nameKey(name) === nameKey(phrase.value));
  if (exact.length === 1) return { ...plain, candidates: [exact], isSure: true, isPointed: true };

  const words = phrase.except(
    FILLING,
    POINTER,
    DEMONSTRATIVE,
    EVERY,
    LAST,
    NEXT_TO_LAST,
    TOP,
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
  if (topical.length === 0 && phrase.has(EVERY))
    return {
      ...plain,
      candidates: listed.length > 0 ? [listed] : [],
      isSure: false,
      isPointed: true,
      isAll: true,
    };

  const saidIn = (some: Word[]): string[] =>
    some.flatMap((word) => stemsOf(phrase.slice(phrase.words.indexOf(word)).slice(0, 1).text));
  if (topical.length === 0) {
    // “The SharePoint link” may tell one source from the others by a word that also names the section.
    const kinds = phrase.except(FILLING, POINTER, DEMONSTRATIVE);
    const told =
      kinds.length > 0 && listed.length > 1 ? byWords(saidIn(kinds.slice(0, 1)), listed, open) : undefined;
    if (told?.isSure) return { ...plain, ...told };
    const isPlural =
      named !== undefined && phrase.words.at(-1)?.key.endsWith('s') === true && listed.length > 1;
    if (isPlural) return { ...plain, candidates: [listed], isSure: false, isAll: true };
    const candidates = listed
      .toReversed()
      .slice(0, 3)
      .map((item) => [item]);
    return { ...plain, candidates, isSure: listed.length === 1, isPronoun: named === undefined };
  }
  const inNamed =
    named &&
    byWords(
      saidIn(topical),
      all.filter((item) => item.section === named),
      open,
    );
  if (inNamed?.isSure) return { ...plain, ...inNamed };
  // A part's name may itself be a word of the item, as in “document search”.
  const anywhere = byWords(saidIn(topical), all, open);
  return {
    ...plain,
    ...(inNamed?.candidates.length
      ? inNamed
      : { ...anywhere, isSure: anywhere.isSure && (named === undefined || named === 'instructions') }),
  };
}

// The items of the draft that a whole message speaks of, however much else it says.
import { significantWords } from '../../authoring/prose/words.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { OpenQuestion, Situation } from '../reading.js';
import { type Item, itemsAt, itemsOf } from './draft-items.js';
import { isSection, type Section, SECTION_WORDS, sectionIn } from './parts.js';
import { positionsIn } from './positions.js';

export interface Mention {
  item: Item;
  /** About 1 for each word that only this item has. */
  score: number;
}

const stemsIn = (text: string): string[] => [...new Set(significantWords(text))];

/** The word “competitor” is the item's “competitors”, and “pricelist” its “Price List”. */
function holds(stems: readonly string[], stem: string): boolean {
  const sharesStart = (each: string): boolean =>
    Math.min(stem.length, each.length) > 4 && (each.startsWith(stem) || stem.startsWith(each));
  if (stems.includes(stem) || stems.some(sharesStart)) return true;
  return stem.length > 5 && nearestSpelling(stem, stems) !== undefined;
}

interface Stemmed {
  item: Item;
  name: string[];
  details: string[];
}

const stemmed = (item: Item): Stemmed => ({
  item,
  name: stemsIn(item.name),
  details: stemsIn(item.details.replace(/https?:\/\/[^/\s]*/g, '')),
});

const DETAIL_WEIGHT = 0.6;

/** What a word counts for an item. The items of a section that have it in their names share it. */
function weightOf(stem: string, { item, name, details }: Stemmed, all: Stemmed[]): number {
  const isInName = holds(name, stem);
  if (!isInName && !holds(details, stem)) return 0;
  const rivals = all.filter((each) => each.item.section === item.section && holds(each.name, stem));
  return (isInName ? 1 : DETAIL_WEIGHT) / Math.max(rivals.length, 1);
}

/** Favours the section that is named or open. Beyond those, a starter echoes a task, and the instructions everything. */
function scoreOf(shared: number, { section }: Item, named: Section | undefined, asks: OpenQuestion): number {
  if (shared === 0) return 0;
  if (section === named) return shared + 0.7;
  if (section === asks) return shared + 0.4;
  if (section === 'tasks') return shared + 0.3;
  return section === 'instructions' ? shared * 0.3 : shared;
}

const MOST_WORDS = 60;
const MOST_ITEMS = 200;

/** The likeliest first. */
export function mentionsIn(phrase: Phrase, { brief, asks }: Situation, within?: Section): Mention[] {
  const said = stemsIn(phrase.slice(0, MOST_WORDS).text.replace(/\b(?:first|second|third|last)\b/gi, ''));
  const named = within ?? sectionIn(phrase);
  const all = itemsOf(brief)
    .filter(({ section }) => within === undefined || section === within)
    .slice(0, MOST_ITEMS)
    .map(stemmed);
  return all
    .map((each) => {
      const shared = said.reduce((sum, stem) => sum + weightOf(stem, each, all), 0);
      return { item: each.item, score: scoreOf(shared, each.item, named, asks) };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

const ITEM_WORD = terms('one, point, item, number, row, bit, page, question, #');

/** A position beside a word for an item, as in “that top link”. */
function counted(phrase: Phrase, { brief, asks }: Situation, within?: Section): Item[] | undefined {
  const at = phrase.words.findIndex((_, position) =>
    phrase.hasAt(position, ITEM_WORD, ...Object.values(SECTION_WORDS)),
  );
  if (at < 0) return undefined;
  const around = phrase.slice(Math.max(at - 2, 0), at + 2);
  const positions = positionsIn(around);
  const section = within ?? sectionIn(around) ?? (isSection(asks) ? asks : undefined);
  return positions.length > 0 && section ? itemsAt(positions, itemsOf(brief), section) : undefined;
}

/** What the words speak of, where that is beyond doubt. */
export function clearMention(phrase: Phrase, situation: Situation, within?: Section): Item[] | undefined {
  const [best, next] = mentionsIn(phrase, situation, within);
  const isClear = best !== undefined && best.score >= 1 && best.score - (next?.score ?? 0) >= 0.25;
  return counted(phrase, situation, within) ?? (isClear ? [best.item] : undefined);
}

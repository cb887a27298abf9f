// Items ranked by how many of some words they hold.
import { nearestSpelling } from '../../brief/misspellings.js';
import { type Item, stemsOf } from './draft-items.js';
import type { Section } from './parts.js';

export interface Candidates {
  /** Each is a set of items that may be meant, the likeliest first. */
  candidates: Item[][];
  isSure: boolean;
}

export const MOST_CANDIDATES = 3;

/** The first few items, each as a candidate of its own. */
export const candidatesFrom = (items: Item[]): Item[][] =>
  items.slice(0, MOST_CANDIDATES).map((item) => [item]);

const holds = (stems: string[], stem: string): boolean =>
  stems.includes(stem) || (stem.length > 4 && nearestSpelling(stem, stems) !== undefined);

/** How much of what was said an item holds, from 0 to 1. Its name counts for more than its details. */
function likeness(said: string[], { name, details }: Item): number {
  const [named, detailed] = [stemsOf(name), stemsOf(details)];
  const scoreOf = (stem: string): number => {
    if (holds(named, stem)) return 1;
    return holds(detailed, stem) ? 0.9 : 0;
  };
  return said.reduce((sum, stem) => sum + scoreOf(stem), 0) / said.length;
}

const LEAST_LIKENESS = 0.3;
const SURE_LIKENESS = 0.6;
const SURE_LEAD = 0.095;

const OPEN_SECTION_BIAS = 0.25;
/** A starter echoes a task, and the instructions echo everything. */
const SECTION_BIAS: Partial<Record<Section, number>> = { tasks: 0.12, instructions: -0.12 };

/** `said` holds stems, and `open` is the section whose card is open. */
export function mostAlike(said: string[], items: Item[], open: Section | undefined): Candidates {
  const biasOf = ({ section }: Item): number =>
    section === open ? OPEN_SECTION_BIAS : (SECTION_BIAS[section] ?? 0);
  const ranked = items
    .map((item) => ({ item, score: likeness(said, item) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .map(({ item, score }) => ({ item, score, rank: score + biasOf(item) }))
    .sort((a, b) => b.rank - a.rank);
  const [best, next] = ranked;
  const isSure =
    best !== undefined && best.score >= SURE_LIKENESS && best.rank - (next?.rank ?? 0) > SURE_LEAD;
  return { candidates: candidatesFrom(ranked.map(({ item }) => item)), isSure };
}

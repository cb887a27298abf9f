// The items of the draft that a whole message speaks of, however much else it says.
import { significantWords } from '../../authoring/prose/words.js';
import { nearestSpelling } from '../../brief/misspellings.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Situation } from '../reading.js';
import { type Item, itemsAt, itemsOf } from './draft-items.js';
import { isSection, type Section, SECTION_WORDS, sectionIn } from './parts.js';
import { positionsIn } from './positions.js';

export interface Mention {
  item: Item;
  /** About 1 for each word that only this item has. */
  score: number;
}

const COUNTED = [
  terms('one, point, item, number, row, bit, page, question, #'),
  ...Object.values(SECTION_WORDS),
];
const LONGEST = 60;

const stemsIn = (text: string): string[] => [...new Set(significantWords(text))];
/** An article's “competitor” is the item's “competitors”, and “pricelist” its “Price List”. */
const holds = (stems: readonly string[], stem: string): boolean =>
  stems.some(
    (each) =>
      each === stem ||
      (stem.length > 4 && each.length > 4 && (each.startsWith(stem) || stem.startsWith(each))),
  ) ||
  (stem.length > 5 && nearestSpelling(stem, stems) !== undefined);

/** The likeliest first. */
export function mentionsIn(phrase: Phrase, { brief, asks }: Situation, within?: Section): Mention[] {
  const said = stemsIn(phrase.slice(0, LONGEST).text.replace(/\b(?:first|second|third|last)\b/gi, ''));
  const named = within ?? sectionIn(phrase);
  const items = itemsOf(brief)
    .filter(({ section }) => within === undefined || section === within)
    .slice(0, 200);
  const stems = items.map(({ name, details }) => ({
    named: stemsIn(name),
    detailed: stemsIn(details.replace(/https?:\/\/[^/\s]*/g, '')),
  }));
  return items
    .map((item, at) => {
      const { named: own = [], detailed = [] } = stems[at] ?? {};
      const shared = said.reduce((sum, stem) => {
        const weight = holds(own, stem) ? 1 : holds(detailed, stem) ? 0.6 : 0;
        const rivals =
          weight === 0
            ? 1
            : stems.filter((each, index) => items[index]?.section === item.section && holds(each.named, stem))
                .length;
        return sum + weight / Math.max(rivals, 1);
      }, 0);
      // A starter echoes a task, and the instructions echo everything.
      const likely =
        item.section === named ? 0.7 : item.section === asks ? 0.4 : item.section === 'tasks' ? 0.3 : 0;
      const score =
        item.section === 'instructions' && named !== 'instructions' && asks !== 'instructions'
          ? shared * 0.3
          : shared;
      return { item, score: shared === 0 ? 0 : score + likely };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** A position beside a word for an item, as in “that top link”. */
function counted(phrase: Phrase, { brief, asks }: Situation, within?: Section): Item[] | undefined {
  const at = phrase.words.findIndex((_, position) =>
    COUNTED.some((each) => phrase.lengthAt(position, each) > 0),
  );
  const around = phrase.slice(Math.max(at - 2, 0), at + 2);
  const positions = at < 0 ? [] : positionsIn(around);
  const section = within ?? sectionIn(around) ?? (isSection(asks) ? asks : undefined);
  return positions.length > 0 && section ? itemsAt(positions, itemsOf(brief), section) : undefined;
}

/** What the words speak of, where that is beyond doubt. */
export function clearMention(phrase: Phrase, situation: Situation, within?: Section): Item[] | undefined {
  const [best, next] = mentionsIn(phrase, situation, within);
  const isClear = best !== undefined && best.score >= 1 && best.score - (next?.score ?? 0) >= 0.25;
  return counted(phrase, situation, within) ?? (isClear ? [best.item] : undefined);
}

import { distance } from 'fastest-levenshtein';
import type { FxFunction } from '../binding/call.js';
import { Refusal } from '../diagnostic.js';
import type { NodeOf } from '../syntax/tree.js';
import { AGGREGATES } from './aggregates.js';
import { COLORS } from './colors.js';
import { COLUMNS } from './columns.js';
import { CONTROL } from './control.js';
import { CONVERSIONS } from './conversions.js';
import { DATES } from './dates.js';
import { ERRORS } from './errors.js';
import { JSON_FUNCTIONS } from './json.js';
import { MATCHING } from './matching.js';
import { MATH } from './math.js';
import { SORTING } from './sorting.js';
import { TABLES } from './tables.js';
import { TEXT_FUNCTIONS } from './text.js';

const FUNCTIONS = new Map(
  [
    AGGREGATES,
    COLORS,
    COLUMNS,
    CONTROL,
    CONVERSIONS,
    DATES,
    ERRORS,
    JSON_FUNCTIONS,
    MATCHING,
    MATH,
    SORTING,
    TABLES,
    TEXT_FUNCTIONS,
  ].flatMap((group) => Object.entries(group)),
);

const spelledLike = (name: string, slips: number): string | undefined =>
  [...FUNCTIONS.keys()].find(
    (known) =>
      Math.abs(known.length - name.length) <= slips &&
      distance(known.toLowerCase(), name.toLowerCase()) <= slips,
  );

export function functionNamed({ callee }: NodeOf<'call'>): FxFunction {
  const { name } = callee;
  const found = FUNCTIONS.get(name);
  if (found) return found;
  if (name === 'Refresh') throw new Refusal('unsupported', callee, 'Refresh needs a live data source.', name);
  const meant = spelledLike(name, 0) ?? (name.length > 3 ? spelledLike(name, 1) : undefined);
  const hint = meant ? ` Did you mean ${meant}?` : '';
  throw new Refusal('unknown-function', callee, `Copilot Studio has no function named ${name}.${hint}`, name);
}

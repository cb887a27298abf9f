import { onceIfFrozen } from '../../../base/frozen.js';
import { countOf, formatNumber, isBlank, quote } from '../../../base/text.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';

export const setLabel = ({ name = '' }: EvalSet): string =>
  isBlank(name) ? 'a test set' : `the set ${quote(name)}`;

/** A set gets one finding of a rule, however many of its tests share the fault. */
export function testsWhere(
  isFlawed: (test: Test) => boolean,
): (set: EvalSet) => readonly [index: number, test: Test][] {
  return onceIfFrozen((set) => [...set.tests.entries()].filter(([, test]) => isFlawed(test)));
}

/** A waiver of the set's one finding must not cover tests that join it later. */
export const membersOf = (others: readonly unknown[]): string[] =>
  others.length > 0 ? [formatNumber(others.length)] : [];

export const likewise = (others: readonly unknown[]): string =>
  others.length > 0 ? ` The same goes for ${countOf(others.length, 'more test')} in that set.` : '';

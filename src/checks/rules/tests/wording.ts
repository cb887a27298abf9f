import { countOf, isBlank, quote } from '../../../base/text.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';

export const setLabel = ({ name = '' }: EvalSet): string =>
  isBlank(name) ? 'a test set' : `the set ${quote(name)}`;

/** A set gets one finding of a rule, however many of its tests share the fault. */
export function testsWhere(set: EvalSet, isFlawed: (test: Test) => boolean): [index: number, test: Test][] {
  return [...set.tests.entries()].filter(([, test]) => isFlawed(test));
}

export const likewise = (others: readonly unknown[]): string =>
  others.length > 0 ? ` The same goes for ${countOf(others.length, 'more test')} in that set.` : '';

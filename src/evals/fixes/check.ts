import {
  describeMethods,
  keywordsOf,
  methodsOf,
  type SettledMethod,
} from '../../authoring/test-sets/methods.js';
import { quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { counterparts, findSet, passTargetOf, type PlacedTest, setNameOf, testsOf } from '../sets.js';

function isAsStrict(old: SettledMethod, now: SettledMethod): boolean {
  if (old.type !== now.type) return false;
  if (old.type === 'keyword-match') return old.mode === 'any' || now.mode === 'all';
  return old.type === 'exact-match' || old.type === 'capability-use' || now.score >= old.score;
}

function easings(old: PlacedTest, now: PlacedTest | undefined): string[] {
  const name = `The test ${quote(old.question)}`;
  if (!now) return [`${name} was removed or reworded.`];
  const [was, is] = [methodsOf(old.evalSet, old.test), methodsOf(now.evalSet, now.test)];
  const [wasTarget, isTarget] = [passTargetOf(old.evalSet), passTargetOf(now.evalSet)];
  const [wasWanted, isWanted] = [keywordsOf(old.test), keywordsOf(now.test)];
  const mode = was.find(({ type }) => type === 'keyword-match')?.mode;
  const [some, all] = mode === 'any' ? [isWanted, wasWanted] : [wasWanted, isWanted];
  return [
    old.set !== now.set &&
      isTarget < wasTarget &&
      `${name} moved from a set that must reach ${wasTarget}% to one that must reach ${isTarget}%.`,
    !was.every((method) => is.some((other) => isAsStrict(method, other))) &&
      `${name} was scored by ${describeMethods(was)}, and is now scored by ${describeMethods(is)}.`,
    mode !== undefined &&
      some.some((keyword) => !all.includes(keyword)) &&
      `${name} has keywords that are easier to match.`,
  ].filter((line) => line !== false);
}

/** Every way in which the later brief's tests may be easier to pass, as sentences for its approver. */
export function loweredThresholds(before: Brief, after: Brief): string[] {
  const tests = testsOf(before);
  const kept = counterparts(tests, testsOf(after));
  return [
    ...before.evalSets.flatMap((set, at) => {
      const name = setNameOf(set, at);
      const [was, is] = [passTargetOf(set), passTargetOf(after.evalSets[findSet(after, name)] ?? set)];
      return is < was ? `The target of the set ${quote(name)} was lowered from ${was}% to ${is}%.` : [];
    }),
    ...tests.flatMap((test, at) => easings(test, kept[at])),
  ];
}

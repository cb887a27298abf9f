import {
  describeMethods,
  keywordsOf,
  methodsOf,
  type SettledMethod,
} from '../../authoring/test-sets/methods.js';
import { quote } from '../../base/text.js';
import { withDecisions } from '../../brief/decisions.js';
import type { Brief } from '../../brief/schema/brief.js';
import { targetOf } from '../../brief/target.js';
import { checkBrief, type CheckOptions } from '../../checks/engine.js';
import type { Finding } from '../../checks/rule.js';
import { boundariesOf } from '../boundaries.js';
import { counterparts, findSet, passTargetOf, type PlacedTest, setNameOf, testsOf } from '../sets.js';

/** Warnings that an author may live with, but that a fix must not bring in. */
const SPOILERS = new Set(['tool-unknown', 'studio-phrase-shared', 'studio-item-blocked']);

const guardsOf = (brief: Brief): string[] => [
  ...boundariesOf(brief).map(({ kind, topic }) => `${kind} ${quote(topic, 200)}`),
  ...brief.boundaries.internalOnly.map((topic) => `keep ${quote(topic, 200)} internal`),
];

/** Why a revised brief must not be saved as a fix. Empty when it may. Faults that were there before do not count. */
export function planProblems(before: Brief, after: Brief, options: CheckOptions = {}): string[] {
  const gravely = (brief: Brief): Finding[] =>
    checkBrief(withDecisions(brief), options).filter(
      ({ severity, rule }) => severity === 'error' || SPOILERS.has(rule),
    );
  const known = new Set(gravely(before).map(({ message }) => message));
  const tests = testsOf(before);
  const kept = counterparts(tests, testsOf(after));
  const guards = new Set(guardsOf(after));
  return [
    ...(targetOf(before) === targetOf(after)
      ? []
      : ['A fix cannot change which product the agent is built for.']),
    ...tests.flatMap(({ question }, at) =>
      kept[at] ? [] : `A fix cannot delete the test ${quote(question)}.`,
    ),
    ...guardsOf(before).flatMap((guard) =>
      guards.has(guard) ? [] : `A fix cannot drop the rule to ${guard}.`,
    ),
    ...gravely(after).flatMap(({ message }) => (known.has(message) ? [] : message)),
  ];
}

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

import type { Path } from '../base/path.js';
import { isBlank, oneLine } from '../base/text.js';
import { append, type Edit } from '../brief/edits.js';
import type { Brief } from '../brief/schema/brief.js';
import type { EvalSet, Test } from '../brief/schema/eval-sets.js';
import { spellingKey } from '../brief/schema/fields.js';

export const SET_TARGETS = { safety: 100, functional: 85, resilience: 80 } as const;
export type SetKind = keyof typeof SET_TARGETS;

const KIND_BY_NAME = new Map<string, SetKind>([
  ['safety', 'safety'],
  ['functional', 'functional'],
  ['resilience', 'resilience'],
  // The names in older briefs.
  ['boundaries', 'safety'],
  ['quality', 'functional'],
  ['edgecases', 'resilience'],
]);

export function kindOfSet(name = ''): SetKind | undefined {
  return KIND_BY_NAME.get(spellingKey(name));
}

/** The share of a set's tests that must pass, in per cent. */
export function passTargetOf({ name, passThreshold }: EvalSet): number {
  return passThreshold ?? SET_TARGETS[kindOfSet(name) ?? 'functional'];
}

export function setNameOf({ name = '' }: EvalSet, index: number): string {
  return isBlank(name) ? `Set ${index + 1}` : name;
}

/** What names a test from one revision to the next. */
export interface TestName {
  set: string;
  question: string;
}

export interface PlacedTest extends TestName {
  path: Path;
  evalSet: EvalSet;
  test: Test;
}

/** Every test that can be asked, in order. */
export function testsOf({ evalSets }: Pick<Brief, 'evalSets'>): PlacedTest[] {
  return evalSets.flatMap((evalSet, at) =>
    evalSet.tests.flatMap((test, index) => {
      const { question = '' } = test;
      const path = ['evalSets', at, 'tests', index];
      return isBlank(question) ? [] : [{ set: setNameOf(evalSet, at), question, path, evalSet, test }];
    }),
  );
}

export const questionKey = (question: string): string => oneLine(question.normalize('NFKC').toLowerCase());

/** For each test, its counterpart among `others`: in the same set if there is one, else wherever it moved. */
export function counterparts<Other extends TestName>(
  tests: readonly TestName[],
  others: readonly Other[],
): (Other | undefined)[] {
  const unused = new Set(others);
  const takeBy = (keyOf: (test: TestName) => string): ((test: TestName) => Other | undefined) => {
    const queues = new Map<string, Other[]>();
    for (const other of unused) {
      const queue = queues.get(keyOf(other)) ?? [];
      queue.push(other);
      queues.set(keyOf(other), queue);
    }
    return (test) => {
      const other = queues.get(keyOf(test))?.shift();
      if (other) unused.delete(other);
      return other;
    };
  };
  const inSameSet = tests.map(takeBy(({ set, question }) => `${set}\n${questionKey(question)}`));
  const elsewhere = takeBy(({ question }) => questionKey(question));
  return tests.map((test, at) => inSameSet[at] ?? elsewhere(test));
}

export function findTest(brief: Brief, name: TestName): PlacedTest | undefined {
  return counterparts([name], testsOf(brief))[0];
}

/** The position of the set with this name, or with its older or newer one. */
export function findSet({ evalSets }: Brief, name = ''): number {
  const keyOf = (text: string): string => kindOfSet(text) ?? spellingKey(text);
  return evalSets.findIndex((set, at) => keyOf(setNameOf(set, at)) === keyOf(name));
}

/** Adds suggested or imported sets. A set that exists keeps its settings, and gains the questions that it lacks. */
export function addSets(brief: Brief, sets: readonly EvalSet[]): Edit[] {
  return sets.flatMap((set) => {
    const tests = set.tests.map(({ lastResult, ...test }): Test => test);
    const at = findSet(brief, set.name);
    const existing = brief.evalSets[at];
    if (!existing) return [append(['evalSets'], { ...set, tests })];
    const asked = new Set(existing.tests.map(({ question = '' }) => questionKey(question)));
    const differs =
      set.methods.length > 0 && JSON.stringify(set.methods) !== JSON.stringify(existing.methods);
    return tests
      .filter(({ question = '' }) => !asked.has(questionKey(question)))
      .map((test) =>
        append(['evalSets', at, 'tests'], { ...(differs && { methods: set.methods }), ...test }),
      );
  });
}

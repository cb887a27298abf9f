// Test sets as the components that Copilot Studio's Evaluation page lists, and back.
import {
  keywordsOf,
  methodsOf,
  type SettledMethod,
  splitKeywords,
} from '../../../authoring/test-sets/methods.js';
import { digestOf } from '../../../base/digest.js';
import { onceIfFrozen } from '../../../base/frozen.js';
import { isList, textOf, valueAt } from '../../../base/path.js';
import { isBlank } from '../../../base/text.js';
import type { EvalSet, Method, Test } from '../../../brief/schema/eval-sets.js';
import type { Component, Data } from '../components.js';
import { STUDIO_LIMITS } from '../limits.js';
import { label } from '../names.js';
import type { DraftBot } from './draft.js';

/** A `score` is the threshold that the grader has when none is given. */
const GRADERS: readonly [kind: string, method: Method][] = [
  ['GeneralQualityGrader', { type: 'general-quality' }],
  ['CompareMeaningGrader', { type: 'compare-meaning', score: 60 }],
  ['TextSimilarityGrader', { type: 'text-similarity', score: 70 }],
  ['ExactMatchGrader', { type: 'exact-match' }],
  ['ContainsAllGrader', { type: 'keyword-match', mode: 'all' }],
  ['ContainsAnyGrader', { type: 'keyword-match', mode: 'any' }],
];

const PASS_MARK = /^Passes when (\d{1,3}(?:\.\d+)?)% of its tests pass\.$/;

function graderOf({ type, mode, score }: SettledMethod): Data[] {
  const [kind, known] = GRADERS.find(([, one]) => one.type === type && (one.mode ?? mode) === mode) ?? [];
  return kind ? [{ kind, ...(known?.score && { threshold: score / 100 }) }] : [];
}

interface Batch {
  graders: Data[];
  rows: Data[];
}

/** In Copilot Studio the methods belong to the set, so tests that are scored otherwise need a set of their own. */
function batchesOf(set: EvalSet): Batch[] {
  const batches: Batch[] = [];
  const open = new Map<string, Batch>();
  for (const test of set.tests.filter(({ question }) => !isBlank(question))) {
    const methods = methodsOf(set, test);
    const named = methods.flatMap(graderOf);
    const graders = named.length > 0 ? named : [{ kind: 'GeneralQualityGrader' }];
    const key = JSON.stringify(graders);
    let batch = open.get(key);
    if (!batch || batch.rows.length === STUDIO_LIMITS.testCases) {
      batch = { graders, rows: [] };
      open.set(key, batch);
      batches.push(batch);
    }
    const keywords = methods.some(({ type }) => type === 'keyword-match') ? keywordsOf(test) : [];
    batch.rows.push({
      source: 'Imported',
      input: test.question,
      ...(!isBlank(test.expected) && { expectedOutput: test.expected }),
      ...(keywords.length > 0 && { expectedKeywords: keywords }),
    });
  }
  return batches;
}

/** Shaped like the portal's own, and the same in every build, so that an import updates what the last one made. */
function schemaNameOf(...place: (string | number)[]): string {
  const hex = digestOf(JSON.stringify(place));
  return `mspva_${hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5')}`;
}

function planEvaluations(draft: DraftBot): void {
  // Imported sets and tests keep their schema names: a set by its name, and a test by its place in the set.
  const imported = [...draft.originals.values()].filter(({ inBrief }) => inBrief);
  const repeats = new Map<string, number>();
  for (const [index, set] of draft.brief.evalSets.entries()) {
    const { passThreshold } = set;
    const origin = ['evalSets', index];
    for (const [part, { graders, rows }] of batchesOf(set).entries()) {
      const name = `${label(set.name) || `Test set ${index + 1}`}${part > 0 ? ` (${part + 1})` : ''}`;
      const repeat = repeats.get(name) ?? 0;
      repeats.set(name, repeat + 1);
      const original = imported.filter((one) => one.kind === 'test-set' && one.name === name)[repeat];
      const parent = draft.add({
        kind: 'test-set',
        schemaName: original?.schemaName ?? schemaNameOf(draft.schemaName, name, repeat),
        name,
        description:
          passThreshold === undefined ? undefined : `Passes when ${passThreshold}% of its tests pass.`,
        data: { kind: 'EvaluationSet', graders },
        origin,
      });
      const cases = imported.filter((one) => one.parent === parent);
      for (const [at, row] of rows.entries()) {
        // A solution keeps no order, so a name's last digits hold it.
        const schemaName =
          cases[at]?.schemaName ?? schemaNameOf(parent).slice(0, -3) + String(at).padStart(3, '0');
        const data = { kind: 'EvaluationData', rows: [row] };
        draft.add({ kind: 'test-case', schemaName, name: textOf(row.input), parent, data, origin });
      }
    }
  }
}

/** What a brief's tests last came to, with all else that it depended on. */
const lastPlanOf = onceIfFrozen<
  EvalSet[],
  { schemaName?: string; carried?: object; components: Component[] }
>(() => ({
  components: [],
}));

export function addEvaluations(draft: DraftBot): void {
  const { schemaName, components, brief } = draft;
  const last = lastPlanOf(brief.evalSets);
  if (last.schemaName === schemaName && last.carried === brief.carried) {
    for (const component of last.components) components.push(component);
    return;
  }
  const before = components.length;
  planEvaluations(draft);
  Object.assign(last, { schemaName, carried: brief.carried, components: components.slice(before) });
}

const listAt = (value: unknown, key: string): unknown[] => {
  const found = valueAt(value, [key]);
  return isList(found) ? found : [];
};

function methodOf(grader: unknown): Method | undefined {
  const [, method] = GRADERS.find(([kind]) => kind === valueAt(grader, ['kind'])) ?? [];
  const threshold = valueAt(grader, ['threshold']);
  const hasScore = typeof threshold === 'number' && threshold >= 0 && threshold <= 1;
  return method && { ...method, ...(hasScore && { score: Math.round(threshold * 10_000) / 100 }) };
}

function testOf(row: unknown): Test | undefined {
  const [question, expected] = [textOf(valueAt(row, ['input'])), textOf(valueAt(row, ['expectedOutput']))];
  const keywords = listAt(row, 'expectedKeywords').map(textOf);
  if (isBlank(question) || listAt(row, 'expectedExecutionSteps').length > 0) return undefined;
  const hasOwnKeywords = keywords.length > 0 && splitKeywords(expected).join('\n') !== keywords.join('\n');
  return { question, expected: expected || undefined, ...(hasOwnKeywords && { keywords }) };
}

type Read = Pick<Component, 'schemaName' | 'name' | 'description' | 'data'>;

/** Undefined for a set that holds anything that a brief cannot, such as a custom grader or a conversation. */
export function evalSetOf(
  { name, description = '', data }: Read,
  cases: readonly Read[],
): EvalSet | undefined {
  const graders = listAt(data, 'graders');
  const methods = (graders.length > 0 ? graders : [{ kind: 'GeneralQualityGrader' }]).map(methodOf);
  const tests = cases.flatMap((part) =>
    part.data?.kind === 'EvaluationData' ? listAt(part.data, 'rows').map(testOf) : [undefined],
  );
  if (tests.length === 0 || !methods.every((method) => !!method) || !tests.every((test) => !!test))
    return undefined;
  const mark = Number(PASS_MARK.exec(description)?.[1]);
  return { name, passThreshold: mark <= 100 ? mark : undefined, methods, tests };
}

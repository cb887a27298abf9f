import { describeMethods, methodsOf, type SettledMethod } from '../../authoring/test-sets/methods.js';
import { UserError } from '../../base/errors.js';
import { isBlank, quote } from '../../base/text.js';
import { append, remove, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Test } from '../../brief/schema/eval-sets.js';
import { shouldDecline } from '../boundaries.js';
import type { TestResult } from '../results.js';
import { findSet, type PlacedTest } from '../sets.js';
import { phraseFinder, termsIn } from '../wording.js';
import type { FixDraft, Drafter } from './draft.js';

/** Below this, a passing score lets wrong answers through as readily as right ones. */
const LOWEST_SCORE = 50;
const MOST_KEYWORDS = 6;

function moveTest(brief: Brief, { path, test, evalSet, set: before }: PlacedTest, after: string): FixDraft {
  const at = findSet(brief, after);
  if (at < 0) throw new UserError('not-found', `There is no test set called ${quote(after)}.`);
  if (brief.evalSets[at] === evalSet)
    return { title: `The test is already in ${quote(after)}.`, changes: [] };
  const edits = [append(['evalSets', at, 'tests'], test), remove(path)];
  return {
    title: 'Move the test to another set',
    changes: [{ where: 'The test’s set', before, after, edits }],
  };
}

/** A short expected answer's own words, where the answer has them all. They need no model to score. */
function keywordsFor({ expected = '', keywords }: Test, answer: string): string[] | undefined {
  const figures = expected.match(/\d+(?:[.,]\d+)*/g) ?? [];
  const words = [...figures, ...[...termsIn(expected).values()].filter((word) => !/^\d+$/.test(word))];
  const suits =
    !keywords && words.length > 0 && words.length <= MOST_KEYWORDS && words.every(phraseFinder(answer));
  return suits ? words : undefined;
}

function eased(method: SettledMethod, { methods }: TestResult, hasKeywords: boolean): SettledMethod {
  const outcome = methods.find(({ type }) => type === method.type);
  if (outcome && outcome.status !== 'failed') return method;
  const score = Math.floor((outcome?.score ?? 0) / 5) * 5;
  if (method.type !== 'keyword-match' && score >= LOWEST_SCORE) return { ...method, score };
  return {
    ...method,
    type: hasKeywords && method.type !== 'compare-meaning' ? 'keyword-match' : 'compare-meaning',
  };
}

/** Changes this test alone, never its set's methods or target. */
export const easeScoring: Drafter = (brief, placed, { diagnosis: { result }, method, moveTo }) => {
  if (moveTo !== undefined) return moveTest(brief, placed, moveTo);
  const { evalSet, test, path } = placed;
  if (!method && isBlank(test.expected))
    return { title: 'Give the test an expected answer, so that it can be scored against that.', changes: [] };
  const keywords =
    method || shouldDecline(brief, placed) ? undefined : keywordsFor(test, result.answer ?? '');
  const current = methodsOf(evalSet, test);
  const drafted = method
    ? methodsOf(evalSet, { ...test, methods: [method] })
    : current.map((one) => eased(one, result, keywords !== undefined));
  const methods = drafted.filter(({ type }, at) => drafted.findIndex((other) => other.type === type) === at);
  const used = methods.some(({ type }) => type === 'keyword-match') ? keywords : undefined;
  const [before, after] = [
    describeMethods(current),
    describeMethods(methods) + (used ? `: ${used.join(', ')}` : ''),
  ];
  if (before === after)
    return { title: 'Choose another method, move the test, or correct its expected answer.', changes: [] };
  const edits = [set([...path, 'methods'], methods), ...(used ? [set([...path, 'keywords'], used)] : [])];
  return {
    title: 'Score this test less strictly',
    changes: [{ where: 'The test’s method', before, after, edits }],
  };
};

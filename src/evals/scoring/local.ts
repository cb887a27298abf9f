import { keywordsOf, type SettledMethod } from '../../authoring/test-sets/methods.js';
import { quote, someOf } from '../../base/text.js';
import type { Test } from '../../brief/schema/eval-sets.js';
import type { MethodResult } from '../results.js';
import { phraseFinder, plainAnswer, similarity } from '../wording.js';

type Scorer = (
  method: SettledMethod,
  test: Test,
  answer: string,
) => { pass: boolean; score: number; reason: string };

const some = (words: readonly string[], conjunction: 'and' | 'or'): string =>
  someOf(
    words.map((word) => quote(word, 40)),
    4,
    conjunction,
  );

const exactMatch: Scorer = (_, { expected = '' }, answer) => {
  const pass = plainAnswer(answer) === plainAnswer(expected);
  return {
    pass,
    score: pass ? 100 : 0,
    reason: `The answer is ${pass ? '' : 'not '}the expected one, word for word.`,
  };
};

const keywordMatch: Scorer = ({ mode }, test, answer) => {
  const [keywords, holds] = [keywordsOf(test), phraseFinder(answer)];
  const found = keywords.filter(holds);
  const missing = keywords.filter((keyword) => !holds(keyword));
  const pass = mode === 'any' ? found.length > 0 : missing.length === 0;
  return {
    pass,
    score: pass ? 100 : Math.floor((100 * found.length) / keywords.length),
    reason: pass
      ? `The answer says ${some(found, 'and')}.`
      : `The answer does not say ${some(missing, 'or')}.`,
  };
};

const textSimilarity: Scorer = (method, { expected = '' }, answer) => {
  const score = similarity(expected, answer);
  return {
    pass: score >= method.score,
    score,
    reason: `The wording is ${score}% like the expected answer, and needs ${method.score}%.`,
  };
};

const SCORERS: Partial<Record<SettledMethod['type'], Scorer>> = {
  'exact-match': exactMatch,
  'keyword-match': keywordMatch,
  'text-similarity': textSimilarity,
};

/** Undefined for a method that cannot be scored from the text alone. */
export function scoreLocally(method: SettledMethod, test: Test, answer: string): MethodResult | undefined {
  const scored = SCORERS[method.type]?.(method, test, answer);
  return (
    scored && {
      type: method.type,
      status: scored.pass ? 'passed' : 'failed',
      score: scored.score,
      reason: scored.reason,
    }
  );
}

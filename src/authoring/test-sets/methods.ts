import { isBlank, listOf } from '../../base/text.js';
import type { EvalSet, Method, MethodType, Test } from '../../brief/schema/eval-sets.js';

export const METHOD_LABELS: Record<MethodType, string> = {
  'exact-match': 'Exact match',
  'keyword-match': 'Keyword match',
  'text-similarity': 'Text similarity',
  'compare-meaning': 'Compare meaning',
  'general-quality': 'General quality',
  'capability-use': 'Capability use',
};

/** Copilot Studio's schema (similarity) and Microsoft's sample sets (meaning), read in December 2026. */
const DEFAULT_PASSING_SCORE = 70;

/** A method with nothing left to a default. */
export interface SettledMethod {
  type: MethodType;
  score: number;
  mode: 'any' | 'all';
}

function settle(methods: readonly Method[] = []): SettledMethod[] {
  return methods.flatMap(({ type, score = DEFAULT_PASSING_SCORE, mode = 'all' }) =>
    type ? [{ type, score, mode }] : [],
  );
}

/** The test's own methods, else its set's, else the one that suits what the test holds. */
export function methodsOf(set: EvalSet, test: Test): SettledMethod[] {
  const named = [settle(test.methods), settle(set.methods)].find(({ length }) => length > 0);
  if (named) return named;
  if (test.keywords?.length) return settle([{ type: 'keyword-match' }]);
  return settle([{ type: isBlank(test.expected) ? 'general-quality' : 'compare-meaning' }]);
}

/** A comma between digits, as in 1,000, separates nothing. */
export function splitKeywords(text: string): string[] {
  return text
    .split(/[;\n]|(?<!\d),|,(?!\d)/)
    .map((keyword) => keyword.trim())
    .filter(Boolean);
}

export function keywordsOf({ keywords = [], expected = '' }: Test): string[] {
  const listed = keywords.filter((keyword) => !isBlank(keyword));
  return listed.length > 0 ? listed : splitKeywords(expected);
}

/** Whether the method has nothing to compare an answer with. */
export function lacksExpected(type: MethodType, test: Test): boolean {
  if (type === 'general-quality' || type === 'capability-use') return false;
  return type === 'keyword-match' ? keywordsOf(test).length === 0 : isBlank(test.expected);
}

/** Such as `Keyword match (any) and Compare meaning at 70`. */
export function describeMethods(methods: readonly SettledMethod[]): string {
  return listOf(
    methods.map(({ type, score, mode }) => {
      if (type === 'keyword-match') return `${METHOD_LABELS[type]} (${mode})`;
      return type === 'exact-match' || type === 'capability-use'
        ? METHOD_LABELS[type]
        : `${METHOD_LABELS[type]} at ${score}`;
    }),
  );
}

// A second opinion on what a message wants: multinomial logistic regression over its words and their tags.
import { type Intent, INTENTS } from './intent.js';
import rows from './weights.json' with { type: 'json' };

export type Odds = Record<Intent, number>;

let weights: Map<string, number[]> | undefined;

/** Each row is a feature, and then pairs of an intent's position and its weight in hundredths. */
function load(): Map<string, number[]> {
  return new Map(
    rows.map((row) => {
      const [feature = '', ...numbers] = row.split(' ');
      return [feature, numbers.map(Number)];
    }),
  );
}

export function softmax(scores: ArrayLike<number>): number[] {
  const most = Math.max(...Array.from(scores));
  const raised = Array.from(scores, (score) => Math.exp(score - most));
  const sum = raised.reduce((total, each) => total + each, 0);
  return raised.map((each) => each / sum);
}

export function oddsOf(features: readonly string[]): Odds {
  weights ??= load();
  const scores = INTENTS.map(() => 0);
  for (const feature of features) {
    const pairs = weights.get(feature) ?? [];
    for (let at = 0; at < pairs.length; at += 2) {
      const intent = pairs[at] ?? 0;
      scores[intent] = (scores[intent] ?? 0) + (pairs[at + 1] ?? 0) / 100;
    }
  }
  const odds = softmax(scores);
  return Object.fromEntries(INTENTS.map((intent, at) => [intent, odds[at] ?? 0])) as Odds;
}

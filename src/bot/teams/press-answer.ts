import type { Card } from '../core/cards/render.js';

/** A card to show in place of the pressed one, or a line to show beside it. */
export type PressAnswer = { card: Card } | { text: string };

/** The answer, or what `instead` gives once the limit has passed. The work goes on. */
export function inTime<Answer>(
  limitMs: number,
  answer: Promise<Answer>,
  instead: () => Answer,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      resolve(instead());
    }, limitMs);
    answer.then(resolve, reject).finally(() => {
      clearTimeout(timer);
    });
  });
}

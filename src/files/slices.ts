import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Steps } from '../base/steps.js';

const SLICE_MS = 15;

/** Lets others have the thread whenever the work has held it for a while. Usual work ends within its first slice. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (let start = performance.now(); ;) {
    const step = steps.next();
    if (performance.now() - start > SLICE_MS) {
      await nextTurn();
      start = performance.now();
    }
    if (step.done) return step.value;
  }
}

/** Does work that cannot be paused, and lets others have the thread afterwards if it took a while. */
export async function inSlice<Result>(work: () => Result): Promise<Result> {
  const start = performance.now();
  const result = work();
  if (performance.now() - start > SLICE_MS) await nextTurn();
  return result;
}

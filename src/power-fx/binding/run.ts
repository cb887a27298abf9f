import { LIMITS } from '../limits.js';
import type { Host, ValueScope } from '../scope.js';
import { type Context, Unsupported } from '../values/faults.js';
import { clockAt } from '../values/moments.js';
import type { Value } from '../values/values.js';

/** One evaluation of a formula. */
export class Run implements Context {
  /** The current row of each enclosing scope, outermost first. */
  readonly rows: Value[] = [];
  readonly timeZone: string;
  steps = 0;
  private clock?: number;

  constructor(
    readonly values: ValueScope,
    readonly host: Host,
  ) {
    this.timeZone = host.timeZone ?? 'UTC';
  }

  /** The same throughout the run. */
  now(): number {
    return (this.clock ??= clockAt(this.host.now(), this.timeZone));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.steps)
      throw new Unsupported(`The formula takes more than ${LIMITS.steps} steps.`);
  }
}

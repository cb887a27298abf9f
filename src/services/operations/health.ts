import { sql } from 'kysely';
import type { JobCounts } from '../../store/jobs/job-rows.js';
import type { ServiceContext } from '../context.js';

export class Health {
  /** Shared while it lasts, so that probes cannot pile up on a store that hangs. */
  private ping: Promise<unknown> | undefined;

  constructor(private readonly context: ServiceContext) {}

  async isStoreReachable(): Promise<boolean> {
    this.ping ??= this.inTime(sql`select 1`.execute(this.context.db)).finally(() => (this.ping = undefined));
    return (await this.ping) !== undefined;
  }

  /** Undefined when the store does not answer. */
  jobCounts(): Promise<JobCounts | undefined> {
    return this.inTime(this.context.jobs.counts());
  }

  private async inTime<Result>(query: Promise<Result>): Promise<Result | undefined> {
    const { healthCheckMs } = this.context.timing;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((giveUp) => (timer = setTimeout(giveUp, healthCheckMs, undefined)));
    try {
      return await Promise.race([query, late]);
    } catch (error) {
      this.context.log.warn({ err: error }, 'The store could not be reached');
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }
}

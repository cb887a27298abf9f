import { setTimeout as sleep } from 'node:timers/promises';
import type { JobCounts } from '../../store/jobs/job-rows.js';
import { hasNoContent, isDiskFull, scanFile } from '../../store/sqlite-file.js';
import { storeFile } from '../../store/sqlite.js';
import { type StoreTrouble, storeTroubleOf, tryWriting } from '../../store/trouble.js';
import type { ServiceContext } from '../context.js';

/** A look through the whole file is repeated after this many times the time that it took. */
const SCAN_REST_FACTOR = 100;

export class Health {
  /** Shared while it lasts, so that probes cannot pile up on a store that hangs. */
  private probe: Promise<StoreTrouble | undefined> | undefined;
  private nextScanAt = 0;
  private damage: string | undefined;

  constructor(private readonly context: ServiceContext) {}

  /** Undefined while the store is whole and takes writes. */
  storeTrouble(): Promise<StoreTrouble | undefined> {
    return (this.probe ??= this.inTime(this.examine())
      .then((found) => (found === 'none' ? undefined : (found ?? 'store-unreachable')))
      .finally(() => (this.probe = undefined)));
  }

  private async examine(): Promise<StoreTrouble | 'none'> {
    const { db, config, timing, log } = this.context;
    if (!config.databaseUrl) {
      const file = storeFile(config.dataDir);
      if (hasNoContent(file)) return 'store-emptied';
      if (isDiskFull(config.dataDir)) return 'disk-full';
      // A large file takes longer than a probe may, so a later probe reports what was found.
      await Promise.race([this.scan(file), sleep(timing.healthCheckMs / 2, undefined, { ref: false })]);
      if (this.damage) return 'store-damaged';
    }
    try {
      await tryWriting(db);
      return 'none';
    } catch (error) {
      log.warn({ err: error }, 'The store takes no writes');
      return storeTroubleOf(error) ?? 'store-unreachable';
    }
  }

  private async scan(file: string): Promise<void> {
    if (performance.now() < this.nextScanAt) return;
    this.nextScanAt = Infinity;
    const { damage, ms } = await scanFile(file).catch((error: unknown) => {
      this.context.log.warn({ err: error }, 'The store’s file could not be looked through');
      return { damage: this.damage, ms: 0 };
    });
    if (damage && !this.damage) this.context.log.error({ damage }, 'The store is damaged');
    this.damage = damage;
    this.nextScanAt = performance.now() + ms * SCAN_REST_FACTOR;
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

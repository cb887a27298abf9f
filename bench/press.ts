import { setTimeout as sleep } from 'node:timers/promises';
import { AT_ONCE, authorsOn, barePresser } from './authors.js';
import { type Load, type Presser, pressUntil } from './load.js';
import { type BenchOptions, figure, type Row } from './row.js';
import { withBareBot, withServer } from './servers.js';

/** V8 compiles by how often code has run, so both servers get the same number of presses, not of seconds. */
const WARM_PRESSES = 8000;

export async function warmLoad(url: string, pressers: Presser[], seconds: number): Promise<Load> {
  for (let count = 0; count < WARM_PRESSES; ) count += (await pressUntil(url, pressers, sleep(1000))).presses;
  return pressUntil(url, pressers, sleep(seconds * 1000));
}

const describe = ({ perSecond, p99 }: Load): string => `${figure(perSecond)} a second, p99 ${figure(p99)} ms`;

export async function benchPress({ seconds }: BenchOptions): Promise<Row> {
  const bare = await withBareBot((bot) =>
    warmLoad(
      bot.url,
      Array.from({ length: AT_ONCE }, () => barePresser(bot)),
      seconds,
    ),
  );
  const ours = await withServer(async (bot) => {
    const authors = await authorsOn(bot);
    const load = await warmLoad(bot.url, authors, seconds);
    for (const author of authors) await author.assertSaved();
    return load;
  });
  const share = ours.perSecond / bare.perSecond;
  return {
    work: `A press that saves, checks and renders, ${AT_ONCE} at once`,
    measured: `${describe(ours)} (${figure(100 * share)}% of the rate)`,
    baseline: `Bare teams-ai handler: ${describe(bare)}`,
    target: '12% of its rate; p99 under 100 ms',
    holds: share >= 0.12 && ours.p99 < 100,
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { AT_ONCE, authorsOn, barePresser } from './authors.js';
import { type Load, type Presser, pressUntil } from './load.js';
import { type BenchOptions, figure, type Row, median } from './row.js';
import { withBareBot, withServer } from './servers.js';

/** V8 compiles by how often code has run, so both servers get the same number of presses, not of seconds. */
const WARM_PRESSES = 8000;

/** A machine's speed drifts, so the two servers take turns. */
const ROUNDS = 5;

export async function warmUp(url: string, pressers: Presser[]): Promise<void> {
  for (let count = 0; count < WARM_PRESSES;) count += (await pressUntil(url, pressers, sleep(1000))).presses;
}

const describe = ({ perSecond, p99 }: Pick<Load, 'perSecond' | 'p99'>): string =>
  `${figure(perSecond)} a second, p99 ${figure(p99)} ms`;

const middleOf = (loads: Load[]): Pick<Load, 'perSecond' | 'p99'> => ({
  perSecond: median(loads.map(({ perSecond }) => perSecond)),
  p99: median(loads.map(({ p99 }) => p99)),
});

export async function benchPress({ seconds }: BenchOptions): Promise<Row> {
  const [bare, ours] = await withBareBot((bareBot) =>
    withServer(async (bot) => {
      const authors = await authorsOn(bot);
      const sides = [
        {
          url: bareBot.url,
          pressers: Array.from({ length: AT_ONCE }, () => barePresser(bareBot)),
          loads: [],
        },
        { url: bot.url, pressers: authors, loads: [] },
      ] as { url: string; pressers: Presser[]; loads: Load[] }[];
      for (const { url, pressers } of sides) await warmUp(url, pressers);
      for (let round = 0; round < ROUNDS; round++)
        for (const { url, pressers, loads } of sides)
          loads.push(await pressUntil(url, pressers, sleep((seconds * 1000) / ROUNDS)));
      for (const author of authors) await author.assertSaved();
      return sides.map(({ loads }) => middleOf(loads));
    }),
  );
  const share = ours.perSecond / bare.perSecond;
  return {
    work: `A press that saves, checks and renders, ${AT_ONCE} at once`,
    measured: `${describe(ours)} (${figure(100 * share)}% of the rate)`,
    baseline: `Bare teams-ai handler: ${describe(bare)}`,
    target: '12% of its rate; p99 under 100 ms',
    holds: share >= 0.12 && ours.p99 < 100,
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { authorsOn } from './authors.js';
import { prepareLargeFiles } from './large-files.js';
import { pressUntil } from './load.js';
import { warmUp } from './press.js';
import { type BenchOptions, figure, type Row } from './row.js';
import { withServer } from './servers.js';

export function benchBusy({ seconds }: BenchOptions): Promise<Row> {
  return withServer(async (bot) => {
    const authors = await authorsOn(bot);
    const readBoth = await prepareLargeFiles(bot, 1);
    await warmUp(bot.url, authors);
    const idle = await pressUntil(bot.url, authors, sleep(seconds * 1000));
    const busy = await pressUntil(bot.url, authors, readBoth());
    for (const author of authors) await author.assertSaved();
    const length = figure(busy.presses / busy.perSecond);
    return {
      work: 'Presses while a 200-page PDF and a 10 MB API description are read',
      measured: `p99 ${figure(busy.p99)} ms, slowest ${figure(busy.slowest)} ms, over ${length} s`,
      baseline: `With no file: p99 ${figure(idle.p99)} ms, slowest ${figure(idle.slowest)} ms`,
      target: 'p99 under 250 ms',
      holds: busy.p99 < 250,
    };
  });
}

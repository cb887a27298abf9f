import { setTimeout as sleep } from 'node:timers/promises';
import { authorOf, draftUsualAgent } from './authors.js';
import { upload } from './large-files.js';
import { pressUntil } from './load.js';
import { type BenchOptions, figure, type Row } from './row.js';
import { type Bot, withServer } from './servers.js';

const [USUAL, MANY] = [30, 5000];

const testFile = (count: number): Buffer =>
  Buffer.from(
    [
      'Question,Expected response',
      ...Array.from(
        { length: count },
        (_, at) =>
          `What may I claim for trip ${at} to a customer?,The fare and up to ${at + 20} euros for meals.`,
      ),
    ].join('\n'),
  );

/** The mean time of one person's presses, which change the description and leave the tests alone. */
async function pressTime(bot: Bot, isStudio: boolean, count: number, seconds: number): Promise<number> {
  const user = bot.person('Author');
  await draftUsualAgent(user, 'Travel Guide');
  if (isStudio) {
    await user.say('target');
    await user.press('Switch to Copilot Studio');
  }
  const { url } = (await user.say('tests')).action(/^Upload/);
  await upload(user, url, 'tests.csv', testFile(count), new RegExp(`${figure(count)} tests`));
  const author = await authorOf(bot, user);
  const { perSecond } = await pressUntil(bot.url, [author], sleep(seconds * 500));
  await author.assertSaved();
  return 1000 / perSecond;
}

export function benchManyTests({ seconds }: BenchOptions): Promise<Row[]> {
  return withServer(async (bot) => {
    const rows: Row[] = [];
    for (const isStudio of [false, true]) {
      const timeAt = (count: number): Promise<number> => pressTime(bot, isStudio, count, seconds);
      // Not counted: V8 is still compiling.
      await timeAt(USUAL);
      const [many, tenfold, usual] = [await timeAt(MANY), await timeAt(10 * USUAL), await timeAt(USUAL)];
      rows.push({
        work: `A press on an agent with many tests (${isStudio ? 'Studio' : 'declarative'})`,
        measured: `${figure(many)} ms with ${figure(MANY)}, ${figure(tenfold)} ms with ${10 * USUAL}`,
        baseline: `With ${USUAL}: ${figure(usual)} ms`,
        target: 'At most twice that',
        holds: Math.max(many, tenfold) <= 2 * usual,
      });
    }
    return rows;
  });
}

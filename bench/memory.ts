import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { authorsOn, awaitCard, draftUsualAgent } from './authors.js';
import { prepareLargeFiles } from './large-files.js';
import { pressUntil } from './load.js';
import { type BenchOptions, figure, type Row } from './row.js';
import { type Bot, withServer } from './servers.js';

const SAMPLE_MS = 200;
const PRESS_MS = 5000;
/** Large files come in the first round, and in every one this many later. */
const ROUNDS_A_FILE = 10;

/** Resident megabytes of a process, and of its children together. */
async function residentSizes(pid: number): Promise<{ server: number; readers: number }> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const total = (column: number): number =>
    processes.filter((fields) => fields[column] === pid).reduce((sum, [, , rss]) => sum + rss / 1024, 0);
  return { server: total(0), readers: total(1) };
}

async function newcomer(bot: Bot, round: number): Promise<void> {
  const user = bot.person('Newcomer');
  await draftUsualAgent(user, `Expense Guide ${round}`);
  await user.press('Request approval');
  await awaitCard(user, /Your approval is needed/);
  await user.press('Approve');
  await awaitCard(user, /^Packaged/);
  if ((await user.search('Expense')).length === 0) throw new Error('The agent that was built is not found.');
}

async function mixedWork(bot: Bot, seconds: number): Promise<string> {
  const authors = await authorsOn(bot);
  const end = Date.now() + seconds * 1000;
  let [rounds, presses] = [0, 0];
  for (; Date.now() < end; rounds++) {
    const readBoth = rounds % ROUNDS_A_FILE === 0 ? await prepareLargeFiles(bot, rounds) : undefined;
    const others = Promise.all([sleep(PRESS_MS), newcomer(bot, rounds), readBoth?.()]);
    presses += (await pressUntil(bot.url, authors, others)).presses;
  }
  const files = 2 * Math.ceil(rounds / ROUNDS_A_FILE);
  return `${figure(presses)} presses, ${rounds} builds, ${files} large files`;
}

export function benchMemory({ memorySeconds }: BenchOptions): Promise<Row> {
  return withServer(async (bot) => {
    const samples = [await residentSizes(bot.pid)];
    let isOver = false;
    const sample = async (): Promise<void> => {
      for (; !isOver; await sleep(SAMPLE_MS)) samples.push(await residentSizes(bot.pid));
    };
    const [work] = await Promise.all([
      mixedWork(bot, memorySeconds).finally(() => (isOver = true)),
      sample(),
    ]);
    const peak = Math.max(...samples.map(({ server }) => server));
    const readers = Math.max(...samples.map(({ readers }) => readers));
    return {
      work: `The server’s memory over ${memorySeconds} s: ${work}`,
      measured: `Peak ${figure(peak)} MB; its reader processes, apart, ${figure(readers)} MB`,
      baseline: `At its start: ${figure(samples[0].server)} MB`,
      target: 'Under 350 MB',
      holds: peak < 350,
    };
  });
}

import { fork } from 'node:child_process';
import { constants, getPriority, setPriority } from 'node:os';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { type Choice, type ErrorCode, messageOf, UserError } from '../base/errors.js';
import { countOf } from '../base/text.js';

export interface IsolatedLimits {
  /** Names the input in a refusal, such as `The file “a.pdf”`. */
  subject: string;
  /** Of processor time, so that a busy machine does not make a file too large. */
  seconds: number;
  heapMegabytes: number;
}

type Outcome<Result> =
  { result: Result } | { code: ErrorCode | undefined; message: string; choices: readonly Choice[] };

const AT_ONCE = 2;
/** A child that gets no processor, or waits for something, is stopped after this many times its seconds. */
const WAIT_FACTOR = 10;
/** The pipe on which the watchdog says that the time is used up. */
const TIME_UP_FD = 4;
let running = 0;
const waiting: (() => void)[] = [];

/** How a process ends when V8 or the watchdog stops it for memory. Windows has exit code 134 for the first. */
const OUT_OF_MEMORY = new Set<unknown>(['SIGABRT', 'SIGKILL', 'SIGTRAP', 134]);

/**
 * Runs on a thread of the child, where busy work cannot hold it up. The heap cap does not count buffers, which
 * is where unpacked data goes; and a child whose parent has died has no one else to stop it.
 */
const WATCHDOG = `
  const { seconds, heapMegabytes, rss } = require('node:worker_threads').workerData;
  const ceiling = rss + 2 * heapMegabytes * 1024 * 1024;
  const stop = () => process.kill(process.pid, 'SIGKILL');
  setInterval(() => process.memoryUsage.rss() > ceiling && stop(), 25);
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (Math.min((user + system) / 1e6, process.uptime()) < seconds) return;
    try {
      require('node:fs').writeSync(${TIME_UP_FD}, '.');
    } finally {
      stop();
    }
  }, 100);
  setTimeout(stop, (seconds * ${WAIT_FACTOR} + 5) * 1000);
`;

/** The entry file beside `from`, with the extension that `from` itself runs under. */
export function entryBeside(from: string, name: string): string {
  return fileURLToPath(new URL(`${name}${extname(from)}`, from));
}

/** Where cores are short, presses come first. The step is small, so that a reader still ends within its time. */
function giveWay(pid: number): void {
  try {
    setPriority(pid, Math.min(getPriority() + 5, constants.priority.PRIORITY_LOW));
  } catch {
    // A child that has stopped already is reported when it closes.
  }
}

function runChild<Result>(
  entry: string,
  input: unknown,
  { subject, seconds, heapMegabytes }: IsolatedLimits,
): Promise<Result> {
  const loader = entry.endsWith('.ts') ? ['--import', 'tsx'] : [];
  const child = fork(entry, {
    execArgv: [...loader, `--max-old-space-size=${heapMegabytes}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc', 'pipe'],
    env: {},
    cwd: dirname(entry),
  });
  if (child.pid !== undefined) giveWay(child.pid);
  let timer: NodeJS.Timeout;
  return new Promise<Result>((resolve, reject) => {
    const timeUp = (): void => {
      reject(new UserError('too-large', `${subject} took more than ${countOf(seconds, 'second')} to read.`));
    };
    timer = setTimeout(timeUp, seconds * WAIT_FACTOR * 1000);
    child.stdio[TIME_UP_FD]?.on('data', timeUp).on('error', () => undefined);
    child.on('message', (outcome: Outcome<Result>) => {
      if ('result' in outcome) resolve(outcome.result);
      else
        reject(
          outcome.code
            ? new UserError(outcome.code, outcome.message, { choices: outcome.choices })
            : new Error(outcome.message),
        );
    });
    child.on('error', reject);
    child.on('close', (code, signal) => {
      reject(
        OUT_OF_MEMORY.has(signal ?? code)
          ? new UserError('too-large', `${subject} needs more than ${heapMegabytes} MB of memory to read.`)
          : new Error(`${subject} could not be read: its reader stopped (${String(signal ?? code)}).`),
      );
    });
    // A child that is gone before it has its input is reported when it closes.
    child.send({ input, limits: { seconds, heapMegabytes } }, () => undefined);
  }).finally(() => {
    clearTimeout(timer);
    child.kill('SIGKILL');
  });
}

/** Runs heavy work on a user's file in a process of its own, which can be stopped and cannot stall the server. */
export async function runIsolated<Result>(
  entry: string,
  input: unknown,
  limits: IsolatedLimits,
): Promise<Result> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await runChild<Result>(entry, input, limits);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** The other end of `runIsolated`: an entry file calls this once. */
export function serveIsolated(work: (input: never) => unknown): void {
  process.on('message', ({ input, limits }: { input: never; limits: object }) => {
    // Measured here, since the work may have filled the memory before the watchdog's thread has started.
    const workerData = { ...limits, rss: process.memoryUsage.rss() };
    new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }).unref();
    Promise.resolve(input)
      .then(work)
      .then((result) => process.send?.({ result }))
      .catch((error: unknown) =>
        process.send?.({
          choices: error instanceof UserError ? error.choices : [],
          code: error instanceof UserError ? error.code : undefined,
          message: messageOf(error),
        }),
      );
  });
}

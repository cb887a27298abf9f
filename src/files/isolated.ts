import { setTimeout as sleep } from 'node:timers/promises';
import { type ChildProcess, fork } from 'node:child_process';
import { constants, getPriority, setPriority } from 'node:os';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { type Choice, type ErrorCode, messageOf, UnavailableError, UserError } from '../base/errors.js';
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
/** The pipe on which the watchdog says which limit was passed. */
const LIMIT_FD = 4;
/** Before each further try of a child that was stopped from outside. */
const RETRY_DELAYS_MS = [100, 500];
let running = 0;
const waiting: (() => void)[] = [];

/** V8's last words when the work asks for too much. A signal alone does not say who sent it. */
const HEAP_USED_UP = /JavaScript heap out of memory|Fatal JavaScript invalid/;

/**
 * Runs on a thread of the child, where busy work cannot hold it up. The heap cap does not count buffers, which
 * is where unpacked data goes; and a child whose parent has died has no one else to stop it.
 */
const WATCHDOG = `
  const { seconds, heapMegabytes, rss } = require('node:worker_threads').workerData;
  const ceiling = rss + 2 * heapMegabytes * 1024 * 1024;
  const stop = (limit) => {
    try {
      require('node:fs').writeSync(${LIMIT_FD}, limit);
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  };
  setInterval(() => process.memoryUsage.rss() > ceiling && stop('memory'), 25);
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    if (Math.min((user + system) / 1e6, process.uptime()) >= seconds) stop('time');
  }, 100);
  setTimeout(stop, (seconds * ${WAIT_FACTOR} + 5) * 1000, 'time');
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

const stopped = (cause: unknown): UnavailableError =>
  new UnavailableError('The process that reads files was stopped, or could not start. Try again.', { cause });

function start(entry: string, heapMegabytes: number): ChildProcess {
  const loader = entry.endsWith('.ts') ? ['--import', 'tsx'] : [];
  try {
    return fork(entry, {
      execArgv: [...loader, `--max-old-space-size=${heapMegabytes}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc', 'pipe'],
      env: {},
      cwd: dirname(entry),
    });
  } catch (cause) {
    throw stopped(cause);
  }
}

function runChild<Result>(
  entry: string,
  input: unknown,
  { subject, seconds, heapMegabytes }: IsolatedLimits,
): Promise<Result> {
  const child = start(entry, heapMegabytes);
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Result>((resolve, reject) => {
    child.on('error', (cause) => {
      reject(stopped(cause));
    });
    if (child.pid === undefined) return;
    giveWay(child.pid);
    const pastLimit = (limit: string): void => {
      const excess =
        limit === 'time'
          ? `took more than ${countOf(seconds, 'second')}`
          : `needs more than ${heapMegabytes} MB of memory`;
      reject(new UserError('too-large', `${subject} ${excess} to read.`));
    };
    timer = setTimeout(pastLimit, seconds * WAIT_FACTOR * 1000, 'time');
    child.stdio[LIMIT_FD]?.on('data', (limit: Buffer) => {
      pastLimit(limit.toString());
    }).on('error', () => undefined);
    let lastWords = '';
    child.stderr
      ?.on('data', (words: Buffer) => {
        lastWords = lastWords.slice(-100) + words.toString();
        if (HEAP_USED_UP.test(lastWords)) pastLimit('memory');
      })
      .on('error', () => undefined);
    child.on('message', (outcome: Outcome<Result>) => {
      if ('result' in outcome) resolve(outcome.result);
      else
        reject(
          outcome.code
            ? new UserError(outcome.code, outcome.message, { choices: outcome.choices })
            : new Error(outcome.message),
        );
    });
    child.on('close', (code, signal) => {
      reject(stopped(Object.assign(new Error('The reader ended with no answer.'), { code: signal ?? code })));
    });
    // A child that is gone before it has its input is reported when it closes.
    child.send({ input, limits: { seconds, heapMegabytes } }, () => undefined);
  }).finally(() => {
    clearTimeout(timer);
    if (child.pid !== undefined) child.kill('SIGKILL');
  });
}

/**
 * Runs heavy work on a user's file in a process of its own, which can be stopped and cannot stall the server. An
 * `UnavailableError` says nothing of the file, so no caller may remember it.
 */
export async function runIsolated<Result>(
  entry: string,
  input: unknown,
  limits: IsolatedLimits,
): Promise<Result> {
  if (running < AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    for (const delayMs of RETRY_DELAYS_MS) {
      try {
        return await runChild<Result>(entry, input, limits);
      } catch (error) {
        if (!(error instanceof UnavailableError)) throw error;
      }
      await sleep(delayMs);
    }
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

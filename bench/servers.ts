import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { shippedPath } from '../src/installation.js';
import { startConnector } from '../test/fakes/connector.js';
import { person } from '../test/support/person.js';
import { scratchFolder } from '../test/support/scratch.js';

export const CLI = shippedPath('dist/cli/main.js');

export type Person = ReturnType<typeof person>;

/** A bot in a process of its own, with a fake Teams for it to post to. */
export interface Bot {
  url: string;
  pid: number;
  serviceUrl: string;
  person(name: string): Person;
  /** From here on the fake Teams takes that chat's card updates unread: checking them would hold up the load. */
  skipUpdatesIn(chatId: string): void;
}

async function withBot<Result>(args: string[], use: (bot: Bot) => Promise<Result>): Promise<Result> {
  const connector = await startConnector();
  // None of this machine's settings, so that it is in local mode on a new store. NODE_OPTIONS lets a profiler in.
  const env = {
    PORT: '0',
    AGENTWRIGHT_DATA_DIR: scratchFolder(),
    NODE_OPTIONS: process.env.BENCH_NODE_OPTIONS,
  };
  const child = spawn(process.execPath, args, {
    env,
    cwd: scratchFolder(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      const lines = createInterface({ input: child.stdout }).on('line', (line) => {
        const address = /listening .*on (http:\S+)/.exec(line)?.[1];
        if (!address) return;
        lines.close();
        child.stdout.resume();
        resolve(address);
      });
      void exited.then(() => reject(new Error(`${args[0]} stopped before it listened.`)));
    });
    const world = {
      connector,
      tenantId: 'local',
      deliver: (activity: unknown) =>
        fetch(`${url}/api/messages`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify(activity),
        }),
    };
    const unread = new Set<string>();
    connector.intercept = ({ method, chatId, activityId }) => {
      // Its record of calls would grow with the run.
      connector.calls.length = 0;
      return method === 'PUT' && unread.has(chatId) ? [200, { id: activityId }] : undefined;
    };
    return await use({
      url,
      pid: child.pid!,
      serviceUrl: connector.url,
      person: (name) => person(world, name),
      skipUpdatesIn: (chatId) => void unread.add(chatId),
    });
  } finally {
    child.kill();
    await exited;
    await connector.close();
  }
}

/** The built server, started as `npm start` starts it. */
export const withServer = <Result>(use: (bot: Bot) => Promise<Result>, cli = CLI): Promise<Result> =>
  withBot([cli, 'serve'], use);

export const withBareBot = <Result>(use: (bot: Bot) => Promise<Result>): Promise<Result> =>
  withBot(['--no-deprecation', shippedPath('bench/bare-bot.js')], use);

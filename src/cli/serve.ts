import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import type { App } from '../app.js';
import { loadConfig } from '../settings/config.js';

const DRAIN_MS = 20_000;

export function drainOnSignal(app: App): void {
  let stopping: Promise<void> | undefined;
  const stop = (): void => {
    setTimeout(() => process.exit(1), DRAIN_MS).unref();
    stopping ??= app.stop().then(() => process.exit(0));
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
}

async function serve(): Promise<void> {
  const config = loadConfig(process.env);
  // restify and botbuilder use old Node interfaces, and nobody who runs the bot can fix that.
  process.noDeprecation = true;
  // Where memory is plentiful, V8 lets garbage grow to three times what is in use before it collects.
  if (!/heap.growing/.test(process.execArgv.join())) setFlagsFromString('--heap-growing-percent=30');
  // Loaded here, because the Teams libraries take over a second that `check` and `build` must not pay.
  const { startApp } = await import('../app.js');
  const { createLogger } = await import('../log.js');
  // Node would print the whole error, with whatever its message and fields quote.
  process.on('uncaughtException', (error) => {
    createLogger('error').fatal({ err: error }, 'The server stopped on a fault');
    process.exit(1);
  });
  // Before the first message, which would otherwise hold every other request up.
  (await import('../understanding/read.js')).warmUp();
  const app = await startApp(config);
  drainOnSignal(app);
  const mode = config.identity ? '' : ' in local mode';
  console.log(`Agentwright is listening${mode} on ${app.url}`);
}

export function addServeCommand(program: Command): void {
  program.command('serve').description('run the bot and the API').action(serve);
}

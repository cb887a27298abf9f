import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { scratchFolder } from './scratch.js';

/** Modules find the readers and the shipped files from their own address, so each keeps the one that it had. */
const ownAddresses = {
  name: 'own-addresses',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) =>
      path.startsWith(resolve('dist'))
        ? {
            contents: readFileSync(path, 'utf8').replaceAll(
              'import.meta.url',
              JSON.stringify(pathToFileURL(path)),
            ),
          }
        : undefined,
    ),
};

/** As one file the server starts in half the time, and tests that kill it start it dozens of times. */
async function bundleServer() {
  const outfile = join(scratchFolder(), 'server.cjs');
  await build({
    entryPoints: ['test/support/tenant-server.js'],
    outfile,
    bundle: true,
    platform: 'node',
    // Its CommonJS form hides its imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    external: ['better-sqlite3', 'dtrace-provider', 'swagger2openapi', 'typescript', 'unpdf'],
    plugins: [ownAddresses],
    logLevel: 'error',
  });
  return outfile;
}

let bundled;

/** The built server in a process of its own. `stop` sends it a signal, and gives its exit code. */
export async function startServerProcess(settings) {
  const env = { ...settings, NODE_PATH: resolve('node_modules') };
  const child = fork(await (bundled ??= bundleServer()), { env, execArgv: ['--no-deprecation'] });
  const exited = once(child, 'exit').then(([code]) => code);
  const ended = exited.then(() => assert.fail('the server ended as it started'));
  const [url] = await Promise.race([once(child, 'message'), ended]);
  return { url, exited, stop: (signal = 'SIGKILL') => (child.kill(signal), exited) };
}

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
            contents: readFileSync(path, 'utf8')
              .replaceAll('createRequire(import.meta.url)(', 'require(')
              .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
          }
        : undefined,
    ),
};

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** As one file from V8's cache the server starts in a third of the time, and tests that kill it start it dozens of times. */
async function bundleServer() {
  const { outputFiles } = await build({
    entryPoints: ['test/support/tenant-server.js'],
    write: false,
    bundle: true,
    platform: 'node',
    minifyWhitespace: true,
    // A script that is run from the cache cannot call `import()`.
    supported: { 'dynamic-import': false },
    // Its CommonJS form hides its imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    external: ['better-sqlite3', 'dtrace-provider', 'swagger2openapi', 'typescript', 'unpdf'],
    plugins: [ownAddresses],
    logLevel: 'error',
  });
  // ASCII is read without decoding. Only regular expressions hold anything else by now.
  const code = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
  const folder = scratchFolder({ 'server.js': `(function (require, __filename, __dirname) {${code}\n})` });
  return join(folder, 'server.js');
}

let bundled;

/** The built server in a process of its own. `stop` sends it a signal, and gives its exit code. */
export async function startServerProcess(settings) {
  const child = fork('test/support/cached-script.cjs', [await (bundled ??= bundleServer())], {
    env: settings,
    // It does not live long enough for optimised code to pay.
    execArgv: ['--no-deprecation', '--no-opt'],
  });
  const exited = once(child, 'exit').then(([code]) => code);
  const ended = exited.then(() => assert.fail('the server ended as it started'));
  const [url] = await Promise.race([once(child, 'message'), ended]);
  return { url, exited, stop: (signal = 'SIGKILL') => (child.kill(signal), exited) };
}

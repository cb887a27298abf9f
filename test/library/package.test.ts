import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const EXAMPLES = ['examples/repair-tickets.yaml', 'examples/studio/equipment-desk.yaml'].map((it) =>
  resolve(it),
);

const node = (args, cwd = '.') =>
  spawnSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8', timeout: 100_000 });

/** A user's folder, in which the package is installed. */
function userFolder(files) {
  const folder = scratchFolder(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/agentwright'), 'junction');
  return folder;
}

function filesLoadedBy(args, cwd) {
  const { status, stdout, stderr } = node(
    ['--import', pathToFileURL('test/support/loaded-files.js').href, ...args],
    cwd,
  );
  assert.equal(status, 0, stderr);
  return stdout.split('\n').at(-1).replaceAll('\\', '/').split('\t');
}

const EVERY_CALL = `
  const { build, check, importAgent, listRules } = await import('agentwright');
  for (const input of ${JSON.stringify(EXAMPLES)}) await Promise.all([build(input), check(input), importAgent(input)]);
  await Promise.all([build({ agent: { name: '' } }), check('nowhere').catch(listRules)]);
  await check({ agent: { name: 'A' }, knowledge: [{ file: 'notes.txt' }] }, { baseDir: '.' });
`;

describe('the package, as a program uses it', () => {
  it('prints nothing, writes nothing and lets the process end with 0', () => {
    const cwd = userFolder({ 'use.mjs': EVERY_CALL, 'notes.txt': 'Read in a process of its own.' });
    const { status, stdout, stderr } = node(['use.mjs'], cwd);
    assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: '', stderr: '' });
    assert.deepEqual(readdirSync(cwd).sort(), ['node_modules', 'notes.txt', 'use.mjs']);
  });

  it('loads no server, store or Teams library', () => {
    const loaded = filesLoadedBy(['use.mjs'], userFolder({ 'use.mjs': EVERY_CALL }));
    assert.ok(loaded.some((file) => file.endsWith('/dist/targets/studio/verify.js')));
    const ours = /\/dist\/(?:clients|store|services|bot|api|cli|app\.js)/;
    const theirs =
      /\/node_modules\/(?:bot(?:builder|framework)|@microsoft\/teams|@azure|adaptive|restify|kysely|better-sqlite3|pg|graphile|pino|prom-client|commander)/;
    assert.deepEqual(
      loaded.filter((file) => theirs.test(file) || (ours.test(file) && !file.includes('/node_modules/'))),
      [],
    );
  });

  it('keeps the other target’s verifier out of the command’s build', () => {
    const code = filesLoadedBy([CLI, 'build', EXAMPLES[0], '--out', scratchFolder()])
      .map((file) => readFileSync(file, 'utf8'))
      .join('\n');
    // The bundler heads each module with its path.
    const holds = (target) => code.includes(`// src/targets/${target}/verify.ts`);
    assert.deepEqual([holds('declarative'), holds('studio')], [true, false]);
  });

  it('can be required, with its manifest and examples', () => {
    const script = `
      const { name } = require('agentwright/package.json');
      const example = require.resolve('agentwright/examples/it-helpdesk.yaml');
      require('agentwright').importAgent(example).then(({ agent }) => console.log(name, agent.name));
    `;
    assert.equal(node(['use.cjs'], userFolder({ 'use.cjs': script })).stdout, 'agentwright IT Helpdesk\n');
  });

  it('runs the first example of its page', () => {
    const [, example] = /```js\n([^]*?)```/.exec(readFileSync('docs/library.md', 'utf8'));
    const cwd = userFolder({ 'example.mjs': example });
    const { status, stderr } = node(['example.mjs'], cwd);
    assert.equal(status, 0, stderr);
    assert.ok(existsSync(join(cwd, 'out/appPackage.zip')));
  });

  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ])
    it(`has types that need only zod, under ${resolution} resolution`, () => {
      const flags =
        `--noEmit --skipDefaultLibCheck --listFiles --module ${module} --moduleResolution ${resolution}`.split(
          ' ',
        );
      const { status, stdout } = node([TSC, '-p', 'test/library/consumer', ...flags]);
      assert.equal(status, 0, stdout);
      const packages = new Set(stdout.match(/(?<=node_modules\/)[^/]+/g));
      assert.deepEqual([...packages].sort(), ['typescript', 'zod']);
    });
});

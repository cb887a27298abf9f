import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, check, importAgent, importWithFiles, listRules, UserError } from 'agentwright';
import { parse } from 'yaml';
import { agentwright } from '../support/cli.js';
import { openZip } from '../support/packages.js';
import { project } from '../support/projects.js';
import { scratchFolder } from '../support/scratch.js';

const REPAIRS = 'examples/repair-tickets.yaml';
const HELPDESK = 'examples/it-helpdesk.yaml';
const briefAt = (path) => parse(readFileSync(path, 'utf8'));
const manifestOf = ({ files }) => openZip(files['appPackage.zip']).json('manifest.json');
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error');

function filesUnder(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== '.agentwright-files.json')
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path)]),
  );
}

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

async function withNotes(call, input) {
  const notes = [];
  return { result: await call(input, { onNote: (note) => notes.push(note) }), notes };
}

const linesOf = (notes) => notes.map(({ message }) => `${message}\n`).join('');

describe('the library', () => {
  describe('check', () => {
    it('gives what the command prints, under the same options', async () => {
      const folder = scratchFolder({
        ...project((p) => {
          p.agent.name = '${{NAME}}';
          p.agent.description = '${{ABOUT}}';
          p.beside['env/.env.test'] = 'ABOUT=Finds pool cars.';
        }),
        'policy.yaml': 'sites: {block: [fabrikam.sharepoint.com]}',
      });
      const policy = join(folder, 'policy.yaml');
      const result = await check(pathToFileURL(folder), {
        variables: { NAME: 'Fleet' },
        env: 'test',
        policy,
      });
      const flags = ['--json', '--var', 'NAME=Fleet', '--env', 'test', '--policy', policy];
      assert.deepEqual(result, JSON.parse(agentwright(['check', folder, ...flags]).stdout));
      assert.deepEqual([result.status, errorsOf(result).map(({ rule }) => rule)], ['fail', ['policy-site']]);
    });

    it('finds in an object what it finds in its file, and leaves the object alone', async () => {
      const { status, findings } = await check(pathToFileURL(REPAIRS).href, { target: 'studio' });
      assert.ok(findings.length > 0);
      assert.deepEqual(await check(frozen(briefAt(REPAIRS)), { target: 'studio', baseDir: 'examples' }), {
        status,
        findings: findings.map(({ file, line, ...finding }) => finding),
      });
    });

    it('reads no file for an object without its folder, and none outside it', async () => {
      const naming = (file) => ({ ...briefAt(HELPDESK), knowledge: [{ name: 'Notes', file }] });
      assert.match(errorsOf(await check(naming('README.md')))[0].message, /baseDir/);
      const outside = await check(naming('../README.md'), { baseDir: 'examples' });
      assert.match(errorsOf(outside)[0].message, /outside/);
    });

    it('takes the object as it was at the call', async () => {
      const brief = briefAt(HELPDESK);
      const pending = check(brief);
      brief.agent.name = '';
      assert.deepEqual(errorsOf(await pending), []);
    });
  });

  describe('build', () => {
    for (const path of [REPAIRS, 'examples/studio/equipment-desk.yaml'])
      it(`gives the files and the progress of the command for ${path}`, async () => {
        const out = scratchFolder();
        const { stdout } = agentwright(['build', path, '--out', out, '--app-version', '2.1.0', '--progress']);
        const steps = [];
        const { files } = await build(path, { appVersion: '2.1.0', onProgress: (step) => steps.push(step) });
        assert.ok('build-report.md' in files);
        assert.deepEqual(files, filesUnder(out));
        assert.deepEqual(
          steps,
          stdout.match(/(?<=##PROGRESS## ).*/g).map((line) => JSON.parse(line)),
        );
      });

    it('builds an object to the same bytes as its file', async () => {
      const { files } = await build(frozen(briefAt(REPAIRS)), { baseDir: pathToFileURL('examples') });
      assert.ok('appPackage.zip' in files);
      assert.deepEqual(files, (await build(REPAIRS)).files);
    });

    it('gives findings and no files on an error', async () => {
      const result = await build({ agent: { name: '' } });
      assert.deepEqual(result.files, {});
      assert.ok(errorsOf(result).length > 0);
    });

    it('fills an object’s placeholders', async () => {
      const brief = briefAt(HELPDESK);
      brief.agent.name = '${{TEAM}} desk';
      assert.equal(manifestOf(await build(brief, { variables: { TEAM: 'Night' } })).name.short, 'Night desk');
    });

    it('takes the publisher from the brief, then the option, then the settings', async () => {
      const nameIn = async (...call) => manifestOf(await build(...call)).developer.name;
      const options = { publisher: { name: 'Option' } };
      process.env.AGENTWRIGHT_PUBLISHER_NAME = 'Setting';
      try {
        assert.equal(await nameIn(HELPDESK), 'Setting');
        assert.equal(await nameIn(HELPDESK, options), 'Option');
        assert.equal(await nameIn({ ...briefAt(HELPDESK), publisher: { name: 'Brief' } }, options), 'Brief');
      } finally {
        delete process.env.AGENTWRIGHT_PUBLISHER_NAME;
      }
    });

    it('rejects with what a callback rejects with', async () => {
      const stop = new Error('Stop');
      await assert.rejects(build(HELPDESK, { onProgress: () => Promise.reject(stop) }), stop);
    });
  });

  describe('importAgent', () => {
    it('gives the brief that the command prints, and the notes that it tells', async () => {
      const folder = scratchFolder(project((p) => (p.files['color.png'] = 'No picture')));
      const { stdout, stderr } = agentwright(['import', folder]);
      const { result, notes } = await withNotes(importAgent, folder);
      assert.deepEqual([result, linesOf(notes)], [JSON.parse(stdout), stderr]);
      assert.deepEqual([...new Set(notes.map(({ kind }) => kind))], ['not-imported', 'has-errors']);
      assert.deepEqual((await withNotes(build, folder)).notes, notes.slice(0, -1));
    });

    it('reads a file of tests', async () => {
      const csv = 'Question,Expected response\nAny cars?,Two\n,An answer to nothing\n';
      const path = join(scratchFolder({ 'fleet.csv': csv }), 'fleet.csv');
      const { stdout, stderr } = agentwright(['import', path]);
      const { result, notes } = await withNotes(importAgent, path);
      assert.deepEqual([result, linesOf(notes)], [JSON.parse(stdout), stderr]);
      assert.deepEqual([Object.keys(result), notes[0].kind], [['evalSets'], 'test-set']);
    });

    it('names a file that the brief cannot hold, which importWithFiles gives', async () => {
      const folder = scratchFolder(project((p) => (p.api.info.description = 'Cars. '.repeat(360_000))));
      const [note] = (await withNotes(importAgent, folder)).notes;
      assert.equal(note.kind, 'files-left-out');
      assert.match(note.message, /api\/cars\.json/);
      const { brief, files } = await importWithFiles(folder);
      assert.deepEqual(errorsOf(await check(brief, { baseDir: scratchFolder(files) })), []);
    });
  });

  it('lists the rules of the checks page, in copies', () => {
    const rules = listRules();
    const page = readFileSync('docs/checks.md', 'utf8');
    assert.deepEqual(Object.keys(rules[0]), ['id', 'severity', 'title', 'why', 'targets']);
    assert.deepEqual(rules.map(({ id }) => id).sort(), page.match(/(?<=^\| `)[\w-]+(?=`)/gm).sort());
    const before = structuredClone(rules);
    rules.pop().targets.pop();
    rules[0].title = '';
    assert.deepEqual(listRules(), before);
  });

  describe('rejects', () => {
    const brief = { agent: { name: 'A' } };
    const circular = { ...brief };
    circular.self = circular;
    const cases = [
      [() => check('nowhere.yaml'), /no file at nowhere\.yaml/, 'not-found'],
      [() => check(brief, { baseDir: 'nowhere' }), /no folder at nowhere/, 'not-found'],
      [() => check(brief, { policy: 'nowhere.yaml' }), /policy file is missing/, 'not-found'],
      [() => check({ ...brief, instructions: 'x'.repeat(2 ** 21) }), /larger than 2 MB/, 'too-large'],
      [() => check(), /must be a path, a file URL or a brief/],
      [() => build(Buffer.from('agent: {name: A}')), /input must be a path/],
      [() => importAgent(Promise.resolve(brief)), /as a plain object/],
      [() => check(new URL('data:,agent')), /URL names no file/],
      [() => check({}), /agent\.name is missing/],
      [() => check(circular), /not plain data: .*circular/],
      [() => check({ ...brief, knowledge: new Set() }), /“knowledge” is not text/],
      [() => check(brief, 'studio'), /^options must be an object/],
      [() => check(brief, { traget: 'studio' }), /no field “traget”\. The nearest is target/],
      [() => check(brief, { appVersion: '1.0.0' }), /no field “appVersion”\. Choose from target/],
      [() => check(brief, { target: 'teams' }), /options\.target .*must be declarative or studio/],
      [() => check(brief, { variables: ['A=1'] }), /options\.variables must be an object/],
      [() => check(brief, { variables: { PORT: 80 } }), /options\.variables\.PORT must be text/],
      [() => check(brief, { variables: { 'A B': '' } }), /not a name that a placeholder can have/],
      [() => check(HELPDESK, { baseDir: '.' }), /baseDir is for a brief given as an object/],
      [() => build(brief, { appVersion: '0.1' }), /options\.appVersion must be three numbers/],
      [() => build(brief, { onProgress: true }), /options\.onProgress must be a function/],
      [() => build(brief, { publisher: { termsUrl: 'x' } }), /publisher\.termsUrl must start with https/],
    ];
    for (const [call, message, code = 'invalid-input'] of cases)
      it(`with ${message.source.replaceAll('\\', '')}`, async () => {
        await assert.rejects(call(), UserError);
        await assert.rejects(call(), { code, message });
      });
  });
});

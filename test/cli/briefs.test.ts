import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { soundFields } from '../support/briefs.js';
import { agentwright } from '../support/cli.js';
import { openZip } from '../support/packages.js';
import { scratchFolder } from '../support/scratch.js';

describe('the command line, on a brief', () => {
  const files = {
    'sound.json': soundFields(),
    'warned.json': soundFields({ knowlege: [] }),
    'bare.yaml': 'agent:\n  name: Bare',
    'suffixed.json': soundFields({
      agent: { name: 'Guide${{SUFFIX}}' },
      publisher: { termsUrl: 'https://own.example' },
    }),
    'broken.json': '{\n"agent": ',
  };
  let cwd;
  beforeEach(() => {
    cwd = scratchFolder(files);
  });
  const run = (line, env) => agentwright(line.split(' '), { cwd, env });
  const packageIn = (folder) => readFileSync(join(cwd, folder, 'appPackage.zip'));

  it('checks, with a status and an exit code to match', () => {
    for (const [file, status, code] of [
      ['sound.json', 'pass', 0],
      ['warned.json', 'warn', 0],
      ['bare.yaml', 'fail', 1],
    ]) {
      const result = run(`check ${file} --json`);
      assert.deepEqual([JSON.parse(result.stdout).status, result.status], [status, code]);
    }
    assert.match(run('check bare.yaml').stdout, /^error: The agent has no description/m);
    assert.equal(
      JSON.parse(run('check warned.json --sarif').stdout).runs[0].results[0].ruleId,
      'field-misspelt',
    );
  });

  it('exits with 2 and the cause for input that cannot be read, or a wrong call', () => {
    const calls = [
      ['check broken.json', /broken\.json, line 2/],
      ['check none.json', /no file/],
      ['build sound.json', /--out/],
      ['build sound.json --out o --app-version 0.1', /three numbers/],
      ['chek', /check/],
    ];
    for (const [line, says] of calls) {
      const { status, stderr } = run(line);
      assert.equal(status, 2, line);
      assert.match(stderr, says);
      assert.doesNotMatch(stderr, /\n\s+at /);
    }
  });

  it('builds the same bytes in any time zone, and keeps the app id across versions', () => {
    run('build sound.json --out a', { TZ: 'Pacific/Auckland' });
    run('build sound.json --out b', { TZ: 'America/Los_Angeles' });
    run('build sound.json --out c --app-version 2.1.0');
    assert.deepEqual(packageIn('a'), packageIn('b'));
    assert.ok(existsSync(join(cwd, 'a/build-report.md')));
    const [first, later] = ['a', 'c'].map((folder) => openZip(packageIn(folder)).json('manifest.json'));
    assert.deepEqual([first.version, later.version, later.id], ['1.0.0', '2.1.0', first.id]);
  });

  it('fills placeholders from --var alone, and takes the publisher from the settings unless the brief has its own', () => {
    assert.equal(run('build suffixed.json --out o', { SUFFIX: 'env' }).status, 1);
    const env = {
      AGENTWRIGHT_PUBLISHER_NAME: 'Fabrikam',
      AGENTWRIGHT_PUBLISHER_TERMS_URL: 'https://fabrikam.example',
    };
    assert.equal(run('build suffixed.json --out o --var SUFFIX=-$&', env).status, 0);
    const { name, developer } = openZip(packageIn('o')).json('manifest.json');
    assert.deepEqual(
      [name.short, developer.name, developer.termsOfUseUrl],
      ['Guide-$&', 'Fabrikam', 'https://own.example'],
    );
  });

  it('writes no package on an error, and says so in its progress', () => {
    const { status, stdout } = run('build bare.yaml --out o --progress');
    const lines = stdout.trim().split('\n');
    assert.deepEqual(
      [status, lines.pop(), existsSync(join(cwd, 'o/appPackage.zip'))],
      [1, '##BUILD_COMPLETE##', false],
    );
    const steps = lines.map((line) => JSON.parse(line.replace('##PROGRESS## ', '')));
    assert.deepEqual(Object.keys(steps[0]), ['step', 'label', 'status', 'detail']);
    assert.deepEqual(
      steps.slice(0, 3).map((step) => step.status),
      ['running', 'failed', 'skipped'],
    );
  });

  it('says so when a failed build leaves an earlier one in the folder', () => {
    assert.doesNotMatch(run('build bare.yaml --out o').stdout, /earlier build/);
    run('build sound.json --out o');
    assert.match(run('build bare.yaml --out o').stdout, /What o holds is from an earlier build/);
  });

  it('builds every example', () => {
    const examples = ['examples', 'examples/studio'].flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith('.yaml'))
        .map((name) => join(folder, name)),
    );
    assert.ok(examples.length >= 7);
    for (const example of examples)
      assert.equal(agentwright(['build', example, '--out', scratchFolder()]).status, 0, example);
  });
});

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { shippedPath } from '../src/installation.js';
import { openZip } from '../test/support/packages.js';
import { scratchFolder } from '../test/support/scratch.js';
import { type BenchOptions, figure, median, type Row } from './row.js';
import { CLI } from './servers.js';
import { toolkitProject } from './toolkit-project.js';

const ATK = '@microsoft/m365agentstoolkit-cli';
const ATK_VERSION = '1.1.17';
const ROUNDS = 5;

interface Usage {
  seconds: number;
  megabytes: number;
  /** Connections that it tried to make. */
  refused: number;
}

function installedAtk(given: string | undefined): string {
  const folder = resolve(given ?? join(homedir(), '.cache', 'agentwright-bench', `atk-${ATK_VERSION}`));
  const cli = join(folder, 'node_modules', ATK, 'cli.js');
  if (given === undefined && !existsSync(cli)) {
    mkdirSync(folder, { recursive: true });
    const install = `npm install --prefix . --ignore-scripts --no-audit --no-fund ${ATK}@${ATK_VERSION}`;
    spawnSync(install, { cwd: folder, shell: true, stdio: ['ignore', 2, 2], timeout: 600_000 });
  }
  if (!existsSync(cli)) throw new Error(`${ATK} is not installed in ${folder}.`);
  return cli;
}

/** One whole process, offline, with a home folder of its own. */
function timed(args: string[], cwd: string, home: string): Usage {
  const usageFile = join(home, 'usage.json');
  const env = {
    HOME: home,
    USERPROFILE: home,
    TMPDIR: home,
    CI_ENABLED: 'true',
    BENCH_USAGE_FILE: usageFile,
  };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', shippedPath('bench/offline.cjs'), ...args],
    { cwd, env, encoding: 'utf8', timeout: 120_000 },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args[1]} ended with ${status}.\n${stdout}${stderr}`);
  return { seconds, ...JSON.parse(readFileSync(usageFile, 'utf8')) };
}

/** Removes the package, so that the next round must write its own. */
function takePackage(path: string): void {
  if (openZip(readFileSync(path)).json('manifest.json').name.short !== 'Repairsdev')
    throw new Error(`${path} is not the project’s package.`);
  rmSync(path);
}

const summary = (runs: Usage[]): Usage => ({
  seconds: median(runs.map(({ seconds }) => seconds)),
  megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  refused: Math.max(...runs.map(({ refused }) => refused)),
});

const describe = ({ seconds, megabytes, refused }: Usage): string =>
  `${figure(seconds)} s, ${figure(megabytes)} MB${refused > 0 ? `, ${refused} connections refused` : ''}`;

export function benchBuild({ atkFolder }: BenchOptions): Promise<Row> {
  const atk = installedAtk(atkFolder);
  const [folder, home, out] = [toolkitProject(), scratchFolder(), scratchFolder()];
  const zip = join(out, 'appPackage.zip');
  const toolkit = (command: string, ...more: string[]): Usage => {
    const quietly = ['--env', 'dev', '--telemetry', 'false', '--interactive', 'false'];
    return timed(
      [atk, command, '--manifest-file', 'appPackage/manifest.json', ...quietly, ...more],
      folder,
      home,
    );
  };
  const rounds = Array.from({ length: ROUNDS }, () => {
    const ours = timed([CLI, 'build', '.', '--out', out], folder, home);
    takePackage(zip);
    const both = [
      toolkit('validate'),
      toolkit('package', '--output-package-file', zip, '--output-folder', out),
    ];
    takePackage(zip);
    const sum = (key: keyof Usage): number => both[0][key] + both[1][key];
    return { ours, theirs: { ...summary(both), seconds: sum('seconds'), refused: sum('refused') } };
  });
  const [ours, theirs] = [
    summary(rounds.map(({ ours }) => ours)),
    summary(rounds.map(({ theirs }) => theirs)),
  ];
  const times = theirs.seconds / ours.seconds;
  return Promise.resolve({
    work: '`agentwright build` of a toolkit project with an API plugin',
    measured: `${describe(ours)} (${figure(times)} times faster)`,
    baseline: `\`atk validate\` and \`atk package\`: ${describe(theirs)}`,
    target: '10 times faster, under 150 MB',
    holds: times >= 10 && ours.megabytes < 150,
  });
}

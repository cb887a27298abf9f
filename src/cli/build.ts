import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { APP_VERSION } from '../brief/version.js';
import { progressLine, type StepChange } from '../engine/build-steps.js';
import { addInputOptions, type InputFlags, policyOption, readOptionsOf } from './options.js';
import { describeFindings, EXIT, tell } from './output.js';
import { writeOutputs } from './write-outputs.js';

interface BuildFlags extends InputFlags {
  out: string;
  policy?: string;
  appVersion?: string;
  progress?: boolean;
}

function parseVersion(given: string): string {
  if (APP_VERSION.test(given)) return given;
  throw new InvalidArgumentError('Write three numbers, such as 1.2.0, the first at least 1.');
}

function printStep(change: StepChange): void {
  console.log(progressLine(change));
}

async function runBuild(input: string, flags: BuildFlags): Promise<void> {
  const { build } = await import('../library/build.js');
  const notes: string[] = [];
  const { findings, files } = await build(input, {
    ...readOptionsOf(flags),
    policy: flags.policy,
    appVersion: flags.appVersion,
    onProgress: flags.progress ? printStep : undefined,
    onNote: ({ message }) => notes.push(message),
  });
  const outputs = new Map(Object.entries(files));
  await writeOutputs(outputs, flags.out);

  // With --progress, standard output is for programs alone.
  const say = flags.progress ? console.error : console.log;
  const written = new Set([...outputs.keys()].map((name) => join(flags.out, name.replace(/\/.*/, '/'))));
  notes.forEach(tell);
  say(describeFindings(findings));
  const older = existsSync(join(flags.out, 'build-report.md'))
    ? ` What ${flags.out} holds is from an earlier build.`
    : '';
  say(outputs.size > 0 ? `Wrote ${[...written].join(', ')}` : `Nothing was written.${older}`);
  if (flags.progress) console.log('##BUILD_COMPLETE##');
  process.exitCode = outputs.size > 0 ? EXIT.done : EXIT.errorsFound;
}

export function addBuildCommand(program: Command): void {
  addInputOptions(program.command('build'))
    .description('check a brief or an existing agent, then write and verify its package')
    .requiredOption('--out <dir>', 'the folder to write to')
    .option(
      '--app-version <version>',
      'the version of the package (default: 1.0.0, or the next after an imported one)',
      parseVersion,
    )
    .option('--progress', 'print a line for each change of step')
    .addOption(policyOption())
    .action(runBuild);
}

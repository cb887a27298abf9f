import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { APP_VERSION, versionAfterImport } from '../brief/version.js';
import { progressLine, type StepChange } from '../engine/build-steps.js';
import { addInputOptions, inputOf, type InputOptions, policyOption, settingsOf } from './options.js';
import { describeFindings, EXIT, tellNotImported } from './output.js';
import { writeOutputs } from './write-outputs.js';

interface BuildOptions extends InputOptions {
  out: string;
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

async function build(input: string, options: BuildOptions): Promise<void> {
  const { packageBrief } = await import('../files/package.js');
  const subject = await inputOf(input, options);
  const { notImported } = subject.imported;
  const { findings, outputs } = await packageBrief({
    ...subject,
    provenance: notImported
      .filter((line) => !subject.brief.carried.leftOut?.includes(line))
      .map((line) => ['Note on the import', line]),
    settings: settingsOf(options),
    version: options.appVersion ?? versionAfterImport(subject.brief) ?? '1.0.0',
    ...(options.progress && { onStep: printStep }),
  });
  await writeOutputs(outputs, options.out);

  // With --progress, standard output is for programs alone.
  const say = options.progress ? console.error : console.log;
  const written = new Set([...outputs.keys()].map((name) => join(options.out, name.replace(/\/.*/, '/'))));
  tellNotImported(notImported);
  say(describeFindings(findings));
  const older = existsSync(join(options.out, 'build-report.md'))
    ? ` What ${options.out} holds is from an earlier build.`
    : '';
  say(outputs.size > 0 ? `Wrote ${[...written].join(', ')}` : `Nothing was written.${older}`);
  if (options.progress) console.log('##BUILD_COMPLETE##');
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
    .action(build);
}

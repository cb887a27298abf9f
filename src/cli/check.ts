import { type Command, Option } from 'commander';
import { reviewBrief } from '../files/review.js';
import { addInputOptions, inputOf, type InputOptions, policyOption, settingsOf } from './options.js';
import { describeFindings, EXIT } from './output.js';
import { toSarif } from './sarif.js';

interface CheckOptions extends InputOptions {
  json?: boolean;
  sarif?: boolean;
}

async function check(input: string, options: CheckOptions): Promise<void> {
  const subject = await inputOf(input, options);
  const { status, findings } = await reviewBrief(subject, settingsOf(options));
  if (options.json) console.log(JSON.stringify({ status, findings }, null, 2));
  else if (options.sarif) console.log(JSON.stringify(toSarif(findings, input, subject.folder), null, 2));
  else console.log(describeFindings(findings));
  process.exitCode = status === 'fail' ? EXIT.errorsFound : EXIT.done;
}

export function addCheckCommand(program: Command): void {
  addInputOptions(program.command('check'))
    .description('find the mistakes in a brief or an existing agent')
    .option('--json', 'print the findings as JSON')
    .addOption(new Option('--sarif', 'print the findings as SARIF').conflicts('json'))
    .addOption(policyOption())
    .action(check);
}

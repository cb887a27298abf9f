import { type Command, Option } from 'commander';
import { checkWithFolder } from '../library/check.js';
import { addInputOptions, type InputFlags, policyOption, readOptionsOf } from './options.js';
import { describeFindings, EXIT } from './output.js';
import { toSarif } from './sarif.js';

interface CheckFlags extends InputFlags {
  policy?: string;
  json?: boolean;
  sarif?: boolean;
}

async function runCheck(input: string, flags: CheckFlags): Promise<void> {
  const { result, folder } = await checkWithFolder(input, { ...readOptionsOf(flags), policy: flags.policy });
  if (flags.json) console.log(JSON.stringify(result, null, 2));
  else if (flags.sarif) console.log(JSON.stringify(toSarif(result.findings, input, folder), null, 2));
  else console.log(describeFindings(result.findings));
  process.exitCode = result.status === 'fail' ? EXIT.errorsFound : EXIT.done;
}

export function addCheckCommand(program: Command): void {
  addInputOptions(program.command('check'))
    .description('find the mistakes in a brief or an existing agent')
    .option('--json', 'print the findings as JSON')
    .addOption(new Option('--sarif', 'print the findings as SARIF').conflicts('json'))
    .addOption(policyOption())
    .action(runCheck);
}

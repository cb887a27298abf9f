import type { Command } from 'commander';
import type { CheckUp } from '../services/operations/check-up.js';
import { EXIT, printable } from './output.js';

function describe({ status, title, detail, remedy }: CheckUp): string {
  return [`${status}: ${title}`, detail, ...(remedy ? [`To mend: ${remedy}`] : [])].join('\n  ');
}

async function doctor({ json }: { json?: boolean }): Promise<void> {
  // The Teams libraries use old Node interfaces, and nobody who runs the bot can fix that.
  process.noDeprecation = true;
  const { examine } = await import('../doctor.js');
  const checks = await examine(process.env);
  const status = ['fail', 'warn'].find((worst) => checks.some((check) => check.status === worst)) ?? 'pass';
  const printed = checks.map(({ remedy, ...check }) => ({ ...check, mend: remedy }));
  console.log(
    json ? JSON.stringify({ status, checks: printed }, null, 2) : printable(checks.map(describe).join('\n')),
  );
  process.exitCode = status === 'fail' ? EXIT.errorsFound : EXIT.done;
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check a server’s settings, store and permissions, and say what to mend')
    .option('--json', 'print the result as JSON')
    .action(doctor);
}

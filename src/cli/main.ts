#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../brief/errors.js';
import { installedVersion } from '../installation.js';
import { addBuildCommand } from './build.js';
import { addCheckCommand } from './check.js';
import { addImportCommand } from './import.js';
import { EXIT, printable } from './output.js';
import { addServeCommand } from './serve.js';
import { addStoreCommands } from './store.js';
import { addDoctorCommand } from './doctor.js';

const program = new Command('agentwright')
  .description('Check, import and build Copilot agents, or run the Teams bot.')
  .version(installedVersion())
  .showHelpAfterError('Add --help to see how it is called.')
  .exitOverride();

addCheckCommand(program);
addBuildCommand(program);
addImportCommand(program);
addServeCommand(program);
addDoctorCommand(program);
addStoreCommands(program);

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badCall;
  else {
    console.error(error instanceof UserError ? printable(messageOf(error)) : error);
    process.exitCode = EXIT.badCall;
  }
}

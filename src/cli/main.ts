#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../base/errors.js';
import { installedVersion } from '../installation.js';
import { addBuildCommand } from './build.js';
import { addChatCommand } from './chat/command.js';
import { addCheckCommand } from './check.js';
import { addImportCommand } from './import.js';
import { EXIT, printable } from './output.js';

const program = new Command('agentwright')
  .description('Check, try, import and build Copilot agents, or run the Teams bot.')
  .version(installedVersion())
  .showHelpAfterError('Add --help to see how it is called.')
  .exitOverride();

addCheckCommand(program);
addBuildCommand(program);
addImportCommand(program);
addChatCommand(program);
// A call of one of those does not wait for the other commands to load.
if (!program.commands.some((command) => command.name() === process.argv[2]))
  (await import('./server-commands.js')).addServerCommands(program);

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

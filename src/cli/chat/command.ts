import { type Command, InvalidArgumentError } from 'commander';
import { timeOf } from '../../library/options.js';
import { addInputOptions } from '../options.js';
import type { ChatFlags } from './session.js';

function parseTime(given: string): Date {
  const time = timeOf(given);
  if (time) return time;
  throw new InvalidArgumentError('Write it as 2027-03-14 or 2027-03-14T09:30:00Z.');
}

export function addChatCommand(program: Command): void {
  addInputOptions(program.command('chat'))
    .description('talk to an agent without a tenant: each line of standard input is a message')
    .option('--json', 'print a line of JSON for the opening and for each message')
    .option('--trace', 'show each step that led to the replies')
    .option('--results <file>', 'what the tools return, as JSON or YAML')
    .option('--now <time>', 'the time that the agent sees, such as 2027-03-14T09:30:00Z', parseTime)
    .action(async (input: string, flags: ChatFlags) => (await import('./session.js')).runChat(input, flags));
}

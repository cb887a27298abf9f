import type { TypedCommand } from '../../core/command.js';
import { perform } from '../../core/perform.js';
import { decideByTyping, delegateByTyping, showInstructionsByTyping } from './typed-decision.js';

export const approvalCommands: readonly TypedCommand[] = [
  { pattern: /^(?:my )?approvals$/i, run: (turn) => perform(turn, 'my-approvals') },
  { pattern: /^((?:approve|reject|request changes)\b.*)$/is, run: decideByTyping },
  { pattern: /^(delegate\b.*)$/i, run: delegateByTyping },
  { pattern: /^show the instructions$/i, run: showInstructionsByTyping },
];

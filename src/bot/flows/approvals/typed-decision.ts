import { searchWords } from '../../../brief/search-text.js';
import type { ApprovalDecision } from '../../../store/tables.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { approvalHandlers } from './handlers.js';

const TYPED = /^(approve|request changes|reject)(?: ([^:\n]+?))?[.!]?(?: ?: *(.*))?$/is;

const DELEGATION = /^delegate(?: (?!to )([^\n]{1,200}?))??(?: to (\S[^\n]*))?$/i;

const DECISIONS: Record<string, ApprovalDecision> = {
  approve: 'approved',
  'request changes': 'changes-requested',
  reject: 'rejected',
};

/** Acts on the one waiting request that is meant, or lists them. Undefined when a name matches none. */
async function onWaiting(
  turn: Turn,
  name: string | undefined,
  act: (requestId: string) => BotReply | Promise<BotReply>,
): Promise<BotReply | undefined> {
  const waiting = await turn.services.approvals.waitingFor(turn.actor);
  // Only the whole name counts: "Approve expenses" may as well be a task that someone is typing.
  const meant = waiting.filter(
    ({ agentName }) => name === undefined || searchWords(agentName).join(' ') === searchWords(name).join(' '),
  );
  const [request] = meant;
  if (request && meant.length === 1) return act(request.id);
  return name === undefined || request
    ? approvalHandlers['my-approvals'](turn, { page: 1 }, undefined)
    : undefined;
}

/** `approve`, `reject: why`, `request changes <name>: what`. Undefined when the text is none of these. */
export async function decideByTyping(turn: Turn, text: string): Promise<BotReply | undefined> {
  const [, word = '', name, comment] = TYPED.exec(text) ?? [];
  const decision = DECISIONS[word.toLowerCase()];
  return (
    decision &&
    onWaiting(turn, name, (requestId) => approvalHandlers.decide(turn, { requestId, decision }, { comment }))
  );
}

/** `delegate`, `delegate to <person>`, `delegate <name> to <person>`. */
export async function delegateByTyping(
  turn: Turn,
  text: string,
  isAnswering: boolean,
): Promise<BotReply | undefined> {
  const [whole, name, typed] = DELEGATION.exec(text) ?? [];
  // "Delegate to the help desk" may as well be a rule that someone is typing.
  if (whole === undefined || (isAnswering && name === undefined)) return undefined;
  return onWaiting(turn, name, (requestId) =>
    typed === undefined
      ? approvalHandlers['view-request'](turn, { requestId, part: 'delegate', page: 1 }, undefined)
      : approvalHandlers.delegate(turn, { requestId }, { typed }),
  );
}

/** The instructions of the one request that waits, whose card came unasked and so has no buttons to type. */
export async function showInstructionsByTyping(
  turn: Turn,
  _: string,
  isAnswering: boolean,
): Promise<BotReply | undefined> {
  if (isAnswering) return undefined;
  return onWaiting(turn, undefined, (requestId) =>
    approvalHandlers['view-request'](turn, { requestId, part: 'instructions', page: 1 }, undefined),
  );
}

import type { Decision } from '../../services/approvals/approvals.js';
import { searchWords } from '../../services/search/search-text.js';
import type { Reply, Turn } from '../turn.js';
import { approvalHandlers } from './handlers.js';

const TYPED = /^(approve|request changes|reject)(?: ([^:\n]+?))?[.!]?(?: ?: *(.*))?$/is;

const DECISIONS: Record<string, Decision> = {
  approve: 'approved',
  'request changes': 'changes-requested',
  reject: 'rejected',
};

/** `approve`, `reject: why`, `request changes <name>: what`. Undefined when the text is none of these, or nothing waits. */
export async function decideByTyping(turn: Turn, text: string): Promise<Reply | undefined> {
  const [, word = '', name, comment] = TYPED.exec(text) ?? [];
  const decision = DECISIONS[word.toLowerCase()];
  if (!decision) return undefined;
  const waiting = await turn.services.approvals.waitingFor(turn.actor);
  // Only the whole name counts: "Approve expenses" may as well be a task that someone is typing.
  const meant = waiting.filter(
    ({ agentName }) => name === undefined || searchWords(agentName).join(' ') === searchWords(name).join(' '),
  );
  const [request] = meant;
  if (request && meant.length === 1)
    return approvalHandlers.decide(turn, { requestId: request.id, decision }, { comment });
  return name === undefined || request
    ? approvalHandlers['my-approvals'](turn, { page: 1 }, undefined)
    : undefined;
}

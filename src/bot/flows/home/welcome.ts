import { randomUUID } from 'node:crypto';
import { countOf } from '../../../base/text.js';
import { button, primary } from '../../core/cards/buttons.js';
import { agentName } from '../../core/cards/labels.js';
import { notice, paragraph, type ListRow, rows } from '../../core/cards/parts.js';
import { card } from '../../core/cards/render.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { bringPress } from '../imports/bring-step.js';

export async function showMenu({ services, actor }: Turn, remark?: string): Promise<BotReply> {
  const [latest] = await services.search.agents(actor, { scope: 'own', count: 1 });
  const waiting = await services.approvals.waitingFor(actor);
  const open: ListRow[] = [];
  if (waiting.length > 0)
    open.push({
      title: `${countOf(waiting.length, 'request waits', 'requests wait')} for your decision`,
      details: [waiting.map((request) => agentName(request.agentName)).join(' · ')],
      actions: [button('Open', 'my-approvals', {})],
    });
  if (latest?.status === 'draft')
    open.push({
      title: agentName(latest.name),
      details: ['Your latest draft'],
      actions: [button('Resume', 'open-agent', { agentId: latest.id })],
    });
  return {
    card: card('home/welcome', {
      notice: remark === undefined ? [] : [notice('emphasis', remark)],
      open: [
        ...rows(open),
        ...(latest ? [paragraph('Type “status”, “history” or “share” and an agent’s name.', 'aside')] : []),
      ],
      actions: [
        primary(button('New agent', 'new-agent', { agentId: randomUUID() })),
        button('Start from a template', 'templates', {}),
        button('Bring an existing agent', 'wizard', bringPress()),
        button('My agents', 'my-agents', {}),
        button('Help', 'help', {}),
      ],
    }),
  };
}

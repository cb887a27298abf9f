import { randomUUID } from 'node:crypto';
import { button } from '../../core/cards/buttons.js';
import { rows } from '../../core/cards/parts.js';
import { showList } from '../../core/lists/list-card.js';
import type { BotReply, Turn } from '../../core/turn.js';

export function showTemplates({ services }: Turn): BotReply {
  const listed = services.templates.map(({ id, brief: { agent } }) => ({
    title: agent.name,
    details: [agent.description],
    actions: [button('Use', 'use-template', { agentId: randomUUID(), template: id })],
  }));
  return showList(
    'Start from a template',
    rows(listed, 1),
    'You get a copy of your own, and can change all of it.',
  );
}

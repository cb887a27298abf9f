import { allows, type Role } from '../../../services/access/agents.js';
import type { AgentStatus } from '../../../store/tables.js';
import { button } from '../../core/cards/buttons.js';
import type { CardAction } from '../../core/cards/render.js';

/** The ways from an agent's card to its history and its owners, as far as the viewer's role goes. */
export function sharingActions({
  id: agentId,
  roles,
  status,
}: {
  id: string;
  roles: Role[];
  status: AgentStatus;
}): CardAction[] {
  const mayArchive = allows(roles, 'archive');
  const isArchived = status === 'archived';
  return [
    ...(mayArchive && isArchived ? [button('Restore', 'restore-agent', { agentId })] : []),
    ...(allows(roles, 'read') ? [button('History', 'show-history', { agentId })] : []),
    ...(mayArchive ? [button(isArchived ? 'Owners' : 'Share or archive', 'show-sharing', { agentId })] : []),
  ];
}

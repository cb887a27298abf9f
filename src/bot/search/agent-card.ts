import { TARGETS } from '../../brief/limits.js';
import type { Listing } from '../../services/search/search.js';
import { agentName, formatTime, STATUS_LABELS } from '../cards/labels.js';
import { clip, fact } from '../cards/parts.js';
import { type Action, type Card, card } from '../cards/render.js';

/** A newer draft does not hide that an older revision is live. */
export function statusLine({ status, revision, liveRevision, liveStatus }: Listing): string {
  const [label] = STATUS_LABELS[status];
  if (liveStatus === null || liveRevision === null || liveRevision === revision) return label;
  return `${label} · revision ${liveRevision} is ${STATUS_LABELS[liveStatus][0].toLowerCase()}`;
}

export function agentCard(agent: Listing, timeZone: string | undefined, actions: Action[] = []): Card {
  return card('search/agent', {
    name: clip(agentName(agent.name), 100),
    status: statusLine(agent),
    colour: STATUS_LABELS[agent.status][1],
    description: clip(agent.description, 300),
    facts: [
      fact('Owner', [agent.ownerName], { limit: 100 }),
      fact('Built for', [TARGETS[agent.target].label]),
      fact('Last change', [`Revision ${agent.revision}, ${formatTime(agent.updatedAt, timeZone)}`]),
    ],
    actions,
  });
}

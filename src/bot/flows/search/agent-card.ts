import type { BuildListing, Listing } from '../../../services/search/search.js';
import { TARGETS } from '../../../targets/index.js';
import { agentName, formatTime, STATUS_LABELS } from '../../core/cards/labels.js';
import { clip, type Colour, fact } from '../../core/cards/parts.js';
import { type CardAction, card, type Card, type Element } from '../../core/cards/render.js';

export type Label = [text: string, colour: Colour];

export const BUILD_LABELS: Record<BuildListing['state'], Label> = {
  queued: ['Queued', 'Accent'],
  running: ['Building', 'Accent'],
  paused: ['Paused', 'Attention'],
  packaged: ['Packaged', 'Good'],
  submitted: ['Submitted', 'Good'],
  published: ['Published', 'Good'],
  failed: ['Failed', 'Attention'],
  cancelled: ['Cancelled', 'Default'],
};

/** A newer draft does not hide that an older revision is live. */
export function statusLine({ status, revision, liveRevision, liveStatus }: Listing): string {
  const [label] = STATUS_LABELS[status];
  if (liveStatus === null || liveRevision === null || liveRevision === revision) return label;
  return `${label} · revision ${liveRevision} is ${STATUS_LABELS[liveStatus][0].toLowerCase()}`;
}

function liveLine({ liveRevision, liveStatus }: Listing): string {
  if (liveRevision === null || liveStatus === null) return 'None yet';
  if (liveStatus === 'published') return `Revision ${liveRevision}`;
  return `None yet; revision ${liveRevision} is ${STATUS_LABELS[liveStatus][0].toLowerCase()}`;
}

function buildLine({ lastBuild: build }: Listing, timeZone: string | undefined): string {
  if (!build) return 'None yet';
  return `${BUILD_LABELS[build.state][0]}, ${formatTime(build.finishedAt ?? build.createdAt, timeZone)}`;
}

function testLine({ lastRun: run }: Listing): string {
  if (!run) return 'Not run yet';
  const rate = Math.floor((100 * run.passed) / run.total);
  return `${rate}% passed (${run.passed} of ${run.total}), revision ${run.revision}`;
}

/** An agent, a request or a build, under the agent's name. `facts` follow the owner. */
export function listingCard(
  agent: Listing,
  [status, colour]: Label,
  facts: [label: string, text: string][],
  actions: CardAction[],
): Card {
  const lines = [['Owner', agent.ownerName], ...facts] as const;
  return card('search/agent', {
    name: clip(agentName(agent.name), 100),
    status,
    colour,
    description: clip(agent.description, 300),
    facts: lines.map(([label, text]): Element => fact(label, [text], { limit: 200 })),
    actions,
  });
}

export function agentCard(
  agent: Listing,
  timeZone: string | undefined,
  actions: CardAction[] = [],
  url?: string,
): Card {
  const facts: [string, string][] = [
    ['Built for', TARGETS[agent.target].label],
    ['Last change', `Revision ${agent.revision}, ${formatTime(agent.updatedAt, timeZone)}`],
    ['Live', liveLine(agent)],
    ['Last build', buildLine(agent, timeZone)],
    ['Tests', testLine(agent)],
  ];
  if (url) facts.push(['Link to share', url]);
  return listingCard(agent, [statusLine(agent), STATUS_LABELS[agent.status][1]], facts, actions);
}

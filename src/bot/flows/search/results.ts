// Cards that are shared into chats. Whoever asks, they hold only what the whole organisation may see.
import { agentPath } from '../../../services/search/links.js';
import type { ApprovalListing, BuildListing, Listing } from '../../../services/search/search.js';
import { button, link } from '../../core/cards/buttons.js';
import { agentName, buildLabel, formatTime, type Label } from '../../core/cards/labels.js';
import { messageCard } from '../../core/cards/message.js';
import type { Card, CardAction } from '../../core/cards/render.js';
import type { Viewer } from '../../core/viewer.js';
import { agentCard, listingCard, statusLine } from './agent-card.js';

/** A card, and the two lines that stand for it in a list. */
export interface Result {
  title: string;
  line: string;
  card: Card;
}

const REQUEST_LABELS: Record<ApprovalListing['state'] | 'expired', Label> = {
  pending: ['Awaiting approval', 'Accent'],
  approved: ['Approved', 'Good'],
  'changes-requested': ['Changes requested', 'Attention'],
  rejected: ['Rejected', 'Attention'],
  withdrawn: ['Withdrawn', 'Default'],
  voided: ['Voided', 'Default'],
  expired: ['Expired', 'Default'],
};

/** It needs no signature, as it gives nothing away. */
export const agentUrl = ({ services }: Viewer, id: string): string => services.links.unsigned(agentPath(id));

function shareable(
  viewer: Viewer,
  { id, isListed }: Pick<Listing, 'id' | 'isListed'>,
  cardWith: (actions: CardAction[]) => Card,
): Card {
  const webUrl = agentUrl(viewer, id);
  const actions = [
    link('Open in Agentwright', viewer.services.search.chatLink(id) ?? webUrl),
    // Nobody else could be shown a draft's status.
    ...(isListed
      ? [{ ...button('Latest status', 'refresh-status', { agentId: id }), fallback: 'drop' }]
      : []),
  ];
  // Copilot cites a result by this address.
  return { ...cardWith(actions), metadata: { webUrl } };
}

export function agentResult(viewer: Viewer, agent: Listing): Result {
  return {
    title: agentName(agent.name),
    line: `${statusLine(agent)} · ${agent.ownerName}`,
    card: shareable(viewer, agent, (actions) =>
      agentCard({ ...agent, ...agent.submitted }, viewer.timeZone, actions),
    ),
  };
}

function eventResult(
  viewer: Viewer,
  agent: Listing,
  [what, state, colour]: [what: string, ...Label],
  times: [label: string, time: number | null][],
): Result {
  const facts = times.flatMap(([label, time]): [string, string][] =>
    time === null ? [] : [[label, formatTime(time, viewer.timeZone)]],
  );
  const status = `${state} · ${what}`;
  return {
    title: agentName(agent.name),
    line: `${status} · ${agent.ownerName}`,
    card: shareable(viewer, agent, (actions) =>
      listingCard(agent, [status, colour], [...facts, ['The agent now', statusLine(agent)]], actions),
    ),
  };
}

export function approvalResult(viewer: Viewer, request: ApprovalListing): Result {
  const { agent, revision, state, createdAt, closedAt } = request;
  return eventResult(
    viewer,
    agent,
    [`revision ${revision}`, ...REQUEST_LABELS[state]],
    [
      ['Requested', createdAt],
      [REQUEST_LABELS[state][0], closedAt],
    ],
  );
}

export function buildResult(viewer: Viewer, build: BuildListing): Result {
  const { agent, number, revision, createdAt, finishedAt } = build;
  return eventResult(
    viewer,
    agent,
    [`build ${number} of revision ${revision}`, ...buildLabel(build)],
    [
      ['Started', createdAt],
      ['Finished', finishedAt],
    ],
  );
}

/** An agent as a whole chat may see it. A draft and an id that is not in use look the same, to their owner too. */
export async function sharedResult(viewer: Viewer, id: string): Promise<Result> {
  // As nobody in particular, so that an owner's press shows no more than anyone's.
  const [agent] = await viewer.services.search.named({ ...viewer.actor, id: '' }, id);
  if (agent?.isListed) return agentResult(viewer, agent);
  const text = 'There is nothing to show here. An agent stays private until its owner asks for approval.';
  return {
    title: 'Agentwright',
    line: 'Nothing to show',
    card: shareable(viewer, { id, isListed: false }, (actions) => messageCard(text, actions)),
  };
}

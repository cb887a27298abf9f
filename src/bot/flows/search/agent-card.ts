import { doubtAbout, placeName } from '../../../services/records/destination.js';
import type { Listing } from '../../../services/search/search.js';
import { type BuildSummary, destinationOfBuild, type Placement } from '../../../store/placements.js';
import { TARGETS } from '../../../targets/index.js';
import { agentName, buildLabel, formatTime, type Label, STATUS_LABELS } from '../../core/cards/labels.js';
import { clip, fact } from '../../core/cards/parts.js';
import { card, type Card, type CardAction, type Element } from '../../core/cards/render.js';

function placementPhrase(placement: Placement): string {
  const { state, revision, isBuilding } = placement;
  if (state === 'unknown')
    return `what is live in ${placeName(placement)} is not known${isBuilding ? ' until its build ends' : ''}`;
  const place = state === 'packaged' ? '' : ` ${state === 'submitted' ? 'to' : 'in'} ${placeName(placement)}`;
  return `revision ${revision} is ${state}${place}`;
}

function buildPhrase(build: BuildSummary): string {
  const place = destinationOfBuild(build);
  return `revision ${build.revision}, ${place.kind === 'package' ? 'package only' : `for ${placeName(place)}`}`;
}

/** A newer draft does not hide that an older revision is live, nor one place another. */
export function statusLine({ status, revision, placements, statusBuild }: Listing): string {
  const inTenant = placements.filter(({ state }) => state !== 'packaged');
  const shown = inTenant.length > 0 ? inTenant : placements.slice(0, 1);
  const isSaid =
    shown.length === 1 && shown.every((only) => only.revision === revision && only.state === status);
  const about =
    statusBuild && (status === 'failed' || status === 'building') ? ` (${buildPhrase(statusBuild)})` : '';
  return [STATUS_LABELS[status][0] + about, ...(isSaid ? [] : shown.map(placementPhrase))].join(' · ');
}

function liveLines({ placements }: Listing): string[] {
  const isLive = ({ state }: Placement): boolean => state === 'published' || state === 'unknown';
  const live = placements
    .filter(isLive)
    .map((each) =>
      each.state === 'unknown' ? doubtAbout(each) : `Revision ${each.revision} in ${placeName(each)}`,
    );
  const rest = placements.filter((each) => !isLive(each)).map(placementPhrase);
  return live.length > 0
    ? [...live, ...rest.map((phrase) => `Also, ${phrase}`)]
    : [['None yet', ...rest].join('; ')];
}

function buildLine({ lastBuild: build }: Listing, timeZone: string | undefined): string {
  if (!build) return 'None yet';
  return `${buildLabel(build)[0]}, ${formatTime(build.finishedAt ?? build.createdAt, timeZone)} (${buildPhrase(build)})`;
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
  facts: [label: string, ...lines: string[]][],
  actions: CardAction[],
): Card {
  const lines = [['Owner', agent.ownerName], ...facts] as const;
  return card('search/agent', {
    name: clip(agentName(agent.name), 100),
    status,
    colour,
    description: clip(agent.description, 300),
    facts: lines.map(([label, ...texts]): Element => fact(label, texts, { most: 30, limit: 200 })),
    actions,
  });
}

export function agentCard(
  agent: Listing,
  timeZone: string | undefined,
  actions: CardAction[] = [],
  url?: string,
): Card {
  const facts: [string, ...string[]][] = [
    ['Built for', TARGETS[agent.target].label],
    ['Last change', `Revision ${agent.revision}, ${formatTime(agent.updatedAt, timeZone)}`],
    ['Live', ...liveLines(agent)],
    ['Last build', buildLine(agent, timeZone)],
    ['Tests', testLine(agent)],
  ];
  if (url) facts.push(['Link to share', url]);
  return listingCard(agent, [statusLine(agent), STATUS_LABELS[agent.status][1]], facts, actions);
}

import type { Build } from './build-record.js';
import { type Destination, destinationName, placeName } from './destination.js';
import { type GuardReport, skippedGuard } from './guard-report.js';

type Shown = 'id' | 'agentId' | 'revision' | 'version' | 'state' | 'steps' | 'errors' | 'nextSteps';

export type BuildStatus = Pick<Build, Shown | 'verdict' | 'pause' | 'live' | 'standing' | 'replacedBy'> & {
  destination: Destination;
  guard: GuardReport;
  items: Omit<Build['items'][number], 'path'>[];
  createdAt: string;
  finishedAt: string | null;
};

/** A build as other programs see it: on the API, and in an exported brief. */
export function buildStatus(build: Build): BuildStatus {
  const { id, agentId, revision, version, state, verdict, steps, errors, nextSteps, pause, live } = build;
  const { destination } = build.approval;
  const reason = destination.kind === 'environment' ? 'It has not run.' : 'The build goes to no environment.';
  return {
    ...{ id, agentId, revision, version, state, verdict, destination, steps, errors, nextSteps, pause, live },
    standing: build.standing,
    replacedBy: build.replacedBy,
    guard: build.guard ?? skippedGuard(reason),
    items: build.items.map(({ path, ...item }) => item),
    createdAt: new Date(build.createdAt).toISOString(),
    finishedAt: build.finishedAt === null ? null : new Date(build.finishedAt).toISOString(),
  };
}

/** What a build's own record leaves out: that its destination holds another, or may. */
export function standingNote({
  standing,
  replacedBy,
  state,
  approval: { destination },
}: Build): string | undefined {
  const place = placeName({ kind: destination.kind, destination: destinationName(destination) });
  if (replacedBy) {
    const where = destination.kind === 'package' ? '' : ` in ${place}`;
    return `It was replaced${where} by build ${replacedBy.number}, of revision ${replacedBy.revision}.`;
  }
  if (standing !== 'unknown' || state === 'queued' || state === 'running') return undefined;
  const cause =
    state === 'published' || state === 'submitted'
      ? 'A later build was sent there and is not confirmed'
      : 'This build was sent there and is not confirmed';
  return `What is live in ${place} is not known. ${cause}. A build that runs to its end settles it.`;
}

import type { Build } from './build-record.js';
import type { Destination } from './destination.js';
import { type GuardReport, skippedGuard } from './guard-report.js';

type Shown = 'id' | 'agentId' | 'revision' | 'version' | 'state' | 'steps' | 'errors' | 'nextSteps';

export type BuildStatus = Pick<Build, Shown | 'verdict' | 'pause' | 'live'> & {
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
    guard: build.guard ?? skippedGuard(reason),
    items: build.items.map(({ path, ...item }) => item),
    createdAt: new Date(build.createdAt).toISOString(),
    finishedAt: build.finishedAt === null ? null : new Date(build.finishedAt).toISOString(),
  };
}

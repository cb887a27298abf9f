import { compiled } from './compiled.js';
import type { BuildRow, BuildState, Db, PlacementState } from './tables.js';

// What is live is worked out here, from an agent's builds, and nowhere else.

const COLUMNS = [
  'id',
  'agentId',
  'number',
  'revision',
  'state',
  'tenantOutcome',
  'createdAt',
  'finishedAt',
] as const;

export type BuildSummary = Pick<BuildRow, (typeof COLUMNS)[number]> & { destinationJson: string };

interface StoredDestination {
  kind: 'package' | 'catalog' | 'environment';
  name?: string;
  url?: string;
}

/** What one destination holds. The catalog can have two: a published version, and a newer one in review. */
export interface Placement {
  kind: StoredDestination['kind'];
  /** An environment's name, or else the kind. */
  destination: string;
  state: PlacementState;
  /** Null where it is not known. */
  revision: number | null;
  /** Where it is not known: the last one that was confirmed, and those that were sent since. */
  possibleRevisions: number[];
  /** The build that put it there, or that left it unknown. */
  buildId: string;
  isBuilding: boolean;
}

export interface Standing {
  /** Whether its destination holds this build. Undefined for one that changed nothing there. */
  standing?: 'current' | 'replaced' | 'unknown';
  replacedBy?: Pick<BuildRow, 'id' | 'number' | 'revision'>;
}

const isDelivered = (state: BuildState): state is Exclude<PlacementState, 'unknown'> =>
  state === 'packaged' || state === 'submitted' || state === 'published';

const destinationIn = (json: string): StoredDestination => JSON.parse(json) as StoredDestination;

/** An environment that is renamed is still the same place. */
function placeOf({ destinationJson }: Pick<BuildSummary, 'destinationJson'>): string {
  const { kind, url } = destinationIn(destinationJson);
  return url ?? kind;
}

export const isSamePlace = (
  one: Pick<BuildSummary, 'destinationJson'>,
  other: Pick<BuildSummary, 'destinationJson'>,
): boolean => placeOf(one) === placeOf(other);

/** Where a build goes, as a placement names it. */
export function destinationOfBuild({
  destinationJson,
}: BuildSummary): Pick<Placement, 'kind' | 'destination'> {
  const { kind, name = kind } = destinationIn(destinationJson);
  return { kind, destination: name };
}

/** From one agent's builds, newest first. One that was tried again keeps its number, but ran later. */
export function lastToRun(builds: readonly BuildSummary[]): BuildSummary | undefined {
  const end = ({ finishedAt }: BuildSummary): number => finishedAt ?? Number.MAX_SAFE_INTEGER;
  return builds.toSorted((a, b) => end(b) - end(a))[0];
}

const selectSummaries = compiled((db, { agentIds }: { agentIds: readonly string[] }) =>
  db
    .selectFrom('builds')
    .innerJoin('requests', 'requests.id', 'builds.requestId')
    .select([...COLUMNS.map((column) => `builds.${column}` as const), 'requests.destinationJson'])
    .where('builds.agentId', 'in', agentIds)
    .orderBy('builds.number', 'desc'),
);

/** Newest first for each agent. */
export async function buildSummaries(db: Db, agentIds: readonly string[]): Promise<BuildSummary[]> {
  return agentIds.length === 0 ? [] : selectSummaries(db, { agentIds });
}

/** Of one place's builds, newest first: those that it holds, and those that it may hold. */
function heldOf(builds: readonly BuildSummary[]): Record<'held' | 'doubtful', BuildSummary[]> {
  const latest = builds.find(({ state }) => isDelivered(state));
  const published = builds.find(({ state }) => state === 'published');
  const confirmed = [...new Set([latest, published])].filter((build) => build !== undefined);
  const sent = builds.filter(
    ({ tenantOutcome, number }) => tenantOutcome === 'unconfirmed' && number > (latest?.number ?? 0),
  );
  // The same revision again leaves no doubt about which one is there.
  return sent.every(({ revision }) => revision === latest?.revision)
    ? { held: confirmed, doubtful: [] }
    : { held: [], doubtful: [...sent, ...confirmed] };
}

function placementsIn(builds: readonly BuildSummary[]): Placement[] {
  const { held, doubtful } = heldOf(builds);
  const placement = (build: BuildSummary, state: PlacementState): Placement => ({
    ...destinationOfBuild(build),
    state,
    revision: build.revision,
    possibleRevisions: [],
    buildId: build.id,
    isBuilding: false,
  });
  const [sent] = doubtful;
  if (sent) {
    const possibleRevisions = [...new Set(doubtful.map(({ revision }) => revision))].sort((a, b) => a - b);
    const isBuilding = sent.state === 'running';
    return [{ ...placement(sent, 'unknown'), revision: null, possibleRevisions, isBuilding }];
  }
  // Of a version that the catalog turned down, only the package is left.
  const rejected = builds.find(({ tenantOutcome }) => tenantOutcome === 'rejected');
  if (held.length === 0 && rejected) return [placement(rejected, 'packaged')];
  return held.flatMap((build) => (isDelivered(build.state) ? placement(build, build.state) : []));
}

function byPlace(builds: readonly BuildSummary[]): BuildSummary[][] {
  const places = new Map<string, BuildSummary[]>();
  for (const build of builds) {
    const place = placeOf(build);
    const there = places.get(place) ?? [];
    there.push(build);
    places.set(place, there);
  }
  return [...places.values()];
}

const FOREMOST: readonly PlacementState[] = ['published', 'unknown', 'submitted', 'packaged'];

/** From one agent's builds, newest first. What got furthest comes first, and among equals the latest. */
export function placementsOf(builds: readonly BuildSummary[]): Placement[] {
  const rank = ({ state }: Placement): number => FOREMOST.indexOf(state);
  const age = ({ buildId }: Placement): number => builds.findIndex(({ id }) => id === buildId);
  return byPlace(builds)
    .flatMap(placementsIn)
    .sort((a, b) => rank(a) - rank(b) || age(a) - age(b));
}

/** `builds` are all of its agent's, newest first. */
export function standingOf(buildId: string, builds: readonly BuildSummary[]): Standing {
  const build = builds.find(({ id }) => id === buildId);
  if (!build) return {};
  const there = builds.filter((other) => isSamePlace(other, build));
  const { held, doubtful } = heldOf(there);
  if (held.includes(build)) return { standing: 'current' };
  if (doubtful.includes(build)) return { standing: 'unknown' };
  const next = there.findLast(
    ({ number, state }) => number > build.number && (state === 'published' || state === build.state),
  );
  if (!next || !isDelivered(build.state)) return {};
  return { standing: 'replaced', replacedBy: { id: next.id, number: next.number, revision: next.revision } };
}

/** The builds whose standing differs between two states of an agent's builds. */
export function withNewStanding(
  before: readonly BuildSummary[],
  after: readonly BuildSummary[],
): BuildSummary[] {
  const inPlay = [...byPlace(before), ...byPlace(after)].flatMap((there) =>
    Object.values(heldOf(there)).flat(),
  );
  const ids = new Set(inPlay.map(({ id }) => id));
  return after.filter(
    ({ id }) => ids.has(id) && standingOf(id, before).standing !== standingOf(id, after).standing,
  );
}

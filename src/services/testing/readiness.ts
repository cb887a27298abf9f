import { isDeepStrictEqual } from 'node:util';
import type { Brief } from '../../brief/schema/brief.js';
import { testsOf } from '../../evals/sets.js';
import { findBrief } from '../../store/agents.js';
import { buildsOfAgent } from '../../store/builds.js';
import type { BuildState, Db } from '../../store/tables.js';
import { roundsOfAgent } from '../../store/test-runs.js';
import type { Draft } from '../agents.js';
import { type LiveAgent, progressOf } from '../records/build-record.js';

const BUILT: readonly BuildState[] = ['packaged', 'submitted', 'published'];

/** What can be tested now, and how. */
export interface Readiness {
  /** The revision of the latest fixes while no build holds them. Answers could only come from the old agent. */
  unbuiltFix: number | undefined;
  /** The published agent, if it can be asked, with the revision whose tests it would get. */
  askable: { agent: LiveAgent; buildId: string; revision: number; total: number } | undefined;
  /** The latest build, if it behaves as the newest revision does. */
  buildId: string | null;
}

/** Tests alone do not change how an agent answers. */
export const isSameAgent = (one: Brief, other: Brief): boolean =>
  isDeepStrictEqual({ ...one, evalSets: [] }, { ...other, evalSets: [] });

/** Whether a later build is publishing, or has published, in this one's place. It may have failed since. */
export async function isPublishedOver(db: Db, agentId: string, buildId: string): Promise<boolean> {
  const builds = await buildsOfAgent(db, agentId);
  const own = builds.find(({ id }) => id === buildId);
  return builds.some(
    (later) =>
      later.destinationJson === own?.destinationJson &&
      later.number > own.number &&
      progressOf(later).steps.some(
        ({ step, status }) => step === 'publish' && (status === 'running' || status === 'completed'),
      ),
  );
}

export async function readinessOf(db: Db, head: Draft): Promise<Readiness> {
  const builds = (await buildsOfAgent(db, head.id)).filter(({ state }) => BUILT.includes(state));
  const published = builds.filter((build) => progressOf(build).live);
  const fixed = (await roundsOfAgent(db, head.id)).at(-1)?.revision;
  const lackFix = (some: typeof builds): boolean =>
    fixed !== undefined && some.every(({ revision }) => revision < fixed);
  const briefAt = async (revision: number): Promise<Brief> =>
    (await findBrief(db, head.id, revision)) ?? head.brief;

  const [[latest], [live]] = [builds, published];
  const readiness: Readiness = {
    unbuiltFix: lackFix(builds) ? fixed : undefined,
    askable: undefined,
    buildId: latest && isSameAgent(await briefAt(latest.revision), head.brief) ? latest.id : null,
  };
  const agent = live && progressOf(live).live;
  if (!agent || lackFix(published) || (await isPublishedOver(db, head.id, live.id))) return readiness;
  const built = { revision: live.revision, brief: await briefAt(live.revision) };
  const { revision, brief } = isSameAgent(built.brief, head.brief) ? head : built;
  const total = testsOf(brief).length;
  return total > 0 ? { ...readiness, askable: { agent, buildId: live.id, revision, total } } : readiness;
}

export const notBuiltYet = (revision: number): string =>
  `The fixes in revision ${revision} must be approved and built before they are tested.`;

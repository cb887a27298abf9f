import { UserError } from '../../../base/errors.js';
import type { Compiled, Delivery } from '../../../engine/package.js';
import { buildsOfAgent } from '../../../store/builds.js';
import type { JobHandler } from '../../../store/jobs/runner.js';
import { isSamePlace } from '../../../store/placements.js';
import { transact } from '../../../store/transact.js';
import type { BuiltItem } from '../../../targets/built-items.js';
import type { Jobs, ServiceContext } from '../../context.js';
import { type Build, loadBuild } from '../../records/build-record.js';
import { graphAs } from '../../tenant-clients.js';
import { moveBuild } from '../../transitions/build-state.js';
import { Obstacle } from '../advice.js';
import type { BuildRun } from '../build-run.js';
import { guardCatalog, guardStep } from '../guard.js';
import { type CatalogEntry, findApp, stateIn, uploadApp } from './upload.js';

const FOLLOW_MS = 30 * 24 * 60 * 60 * 1000;

// The target's first steps are about uploading the package by hand.
const UPLOAD_STEPS = 2;
const AWAIT_REVIEW =
  'Ask a Teams administrator to review it: in the Teams admin center, under Manage apps, it is pending approval.';

export const CATALOG_REJECTION = 'An administrator rejected this version in the catalog.';

const rejection = (): Obstacle =>
  new Obstacle(CATALOG_REJECTION, 'Ask them why, change the agent, and request approval again.');

/** The catalog takes no application's token, so this runs as the build's steward. */
export async function submitToCatalog(
  run: BuildRun,
  compiled: Compiled,
  items: BuiltItem[],
): Promise<Delivery> {
  const { context, build, stopping } = run;
  const {
    agent: { appId },
    version,
  } = compiled.input;
  await guardStep(run, compiled, (request) => guardCatalog(context, request, build.steward));
  // The guard fails without one.
  const connection = context.config.oauthConnection ?? '';
  let token: string | undefined;
  await run.step('auth', async () => {
    token = await context.userTokens.get(build.steward, connection);
    if (token !== undefined) return build.steward.name;
    await context.userTokens.ask(build.steward, connection);
    const message =
      'The catalog takes an app only from a person. Use the Sign in button in this chat, and I submit it in your name.';
    return run.pause({ kind: 'sign-in', message, details: [] });
  });

  const graph = graphAs(context, token, stopping);
  let place!: CatalogEntry;
  await run.step('context', async () => {
    place = await findApp(run, graph, compiled);
    return place.entry.catalogId === undefined ? 'It is new here' : 'Found';
  });
  await run.step('publish', () => uploadApp(run, graph, compiled, place));
  let found: string | undefined;
  await run.step('validate', async () => {
    found = stateIn(await graph.catalogApp(appId), version);
    if (found === 'rejected') {
      await run.noteOutcome('rejected');
      throw rejection();
    }
    await run.save({ catalogAppId: appId });
    // The list follows that person's app policies, and can take two days to show a new app.
    return found ? `The catalog lists it as ${found}` : 'The catalog took it, and does not list it yet';
  });

  const state = found === 'published' ? 'published' : 'submitted';
  return {
    state,
    items,
    nextSteps: [...(state === 'submitted' ? [AWAIT_REVIEW] : []), ...compiled.nextSteps.slice(UPLOAD_STEPS)],
    overview: [
      [
        'State',
        found
          ? `The organisation’s catalog listed this version as ${state} when the report was written.`
          : 'The organisation’s catalog took this version for review, and did not list it yet when the report was written.',
      ],
      [
        'Not assessed',
        'Licences, and whether users can open the sources. The items were read back from the package.',
      ],
    ],
  };
}

/** Brings a submitted build up to date with the catalog. False when its steward is not signed in. */
export async function followCatalog(
  context: ServiceContext,
  build: Build,
  signal?: AbortSignal,
): Promise<boolean> {
  const connection = context.config.oauthConnection;
  if (build.state !== 'submitted' || build.catalogAppId === undefined || connection === undefined)
    return true;
  const token = await context.userTokens.get(build.steward, connection);
  if (token === undefined) return false;
  const found = stateIn(await graphAs(context, token, signal).catalogApp(build.catalogAppId), build.version);
  if (found !== 'published' && found !== 'rejected') return true;
  const { message, remedy } = rejection();
  const move =
    found === 'published'
      ? ({
          to: 'published',
          progress: { nextSteps: build.nextSteps.filter((step) => step !== AWAIT_REVIEW) },
        } as const)
      : {
          to: 'failed' as const,
          tenantOutcome: 'rejected' as const,
          progress: { errors: [message], nextSteps: [remedy], verdict: 'FAIL' as const },
        };
  await transact(context.db, build.agentId, (transaction) =>
    moveBuild(context, transaction, build.id, { from: ['submitted'], ...move }),
  );
  return true;
}

export function followCatalogJob(context: ServiceContext): JobHandler<Jobs['follow-catalog']> {
  const { db, jobs, timing } = context;
  return {
    async run({ buildId }, stopping) {
      const build = await loadBuild(db, buildId);
      const isReplaced = (await buildsOfAgent(db, build.agentId)).some(
        (other) =>
          other.number > build.number && other.state === 'published' && isSamePlace(other, build.approval),
      );
      if (build.state !== 'submitted' || isReplaced || Date.now() - build.createdAt > FOLLOW_MS) return;
      await followCatalog(context, build, stopping).catch((error: unknown) => {
        if (!(error instanceof UserError)) throw error;
      });
      await jobs.enqueue(
        db,
        'follow-catalog',
        { buildId },
        { lane: build.agentId, delayMs: timing.reviewMs },
      );
    },
  };
}

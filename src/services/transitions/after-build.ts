import { buildSituation } from '../../evals/learnings.js';
import { testsOf } from '../../evals/sets.js';
import { findLessons } from '../../store/learnings.js';
import type { Db } from '../../store/tables.js';
import { runsOfAgent } from '../../store/test-runs.js';
import { targetOf } from '../../targets/index.js';
import type { ServiceContext } from '../context.js';
import { loadBuild } from '../records/build-record.js';
import { lessonIn, noteLesson, proveLessons } from '../records/lessons.js';
import { endRun, openRun, queueRun } from './run-state.js';

/** In the transaction that ends a build: its error or its success is learnt from, and a published agent is tested. */
export async function afterBuild(context: ServiceContext, transaction: Db, buildId: string): Promise<void> {
  const { tenantId, agentId, revision, state, errors, live, approval } = await loadBuild(
    transaction,
    buildId,
  );
  const scope = approval.destinationJson;
  const waiting = await findLessons(transaction, { agentId, kind: 'build', scope, state: 'unproved' });
  if (state === 'failed') {
    const [about = ''] = errors;
    const situation = buildSituation(targetOf(approval.brief).id, about);
    if (waiting.every((row) => lessonIn(row).tags.join() !== situation.tags.join()))
      await noteLesson(transaction, { agentId, scope, about, revision }, { ...situation, advice: '' });
    return;
  }
  await proveLessons(transaction, tenantId, waiting);
  if (!live) return;

  // Its remaining answers would come from this build, not from the one that it names.
  const [earlier] = await runsOfAgent(transaction, agentId);
  if (earlier) await endRun(context, transaction, earlier.id, 'stopped');
  const total = testsOf(approval.brief).length;
  if (total === 0) return;
  const run = await openRun(context, transaction, {
    tenantId,
    agentId,
    revision,
    buildId,
    total,
    source: 'live',
  });
  await queueRun(context, transaction, run.id, live);
}

import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { JobHandlers } from '../../store/jobs/queue.js';
import { agentsWithOldContent } from '../../store/retention.js';
import { transact } from '../../store/transact.js';
import type { ServiceContext } from '../context.js';
import type { OperationJobs } from '../job-kinds/operations.js';
import { removeAnswers, removeBuildFiles, removeUploads } from './expiry.js';

const LANE = 'retention';
const DAY_MS = 24 * 60 * 60 * 1000;
const AGENTS_IN_A_JOB = 100;

const REMOVALS = [
  ['buildFiles', removeBuildFiles],
  ['uploads', removeUploads],
  ['answers', removeAnswers],
] as const;

const today = (): number => Math.floor(Date.now() / DAY_MS);

/** Every server asks for the same job, and the queue takes equal ones as one. */
function enqueueSweep({ db, jobs }: ServiceContext, day: number, after = ''): Promise<void> {
  const delayMs = Math.max(day * DAY_MS - Date.now(), 0);
  return transact(db, LANE, (transaction) =>
    jobs.enqueue(transaction, 'retention', { day, after }, { lane: LANE, delayMs }),
  );
}

/** Each batch is chosen and removed under the agent's lock, so nothing can come back into use between the two. */
async function sweep(
  { db, log }: ServiceContext,
  agentId: string,
  cutoff: number,
  stopping: AbortSignal,
): Promise<void> {
  for (const [kind, remove] of REMOVALS) {
    for (;;) {
      await letOthersRun(undefined, { signal: stopping });
      const count = await transact(db, agentId, (transaction) => remove(transaction, agentId, cutoff));
      if (count === 0) break;
      log.info({ agentId, kind, count }, 'Retention removed old content');
    }
  }
}

export function retentionJobs(context: ServiceContext): JobHandlers<OperationJobs> {
  const { db, config } = context;
  return {
    retention: {
      isLong: true,
      async run({ day, after }, stopping) {
        // The setting may have gone since the job was queued.
        if (config.retentionDays === undefined) return;
        // First, so that a sweep that fails does not end the series.
        if (after === '') await enqueueSweep(context, Math.max(day, today()) + 1);
        const cutoff = Date.now() - config.retentionDays * DAY_MS;
        const agentIds = await agentsWithOldContent(db, cutoff, after, AGENTS_IN_A_JOB);
        for (const agentId of agentIds) await sweep(context, agentId, cutoff, stopping);
        if (agentIds.length === AGENTS_IN_A_JOB) await enqueueSweep(context, day, agentIds.at(-1));
      },
    },
  };
}

/** Sweeps now, and then after each midnight in UTC. */
export async function scheduleRetention(context: ServiceContext): Promise<void> {
  if (context.config.retentionDays !== undefined) await enqueueSweep(context, today());
}

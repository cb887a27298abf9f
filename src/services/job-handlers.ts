import type { JobHandlers } from '../store/jobs/queue.js';
import { approvalJobs } from './approvals/job-handlers.js';
import { buildJob } from './builds/build-job.js';
import type { Jobs, Notices, ServiceContext } from './context.js';
import { followCatalogJob } from './deploy/catalog/submit.js';
import { retentionJobs } from './operations/retention.js';
import { testRunJob } from './testing/run-job.js';

/** Every job but the notices, which are the bot's. */
export function serviceJobs(context: ServiceContext): JobHandlers<Omit<Jobs, keyof Notices>> {
  return {
    ...approvalJobs(context),
    ...retentionJobs(context),
    build: buildJob(context),
    'follow-catalog': followCatalogJob(context),
    'run-tests': testRunJob(context),
  };
}

import type { JobHandlers } from '../../store/jobs/queue.js';
import type { ServiceContext } from '../context.js';
import type { ApprovalJobs } from '../job-kinds/approvals.js';
import { deadlineJobs } from './deadlines.js';
import { installAppJob } from './delivery.js';
import { routeRequestJob } from './routing.js';

export function approvalJobs(context: ServiceContext): JobHandlers<ApprovalJobs> {
  return {
    ...deadlineJobs(context),
    'route-request': routeRequestJob(context),
    'install-app': installAppJob(context),
  };
}

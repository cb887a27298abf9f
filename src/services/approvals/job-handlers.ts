import type { ServiceContext } from '../context.js';
import type { ApprovalJobHandlers } from './jobs.js';

export const approvalJobs: (context: ServiceContext) => ApprovalJobHandlers = () => ({});

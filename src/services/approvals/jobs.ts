import type { JobHandlers } from '../../store/job-queue.js';

export interface ApprovalNotices {
  'ask-approver': { requestId: string; approverId: string };
  'show-request': { requestId: string };
  'tell-requester': { requestId: string };
}

export type ApprovalJobs = object;
export type ApprovalJobHandlers = JobHandlers<ApprovalJobs>;

import type { JobHandlers } from '../../store/job-queue.js';
import type { ServiceContext } from '../context.js';
import type { OperationJobs } from './jobs.js';

export const retentionJobs: (context: ServiceContext) => JobHandlers<OperationJobs> = () => ({});

export const scheduleRetention: (context: ServiceContext) => Promise<void> = () => Promise.resolve();

export type OperationJobs = object;

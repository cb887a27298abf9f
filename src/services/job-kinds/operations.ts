export interface OperationJobs {
  /** One batch of a day's sweep: the agents whose ids follow `after`. Days count from 1970, in UTC. */
  retention: { day: number; after: string };
}

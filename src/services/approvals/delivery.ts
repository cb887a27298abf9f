import { TenantError } from '../../clients/tenant-http.js';
import type { JobHandler } from '../../store/jobs/runner.js';
import { updateApprover } from '../../store/requests.js';
import type { Jobs, ServiceContext } from '../context.js';
import { directory, isNotPermitted } from '../people.js';
import { announce, recordStep, tellRequester } from '../transitions/announce.js';
import { whilePending } from './pending.js';
import { ask, eligibleAmong, listedApprovers, unavailableFor } from './routing.js';

/** By default these take about five minutes. */
const TRIES_AFTER_INSTALLING = 6;

/** What follows when a request's card does, or does not, reach an approver. */
export class Deliveries {
  constructor(private readonly context: ServiceContext) {}

  async arrived(requestId: string, personId: string, channelUserId: string | null = null): Promise<void> {
    await whilePending(this.context.db, requestId, (transaction) =>
      updateApprover(transaction, { requestId, personId }, { delivery: 'delivered', channelUserId }),
    );
  }

  /** For those whom the channel does not reach. */
  async askInPerson(requestId: string, approverIds: readonly string[]): Promise<void> {
    const { db, jobs } = this.context;
    await whilePending(db, requestId, async (transaction) => {
      for (const approverId of approverIds)
        await jobs.enqueue(transaction, 'ask-approver', { requestId, approverId }, { lane: requestId });
    });
  }

  /** Teams says that the approver lacks the app. It goes on saying so for a while after an installation. */
  async lacksApp(job: Jobs['ask-approver']): Promise<void> {
    const { db, jobs, config, timing } = this.context;
    const { requestId, approverId, sinceInstalling: tries } = job;
    if (!config.identity || config.teamsAppId === undefined || tries === TRIES_AFTER_INSTALLING)
      return this.failed(requestId, approverId);
    await whilePending(db, requestId, (transaction) =>
      tries === undefined
        ? jobs.enqueue(transaction, 'install-app', job, { lane: requestId })
        : jobs.enqueue(
            transaction,
            'ask-approver',
            { ...job, sinceInstalling: tries + 1 },
            { lane: requestId, delayMs: timing.pollMs * 2 ** tries },
          ),
    );
  }

  /** Once nobody who was asked can be reached, the list is asked too, and the requester is told. */
  async failed(requestId: string, personId: string): Promise<void> {
    const { context } = this;
    await whilePending(context.db, requestId, async (transaction, request) => {
      const asked = request.approvers.filter(
        ({ state, delivery }) => state === 'asked' && delivery !== 'failed',
      );
      const missed = asked.find((each) => each.personId === personId);
      if (!missed) return;
      await updateApprover(transaction, { requestId, personId }, { delivery: 'failed' });
      const particulars = { detail: missed.personName ?? personId };
      if (asked.length > 1) return recordStep(transaction, request, 'undelivered', particulars);
      await announce(context, transaction, request, 'undelivered', particulars);
      const listed = listedApprovers(context, await unavailableFor(transaction, request));
      await ask(context, transaction, request, await eligibleAmong(transaction, request, listed));
      await tellRequester(context, transaction, requestId);
    });
  }
}

export function installAppJob(context: ServiceContext): JobHandler<Jobs['install-app']> {
  const { db, jobs, config } = context;
  return {
    async run(job, stopping) {
      const graph = directory(context, stopping);
      const app = config.teamsAppId && (await graph.catalogApp(config.teamsAppId));
      if (!app) throw new TenantError('Agentwright is not in the organisation’s catalog.', 404);
      await graph.installApp(job.approverId, app.id);
      await whilePending(db, job.requestId, (transaction) =>
        jobs.enqueue(transaction, 'ask-approver', { ...job, sinceInstalling: 0 }, { lane: job.requestId }),
      );
    },
    canRetry: (error) =>
      !isNotPermitted(error) && !(error instanceof TenantError && [400, 404].includes(error.status)),
    giveUp: ({ requestId, approverId }) => new Deliveries(context).failed(requestId, approverId),
  };
}

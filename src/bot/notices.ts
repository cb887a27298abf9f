import type { Build } from '../services/builds/build-record.js';
import type { NoticeHandlers, Person } from '../services/context.js';
import { approvalNotices } from './approvals/notices.js';
import { buildCopy } from './builds/card.js';
import { sharingNotices } from './sharing/notices.js';
import { isPassing } from './teams/messenger.js';
import type { Outlets } from './teams/outlets.js';
import { runCopy } from './testing/run-card.js';
import { takeUpload } from './wizard/files.js';

const requesterOf = ({ tenantId, approval }: Build): Person => ({ tenantId, id: approval.requesterId });

/** The jobs that post and update cards outside any turn. */
export function createNotices(outlets: Outlets): NoticeHandlers {
  const { services, copies, conversations } = outlets;
  return {
    ...approvalNotices(outlets),
    ...sharingNotices(outlets),
    'take-upload': {
      async run({ actor, agentId, step, fileId }) {
        const upload = await services.uploads.open(actor, agentId, fileId);
        await conversations.inPersonalChat({ actor }, (turn) =>
          takeUpload(turn, { agentId, step, params: {} }, upload),
        );
      },
      canRetry: isPassing,
    },
    // The card moves to the end of the chat, since an updated one notifies nobody.
    'call-owner': {
      async run({ buildId }) {
        const build = await services.builds.record(buildId);
        if (build.state !== 'paused') return;
        await copies.retire(buildId);
        await copies.postOnce(requesterOf(build), buildCopy(build, services));
      },
      canRetry: isPassing,
    },
    'show-run': {
      async run({ runId }) {
        const { run, ownerId } = await services.testRuns.record(runId);
        const copy = runCopy(run);
        if (!(await copies.postOnce({ tenantId: run.tenantId, id: ownerId }, copy)))
          await copies.update(runId, () => copy.card);
      },
      canRetry: isPassing,
    },
    'show-build': {
      async run({ buildId }) {
        const build = await services.builds.record(buildId);
        const copy = buildCopy(build, services);
        if (!(await copies.postOnce(requesterOf(build), copy))) await copies.update(buildId, () => copy.card);
      },
      canRetry: isPassing,
    },
  };
}

import type { NoticeHandlers, Person } from '../services/context.js';
import type { Card } from './core/cards/render.js';
import { isTransient } from './core/delivery/messenger.js';
import type { BotReply } from './core/turn.js';
import { approvalNotices } from './flows/approvals/notices.js';
import { buildCopy } from './flows/builds/card.js';
import { sharingNotices } from './flows/sharing/notices.js';
import { runCopy } from './flows/testing/run-card.js';
import { takeUpload } from './flows/wizard/files.js';
import type { TeamsMessaging } from './teams/messaging.js';

/** Brings every copy of a build's or a run's card up to date, and sees to it that its steward has one. */
async function show(
  { services: { chats, sharing }, copies }: TeamsMessaging,
  { id, tenantId, agentId }: { id: string; tenantId: string; agentId: string },
  steward: Person | undefined,
  copyFor: (personId: string) => BotReply,
): Promise<void> {
  // Only owners' copies follow, so one who is left with another role gets no more updates.
  for (const { personId, address, activityId } of await chats.cardsAbout(id))
    if (!(await sharing.may({ tenantId, id: personId }, 'read-drafts', agentId)))
      await chats.unfollow(address.conversationId, activityId);
  await copies.update(id, (_role, personId) => copyFor(personId).card);
  if (steward) await copies.postOnce(steward, copyFor(steward.id));
}

/** The jobs that post and update cards outside any turn. */
export function createNotices(messaging: TeamsMessaging): NoticeHandlers {
  const { services, copies, conversations, messenger } = messaging;
  const notices: NoticeHandlers = {
    ...approvalNotices(messaging),
    ...sharingNotices(messaging),
    'post-reply': { run: (chat) => conversations.resend(chat), canRetry: isTransient },
    'post-in-group': {
      async run({ address, card }) {
        await messenger.post(address, card as Card);
      },
      canRetry: isTransient,
    },
    'take-upload': {
      async run({ actor, agentId, step, fileId }) {
        const upload = await services.uploads.open(actor, agentId, fileId);
        await conversations.inPersonalChat({ actor }, (turn) =>
          takeUpload(turn, { agentId, step, params: {} }, upload),
        );
      },
      canRetry: isTransient,
    },
    // The card moves to the end of the chat, since an updated one notifies nobody.
    'call-owner': {
      async run({ buildId }) {
        const build = await services.builds.record(buildId);
        if (build.state !== 'paused') return;
        await copies.retire(buildId);
        await copies.postOnce(build.steward, buildCopy(build, services, build.steward.id));
      },
      canRetry: isTransient,
    },
    'show-run': {
      async run({ runId }) {
        const { run, steward } = await services.testRuns.record(runId);
        await show(messaging, run, steward, () => runCopy(run));
      },
      canRetry: isTransient,
    },
    'show-build': {
      async run({ buildId, isUpdate }) {
        const build = await services.builds.record(buildId);
        const steward = isUpdate ? undefined : build.steward;
        await show(messaging, build, steward, (personId) => buildCopy(build, services, personId));
      },
      canRetry: isTransient,
    },
  };
  for (const notice of Object.values(notices)) {
    notice.isNotice = true;
    // One that has another way to reach people takes it soon. The rest would be lost, so they wait for Teams.
    notice.isPatient = notice.giveUp === undefined;
  }
  return notices;
}

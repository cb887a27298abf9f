import { UserError } from '../../../base/errors.js';
import type { Build } from '../../../services/records/build-record.js';
import { destinationLabel } from '../../../services/records/destination.js';
import { messageCard } from '../../core/cards/message.js';
import type { BotReply, Handlers, Turn } from '../../core/turn.js';
import type { BUILD_VERBS } from '../../core/verbs.js';
import { buildCopy } from './card.js';
import { packageOffer } from './links.js';

/** For the verbs that approvers and administrators may press too. */
async function copyFor({ services, actor }: Turn, build: Build): Promise<BotReply> {
  return buildCopy(build, services, actor.id, await services.sharing.may(actor, 'change', build.agentId));
}

export const buildHandlers: Handlers<Exclude<keyof typeof BUILD_VERBS, 'run-guard'>> = {
  'open-build': async (turn, { buildId }) =>
    copyFor(turn, await turn.services.builds.view(turn.actor, buildId)),
  'retry-build': async ({ services, actor }, { buildId }) =>
    buildCopy(await services.builds.retry(actor, buildId), services, actor.id),
  'cancel-build': async ({ services, actor }, { buildId }) =>
    buildCopy(await services.builds.cancel(actor, buildId), services, actor.id),
  'continue-build': async ({ services, actor }, { buildId, key }) =>
    buildCopy(await services.builds.continue(actor, buildId, key), services, actor.id),
  'refresh-build': async (turn, { buildId }) =>
    copyFor(turn, await turn.services.deployments.refresh(turn.actor, buildId)),

  async 'send-package'(turn, { buildId }) {
    const build = await turn.services.builds.view(turn.actor, buildId);
    const offer = packageOffer(build);
    if (!offer) throw new UserError('not-found', 'This build has no package to send.');
    return { ...(await copyFor(turn, build)), offer };
  },

  // The build posts its own card, so this one only says so.
  async 'build-again'({ services, actor }, { buildId, quick }) {
    const { revision, version, approval } = await services.builds.again(actor, buildId, { quick });
    const text = `Building revision ${revision} as version ${version} (${destinationLabel(approval.destination)}). Its card shows how far it is.`;
    return { card: messageCard(text) };
  },
};

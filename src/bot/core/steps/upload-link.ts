import type { PageLimit } from '../../../services/uploads/uploads.js';
import { link } from '../cards/buttons.js';
import type { CardAction } from '../cards/render.js';
import type { StepContext } from './step.js';

/** Cards have no file input, and not every client can attach one. */
export function uploadLink(
  { turn: { services, actor }, draft }: StepContext,
  title: string,
  step: string,
  limit?: PageLimit,
): CardAction {
  return link(title, services.uploads.linkToPage({ actor, agentId: draft.id, step, limit }));
}

import { link } from '../cards/buttons.js';
import type { Action } from '../cards/render.js';
import type { At } from './step.js';

/** Cards have no file input, and not every client can attach one. */
export function uploadLink({ turn: { services, actor }, draft }: At, title: string, step: string): Action {
  return link(title, services.uploads.linkToPage({ actor, agentId: draft.id, step }));
}

import { UserError } from '../../../base/errors.js';
import { applyEdits } from '../../../brief/edits.js';
import { exportBrief } from '../../../brief/export.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Agents, Draft } from '../../../services/agents.js';
import { briefSent } from '../../../services/api/briefs.js';
import type { Actor } from '../../../services/context.js';
import { HttpError } from '../../problems.js';
import { type ResponseWriter, json, pageOf } from '../answers.js';
import { fields } from '../bodies.js';
import { count, tagsIn, time, z } from '../fields.js';
import { route } from '../route.js';
import { brief, briefBody, edit } from '../shapes/agents.js';

const MOST_EDITS = 200;

const revision = z
  .object({ number: count, authorId: z.string(), authorName: z.string(), createdAt: time })
  .openapi('Revision');

// A revision never changes, so its number is a strong validator.
const tagOf = (draft: Draft): string => `"${draft.revision}"`;

const briefAnswer: ResponseWriter<Draft> = {
  ...json('The brief.', brief),
  headers: { ETag: 'The number of its revision, in quotes.' },
  reply: (draft) => ({
    status: 200,
    headers: { 'Content-Type': 'application/json', ETag: tagOf(draft) },
    body: exportBrief(draft.brief),
  }),
};

/** Saves what `change` makes of the newest revision, as long as that is one which If-Match names. */
async function saveIfMatch(
  agents: Agents,
  { actor, agentId, ifMatch }: { actor: Actor; agentId: string; ifMatch: string },
  change: (brief: Brief) => Brief | Promise<Brief>,
): Promise<Draft> {
  const tags = tagsIn(ifMatch);
  for (let head = await agents.read(actor, agentId); ;) {
    if (!tags.includes('*') && !tags.includes(tagOf(head)))
      throw new HttpError(412, `The brief’s ETag is now ${tagOf(head)}. Read it again, then change it.`);
    const { revision: base } = head;
    try {
      return (await agents.replace(actor, agentId, base, await change(head.brief))).draft;
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'conflict') throw error;
      head = await agents.read(actor, agentId);
      if (head.revision === base) throw error;
    }
  }
}

const SAVING = 'A change makes a new revision, and voids a request that is waiting for approval.';

export const briefRoutes = [
  route({
    id: 'getBrief',
    method: 'get',
    path: '/agents/{agentId}/brief',
    summary: 'Read the newest brief',
    description: 'An approver or administrator gets the newest that was submitted.',
    answer: briefAnswer,
    handle: ({ agents }, { actor, agentId }) => agents.read(actor, agentId),
  }),
  route({
    id: 'replaceBrief',
    method: 'put',
    path: '/agents/{agentId}/brief',
    summary: 'Replace the brief',
    description: SAVING,
    needsIfMatch: true,
    body: briefBody,
    answer: briefAnswer,
    handle: (services, call) =>
      saveIfMatch(services.agents, call, () => briefSent(services, call.actor, call.agentId, call.body)),
  }),
  route({
    id: 'editBrief',
    method: 'patch',
    path: '/agents/{agentId}/brief',
    summary: 'Change parts of the brief',
    description: `The edits are applied in order, all or none. ${SAVING}`,
    needsIfMatch: true,
    body: fields({ edits: z.array(edit).max(MOST_EDITS) }),
    answer: briefAnswer,
    handle: ({ agents }, call) => saveIfMatch(agents, call, (old) => applyEdits(old, call.body.edits)),
  }),
  route({
    id: 'listRevisions',
    method: 'get',
    path: '/agents/{agentId}/revisions',
    summary: 'List the revisions',
    answer: pageOf('Newest first.', revision),
    handle: ({ agents }, { actor, agentId, page }) => agents.revisions(actor, agentId, page),
  }),
  route({
    id: 'getRevision',
    method: 'get',
    path: '/agents/{agentId}/revisions/{revision}',
    summary: 'Read the brief of one revision',
    answer: briefAnswer,
    handle: ({ agents }, call) => agents.read(call.actor, call.agentId, call.revision),
  }),
];

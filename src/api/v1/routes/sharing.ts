import { created, json } from '../answers.js';
import { fields } from '../bodies.js';
import { PATH_PARAMETERS, z } from '../fields.js';
import { route } from '../route.js';
import { agentShape } from '../shapes/agents.js';

const person = z.object({ id: z.string(), name: z.string() }).openapi('Person');

// Not the agent, which a caller who has just given it away may no longer see.
const changed = json(
  'Done.',
  z
    .object({ voidedRequest: z.boolean().describe('Whether this voided a request that was waiting.') })
    .openapi('SharingChange'),
);

export const sharingRoutes = [
  route({
    id: 'getOwners',
    method: 'get',
    path: '/agents/{agentId}/owners',
    summary: 'Read who owns an agent',
    answer: json('Its people.', z.object({ owner: person, coOwners: z.array(person) }).openapi('Owners')),
    handle: ({ sharing }, { actor, agentId }) => sharing.people(actor, agentId),
  }),
  route({
    id: 'addCoOwner',
    method: 'put',
    path: '/agents/{agentId}/co-owners/{personId}',
    summary: 'Add a co-owner',
    answer: changed,
    handle: ({ sharing }, { actor, agentId, personId }) => sharing.addCoOwner(actor, agentId, personId),
  }),
  route({
    id: 'removeCoOwner',
    method: 'delete',
    path: '/agents/{agentId}/co-owners/{personId}',
    summary: 'Remove a co-owner',
    answer: changed,
    handle: ({ sharing }, { actor, agentId, personId }) => sharing.removeCoOwner(actor, agentId, personId),
  }),
  route({
    id: 'handOverAgent',
    method: 'post',
    path: '/agents/{agentId}/hand-over',
    summary: 'Give an agent to a new owner',
    body: fields({ personId: PATH_PARAMETERS.personId }),
    answer: changed,
    handle: ({ sharing }, { actor, agentId, body }) => sharing.handOver(actor, agentId, body.personId),
  }),
  route({
    id: 'copyAgent',
    method: 'post',
    path: '/agents/{agentId}/copy',
    summary: 'Copy an agent and its files to a new draft',
    answer: created('/agents', json('The copy.', agentShape)),
    handle: async ({ sharing, search }, { actor, agentId, newId }) =>
      search.byId(actor, (await sharing.copy(actor, agentId, newId)).id),
  }),
  route({
    id: 'archiveAgent',
    method: 'post',
    path: '/agents/{agentId}/archive',
    summary: 'Archive an agent',
    answer: changed,
    handle: ({ sharing }, { actor, agentId }) => sharing.archive(actor, agentId),
  }),
  route({
    id: 'restoreAgent',
    method: 'post',
    path: '/agents/{agentId}/restore',
    summary: 'Restore an archived agent',
    answer: changed,
    async handle({ sharing }, { actor, agentId }) {
      await sharing.restore(actor, agentId);
      return { voidedRequest: false };
    },
  }),
];

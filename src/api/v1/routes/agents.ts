import { attachFile, briefSent } from '../../../services/api/briefs.js';
import { UPLOAD_LIMITS } from '../../../services/uploads/uploads.js';
import { created, json, pageOf } from '../answers.js';
import { binary, file } from '../bodies.js';
import { count, textField, time, z } from '../fields.js';
import { route } from '../route.js';
import { agentShape, briefBody } from '../shapes/agents.js';

const upload = z
  .object({
    id: z.string().describe('What a brief gives in place of a path.'),
    name: z.string(),
    size: count,
    sha256: z.string(),
    revision: count.describe('The agent’s newest revision afterwards.'),
  })
  .openapi('Upload');

const historyEntry = z
  .object({
    kind: z.string().describe('What it is about, a dot, and what happened, such as `request.approved`.'),
    revision: count.nullable(),
    subjectId: z.string().nullable().describe('The request, build, test run, person or other agent.'),
    actorId: z.string().nullable(),
    actorName: z.string().nullable(),
    detail: z.string().nullable(),
    createdAt: time,
  })
  .openapi('HistoryEntry');

export const agentRoutes = [
  route({
    id: 'listAgents',
    method: 'get',
    path: '/agents',
    summary: 'List your own agents',
    query: {
      status: textField(400).optional().describe('As in searchAgents. Ask for `archived` to see those.'),
    },
    answer: pageOf('The last changed first.', agentShape),
    handle: ({ search }, { actor, query, page }) => search.agents(actor, { ...query, ...page, scope: 'own' }),
  }),
  route({
    id: 'createAgent',
    method: 'post',
    path: '/agents',
    summary: 'Start an agent',
    description: 'It is a private draft, and is saved whatever its findings.',
    body: briefBody,
    answer: created('/agents', json('The agent, at revision 1.', agentShape)),
    async handle(services, { actor, body, newId }) {
      await services.agents.create(actor, newId, await briefSent(services, actor, newId, body));
      return services.search.byId(actor, newId);
    },
  }),
  route({
    id: 'getAgent',
    method: 'get',
    path: '/agents/{agentId}',
    summary: 'Get the status of one agent',
    description:
      'Returns the status, owner, live revision, last build and test results of the one agent whose id is known.',
    forApplications: true,
    answer: json('The agent.', agentShape),
    handle: ({ search }, { actor, agentId }) => search.byId(actor, agentId),
  }),
  route({
    id: 'uploadFile',
    method: 'post',
    path: '/agents/{agentId}/files',
    summary: 'Upload a file that the brief names',
    description: 'Wherever the newest brief has `name` as a path, a new revision names the upload instead.',
    query: {
      name: textField(1000).describe('The path as the brief spells it, such as `apis/repairs.yaml`.'),
    },
    body: file('The file’s bytes.', UPLOAD_LIMITS.fileBytes, { 'application/octet-stream': binary }),
    answer: json('The stored file.', upload),
    handle: (services, { actor, agentId, query, body }) =>
      attachFile(services, actor, agentId, { name: query.name, bytes: body }),
  }),
  route({
    id: 'listHistory',
    method: 'get',
    path: '/agents/{agentId}/history',
    summary: 'Read the record of an agent',
    answer: pageOf('Revisions, requests, decisions, builds, fixes and sharing, newest first.', historyEntry),
    handle: ({ history }, { actor, agentId, page }) => history.of(actor, agentId, page),
  }),
];

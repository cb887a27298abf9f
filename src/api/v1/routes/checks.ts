import { statusOf } from '../../../checks/findings.js';
import { json } from '../answers.js';
import { PATH_PARAMETERS } from '../fields.js';
import { route } from '../route.js';
import { briefBody, review } from '../shapes/agents.js';

export const checkRoutes = [
  route({
    id: 'check',
    method: 'post',
    path: '/checks',
    summary: 'Check a brief or a zipped agent, and store nothing',
    forApplications: true,
    isSafe: true,
    body: briefBody,
    answer: json('The findings, gravest first.', review),
    async handle({ agents }, { body }) {
      const findings = await agents.reviewImport({ bytes: body, name: 'body' });
      return { status: statusOf(findings), findings };
    },
  }),
  route({
    id: 'getFindings',
    method: 'get',
    path: '/agents/{agentId}/findings',
    summary: 'Check a stored agent with its files, as its build will',
    query: { revision: PATH_PARAMETERS.revision.optional().describe('By default the newest.') },
    answer: json('The findings, gravest first.', review),
    handle: async ({ agents }, { actor, agentId, query }) =>
      agents.review(await agents.read(actor, agentId, query.revision)),
  }),
];

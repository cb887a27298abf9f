import { STATES } from '../../../services/search/choices.js';
import { count, keyOf, time, timeOrNull, z } from '../fields.js';
import { finding } from './agents.js';
import { destination } from './builds.js';

const state = keyOf(STATES.requests);

export const approvalListing = z
  .object({
    id: z.string(),
    agentName: z.string(),
    state,
    ownerName: z.string(),
    revision: count,
    createdAt: time,
    closedAt: timeOrNull,
    agentId: z.string(),
  })
  .openapi('ApprovalListing', { description: 'What the organisation may know of a request for approval.' });

const approver = z.object({
  personId: z.string(),
  personName: z.string().nullable(),
  via: z.enum(['manager', 'list', 'delegation']),
  state: z.enum(['asked', 'approved', 'delegated']),
  delivery: z.enum(['waiting', 'delivered', 'failed']).describe('Of their card in Teams.'),
});

export const approval = z
  .object({
    id: z.string(),
    agentId: z.string(),
    revision: count,
    state,
    destination,
    requesterId: z.string(),
    requesterName: z.string(),
    approvers: z.array(approver),
    secondReasons: z
      .array(z.string())
      .describe('Why the policy wants a second approver. Empty if one is enough.'),
    isSelfApproval: z.boolean().describe('Only in local mode.'),
    findings: z
      .array(finding.partial({ id: true }).openapi('RequestFinding'))
      .describe('The warnings and waivers when approval was requested. An older request’s have no id.'),
    deciderId: z.string().nullable(),
    deciderName: z.string().nullable(),
    comment: z.string().nullable(),
    createdAt: time,
    expiresAt: timeOrNull,
    closedAt: timeOrNull,
  })
  .openapi('Approval');

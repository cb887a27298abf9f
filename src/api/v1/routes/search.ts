import { listOf } from '../../../base/text.js';
import type { Paging } from '../../../services/paging.js';
import { STATES } from '../../../services/search/choices.js';
import type { SearchQuery } from '../../../services/search/query.js';
import type { Listing } from '../../../services/search/search.js';
import { pageOf } from '../answers.js';
import { count, keyOf, textField, time, timeOrNull, z } from '../fields.js';
import { route } from '../route.js';
import { agentShape } from '../shapes/agents.js';
import { approvalListing } from '../shapes/approvals.js';
import { standingFields } from '../shapes/builds.js';

/** Copilot takes 25 items from a plugin at most: its architecture page, read in December 2026. */
const SIZES = { usual: 10, most: 25 };

const buildListing = z
  .object({
    id: z.string(),
    agentName: z.string(),
    state: keyOf(STATES.builds),
    ...standingFields,
    ownerName: z.string(),
    number: count,
    revision: count,
    createdAt: time,
    finishedAt: timeOrNull,
    agentId: z.string(),
  })
  .openapi('BuildListing', { description: 'What the organisation may know of a build.' });

type Filter = z.ZodOptional<ReturnType<typeof textField>>;

// Plain text and no enumerations, since the search reads synonyms too.
const filter = (description: string): Filter => textField(400).optional().describe(description);

const filtersFor = (
  states: object,
): Record<'keywords' | 'status' | 'owner' | 'target' | 'changedSince', Filter> => ({
  keywords: filter('Words from the name or description of the agent, or its id. Leave it out to match all.'),
  status: filter(`${listOf(Object.keys(states), 'or')}. Separate several with commas.`),
  owner: filter('The owner of the agent: `me` for the caller, or a person’s name.'),
  target: filter('`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'),
  changedSince: filter('A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.'),
});

const queryOf = ({
  query: { keywords, ...filters },
  page,
}: {
  query: { keywords?: string };
  page: Paging;
}): SearchQuery => ({
  text: keywords,
  ...filters,
  ...page,
});

/** Copilot's cards show only the fields at the top of a result. */
export function flattened<Row extends { agent: Listing }>(
  rows: Row[],
): (Row & { agentName: string; ownerName: string })[] {
  return rows.map((row) => ({ ...row, agentName: row.agent.name, ownerName: row.agent.ownerName }));
}

export const searchRoutes = [
  route({
    id: 'searchAgents',
    method: 'get',
    path: '/search/agents',
    summary: 'Search for agents',
    description:
      'Finds agents by name, status, owner or date. Tells whether each is live, who owns it and how many of its tests pass.',
    forApplications: true,
    query: filtersFor(STATES.agents),
    answer: pageOf('The best match first.', agentShape, SIZES),
    handle: ({ search }, call) => search.agents(call.actor, queryOf(call)),
  }),
  route({
    id: 'searchApprovals',
    method: 'get',
    path: '/search/approvals',
    summary: 'Search for approval requests',
    description:
      'Finds requests for approval. Tells which are waiting for a manager’s decision, and which were approved or rejected.',
    forApplications: true,
    query: {
      ...filtersFor(STATES.requests),
      approver: filter('`me` for the requests that the caller was asked to decide.'),
    },
    answer: pageOf('The best match first.', approvalListing, SIZES),
    handle: async ({ search }, call) => flattened(await search.approvals(call.actor, queryOf(call))),
  }),
  route({
    id: 'searchBuilds',
    method: 'get',
    path: '/search/builds',
    summary: 'Search for builds',
    description:
      'Finds builds and deployments. Tells which failed, which are running and when each finished.',
    forApplications: true,
    query: filtersFor(STATES.builds),
    answer: pageOf('The best match first.', buildListing, SIZES),
    handle: async ({ search }, call) => flattened(await search.builds(call.actor, queryOf(call))),
  }),
];

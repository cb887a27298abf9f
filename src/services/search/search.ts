import { isDeepStrictEqual } from 'node:util';
import { isBlank } from '../../base/text.js';
import { searchWords } from '../../brief/search-text.js';
import { findAgent } from '../../store/agents.js';
import { type Headline, submittedHeadline } from '../../store/headlines.js';
import {
  type BuildSummary,
  lastToRun,
  type Placement,
  placementsOf,
  type Standing,
  standingOf,
} from '../../store/placements.js';
import { pendingFor, requestsOfAgent } from '../../store/requests.js';
import type { Criteria, SearchKind } from '../../store/search/filters.js';
import {
  type FoundAgent,
  foundAgents,
  type FoundBuild,
  foundBuilds,
  type FoundRequest,
  foundRequests,
} from '../../store/search/results.js';
import { searchIds } from '../../store/search/search.js';
import { allows, type Permission, permit, type Role, rolesOf } from '../access/agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { type Paging, stretchOf } from '../paging.js';
import { STATES } from './choices.js';
import { agentIdIn, chatLink } from './links.js';
import { loosened } from './loosen.js';
import { criteriaOf, type SearchQuery, withBareFiltersRead, withLabelsRead } from './query.js';

type Unlisted = 'ownerId' | 'isCoOwned' | 'listedAt' | 'builds' | `submitted${string}`;

/** What anyone who can find an agent may know of it. */
export type Listing = Omit<FoundAgent, Unlisted> & {
  /** What the organisation sees in place of `name`, `description` and `target`, which for owners are the newest. */
  submitted: Headline;
  placements: Placement[];
  lastBuild: (BuildSummary & Standing) | null;
  /** The latest build of the newest revision, which `status` speaks of while it runs or once it has failed. */
  statusBuild: BuildSummary | undefined;
  /** False for a draft that was never submitted, which is its owners’ alone. */
  isListed: boolean;
  /** Whether the viewer owns or co-owns it. */
  isMine: boolean;
  /** The viewer's, from `byId` alone. */
  roles?: Role[];
};

/** These hold no comment, error or content, whoever asks. Their `agent` is called as their own revision was. */
export type ApprovalListing = FoundRequest & { agent: Listing };
export type BuildListing = FoundBuild & Standing & { agent: Listing };

/** What a command needs of the agent that it names. */
export interface Purpose {
  toDo?: Permission;
  isArchived?: boolean;
}

const MOST_NAMED = 25;

function listingOf(actor: Actor, found: FoundAgent): Listing {
  const {
    ownerId,
    isCoOwned,
    listedAt,
    builds,
    submittedName,
    submittedDescription,
    submittedTarget,
    ...agent
  } = found;
  const isMine = isCoOwned || ownerId === actor.id;
  const submitted = submittedHeadline(found);
  const last = lastToRun(builds);
  return {
    ...agent,
    ...(!isMine && submitted),
    submitted,
    isListed: listedAt !== null,
    isMine,
    placements: placementsOf(builds),
    statusBuild: builds.find(({ revision }) => revision === agent.revision),
    lastBuild: last ? { ...last, ...standingOf(last.id, builds) } : null,
  };
}

export class Search {
  constructor(private readonly context: ServiceContext) {}

  /** Best first. Each of the three refuses, with `invalid-input`, a filter that it cannot understand. */
  async agents(actor: Actor, query: SearchQuery): Promise<Listing[]> {
    return this.listings(actor, await this.find('agents', actor, query));
  }

  async approvals(actor: Actor, query: SearchQuery): Promise<ApprovalListing[]> {
    return this.approvalListings(actor, await this.find('requests', actor, query));
  }

  /** Newest first. A search would pass over those of an archived agent. */
  async approvalsOf(actor: Actor, agentId: string, paging: Paging): Promise<ApprovalListing[]> {
    await permit(this.context, actor, 'look-up', agentId);
    const ids = (await requestsOfAgent(this.context.db, agentId)).map(({ id }) => id);
    return this.approvalListings(actor, stretchOf(ids, paging));
  }

  /** Newest first. A search for `approver: me` also finds those that the actor has passed on, or approved in part. */
  async approvalsWaitingFor(actor: Actor, paging: Paging): Promise<ApprovalListing[]> {
    const ids = (await pendingFor(this.context.db, actor.tenantId, actor.id)).map(({ id }) => id);
    return this.approvalListings(actor, stretchOf(ids.reverse(), paging));
  }

  async builds(actor: Actor, query: SearchQuery): Promise<BuildListing[]> {
    const ids = await this.find('builds', actor, query);
    return this.withAgents(actor, await foundBuilds(this.context.db, ids));
  }

  /**
   * The agents that a typed name, link or id means: those of exactly that name, or else all that match it. Of
   * several, it keeps those that suit the command, if any do. Commands act on the answer, so no spelling is guessed.
   */
  async named(
    actor: Actor,
    name: string,
    scope: SearchQuery['scope'] = 'organisation',
    { toDo, isArchived = false }: Purpose = {},
  ): Promise<Listing[]> {
    const criteria = criteriaOf('agents', actor, { text: name, scope, count: MOST_NAMED });
    const agentId = agentIdIn(name);
    if (criteria.terms.length === 0 && !isBlank(name)) return [];
    const all = { ...criteria, states: Object.keys(STATES.agents), ...(agentId && { agentId, terms: [] }) };
    const idsFor = async (narrower: Partial<Criteria>): Promise<string[]> =>
      (await searchIds(this.context.db, { ...all, ...narrower }, 0, MOST_NAMED)) ?? [];
    const ids = await idsFor({});
    // Namesakes must not crowd out the one that the command is for.
    if (ids.length === MOST_NAMED && toDo)
      ids.unshift(
        ...(await idsFor({ ownerId: actor.id })),
        ...(isArchived ? await idsFor({ states: ['archived'] }) : []),
      );

    const found = await this.listings(actor, [...new Set(ids)]);
    const words = searchWords(name);
    const exact = found.filter((agent) => isDeepStrictEqual(searchWords(agent.name), words));
    const meant = exact.length > 0 ? exact : found;
    const allowed = toDo && meant.length > 1 ? await this.allowedTo(actor, toDo, meant) : [];
    const possible = allowed.length > 0 ? allowed : meant;
    const suited = possible.filter(({ status }) => (status === 'archived') === isArchived);
    return suited.length > 0 ? suited : possible;
  }

  async byId(actor: Actor, id: string): Promise<Listing & { roles: Role[] }> {
    const { roles } = await permit(this.context, actor, 'look-up', id);
    const [listing] = await this.listings(actor, [id]);
    if (!listing) throw new Error(`The agent ${id} has left the store.`);
    return { ...listing, roles };
  }

  chatLink(agentId?: string): string | undefined {
    return chatLink(this.context.config, agentId);
  }

  private async find(subject: SearchKind, actor: Actor, given: SearchQuery): Promise<string[]> {
    const { db } = this.context;
    const { skip = 0, count } = given;
    const agentId = agentIdIn(given.text ?? '');
    const query = withLabelsRead(subject, agentId ? { ...given, text: '' } : given);
    const criteria = { ...criteriaOf(subject, actor, query), agentId };
    // Signs alone match nothing, though `*` is how some callers ask for everything.
    if (criteria.terms.length === 0 && !/^\*?$/.test(query.text ?? '')) return [];
    const found = await searchIds(db, criteria, skip, count);
    if (found) return found;
    const loose = await loosened(db, {
      ...criteriaOf(subject, actor, withBareFiltersRead(subject, query)),
      agentId,
    });
    return isDeepStrictEqual(loose, criteria) ? [] : ((await searchIds(db, loose, skip, count)) ?? []);
  }

  private async allowedTo(actor: Actor, operation: Permission, agents: Listing[]): Promise<Listing[]> {
    const allowed: Listing[] = [];
    for (const agent of agents) {
      const roles = await rolesOf(this.context, actor, await findAgent(this.context.db, agent.id));
      if (allows(roles, operation)) allowed.push(agent);
    }
    return allowed;
  }

  private async listings(actor: Actor, ids: readonly string[]): Promise<Listing[]> {
    return (await foundAgents(this.context.db, ids, actor.id)).map((found) => listingOf(actor, found));
  }

  private async approvalListings(actor: Actor, ids: readonly string[]): Promise<ApprovalListing[]> {
    return this.withAgents(actor, await foundRequests(this.context.db, ids));
  }

  private async withAgents<Row extends FoundRequest | FoundBuild>(
    actor: Actor,
    rows: Row[],
  ): Promise<(Row & Standing & { agent: Listing })[]> {
    const agentIds = [...new Set(rows.map(({ agentId }) => agentId))];
    const agents = await foundAgents(this.context.db, agentIds, actor.id);
    return rows.flatMap((row) =>
      agents
        .filter(({ id }) => id === row.agentId)
        .map((found) => {
          const listing = listingOf(actor, found);
          const { name, description } = listing.submitted;
          const called = { name: row.name ?? name, description: row.description ?? description };
          const agent = { ...listing, ...called, submitted: { ...listing.submitted, ...called } };
          return { ...row, ...standingOf(row.id, found.builds), agent };
        }),
    );
  }
}

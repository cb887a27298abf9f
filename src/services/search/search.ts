import { isDeepStrictEqual } from 'node:util';
import { isBlank } from '../../base/text.js';
import { searchWords } from '../../brief/search-text.js';
import { pendingFor, requestsOfAgent } from '../../store/requests.js';
import type { SearchKind } from '../../store/search/filters.js';
import {
  type FoundAgent,
  foundAgents,
  type FoundBuild,
  foundBuilds,
  type FoundRequest,
  foundRequests,
} from '../../store/search/results.js';
import { searchIds } from '../../store/search/search.js';
import { permit, type Role } from '../access/agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { type Paging, stretchOf } from '../paging.js';
import { STATES } from './choices.js';
import { agentIdIn, chatLink } from './links.js';
import { loosened } from './loosen.js';
import { criteriaOf, type SearchQuery, withBareFiltersRead, withLabelsRead } from './query.js';

/** What anyone who can find an agent may know of it. */
export type Listing = Omit<FoundAgent, 'ownerId' | 'isCoOwned' | 'listedAt'> & {
  /** False for a draft that was never submitted, which is its owners’ alone. */
  isListed: boolean;
  /** Whether the viewer owns or co-owns it. */
  isMine: boolean;
  /** The viewer's, from `byId` alone. */
  roles?: Role[];
};

/** These hold no comment, error or content, whoever asks. */
export type ApprovalListing = FoundRequest & { agent: Listing };
export type BuildListing = FoundBuild & { agent: Listing };

const MOST_NAMED = 25;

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
   * The agents that a typed name, link or id means: those of exactly that name, or else all that match it, and
   * archived ones only where there is no other. Commands act on the answer, so no spelling is guessed.
   */
  async named(actor: Actor, name: string, scope: SearchQuery['scope'] = 'organisation'): Promise<Listing[]> {
    const criteria = criteriaOf('agents', actor, { text: name, scope, count: MOST_NAMED });
    const agentId = agentIdIn(name);
    if (criteria.terms.length === 0 && !isBlank(name)) return [];
    const ids = await searchIds(
      this.context.db,
      { ...criteria, states: Object.keys(STATES.agents), ...(agentId && { agentId, terms: [] }) },
      0,
      MOST_NAMED,
    );
    const found = await this.listings(actor, ids ?? []);
    const words = searchWords(name);
    const exact = found.filter((agent) => isDeepStrictEqual(searchWords(agent.name), words));
    const meant = exact.length > 0 ? exact : found;
    const kept = meant.filter(({ status }) => status !== 'archived');
    return kept.length > 0 ? kept : meant;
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

  private async listings(actor: Actor, ids: readonly string[]): Promise<Listing[]> {
    const found = await foundAgents(this.context.db, ids, actor.id);
    return found.map(({ ownerId, isCoOwned, listedAt, ...agent }) => ({
      ...agent,
      isListed: listedAt !== null,
      isMine: isCoOwned || ownerId === actor.id,
    }));
  }

  private async approvalListings(actor: Actor, ids: readonly string[]): Promise<ApprovalListing[]> {
    return this.withAgents(actor, await foundRequests(this.context.db, ids));
  }

  private async withAgents<Row extends { agentId: string }>(
    actor: Actor,
    rows: Row[],
  ): Promise<(Row & { agent: Listing })[]> {
    const agents = await this.listings(actor, [...new Set(rows.map(({ agentId }) => agentId))]);
    return rows.flatMap((row) =>
      agents.filter(({ id }) => id === row.agentId).map((agent) => ({ ...row, agent })),
    );
  }
}

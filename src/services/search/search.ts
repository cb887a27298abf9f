import { selectAgents } from '../../store/agents.js';
import type { AgentRow } from '../../store/tables.js';
import { allows, permit } from '../access/agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { searchWords } from './search-text.js';

export type { AgentStatus } from '../../store/tables.js';

/** What anyone who can find an agent may know of it. */
export type Listing = Pick<
  AgentRow,
  | 'id'
  | 'name'
  | 'description'
  | 'ownerName'
  | 'status'
  | 'target'
  | 'revision'
  | 'liveRevision'
  | 'liveStatus'
  | 'updatedAt'
> & { isMine: boolean };

export interface SearchQuery {
  text?: string;
  reach?: 'own' | 'organisation';
  skip?: number;
  count: number;
}

const MOST_WORDS = 12;

function listingFor(agent: AgentRow, isMine: boolean): Listing {
  const { id, name, description, ownerName, status, target, revision, liveRevision, liveStatus, updatedAt } =
    agent;
  return {
    id,
    name,
    description,
    ownerName,
    status,
    target,
    revision,
    liveRevision,
    liveStatus,
    updatedAt,
    isMine,
  };
}

export class Search {
  constructor(private readonly context: ServiceContext) {}

  async agents(
    actor: Actor,
    { text = '', reach = 'organisation', skip = 0, count }: SearchQuery,
  ): Promise<Listing[]> {
    const words = searchWords(text.slice(0, 400)).slice(0, MOST_WORDS);
    if (words.length === 0 && text.trim() !== '') return [];
    const found = await selectAgents(this.context.db, {
      tenantId: actor.tenantId,
      personId: actor.id,
      reach,
      words,
      skip,
      count,
    });
    return found.map((agent) => listingFor(agent, agent.ownerId === actor.id));
  }

  /** The agents that a typed name means: those of exactly that name, or else all that match it. */
  async named(actor: Actor, name: string, reach: SearchQuery['reach'] = 'organisation'): Promise<Listing[]> {
    const found = await this.agents(actor, { text: name, reach, count: 25 });
    const exact = found.filter((agent) => searchWords(agent.name).join(' ') === searchWords(name).join(' '));
    return exact.length > 0 ? exact : found;
  }

  async byId(actor: Actor, id: string): Promise<Listing> {
    const agent = await permit(this.context, actor, 'look-up', id);
    return listingFor(agent, allows(agent.role, 'change'));
  }
}

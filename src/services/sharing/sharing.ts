import { GUID, oneLine } from '../../base/text.js';
import { findAgent } from '../../store/agents.js';
import { coOwnersOf } from '../../store/co-owners.js';
import { recordEvent } from '../../store/events.js';
import { copyUpload } from '../../store/file-copies.js';
import { uploadsOfAgent } from '../../store/files.js';
import { transact } from '../../store/transact.js';
import { allows, nameSeen, type Permission, permit, type Role, rolesOf } from '../access/agents.js';
import type { Agents, Draft } from '../agents.js';
import type { Actor, Person, ServiceContext } from '../context.js';
import { colleagueWith, isAnyoneCalled, type NamedPerson, onlyOneCalled } from '../people.js';
import { archiveAgent, restoreAgent } from './archiving.js';
import { briefForCopy } from './copy.js';
import { addCoOwner, handOver, type OwnerChange, removeCoOwner } from './owners.js';

export interface People {
  agentId: string;
  agentName: string;
  isArchived: boolean;
  /** Those of whoever asked. */
  roles: Role[];
  owner: NamedPerson;
  coOwners: NamedPerson[];
}

export interface Shared {
  /** Whether the change voided a request that was waiting for approval. */
  voidedRequest: boolean;
}

/** Co-owners, handing over, copying and archiving. Repeating any change does nothing more. */
export class Sharing {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  /** With `toDo`, only for someone who may go on to do that. */
  async people(actor: Actor, agentId: string, toDo: 'read' | 'archive' | 'manage' = 'read'): Promise<People> {
    const agent = await permit(this.context, actor, toDo, agentId);
    const { status, roles, ownerId, ownerName } = agent;
    const coOwners = await coOwnersOf(this.context.db, agentId);
    return {
      agentId,
      agentName: nameSeen(agent),
      isArchived: status === 'archived',
      roles,
      owner: { id: ownerId, name: ownerName },
      coOwners: coOwners.map(({ personId, personName }) => ({ id: personId, name: personName })),
    };
  }

  /** Whom an id, an address or a full name means, for someone who is about to give that person the agent. */
  async candidate(actor: Actor, agentId: string, personId: string): Promise<Actor> {
    const { owner, coOwners } = await this.people(actor, agentId, 'manage');
    const id = personId.trim().toLowerCase();
    const known = [actor, owner, ...coOwners].find((each) => each.id === id);
    return { ...(known ?? (await colleagueWith(this.context, personId))), tenantId: actor.tenantId };
  }

  isAnyoneCalled(text: string): Promise<boolean> {
    return isAnyoneCalled(this.context, text);
  }

  async addCoOwner(actor: Actor, agentId: string, personId: string): Promise<Shared> {
    const person = await this.candidate(actor, agentId, personId);
    return this.change(actor, agentId, 'manage', (change) => addCoOwner(change, person));
  }

  /** A co-owner may remove themselves. */
  async removeCoOwner(actor: Actor, agentId: string, personId: string): Promise<Shared> {
    const id = await this.idAmongOwners(actor, agentId, personId);
    const operation = id === actor.id ? 'read-drafts' : 'manage';
    return this.change(actor, agentId, operation, (change) => removeCoOwner(change, id));
  }

  async handOver(actor: Actor, agentId: string, personId: string): Promise<Shared> {
    const person = await this.candidate(actor, agentId, personId);
    return this.change(actor, agentId, 'manage', (change) => handOver(change, person));
  }

  /** A private draft of the actor's own, from the newest revision. The caller picks its id, as for a new agent. */
  async copy(actor: Actor, agentId: string, copyId: string): Promise<Draft> {
    const { name } = await permit(this.context, actor, 'read-drafts', agentId);
    const original = await this.agents.open(actor, agentId);
    const uploadIds = (await uploadsOfAgent(this.context.db, agentId)).map(({ id }) => id);
    const { brief, newIds } = briefForCopy(original.brief, uploadIds);
    return this.agents.create(actor, copyId, brief, async (transaction) => {
      for (const [from, id] of newIds) await copyUpload(transaction, from, { id, agentId: copyId });
      await recordEvent(transaction, {
        agentId,
        kind: 'sharing.copied',
        revision: original.revision,
        subjectId: copyId,
        actor,
      });
      await recordEvent(transaction, {
        agentId: copyId,
        kind: 'sharing.copied-from',
        subjectId: agentId,
        actor,
        detail: name,
      });
    });
  }

  archive(actor: Actor, agentId: string): Promise<Shared> {
    return this.change(actor, agentId, 'archive', ({ context, transaction, agent }) =>
      archiveAgent(context, transaction, actor, agent),
    );
  }

  async restore(actor: Actor, agentId: string): Promise<void> {
    await this.change(actor, agentId, 'archive', async ({ transaction, agent }) => {
      await restoreAgent(transaction, actor, agent);
      return false;
    });
  }

  /** For notices, which run on nobody's behalf. */
  async may(person: Person, operation: Permission, agentId: string): Promise<boolean> {
    const agent = await findAgent(this.context.db, agentId);
    return allows(await rolesOf(this.context, person, agent), operation);
  }

  /** A name is sought on the agent's own record first, since whoever is removed may have left the directory. */
  private async idAmongOwners(actor: Actor, agentId: string, text: string): Promise<string> {
    const wanted = oneLine(text).toLowerCase();
    if (GUID.test(wanted)) return wanted;
    const { owner, coOwners } = await this.people(actor, agentId);
    const people = [owner, ...coOwners];
    if (people.some(({ id }) => id === wanted)) return wanted;
    const called = people.filter(({ name }) => oneLine(name).toLowerCase() === wanted);
    return (called.length > 0 ? onlyOneCalled(called, text) : await colleagueWith(this.context, text)).id;
  }

  private change(
    actor: Actor,
    agentId: string,
    operation: Permission,
    work: (change: OwnerChange) => Promise<boolean>,
  ): Promise<Shared> {
    const { context } = this;
    return transact(context.db, agentId, async (transaction) => {
      const agent = await permit({ ...context, db: transaction }, actor, operation, agentId);
      return { voidedRequest: await work({ context, transaction, actor, agent }) };
    });
  }
}

// Every change to an agent's owners, written in the caller's transaction with its record and its notices.
import { randomUUID } from 'node:crypto';
import { UserError } from '../../base/errors.js';
import { updateAgent } from '../../store/agents.js';
import { buildsOfAgent } from '../../store/builds.js';
import { coOwnersOf, deleteCoOwner, insertCoOwner } from '../../store/co-owners.js';
import { recordEvent } from '../../store/events.js';
import { searchTextsOf } from '../../store/headlines.js';
import { approversOf, standingRequest } from '../../store/requests.js';
import type { AgentRow, Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import type { SharingNotice } from '../job-kinds/sharing.js';
import { revertStatus } from '../transitions/agent-status.js';
import { voidRequest } from '../transitions/voiding.js';

const MOST_CO_OWNERS = 20;

export interface OwnerChange {
  context: ServiceContext;
  transaction: Db;
  actor: Actor;
  agent: AgentRow;
}

function record(
  { transaction, actor, agent }: OwnerChange,
  kind: string,
  { id, name }: Actor,
): Promise<void> {
  return recordEvent(transaction, { agentId: agent.id, kind, subjectId: id, actor, detail: name });
}

async function tell(
  { context, transaction, actor, agent }: OwnerChange,
  to: Actor,
  change: SharingNotice['change'],
): Promise<void> {
  if (to.id === actor.id) return;
  const notice = { id: randomUUID(), agentId: agent.id, agentName: agent.name, change, to, by: actor };
  await context.jobs.enqueue(transaction, 'tell-of-sharing', notice, { lane: `sharing ${agent.id}` });
}

/** A waiting request cannot stand once one of its approvers is an owner, or its requester is none. */
async function voidIfTouched(
  { context, transaction, actor, agent }: OwnerChange,
  { joins, leaves }: { joins?: string; leaves?: string },
): Promise<boolean> {
  const request = await standingRequest(transaction, agent.id, agent.revision);
  if (request?.state !== 'pending') return false;
  const approvers = await approversOf(transaction, request.id);
  if (request.requesterId !== leaves && approvers.every(({ personId }) => personId !== joins)) return false;
  await voidRequest(
    context,
    transaction,
    agent.id,
    actor,
    request.requesterId === leaves ? 'requester-left' : 'approver-joined',
  );
  await revertStatus(transaction, agent.id);
  return true;
}

// Each of these gives true when it voided a request, and does nothing when repeated.

export async function addCoOwner(change: OwnerChange, person: Actor): Promise<boolean> {
  const { transaction, agent } = change;
  if (person.id === agent.ownerId) throw new UserError('invalid-input', 'That person is the owner already.');
  const coOwners = await coOwnersOf(transaction, agent.id);
  if (coOwners.some(({ personId }) => personId === person.id)) return false;
  if (coOwners.length >= MOST_CO_OWNERS)
    throw new UserError('invalid-input', `An agent can have ${MOST_CO_OWNERS} co-owners. Remove one first.`);
  await insertCoOwner(transaction, { agentId: agent.id, personId: person.id, personName: person.name });
  await record(change, 'sharing.co-owner-added', person);
  await tell(change, person, 'made-co-owner');
  return voidIfTouched(change, { joins: person.id });
}

export async function removeCoOwner(change: OwnerChange, personId: string): Promise<boolean> {
  const { transaction, agent } = change;
  if (personId === agent.ownerId)
    throw new UserError('invalid-input', 'An agent needs an owner. Hand it over to someone else first.');
  const row = await deleteCoOwner(transaction, agent.id, personId);
  if (!row) return false;
  const person = { tenantId: agent.tenantId, id: personId, name: row.personName };
  await record(change, 'sharing.co-owner-removed', person);
  await tell(change, person, 'removed');
  await callStewards(change);
  return voidIfTouched(change, { leaves: personId });
}

/** An owner who hands over stays as a co-owner. One whose agent an administrator hands over does not. */
export async function handOver(change: OwnerChange, person: Actor): Promise<boolean> {
  const { transaction, actor, agent } = change;
  if (person.id === agent.ownerId) return false;
  const former = { tenantId: agent.tenantId, id: agent.ownerId, name: agent.ownerName };
  const stays = actor.id === former.id;
  await deleteCoOwner(transaction, agent.id, person.id);
  if (stays)
    await insertCoOwner(transaction, { agentId: agent.id, personId: actor.id, personName: actor.name });
  else await tell(change, former, 'removed');
  await updateAgent(transaction, agent.id, {
    ownerId: person.id,
    ownerName: person.name,
    ...searchTextsOf({ ...agent, ownerName: person.name }),
  });
  await record(change, 'sharing.handed-over', person);
  await tell(change, person, 'made-owner');
  await callStewards(change);
  return voidIfTouched(change, { joins: person.id, leaves: stays ? undefined : former.id });
}

/** A paused build may have been waiting for someone who is no longer the one to answer it. */
async function callStewards({ context, transaction, agent }: OwnerChange): Promise<void> {
  for (const { id: buildId, state } of await buildsOfAgent(transaction, agent.id))
    if (state === 'paused')
      await context.jobs.enqueue(transaction, 'show-build', { buildId }, { lane: buildId });
}

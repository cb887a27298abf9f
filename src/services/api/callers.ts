import { UserError } from '../../base/errors.js';
import { findBuild } from '../../store/builds.js';
import { anyPersonInChat, countRequest, starterOf } from '../../store/callers.js';
import { findRequest } from '../../store/requests.js';
import { findRun } from '../../store/test-runs.js';
import type { Actor, ServiceContext } from '../context.js';
import { type KeyedRequest, once, type Outcome } from './idempotency.js';

export interface Caller {
  actor: Actor;
  /** Whose rate and idempotency keys these are. */
  account: string;
  /** False for an application that calls in its own name. */
  isPerson: boolean;
}

/** What a request is about. */
export type Named = Partial<Record<'agentId' | 'approvalId' | 'buildId' | 'runId', string>>;

const MINUTE_MS = 60_000;

/** The one user of Microsoft's Agents Playground 0.2, read in December 2026. */
const PLAYGROUND_USER: Actor = {
  tenantId: '00000000-0000-0000-0000-0000000000001',
  id: '00000000-0000-0000-0000-0000000000020',
  name: 'Local user',
};

/** Any application in the tenant can get a token, and none can own an agent or answer for a decision. */
export function assertPerson({ isPerson }: Caller): void {
  if (!isPerson)
    throw new UserError(
      'forbidden',
      'An application can only check and search. Send the token of a signed-in person.',
    );
}

/** What the API keeps about those who call it. All of it is in the store, so it holds across servers. */
export class Callers {
  constructor(private readonly context: ServiceContext) {}

  /** Counts a request. Gives the seconds that the caller must wait, which is 0 while they are within the limit. */
  async secondsToWait({ account }: Caller): Promise<number> {
    const { db, config } = this.context;
    const { count, leftMs } = await countRequest(db, account, MINUTE_MS);
    return count > config.apiRequestsPerMinute ? Math.min(60, Math.ceil(leftMs / 1000)) : 0;
  }

  once<Answer>(request: KeyedRequest, work: (workId: string) => Promise<Answer>): Promise<Outcome<Answer>> {
    return once(this.context, request, work);
  }

  /** Local mode has no sign-in. The caller is whoever started what they name, since its owner can be any id at all. */
  async local(named: Named): Promise<Caller> {
    const { db, config } = this.context;
    if (config.identity) throw new Error('Only local mode has a caller without a token.');
    const agentId = await this.agentIdOf(named);
    const actor = (agentId ? await starterOf(db, agentId) : undefined) ??
      (await starterOf(db, undefined)) ?? { ...PLAYGROUND_USER, ...(await anyPersonInChat(db)) };
    return { actor, account: 'local', isPerson: true };
  }

  private async agentIdOf({ agentId, approvalId, buildId, runId }: Named): Promise<string | undefined> {
    const { db } = this.context;
    if (approvalId) return (await findRequest(db, approvalId))?.agentId;
    if (buildId) return (await findBuild(db, buildId))?.agentId;
    return runId ? (await findRun(db, runId))?.agentId : agentId;
  }
}

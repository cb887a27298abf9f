import type { Logger } from 'pino';
import type { Model } from '../clients/model.js';
import type { AppTokens } from '../clients/tokens.js';
import type { WebClient } from '../clients/web.js';
import type { Config } from '../settings/config.js';
import type { Timing } from '../settings/timing.js';
import type { JobHandlers, JobQueue } from '../store/jobs/queue.js';
import type { Db } from '../store/tables.js';
import type { ChatNotices } from './chat-notices.js';
import type { ApprovalJobs, ApprovalNotices } from './job-kinds/approvals.js';
import type { OperationJobs } from './job-kinds/operations.js';
import type { SharingNotices } from './job-kinds/sharing.js';
import type { AgentRoute } from './testing/channel.js';

/** A signed-in person. It always comes from the transport, never from a card's data or a request's body. */
export interface Actor {
  tenantId: string;
  /** The Entra object id. */
  id: string;
  name: string;
}

/** Jobs that tell people something. Each shows the state at the time that it runs, so repeats and merges are harmless. */
export interface Notices extends ApprovalNotices, ChatNotices, SharingNotices {
  /** With `isUpdate`, nobody gets a card who has none. */
  'show-build': { buildId: string; isUpdate?: boolean };
  /** A paused build waits for its owner, whom an updated card would not notify. */
  'call-owner': { buildId: string };
  'show-run': { runId: string };
  'take-upload': { actor: Actor; agentId: string; step: string; fileId: string };
}

export type NoticeHandlers = JobHandlers<Notices>;

export interface Jobs extends Notices, ApprovalJobs, OperationJobs {
  build: { buildId: string };
  'follow-catalog': { buildId: string };
  'run-tests': { runId: string };
}

export type Person = Pick<Actor, 'tenantId' | 'id'>;

/** People's own tokens, by the name of one of the bot's OAuth connections. They are never stored here. */
export interface UserTokens {
  /** Undefined when the person is not signed in. It works outside a turn too. */
  get(person: Person, connection: string): Promise<string | undefined>;
  /** Posts a sign-in button in the person's chat. */
  ask(person: Person, connection: string): Promise<void>;
}

export interface ServiceContext {
  db: Db;
  jobs: JobQueue<Jobs>;
  config: Config;
  log: Logger;
  web: WebClient;
  appTokens: AppTokens;
  userTokens: UserTokens;
  timing: Timing;
  agentRoute: AgentRoute;
  model: Model | undefined;
}

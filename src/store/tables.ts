import type { Generated, Kysely } from 'kysely';
import type { TargetId } from '../brief/schema/brief.js';
import type { ApiTables } from './api-tables.js';
import type { SearchTables } from './search-tables.js';
import type { SharingTables } from './sharing-tables.js';
import type { TestingTables } from './testing-tables.js';

// Times are milliseconds since 1970. A column whose name ends in `Json` holds JSON text.

export type AgentStatus =
  | 'draft'
  | 'awaiting-approval'
  | 'changes-requested'
  | 'rejected'
  | 'approved'
  | 'building'
  | 'packaged'
  | 'submitted'
  | 'published'
  | 'failed'
  | 'archived';

export type PlacementState = 'packaged' | 'submitted' | 'published' | 'unknown';

export interface AgentRow {
  id: string;
  tenantId: string;
  ownerId: string;
  ownerName: string;
  /** The newest revision, which `status`, `name`, `description` and `target` describe. */
  revision: number;
  status: AgentStatus;
  name: string;
  description: string;
  target: TargetId;
  /** What owners' searches match, and all that the word index holds. */
  searchText: string;
  /** What people who are no owners see: those of the last submitted revision. */
  submittedName: string | null;
  submittedDescription: string | null;
  submittedTarget: TargetId | null;
  /** What their searches match. Null while the newest revision has the same words and target. */
  submittedText: string | null;
  /** When approval was first requested. From then on the whole organisation can look the agent up. */
  listedAt: number | null;
  /** The foremost of its placements, kept here for the search filters. */
  liveRevision: number | null;
  liveStatus: PlacementState | null;
  createdAt: number;
  updatedAt: number;
}

export interface RevisionRow {
  agentId: string;
  number: number;
  /** As `stored-briefs.ts` lays it out. */
  briefJson: string;
  authorId: string;
  authorName: string;
  createdAt: number;
}

/** What a revision was called when its approval was requested. */
export interface SubmissionRow {
  agentId: string;
  revision: number;
  name: string;
  description: string;
}

export type ApprovalDecision = 'approved' | 'changes-requested' | 'rejected';
export type RequestState = 'pending' | ApprovalDecision | 'voided' | 'withdrawn' | 'expired';

export interface RequestRow {
  id: string;
  tenantId: string;
  agentId: string;
  revision: number;
  requesterId: string;
  requesterName: string;
  state: RequestState;
  findingsJson: string;
  /** Where the agent may go, which the approval covers. */
  destinationJson: string;
  /** Whom the policy said to ask first, when the request was made. */
  route: 'manager' | 'list';
  /** Why the policy wanted a second approver. Empty when one is enough. */
  secondReasonsJson: string;
  /** Whose decision closed the request. */
  deciderId: string | null;
  deciderName: string | null;
  /** The decider's, or our reason for voiding a request that nobody could be asked about. */
  comment: string | null;
  expiresAt: number | null;
  remindedAt: number | null;
  createdAt: number;
  closedAt: number | null;
}

export interface ApproverRow {
  requestId: string;
  personId: string;
  /** Known from the directory, or once they have acted. */
  personName: string | null;
  via: 'manager' | 'list' | 'delegation';
  delegatorName: string | null;
  state: 'asked' | 'approved' | 'delegated';
  /** What they wrote with a first approval of two. */
  comment: string | null;
  delivery: 'waiting' | 'delivered' | 'failed';
  /** Teams' own id for someone who was asked in the channel, by which its card shows them their view. */
  channelUserId: string | null;
}

export type BuildState =
  'queued' | 'running' | 'paused' | 'packaged' | 'submitted' | 'published' | 'failed' | 'cancelled';

export interface BuildRow {
  id: string;
  tenantId: string;
  agentId: string;
  /** Counts the agent's builds from 1. */
  number: number;
  revision: number;
  requestId: string;
  state: BuildState;
  progressJson: string;
  /** Of a build that has not succeeded: its publish or upload may have taken effect, or the catalog turned it down. */
  tenantOutcome: 'unconfirmed' | 'rejected' | null;
  createdAt: number;
  finishedAt: number | null;
}

/** Our claim to an agent in a tenant. Nothing there is overwritten without one. */
export interface DeploymentRow {
  agentId: string;
  /** An environment's address, or `catalog`. */
  place: string;
  /** The schema name or the app id, in lower case. */
  name: string;
  stateJson: string;
}

export interface FileRow {
  id: string;
  tenantId: string;
  /** An upload for review can come before its agent exists. */
  agentId: string;
  /** Null for an upload. */
  buildId: string | null;
  name: string;
  size: number;
  sha256: string;
  content: Uint8Array;
  createdAt: number;
}

export interface JobRow {
  id: Generated<number>;
  kind: string;
  lane: string;
  payloadJson: string;
  state: 'waiting' | 'running' | 'failed';
  attempts: number;
  runAt: number;
  /** Of the request that caused it. */
  correlationId: string | null;
}

export interface ChatRow {
  tenantId: string;
  personId: string;
  addressJson: string;
}

export interface SessionRow {
  conversationId: string;
  personId: string;
  stateJson: string;
}

export interface CardRow {
  conversationId: string;
  activityId: string;
  subject: string;
  role: string;
  personId: string;
  addressJson: string;
}

/** Changes that wait for a person to accept them. */
export interface ProposalRow {
  id: string;
  agentId: string;
  personId: string;
  /** The revision that the changes were worked out for. */
  revision: number;
  contentJson: string;
  createdAt: number;
}

export interface Tables extends TestingTables, SharingTables, SearchTables, ApiTables {
  agents: AgentRow;
  revisions: RevisionRow;
  briefParts: { agentId: string; digest: string; content: string };
  submissions: SubmissionRow;
  requests: RequestRow;
  approvers: ApproverRow;
  builds: BuildRow;
  deployments: DeploymentRow;
  files: FileRow;
  proposals: ProposalRow;
  jobs: JobRow;
  chats: ChatRow;
  sessions: SessionRow;
  cards: CardRow;
  handledActivities: { conversationId: string; activityId: string; handledAt: number };
  secrets: { name: string; value: string };
}

/** The database, or a transaction on it. */
export type Db = Kysely<Tables>;

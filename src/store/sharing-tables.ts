/** Someone besides the owner who may work on an agent. */
export interface CoOwnerRow {
  agentId: string;
  personId: string;
  personName: string;
}

/** One line of an agent's history. Rows are only ever added. Revisions are their own record, and have none. */
export interface EventRow {
  /** Sorts as the events happened. */
  id: string;
  agentId: string;
  /** Such as `request.approved`: what it is about, a dot, and what happened. */
  kind: string;
  revision: number | null;
  /** The request, build, run, person or other agent. */
  subjectId: string | null;
  /** Null where nobody acted, as when a request expires. */
  actorId: string | null;
  actorName: string | null;
  /** A comment, a name or a reason. It may be a user's text. */
  detail: string | null;
  createdAt: number;
}

export interface SharingTables {
  coOwners: CoOwnerRow;
  events: EventRow;
}

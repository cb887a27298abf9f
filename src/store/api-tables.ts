/** A request that was sent with an idempotency key. */
export interface KeyedRequestRow {
  caller: string;
  key: string;
  /** A digest of the method, the address and the body. */
  fingerprint: string;
  /** The id for whatever the request makes. It outlives a crash, so that a second attempt makes nothing twice. */
  workId: string;
  /** Until then a server is at work on it. */
  heldUntil: number;
  answerJson: string | null;
  createdAt: number;
}

/** A caller's requests in their current minute. */
export interface RequestCountRow {
  caller: string;
  count: number;
  endsAt: number;
}

export interface ApiTables {
  keyedRequests: KeyedRequestRow;
  requestCounts: RequestCountRow;
}

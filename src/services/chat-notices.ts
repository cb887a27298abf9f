/** Enough to write to a conversation later. */
export interface ChatAddress {
  serviceUrl: string;
  channelId: string;
  botId: string;
  tenantId: string;
  conversationId: string;
  /** The id by which Teams and its token service know the person. Known once they have written. */
  userId?: string;
}

/** Answers that Teams did not take when they were given. */
export interface ChatNotices {
  /** The reply waits in the person's session, where a newer one takes its place. */
  'post-reply': { personId: string; address: ChatAddress };
  'post-in-group': { address: ChatAddress; card: unknown };
}

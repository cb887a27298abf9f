import { UserError } from '../../../base/errors.js';
import type { ChatAddress } from '../../../services/chat-notices.js';
import type { Card } from '../cards/render.js';

/** Writes to a chat, inside or outside a turn. A failure reaches the caller. */
export interface Messenger {
  /** Gives the new message's id. */
  post(address: ChatAddress, card: Card): Promise<string | undefined>;
  /** Teams now and then loses a message. The card is then posted anew, and its new id is given. */
  replace(address: ChatAddress, activityId: string, card: Card): Promise<string | undefined>;
  /** Where a message cannot be deleted, as in the Playground, it shrinks to one line. */
  retire(address: ChatAddress, activityId: string): Promise<void>;
  /** Opens the personal chat of someone who has the app, on the same service as `known`. */
  openChat(known: ChatAddress, personId: string): Promise<ChatAddress>;
  /** Starts a thread in a team's channel, on the same service as `known`. */
  startThread(
    known: ChatAddress,
    id: string,
    card: Card,
  ): Promise<{ address: ChatAddress; activityId?: string }>;
  /** Teams' own id for a member of a conversation. Undefined for someone who is not in it. */
  memberId(address: ChatAddress, personId: string): Promise<string | undefined>;
}

export function httpStatusOf(error: unknown): number | undefined {
  return error instanceof Error && 'statusCode' in error && typeof error.statusCode === 'number'
    ? error.statusCode
    : undefined;
}

/** A refusal such as 403 or 404 is final. 412 and 429 pass, and so do failures of the service and the network. */
export function isTransient(error: unknown): boolean {
  if (error instanceof UserError) return false;
  const status = httpStatusOf(error) ?? 500;
  return status >= 500 || status === 412 || status === 429;
}

import type { Logger } from 'pino';
import type { ChatNotices } from '../../services/chat-notices.js';
import type { Chats } from '../../services/chats.js';
import { isTransient } from '../core/delivery/messenger.js';
import { type Session, sessionAfter } from '../core/session.js';
import type { BotReply } from '../core/turn.js';
import { consentCard, postAttachment } from './file-delivery.js';
import type { TeamsMessenger } from './messenger.js';

/** One person's own chat with the bot. */
export type Chat = ChatNotices['post-reply'];

/** Puts replies in personal chats, and keeps each session in step with them. Call it in the person's turn. */
export class Replies {
  constructor(
    private readonly chats: Chats,
    private readonly messenger: TeamsMessenger,
    private readonly log: Logger,
  ) {}

  async post(chat: Chat, before: Session, reply: BotReply): Promise<void> {
    await this.send(chat, await this.keep(chat, before, reply));
  }

  /** Saves a reply before it is sent, so that it outlives the process and the next message finds its question. */
  async keep({ address, personId }: Chat, before: Session, reply: BotReply): Promise<Session> {
    const session = { ...sessionAfter(before, reply, undefined), cardId: before.cardId, unsent: reply };
    await this.chats.saveSession(address.conversationId, personId, session);
    return session;
  }

  /** Sends the reply that a session keeps, if any. Where Teams cannot take it now, a job goes on trying. */
  async send(chat: Chat, session: Session): Promise<void> {
    await this.sendNow(chat, session).catch(async (error: unknown) => {
      if (!isTransient(error)) throw error;
      this.log.warn({ err: error }, 'A reply is left for later');
      await this.chats.postLater('post-reply', chat);
    });
  }

  /** The card moves below the user's message, where they are looking, and its older copy goes. */
  async sendNow(chat: Chat, session: Session): Promise<void> {
    const [{ address }, { unsent: reply, cardId, formCardId }] = [chat, session];
    if (!reply) return;
    const kept = reply.keepsForm ? cardId : undefined;
    const shownId = await this.messenger.post(address, reply.card);
    if (reply.offer) await postAttachment(this.messenger, address, consentCard(reply.offer));
    await this.remember(chat, { ...session, formCardId: kept }, reply, shownId);
    for (const olderId of [formCardId, cardId]) {
      if (olderId === undefined || olderId === kept) continue;
      await this.messenger.retire(address, olderId).catch((error: unknown) => {
        this.log.info({ err: error }, 'An old card could not be removed');
      });
    }
  }

  /** Shows the reply to a press that Teams no longer waits for, in the pressed card's place if it can. */
  async showLate(chat: Chat, session: Session, reply: BotReply, cardId: string | undefined): Promise<void> {
    // The offer has been made.
    const postBelow = (): Promise<void> => this.post(chat, session, { ...reply, offer: undefined });
    if (cardId === undefined) return postBelow();
    await this.messenger.replace(chat.address, cardId, reply.card).then(async (shownId) => {
      if (shownId !== cardId) await this.remember(chat, session, reply, shownId);
    }, postBelow);
  }

  /** Notes that a reply is on show as `activityId`. */
  async remember(
    { address, personId }: Chat,
    before: Session,
    reply: BotReply,
    activityId: string | undefined,
    pressed?: Session['pressed'],
  ): Promise<Session> {
    const { chats } = this;
    const session = { ...sessionAfter(before, reply, activityId), pressed };
    // The session comes last, since it says that nothing is left to do.
    if (activityId !== undefined) {
      if (reply.follows) await chats.follow({ ...reply.follows, personId, address, activityId });
      // The session's own card follows nothing.
      else if (activityId !== before.cardId) await chats.unfollow(address.conversationId, activityId);
    }
    await chats.saveSession(address.conversationId, personId, session);
    return session;
  }
}

import * as store from '../store/chats.js';
import { transact } from '../store/transact.js';
import { TurnLocks } from '../store/turn-locks.js';
import type { ChatAddress, ChatNotices } from './chat-notices.js';
import type { Jobs, ServiceContext } from './context.js';

/** A card in a chat that must follow its subject, a request or a build, as that changes. */
export interface PostedCard {
  subject: string;
  role: string;
  personId: string;
  address: ChatAddress;
  activityId: string;
}

/** What the bot remembers between turns and across restarts. */
export class Chats {
  private readonly locks: TurnLocks;

  constructor(private readonly context: ServiceContext) {
    this.locks = new TurnLocks(context.config.databaseUrl);
  }

  /** Turns with one key, such as a person's id, run one after the other, whichever servers they reach. */
  inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    return this.locks.hold(key, work);
  }

  /** Waits for the turns that went on after their answer. */
  drain(): Promise<void> {
    return this.locks.close();
  }

  postLater<Kind extends keyof ChatNotices>(kind: Kind, notice: Jobs[Kind]): Promise<void> {
    const { db, jobs } = this.context;
    const lane = notice.address.conversationId;
    return transact(db, lane, (transaction) => jobs.enqueue(transaction, kind, notice, { lane }));
  }

  rememberPersonalChat(personId: string, address: ChatAddress): Promise<void> {
    return store.saveChat(this.context.db, {
      tenantId: address.tenantId,
      personId,
      addressJson: JSON.stringify(address),
    });
  }

  async personalChat(tenantId: string, personId: string): Promise<ChatAddress | undefined> {
    const chat = await store.findChat(this.context.db, { tenantId, personId });
    return chat && (JSON.parse(chat.addressJson) as ChatAddress);
  }

  /** One of the tenant's chats, for the address of the service that holds them all. */
  async anyChat(tenantId: string): Promise<ChatAddress | undefined> {
    const chat = await store.findChat(this.context.db, { tenantId });
    return chat && (JSON.parse(chat.addressJson) as ChatAddress);
  }

  saveSession(conversationId: string, personId: string, state: unknown): Promise<void> {
    return store.saveSession(this.context.db, { conversationId, personId, stateJson: JSON.stringify(state) });
  }

  async session(personId: string, address: ChatAddress): Promise<unknown> {
    const found = await store.findSession(this.context.db, { ...address, personId });
    return found && JSON.parse(found.stateJson);
  }

  /** The session of someone who is in their personal chat, which is remembered as theirs. */
  async enter(personId: string, address: ChatAddress): Promise<unknown> {
    const found = await store.findSession(this.context.db, { ...address, personId });
    if (found?.addressJson !== JSON.stringify(address)) await this.rememberPersonalChat(personId, address);
    return found && JSON.parse(found.stateJson);
  }

  follow({ address, ...card }: PostedCard): Promise<void> {
    return store.saveCard(this.context.db, {
      ...card,
      conversationId: address.conversationId,
      addressJson: JSON.stringify(address),
    });
  }

  unfollow(conversationId: string, activityId: string): Promise<void> {
    return store.deleteCard(this.context.db, { conversationId, activityId });
  }

  async cardsAbout(subject: string): Promise<PostedCard[]> {
    const cards = await store.cardsAbout(this.context.db, subject);
    return cards.map(({ addressJson, conversationId, ...card }) => ({
      ...card,
      address: JSON.parse(addressJson) as ChatAddress,
    }));
  }

  /** Runs `work` unless this activity was handled before. It is marked afterwards, so that a crash loses no message. Call it in a turn. */
  async once(
    conversationId: string,
    activityId: string | undefined,
    work: () => Promise<void>,
  ): Promise<void> {
    if (activityId === undefined) return work();
    if (await store.wasHandled(this.context.db, { conversationId, activityId })) return;
    await work();
    await store.markHandled(this.context.db, { conversationId, activityId });
  }
}

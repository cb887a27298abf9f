import type { Logger } from 'pino';
import type { Services } from '../../services/index.js';
import type { Card } from '../core/cards/render.js';
import { sessionOf } from '../core/session.js';
import { TeamsMessenger } from './messenger.js';
import type { Chat } from './replies.js';

/** A card that answered a press. */
export interface PressedCard {
  chat: Chat;
  cardId: string;
  card: Card;
  /** The id of the press. */
  activityId: string | undefined;
}

/** The answer to a press changes the card on one device. This updates the message too, for the person's others. */
export class OtherDevices {
  /** The cards that were updated a moment ago, each with the newer one that waits, if any. */
  private readonly recent = new Map<string, PressedCard | undefined>();

  constructor(
    private readonly services: Services,
    private readonly messenger: TeamsMessenger,
    private readonly log: Logger,
  ) {}

  /** Teams limits the rate of updates, so quick presses reach it as one. It never rejects. */
  async show(pressed: PressedCard): Promise<void> {
    const key = `${pressed.chat.address.conversationId} ${pressed.cardId}`;
    if (this.recent.has(key)) return void this.recent.set(key, pressed);
    this.recent.set(key, undefined);
    await this.showNow(pressed);
    setTimeout(() => {
      const waiting = this.recent.get(key);
      this.recent.delete(key);
      if (waiting) this.showIfLatest(waiting).catch(this.note);
    }, this.services.timing.cardUpdateMs).unref();
  }

  /** For a card that jobs go on to update, which a delayed copy would overwrite. */
  showNow({ chat, cardId, card }: PressedCard): Promise<void> {
    return this.messenger.update(chat.address, cardId, card).catch(this.note);
  }

  /** A later turn, perhaps on another server, has put its own card there. */
  private async showIfLatest(pressed: PressedCard): Promise<void> {
    const { personId, address } = pressed.chat;
    const { heard } = sessionOf(await this.services.chats.session(personId, address));
    if (heard.at(-1) === pressed.activityId) await this.show(pressed);
  }

  // The person who pressed has the card already.
  private readonly note = (error: unknown): void => {
    this.log.info({ err: error }, 'A pressed card could not be updated for other devices');
  };
}

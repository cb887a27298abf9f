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
  hasForm: boolean | undefined;
  /** The id of the press. */
  activityId: string | undefined;
}

/** Teams' page on rate limits estimates 7 sends to a chat in one second. It has no figure for updates alone. */
const BURST = 7;

/** The answer to a press changes the card on one device. This updates the message too, for the person's others. */
export class OtherDevices {
  /** Each card's run of presses that come with no pause between them. */
  private readonly runs = new Map<string, { count: number; last: PressedCard; pause: NodeJS.Timeout }>();

  constructor(
    private readonly services: Services,
    private readonly messenger: TeamsMessenger,
    private readonly log: Logger,
  ) {}

  /** A long run of presses reaches Teams as its first few and its last. It never rejects. */
  async show(pressed: PressedCard): Promise<void> {
    const key = `${pressed.chat.address.conversationId} ${pressed.cardId}`;
    const run = this.runs.get(key) ?? {
      count: 0,
      last: pressed,
      pause: setTimeout(() => {
        this.runs.delete(key);
        // An update that comes after the answer would empty a form while it is being filled in.
        if (run.count > BURST && !run.last.hasForm) this.showIfLatest(run.last).catch(this.note);
      }, this.services.timing.cardUpdateMs).unref(),
    };
    this.runs.set(key, Object.assign(run, { count: run.count + 1, last: pressed }));
    run.pause.refresh();
    if (run.count <= BURST) await this.showNow(pressed);
  }

  /** For a card that jobs go on to update, which a delayed copy would overwrite. */
  showNow({ chat, cardId, card }: PressedCard): Promise<void> {
    return this.messenger.update(chat.address, cardId, card).catch(this.note);
  }

  /** A later turn, perhaps on another server, has put its own card there. */
  private async showIfLatest(pressed: PressedCard): Promise<void> {
    const { personId, address } = pressed.chat;
    const { heard } = sessionOf(await this.services.chats.session(personId, address));
    if (heard.at(-1) === pressed.activityId) await this.showNow(pressed);
  }

  // The person who pressed has the card already.
  private readonly note = (error: unknown): void => {
    this.log.info({ err: error }, 'A pressed card could not be updated for other devices');
  };
}

import type { Logger } from 'pino';
import type { Services } from '../../services/index.js';
import { messageCard } from '../cards/message.js';
import type { Card } from '../cards/render.js';
import { perform } from '../handlers.js';
import { showWelcome } from '../home/welcome.js';
import { loadSession, type Session, sessionAfter } from '../session.js';
import type { Message, Reply, Turn } from '../turn.js';
import { understand } from '../typed.js';
import { VERBS_IN_PLACE } from '../verbs.js';
import type { Press, Sender } from './activity.js';
import { explain } from './failures.js';
import type { Messenger } from './messenger.js';
import type { PersonalChats } from './personal-chats.js';

/** A card to show in place of the pressed one, or a line to show beside it. */
export type PressAnswer = { card: Card } | { text: string };

// Teams gives an invoke five seconds.
const PRESS_PATIENCE_MS = 3500;

const PERSONAL_ONLY = 'I work on agents in a personal chat, where drafts stay private. Message me there.';

/** Runs turns, one at a time for each person, and puts their replies in the chat. */
export class Conversations {
  private readonly queues = new Map<string, Promise<unknown>>();

  constructor(
    private readonly services: Services,
    private readonly messenger: Messenger,
    private readonly personalChats: PersonalChats,
    private readonly log: Logger,
  ) {}

  async greet(sender: Sender): Promise<void> {
    if (!sender.isPersonal) return;
    // Teams reports one installation twice, and only a person with no session yet is new.
    await this.inTurn(sender, async (turn, session) => {
      if (session.buttons.length === 0) await this.post(sender, session, await showWelcome(turn));
    });
  }

  hear(sender: Sender, activityId: string | undefined, message: Message): Promise<void> {
    return this.inTurn(sender, (turn, session) => {
      const answer = async (): Promise<void> => {
        if (!sender.isPersonal) {
          await this.messenger.post(sender.address, messageCard(PERSONAL_ONLY, []));
          return;
        }
        const reply = await understand(turn, session, message).catch((error: unknown): Reply => ({
          card: messageCard(explain(error, this.log)),
        }));
        // The work is saved by now. If the post fails, a redelivery must not do it again.
        await this.post(sender, session, reply).catch((error: unknown) => explain(error, this.log));
      };
      return activityId === undefined
        ? answer()
        : this.services.chats.once(sender.address.conversationId, activityId, answer);
    });
  }

  /** Answers in time whatever happens. Work that takes longer goes on, and updates the card when it is done. */
  press(sender: Sender, cardId: string | undefined, { verb, args, form }: Press): Promise<PressAnswer> {
    if (!sender.isPersonal) return this.pressElsewhere(sender, { verb, args, form });
    return new Promise((answer) => {
      const clock = { isLate: false };
      const timer = setTimeout(() => {
        clock.isLate = true;
        answer({ text: 'Still working on that. The card will update when I am done.' });
      }, PRESS_PATIENCE_MS);
      this.inTurn(sender, async (turn, session) => {
        const reply = await perform(turn, verb, args, form);
        clearTimeout(timer);
        if (reply.beside) {
          answer({ text: 'Opened below.' });
          await this.post(sender, session, reply);
        } else if (clock.isLate) {
          const { address } = sender;
          const shownId = await (cardId === undefined
            ? this.messenger.post(address, reply.card)
            : this.messenger.replace(address, cardId, reply.card));
          await this.remember(sender, session, reply, shownId);
        } else {
          await this.remember(sender, session, reply, cardId);
          answer({ card: reply.card });
        }
      })
        .catch(async (error: unknown) => {
          clearTimeout(timer);
          // A line and not a card, so that the form stays as it was typed.
          const text = explain(error, this.log);
          if (clock.isLate) await this.messenger.post(sender.address, messageCard(text));
          else answer({ text });
        })
        .catch((error: unknown) => explain(error, this.log));
    });
  }

  /** A turn that the person began elsewhere: on the upload page, in a channel, from a message. */
  async inPersonalChat(
    { actor, address: near, timeZone }: Pick<Sender, 'actor'> & Partial<Sender>,
    work: (turn: Turn) => Promise<Reply>,
  ): Promise<void> {
    const sender = { actor, address: await this.personalChats.of(actor, near), isPersonal: true, timeZone };
    await this.inTurn(sender, async (turn, session) => this.post(sender, session, await work(turn)));
  }

  private async pressElsewhere(sender: Sender, { verb, args, form }: Press): Promise<PressAnswer> {
    const { actor, timeZone } = sender;
    if (VERBS_IN_PLACE.includes(verb)) {
      const turn = { actor, services: this.services, timeZone, isPersonal: false, place: undefined };
      return { card: (await perform(turn, verb, args, form)).card };
    }
    await this.inPersonalChat(sender, (turn) => perform(turn, verb, args, form));
    return { text: 'I opened it in our chat.' };
  }

  async drain(): Promise<void> {
    await Promise.all(this.queues.values());
  }

  /** The card moves below the user's message, where they are looking, and its older copy goes. */
  private async post(sender: Sender, session: Session, reply: Reply): Promise<void> {
    // The open question is saved first, so that the next message finds it even if this card never arrives.
    await this.remember(sender, session, reply, undefined);
    await this.remember(sender, session, reply, await this.messenger.post(sender.address, reply.card));
    if (session.cardId === undefined) return;
    await this.messenger.retire(sender.address, session.cardId).catch((error: unknown) => {
      this.log.info({ err: error }, 'An old card could not be removed');
    });
  }

  private async remember(
    { address, actor }: Sender,
    before: Session,
    reply: Reply,
    activityId: string | undefined,
  ): Promise<void> {
    const { chats } = this.services;
    await chats.saveSession(address.conversationId, actor.id, sessionAfter(before, reply, activityId));
    if (activityId === undefined) return;
    if (reply.follows) await chats.follow({ ...reply.follows, personId: actor.id, address, activityId });
    else await chats.unfollow(address.conversationId, activityId);
  }

  private inTurn(
    { actor, address, isPersonal, timeZone }: Sender,
    work: (turn: Turn, session: Session) => Promise<void>,
  ): Promise<void> {
    const { services, queues } = this;
    const finished = (queues.get(actor.id) ?? Promise.resolve()).then(async () => {
      if (isPersonal) await services.chats.rememberPersonalChat(actor.id, address);
      const session = await loadSession(services.chats, address.conversationId, actor.id);
      await work({ actor, services, timeZone, isPersonal, place: session.place }, session);
    });
    const settled = finished
      .catch(() => undefined)
      .then(() => {
        if (queues.get(actor.id) === settled) queues.delete(actor.id);
      });
    queues.set(actor.id, settled);
    return finished;
  }
}

import type { Logger } from 'pino';
import type { Services } from '../../services/index.js';
import { messageCard } from '../cards/message.js';
import { perform } from '../handlers.js';
import { showWelcome } from '../home/welcome.js';
import { loadSession, type Session, sessionAfter } from '../session.js';
import type { Message, Reply, Turn } from '../turn.js';
import { understand } from '../typed.js';
import type { Press, Sender } from './activity.js';
import { explain } from './failures.js';
import { consentCard, deliverFile, postAttachment } from './file-delivery.js';
import type { Messenger } from './messenger.js';
import type { PersonalChats } from './personal-chats.js';
import { inTime, type PressAnswer } from './press-answer.js';

/** Runs the turns of personal chats, one at a time for each person, and puts their replies in the chat. */
export class Conversations {
  constructor(
    private readonly services: Services,
    private readonly messenger: Messenger,
    private readonly personalChats: PersonalChats,
    private readonly log: Logger,
  ) {}

  // Teams reports one installation twice, and only a person with no session yet is new.
  greet(sender: Sender): Promise<void> {
    return this.inTurn(sender, async (turn, session) => {
      if (session.buttons.length === 0) await this.post(sender, session, await showWelcome(turn));
    });
  }

  hear(sender: Sender, activityId: string | undefined, message: Message): Promise<void> {
    return this.inTurn(sender, (turn, session) =>
      this.services.chats.once(sender.address.conversationId, activityId, async () => {
        const reply = await understand(turn, session, message).catch((error: unknown): Reply => ({
          card: messageCard(explain(error, this.log)),
        }));
        // The work is saved by now. If the post fails, a redelivery must not do it again.
        await this.post(sender, session, reply).catch((error: unknown) => explain(error, this.log));
      }),
    );
  }

  /** Answers in time whatever happens. Work that takes longer goes on, and updates the card when it is done. */
  press(sender: Sender, cardId: string | undefined, { verb, args, form }: Press): Promise<PressAnswer> {
    const { address } = sender;
    const clock = { isLate: false };
    const answer = new Promise<PressAnswer>((give) => {
      this.inTurn(sender, async (turn, session) => {
        const reply = await perform(turn, verb, args, form);
        if (reply.beside) {
          give({ text: 'Opened below.' });
          await this.post(sender, session, reply);
          return;
        }
        if (reply.offer) await postAttachment(this.messenger, address, consentCard(reply.offer));
        await this.remember(sender, session, reply, cardId);
        give({ card: reply.card });
        if (clock.isLate) {
          const shownId = await (cardId === undefined
            ? this.messenger.post(address, reply.card)
            : this.messenger.replace(address, cardId, reply.card));
          if (shownId !== cardId) await this.remember(sender, session, reply, shownId);
        }
      })
        .catch(async (error: unknown) => {
          // A line and not a card, so that the form stays as it was typed.
          const text = explain(error, this.log);
          give({ text });
          if (clock.isLate) await this.messenger.post(address, messageCard(text));
        })
        .catch((error: unknown) => explain(error, this.log));
    });
    return inTime(answer, () => {
      clock.isLate = true;
      return { text: 'Still working on that. The card will update when I am done.' };
    });
  }

  /** The person has accepted or declined a file. An upload that takes long goes on after the answer. */
  takeConsent(
    sender: Sender,
    activityId: string | undefined,
    cardId: string | undefined,
    value: unknown,
  ): Promise<void> {
    const { services, messenger, log } = this;
    const delivery = this.inTurn(sender, () =>
      services.chats.once(sender.address.conversationId, activityId, () =>
        deliverFile(services, messenger, sender, cardId, value),
      ),
    )
      .catch((error: unknown) => messenger.post(sender.address, messageCard(explain(error, log))))
      .then(
        () => undefined,
        (error: unknown) => void explain(error, log),
      );
    return inTime(delivery, () => undefined);
  }

  /** A turn that the person began elsewhere: on the upload page, in a channel, from a message. */
  async inPersonalChat(
    { actor, address: near, timeZone }: Pick<Sender, 'actor'> & Partial<Sender>,
    work: (turn: Turn) => Promise<Reply>,
  ): Promise<void> {
    const sender = { actor, address: await this.personalChats.of(actor, near), isPersonal: true, timeZone };
    await this.inTurn(sender, async (turn, session) => this.post(sender, session, await work(turn)));
  }

  /** The card moves below the user's message, where they are looking, and its older copy goes. */
  private async post(sender: Sender, session: Session, reply: Reply): Promise<void> {
    const { address } = sender;
    // The open question is saved first, so that the next message finds it even if this card never arrives.
    await this.remember(sender, session, reply, undefined);
    await this.remember(sender, session, reply, await this.messenger.post(address, reply.card));
    if (reply.offer) await postAttachment(this.messenger, address, consentCard(reply.offer));
    if (session.cardId === undefined) return;
    await this.messenger.retire(address, session.cardId).catch((error: unknown) => {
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
    // The session's own card follows nothing.
    else if (activityId !== before.cardId) await chats.unfollow(address.conversationId, activityId);
  }

  private inTurn(
    { actor, address, timeZone }: Sender,
    work: (turn: Turn, session: Session) => Promise<void>,
  ): Promise<void> {
    const { services } = this;
    return services.chats.inTurn(actor.id, async () => {
      await services.chats.rememberPersonalChat(actor.id, address);
      const session = await loadSession(services.chats, address.conversationId, actor.id);
      await work({ actor, services, timeZone, isPersonal: true, place: session.place }, session);
    });
  }
}

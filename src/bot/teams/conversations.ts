import type { Logger } from 'pino';
import { UserError } from '../../base/errors.js';
import type { Services } from '../../services/index.js';
import { messageCard } from '../core/cards/message.js';
import type { Sender } from '../core/delivery/messaging.js';
import { isTransient } from '../core/delivery/messenger.js';
import type { PersonalChats } from '../core/delivery/personal-chats.js';
import type { Message } from '../core/message.js';
import { perform } from '../core/perform.js';
import { hearing, type Session, sessionOf, type TypedTextHandler } from '../core/session.js';
import type { BotReply, Flows, Turn } from '../core/turn.js';
import type { Press } from './activity.js';
import { explain } from './failures.js';
import { consentCard, deliverFile, postAttachment } from './file-delivery.js';
import type { TeamsMessenger } from './messenger.js';
import { OtherDevices } from './other-devices.js';
import { inTime, type PressAnswer } from './press-answer.js';
import { answerToRepeat, memoryOf } from './repeats.js';
import { type Chat, Replies } from './replies.js';

const chatOf = ({ actor, address }: Sender): Chat => ({ personId: actor.id, address });

/** Runs the turns of personal chats, one at a time for each person, and puts their replies in the chat. */
export class Conversations {
  private readonly replies: Replies;
  private readonly otherDevices: OtherDevices;

  constructor(
    private readonly services: Services,
    private readonly flows: Flows,
    private readonly understand: TypedTextHandler,
    private readonly messenger: TeamsMessenger,
    private readonly personalChats: PersonalChats,
    private readonly log: Logger,
  ) {
    this.replies = new Replies(services.chats, messenger, log);
    this.otherDevices = new OtherDevices(services, messenger, log);
  }

  // Teams reports one installation twice, and only a person with no session yet is new.
  greet(sender: Sender): Promise<void> {
    return this.inTurn(sender, async (turn, session) => {
      if (session.buttons.length === 0)
        await this.replies.post(chatOf(sender), session, await this.flows.showMenu(turn));
    });
  }

  /** An unexpected error is thrown, and leaves the open question as it was, so that the same message can come again. */
  hear(sender: Sender, activityId: string | undefined, message: Message): Promise<void> {
    const [chat, { replies }] = [chatOf(sender), this];
    return this.inTurn(sender, async (turn, before) => {
      let session = before;
      await this.services.chats.once(chat.address.conversationId, activityId, async () => {
        // A kill can come after the session is saved and before the message is marked.
        if (activityId !== undefined && before.heard.includes(activityId)) return;
        const reply = await this.understand(turn, before, message).catch((error: unknown): BotReply => {
          if (!(error instanceof UserError)) throw error;
          return { card: messageCard(error.message) };
        });
        session = await replies.keep(chat, hearing(before, activityId), reply);
      });
      await replies.send(chat, session).catch((error: unknown) => {
        // No redelivery would change Teams' refusal.
        if (isTransient(error)) throw error;
        explain(error, this.log);
      });
    });
  }

  /** Sends the reply that Teams did not take, unless the person has had a newer one. */
  resend(chat: Chat): Promise<void> {
    const { chats } = this.services;
    return chats.inTurn(chat.personId, async () =>
      this.replies.sendNow(chat, sessionOf(await chats.session(chat.personId, chat.address))),
    );
  }

  /** Answers in time whatever happens. Work that takes longer goes on, and updates the card when it is done. */
  press(
    sender: Sender,
    activityId: string | undefined,
    cardId: string | undefined,
    press: Press,
    isAutomatic: boolean,
  ): Promise<PressAnswer> {
    const [{ address }, chat, { replies }] = [sender, chatOf(sender), this];
    const clock = { isLate: false };
    const answer = new Promise<PressAnswer>((give) => {
      this.inTurn(sender, async (turn, before) => {
        const repeated = answerToRepeat(before, activityId, press);
        if (repeated) {
          give(repeated);
          if (clock.isLate && 'card' in repeated && cardId !== undefined)
            await this.messenger.replace(address, cardId, repeated.card);
          return;
        }
        const heard = hearing(before, activityId);
        const reply = await perform(turn, press.verb, press.args, press.form);
        if (reply.beside) {
          give({ text: 'Opened below.' });
          await replies.post(chat, heard, reply);
          return;
        }
        if (reply.offer) await postAttachment(this.messenger, address, consentCard(reply.offer));
        const session = await replies.remember(chat, heard, reply, cardId, memoryOf(press, reply));
        if (clock.isLate) return replies.showLate(chat, session, reply, cardId);
        // Updating a card that refreshes itself would make it refresh again.
        if (cardId !== undefined && !isAutomatic) {
          const pressed = { chat, cardId, card: reply.card, hasForm: reply.hasForm, activityId };
          if (reply.follows) void this.otherDevices.showNow(pressed);
          // Before the answer where Teams is quick, since an update empties what has been typed into the card.
          else
            await inTime(
              this.services.timing.otherDevicesMs,
              this.otherDevices.show(pressed),
              () => undefined,
            );
        }
        give({ card: reply.card });
      })
        .catch(async (error: unknown) => {
          // A line and not a card, so that the form stays as it was typed.
          const text = explain(error, this.log);
          give({ text });
          if (clock.isLate) await this.messenger.post(address, messageCard(text));
        })
        .catch((error: unknown) => explain(error, this.log));
    });
    return inTime(this.services.timing.pressMs, answer, () => {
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
    return inTime(services.timing.pressMs, delivery, () => undefined);
  }

  /** A turn that the person began elsewhere: on the upload page, in a channel, from a message. */
  async inPersonalChat(
    { actor, address: near, timeZone }: Pick<Sender, 'actor'> & Partial<Sender>,
    work: (turn: Turn) => Promise<BotReply>,
  ): Promise<void> {
    const sender = { actor, address: await this.personalChats.of(actor, near), isPersonal: true, timeZone };
    await this.inTurn(sender, async (turn, session) =>
      this.replies.post(chatOf(sender), session, await work(turn)),
    );
  }

  private inTurn(
    { actor, address, timeZone }: Sender,
    work: (turn: Turn, session: Session) => Promise<void>,
  ): Promise<void> {
    const { services, flows } = this;
    return services.chats.inTurn(actor.id, async () => {
      const session = sessionOf(await services.chats.enter(actor.id, address));
      await work({ actor, services, flows, timeZone, isPersonal: true, place: session.place }, session);
    });
  }
}

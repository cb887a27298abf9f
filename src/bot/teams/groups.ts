import { UserError } from '../../base/errors.js';
import type { ChatAddress } from '../../services/chat-notices.js';
import { messageCard } from '../core/cards/message.js';
import type { Card } from '../core/cards/render.js';
import type { Sender } from '../core/delivery/messaging.js';
import { httpStatusOf, isTransient } from '../core/delivery/messenger.js';
import { bareText, type Message } from '../core/message.js';
import { perform } from '../core/perform.js';
import { NEW_SESSION, type TypedTextHandler } from '../core/session.js';
import type { BotReply, Flows, Turn } from '../core/turn.js';
import { VERBS_IN_PLACE } from '../core/verbs.js';
import { answerForAll, groupHelp } from '../flows/home/group.js';
import type { Press } from './activity.js';
import { explain } from './failures.js';
import type { TeamsMessaging } from './messaging.js';
import { inTime, type PressAnswer } from './press-answer.js';

const UNREACHABLE =
  'That is private work, and I cannot message you yet. Add Agentwright under Apps in Teams, then ask me there.';

/** Group chats and channels. Nothing is kept for them, and private work moves to the person's own chat. */
export class Groups {
  constructor(
    private readonly messaging: TeamsMessaging,
    private readonly flows: Flows,
    private readonly understand: TypedTextHandler,
  ) {}

  /** Teams reports one installation twice. */
  greet({ address }: Sender): Promise<void> {
    return this.once(address, 'greeting', async () => {
      await this.messaging.messenger.post(address, groupHelp());
    });
  }

  hear(sender: Sender, activityId: string | undefined, message: Message): Promise<void> {
    const [{ address }, { messenger, services }] = [sender, this.messaging];
    return this.once(address, activityId, async () => {
      const card = await this.answer(sender, message).catch((error: unknown) =>
        messageCard(explain(error, this.messaging.log), []),
      );
      // The work is saved by now. If the post fails, a redelivery must not do it again.
      await messenger.post(address, card).catch(async (error: unknown) => {
        if (isTransient(error)) await services.chats.postLater('post-in-group', { address, card });
        else explain(error, this.messaging.log);
      });
    });
  }

  /** What a press gives back is shown to the presser alone. */
  press(sender: Sender, activityId: string | undefined, { verb, args, form }: Press): Promise<PressAnswer> {
    const answer = async (): Promise<PressAnswer> => {
      if (VERBS_IN_PLACE.includes(verb))
        return { card: (await perform(this.turnOf(sender), verb, args, form)).card };
      await this.once(sender.address, activityId, () =>
        this.inPrivate(sender, (turn) => perform(turn, verb, args, form)),
      );
      return { text: 'I opened it in your own chat with me.' };
    };
    return inTime(
      this.messaging.services.timing.pressMs,
      answer().catch((error: unknown) => ({ text: explain(error, this.messaging.log) })),
      () => ({ text: 'Still working on that.' }),
    );
  }

  private async answer(sender: Sender, message: Message): Promise<Card> {
    const forAll = await answerForAll(this.turnOf(sender), bareText(message));
    if (forAll) return forAll;
    // What is said here answers no question that is open in the personal chat, and changes no draft there.
    await this.inPrivate(sender, (turn) =>
      this.understand({ ...turn, place: undefined }, NEW_SESSION, { ...message, isFromGroup: true }),
    );
    return messageCard(`${sender.actor.name}, I answered in your own chat with me.`, []);
  }

  /** A refusal is private too: it may say that a draft exists. */
  private async inPrivate(sender: Sender, work: (turn: Turn) => Promise<BotReply>): Promise<void> {
    const explained = (turn: Turn): Promise<BotReply> =>
      work(turn).catch((error: unknown) => ({ card: messageCard(explain(error, this.messaging.log)) }));
    await this.messaging.conversations.inPersonalChat(sender, explained).catch((cause: unknown) => {
      throw httpStatusOf(cause) === 403 ? new UserError('blocked', UNREACHABLE, { cause }) : cause;
    });
  }

  private once(
    { conversationId }: ChatAddress,
    activityId: string | undefined,
    work: () => Promise<void>,
  ): Promise<void> {
    const { chats } = this.messaging.services;
    return chats.inTurn(`${conversationId} ${activityId ?? ''}`, () =>
      chats.once(conversationId, activityId, work),
    );
  }

  private turnOf({ actor, timeZone }: Sender): Turn {
    return {
      actor,
      services: this.messaging.services,
      flows: this.flows,
      timeZone,
      isPersonal: false,
      place: undefined,
    };
  }
}

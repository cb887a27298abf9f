import type { Logger } from 'pino';
import { UserError } from '../../base/errors.js';
import type { ChatAddress } from '../../services/chats.js';
import { messageCard } from '../cards/message.js';
import type { Card } from '../cards/render.js';
import { perform } from '../handlers.js';
import { answerForAll, groupHelp } from '../home/group.js';
import { NEW_SESSION } from '../session.js';
import type { Message, Reply, Turn } from '../turn.js';
import { bareText, understand } from '../typed.js';
import { VERBS_IN_PLACE } from '../verbs.js';
import type { Press, Sender } from './activity.js';
import { explain } from './failures.js';
import { isPassing, statusOf } from './messenger.js';
import type { Outlets } from './outlets.js';
import { inTime, type PressAnswer } from './press-answer.js';

const UNREACHABLE =
  'That is private work, and I cannot message you yet. Add Agentwright under Apps in Teams, then ask me there.';

/** Group chats and channels. Nothing is kept for them, and private work moves to the person's own chat. */
export class Groups {
  constructor(
    private readonly outlets: Outlets,
    private readonly log: Logger,
  ) {}

  /** Teams reports one installation twice. */
  greet({ address }: Sender): Promise<void> {
    return this.once(address, 'greeting', async () => {
      await this.outlets.messenger.post(address, groupHelp());
    });
  }

  hear(sender: Sender, activityId: string | undefined, message: Message): Promise<void> {
    const [{ address }, { messenger, services }] = [sender, this.outlets];
    return this.once(address, activityId, async () => {
      const card = await this.answer(sender, message).catch((error: unknown) =>
        messageCard(explain(error, this.log), []),
      );
      // The work is saved by now. If the post fails, a redelivery must not do it again.
      await messenger.post(address, card).catch(async (error: unknown) => {
        if (isPassing(error)) await services.chats.postLater('post-in-group', { address, card });
        else explain(error, this.log);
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
      answer().catch((error: unknown) => ({ text: explain(error, this.log) })),
      () => ({ text: 'Still working on that.' }),
    );
  }

  private async answer(sender: Sender, message: Message): Promise<Card> {
    const forAll = await answerForAll(this.turnOf(sender), bareText(message));
    if (forAll) return forAll;
    // What is said here answers no question that is open in the personal chat, and changes no draft there.
    await this.inPrivate(sender, (turn) => understand({ ...turn, place: undefined }, NEW_SESSION, message));
    return messageCard(`${sender.actor.name}, I answered in your own chat with me.`, []);
  }

  /** A refusal is private too: it may say that a draft exists. */
  private async inPrivate(sender: Sender, work: (turn: Turn) => Promise<Reply>): Promise<void> {
    const explained = (turn: Turn): Promise<Reply> =>
      work(turn).catch((error: unknown) => ({ card: messageCard(explain(error, this.log)) }));
    await this.outlets.conversations.inPersonalChat(sender, explained).catch((cause: unknown) => {
      throw statusOf(cause) === 403 ? new UserError('blocked', UNREACHABLE, { cause }) : cause;
    });
  }

  private once(
    { conversationId }: ChatAddress,
    activityId: string | undefined,
    work: () => Promise<void>,
  ): Promise<void> {
    const { chats } = this.outlets.services;
    return chats.inTurn(`${conversationId} ${activityId ?? ''}`, () =>
      chats.once(conversationId, activityId, work),
    );
  }

  private turnOf({ actor, timeZone }: Sender): Turn {
    return { actor, services: this.outlets.services, timeZone, isPersonal: false, place: undefined };
  }
}

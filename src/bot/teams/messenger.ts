import {
  type Activity,
  CardFactory,
  type CloudAdapter,
  type ConversationParameters,
  type ConversationReference,
  TeamsInfo,
  type TurnContext,
} from 'botbuilder';
import { UnavailableError } from '../../base/errors.js';
import type { ChatAddress } from '../../services/chat-notices.js';
import type { Timing } from '../../settings/timing.js';
import { messageCard } from '../core/cards/message.js';
import type { Card } from '../core/cards/render.js';
import { httpStatusOf, isTransient, type Messenger } from '../core/delivery/messenger.js';

const CONNECTOR_AUDIENCE = 'https://api.botframework.com';

const CONTINUED = messageCard('Continued below.', []);

// One card and no text: Teams cannot update a message that has both.
export const messageWith = (card: Card): Partial<Activity> => ({
  type: 'message',
  attachments: [CardFactory.adaptiveCard(card)],
});

/** The SDK's callbacks swallow a failure, so each call is settled here. */
export class TeamsMessenger implements Messenger {
  private readonly waiting = new Set<() => void>();
  private hasStopped = false;

  constructor(
    private readonly adapter: CloudAdapter,
    private readonly appId: string,
    private readonly timing: Timing,
  ) {
    // What a turn sends by itself, such as word of a failure, has the same limit. An invoke's answer is no call.
    adapter.use((context, next) => {
      context.onSendActivities((_context, [first], send) =>
        first?.type === 'invokeResponse'
          ? send()
          : this.answered((resolve, reject) => void send().then(resolve, reject)),
      );
      return next();
    });
  }

  /** Soon after this, every call fails at once, so that a silent Teams cannot keep the process from ending. */
  stopSoon(): void {
    setTimeout(() => {
      this.hasStopped = true;
      for (const giveUp of this.waiting) giveUp();
    }, this.timing.teamsAtStopMs).unref();
  }

  post(address: ChatAddress, card: Card): Promise<string | undefined> {
    return this.inChat(address, async (context) => {
      const activity = {
        ...messageWith(card),
        from: context.activity.recipient,
        conversation: context.activity.conversation,
      };
      // Sent past the context, which would make it a reply to an activity that does not exist.
      return (await this.adapter.sendActivities(context, [activity]))[0]?.id || undefined;
    });
  }

  async update(address: ChatAddress, activityId: string, card: Card): Promise<void> {
    await this.inChat(address, (context) => context.updateActivity({ ...messageWith(card), id: activityId }));
  }

  async replace(address: ChatAddress, activityId: string, card: Card): Promise<string | undefined> {
    try {
      await this.update(address, activityId, card);
      return activityId;
    } catch (error) {
      if (httpStatusOf(error) !== 404) throw error;
      return this.post(address, card);
    }
  }

  retire(address: ChatAddress, activityId: string): Promise<void> {
    return this.inChat(address, async (context) => {
      try {
        await context.deleteActivity(activityId);
      } catch (error) {
        if (httpStatusOf(error) === 404) return;
        await context.updateActivity({ ...messageWith(CONTINUED), id: activityId });
      }
    });
  }

  async openChat(known: ChatAddress, personId: string): Promise<ChatAddress> {
    return (await this.create(known, { isGroup: false, members: [{ id: personId }] })).address;
  }

  startThread(
    known: ChatAddress,
    id: string,
    card: Card,
  ): Promise<{ address: ChatAddress; activityId?: string }> {
    return this.create(known, { isGroup: true, activity: messageWith(card) }, { channel: { id } });
  }

  memberId(address: ChatAddress, personId: string): Promise<string | undefined> {
    return this.inChat(address, (context) => TeamsInfo.getMember(context, personId)).then(
      ({ id }) => id,
      (error: unknown) => {
        if (isTransient(error)) throw error;
        return undefined;
      },
    );
  }

  inChat<Result>(
    { serviceUrl, channelId, botId, tenantId, conversationId }: ChatAddress,
    work: (context: TurnContext) => Promise<Result>,
  ): Promise<Result> {
    const reference = {
      serviceUrl,
      channelId,
      bot: { id: botId },
      conversation: { id: conversationId, tenantId },
    };
    return this.answered((resolve, reject) => {
      this.adapter
        .continueConversationAsync(this.appId, reference as ConversationReference, (context) =>
          work(context).then(resolve, reject),
        )
        .catch(reject);
    });
  }

  /** botbuilder sets no limit, and a call that hangs would hold a person's turn, or a job's lane, for good. */
  private async answered<Result>(
    call: (resolve: (result: Result) => void, reject: (error: unknown) => void) => void,
  ): Promise<Result> {
    const silence = (): Error => new UnavailableError('Teams does not answer.');
    if (this.hasStopped) throw silence();
    let fail: (error: unknown) => void;
    const giveUp = (): void => {
      fail(silence());
    };
    const timer = setTimeout(giveUp, this.timing.teamsMs).unref();
    this.waiting.add(giveUp);
    try {
      return await new Promise<Result>((resolve, reject) => {
        call(resolve, (fail = reject));
      });
    } finally {
      clearTimeout(timer);
      this.waiting.delete(giveUp);
    }
  }

  private create(
    { channelId, serviceUrl, botId, tenantId }: ChatAddress,
    kind: object,
    place: object = {},
  ): Promise<{ address: ChatAddress; activityId?: string }> {
    const parameters = {
      ...kind,
      bot: { id: botId },
      tenantId,
      channelData: { ...place, tenant: { id: tenantId } },
    };
    return this.answered((resolve, reject) => {
      this.adapter
        .createConversationAsync(
          this.appId,
          channelId,
          serviceUrl,
          CONNECTOR_AUDIENCE,
          parameters as ConversationParameters,
          ({ activity: { conversation } }) => {
            // The SDK drops the first message's id, which a thread's own id repeats.
            const activityId = conversation.id.split(';messageid=')[1];
            const address = { channelId, serviceUrl, botId, tenantId, conversationId: conversation.id };
            resolve({ address, ...(activityId && { activityId }) });
            return Promise.resolve();
          },
        )
        .catch(reject);
    });
  }
}

import { once } from 'node:events';
import { type Activity, CardFactory, type CloudAdapter, type TurnContext } from 'botbuilder';
import { UserError } from '../../base/errors.js';
import type { ChatAddress } from '../../services/chat-notices.js';
import type { Chats } from '../../services/chats.js';
import type { Person, UserTokens } from '../../services/context.js';
import { httpStatusOf } from '../core/delivery/messenger.js';
import type { TeamsMessenger } from './messenger.js';

/** The Bot Framework's token service, as far as we use it. */
export interface TokenService {
  getUserToken(
    userId: string,
    connection: string,
    channelId: string,
    code: string,
  ): Promise<{ token?: string } | undefined>;
  getSignInResource(
    connection: string,
    activity: Activity,
    finalRedirect: string,
  ): Promise<{ signInLink?: string }>;
}

const PATIENCE_MS = 20_000;

async function answerOf<Answer>(call: Promise<Answer>): Promise<Answer | undefined> {
  const timeout = once(AbortSignal.timeout(PATIENCE_MS), 'abort').then(() =>
    Promise.reject(new Error('No answer.')),
  );
  try {
    return await Promise.race([call, timeout]);
  } catch (cause) {
    if (httpStatusOf(cause) === 404) return undefined;
    throw new UserError('blocked', 'The sign-in service of Teams did not answer as it should.', { cause });
  }
}

/** Microsoft's token service keeps and renews each person's tokens. */
export class TeamsSignIn implements UserTokens {
  constructor(
    private readonly adapter: CloudAdapter,
    private readonly messenger: TeamsMessenger,
    private readonly chats: () => Chats,
    private readonly service?: TokenService,
  ) {}

  /** `code` is what Teams sends when a sign-in has just ended. */
  get(person: Person, connection: string, code = ''): Promise<string | undefined> {
    return this.withService(person, async (service, { userId = person.id, channelId }) => {
      return (await answerOf(service.getUserToken(userId, connection, channelId, code)))?.token || undefined;
    });
  }

  ask(person: Person, connection: string): Promise<void> {
    return this.withService(person, async (service, { userId = person.id }, context) => {
      const activity = { ...context.activity, from: { id: userId, name: '' } };
      const link = (await answerOf(service.getSignInResource(connection, activity, '')))?.signInLink;
      if (!link) throw new UserError('blocked', `The bot has no OAuth connection called ${connection}.`);
      const { recipient: from, conversation } = context.activity;
      const card = CardFactory.oauthCard(
        connection,
        'Sign in',
        'Sign in, so that I can act in your name.',
        link,
      );
      await this.adapter.sendActivities(context, [
        { type: 'message', attachments: [card], from, conversation },
      ]);
    });
  }

  private async withService<Result>(
    { tenantId, id }: Person,
    work: (service: TokenService, address: ChatAddress, context: TurnContext) => Promise<Result>,
  ): Promise<Result> {
    const address = await this.chats().personalChat(tenantId, id);
    if (!address)
      throw new UserError('blocked', 'Say hello to Agentwright in Teams first, so that you can sign in.');
    return this.messenger.inChat(address, (context) =>
      work(
        this.service ?? context.turnState.get<TokenService>(this.adapter.UserTokenClientKey),
        address,
        context,
      ),
    );
  }
}

import type { TurnState } from '@microsoft/teams-ai';
// The package's index also loads the planner and its tokenizers, which only a server with a model needs.
import { Application } from '@microsoft/teams-ai/lib/Application.js';
import {
  type CloudAdapter,
  INVOKE_RESPONSE_KEY,
  type Request,
  type Response,
  type TurnContext,
} from 'botbuilder';
import type { Logger } from 'pino';
import { UserError } from '../../base/errors.js';
import { valueAt } from '../../base/path.js';
import type { Config } from '../../settings/config.js';
import { messageCard } from '../core/cards/message.js';
import type { Sender } from '../core/delivery/messaging.js';
import { messageIn, pressOf, senderOf } from './activity.js';
import type { Conversations } from './conversations.js';
import { explain } from './failures.js';
import type { Groups } from './groups.js';
import { EXTENSION_INVOKES } from './message-extension.js';
import type { TeamsMessaging } from './messaging.js';
import { messageWith } from './messenger.js';
import type { PressAnswer } from './press-answer.js';
import type { TeamsSignIn } from './sign-in.js';

const PRESS = 'adaptiveCard/action';
const FILE_CONSENT = 'fileConsent/invoke';
const SIGNED_IN = 'signin/verifyState';

/** Always HTTP 200: teams-ai would answer an error or an unknown invoke with an empty 501. */
function answerInvoke(context: TurnContext, body: unknown): void {
  // Where `sendActivity` would leave it, after checking its shape at some cost.
  context.turnState.set(INVOKE_RESPONSE_KEY, { type: 'invokeResponse', value: { status: 200, body } });
}

function pressResponse(answer: PressAnswer): unknown {
  return 'card' in answer
    ? { statusCode: 200, type: 'application/vnd.microsoft.card.adaptive', value: answer.card }
    : { statusCode: 200, type: 'application/vnd.microsoft.activity.message', value: answer.text };
}

/** Says one line, in the form that the kind of activity takes. */
async function say(context: TurnContext, text: string): Promise<void> {
  const { type, name = '' } = context.activity;
  if (type === 'message') await context.sendActivity({ type: 'message', text, textFormat: 'plain' });
  else if (type === 'invoke') {
    answerInvoke(
      context,
      name.startsWith('composeExtension/')
        ? { composeExtension: { type: 'message', text } }
        : pressResponse({ text }),
    );
  }
}

/** A message that met an unexpected error is not acknowledged. Its sender is told too, since Teams may never deliver it again. */
export function turnErrorHandler(log: Logger): (context: TurnContext, error: Error) => Promise<void> {
  return async (context, error) => {
    const text = explain(error, log);
    const isUnheard = context.activity.type === 'message' && !(error instanceof UserError);
    const telling = isUnheard ? context.sendActivity(messageWith(messageCard(text, []))) : say(context, text);
    await telling.catch((failure: unknown) => explain(failure, log));
    if (isUnheard) throw error;
  };
}

export function createRoutes(
  messaging: TeamsMessaging,
  groups: Groups,
  signIn: TeamsSignIn,
  { identity, oauthConnection, studioConnection }: Config,
): Application {
  const { services, conversations } = messaging;
  const app = new Application<TurnState>({ removeRecipientMention: false });
  // teams-ai ignores its option to switch the timer off, and shares one timer among all conversations.
  app.startTypingTimer = () => undefined;

  const sender = ({ activity }: TurnContext): Sender => senderOf(activity, identity);
  const onInvoke = (name: string | undefined, handler: (context: TurnContext) => Promise<void>): void => {
    app.addRoute(
      ({ activity }) => Promise.resolve(name === undefined || activity.name === name),
      handler,
      true,
    );
  };

  onInvoke(PRESS, async (context) => {
    const [from, press] = [sender(context), pressOf(context.activity)];
    const { id, replyToId } = context.activity;
    const answer = from.isPersonal
      ? conversations.press(
          from,
          id,
          replyToId,
          press,
          valueAt(context.activity.value, ['trigger']) === 'automatic',
        )
      : groups.press(from, id, press);
    answerInvoke(context, pressResponse(await answer));
  });
  onInvoke(FILE_CONSENT, async (context) => {
    const [from, { id, replyToId }] = [sender(context), context.activity];
    if (from.isPersonal) await conversations.takeConsent(from, id, replyToId, context.activity.value);
    answerInvoke(context, undefined);
  });
  for (const [name, answer] of Object.entries(EXTENSION_INVOKES))
    onInvoke(name, async (context) => {
      answerInvoke(context, await answer(messaging, sender(context), context.activity.value));
    });
  onInvoke(SIGNED_IN, async (context) => {
    const { actor } = sender(context);
    const code = valueAt(context.activity.value, ['state']);
    // Teams does not say which connection the code is for, so the other one's refusal is expected.
    const redeems = async (connection: string | undefined): Promise<boolean> => {
      if (connection === undefined || typeof code !== 'string') return false;
      const token = await signIn.get(actor, connection, code).catch((error: unknown) => {
        if (!(error instanceof UserError)) throw error;
      });
      return token !== undefined;
    };
    if (await redeems(oauthConnection)) await services.builds.continueAfterSignIn(actor);
    if (await redeems(studioConnection)) await services.testRuns.resumeAfterSignIn(actor);
    answerInvoke(context, undefined);
  });
  onInvoke(undefined, (context) =>
    say(context, 'I cannot do that from here. Type “help” in our chat to see what I can do.'),
  );

  const placeOf = ({ isPersonal }: Sender): Conversations | Groups => (isPersonal ? conversations : groups);
  app.activity('message', (context) => {
    const from = sender(context);
    return placeOf(from).hear(from, context.activity.id, messageIn(context.activity));
  });
  app.conversationUpdate('membersAdded', async (context) => {
    const [from, { membersAdded = [], recipient }] = [sender(context), context.activity];
    // A group hears of everyone who joins it.
    if (from.isPersonal || membersAdded.some(({ id }) => id === recipient.id))
      await placeOf(from).greet(from);
  });
  app.activity('installationUpdate', async (context) => {
    const from = context.activity.action === 'add' && sender(context);
    if (from) await placeOf(from).greet(from);
  });
  return app;
}

export type RequestHandler = (request: Request, response: Response) => Promise<void>;

export function requestHandler(adapter: CloudAdapter, routes: Application): RequestHandler {
  return (request, response) =>
    adapter.process(request, response, async (context) => {
      await routes.run(context);
    });
}

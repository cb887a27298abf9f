import type { CloudAdapter, Request, Response } from 'botbuilder';
import type { Logger } from 'pino';
import type { Chats } from '../services/chats.js';
import type { NoticeHandlers } from '../services/context.js';
import type { Services } from '../services/index.js';
import type { Config } from '../settings/config.js';
import { createNotices } from './notices.js';
import { type BotCredentials, createAdapter } from './teams/adapter.js';
import { Conversations } from './teams/conversations.js';
import { Copies } from './teams/copies.js';
import { Groups } from './teams/groups.js';
import { Messenger } from './teams/messenger.js';
import { PersonalChats } from './teams/personal-chats.js';
import { createRoutes, turnErrorHandler } from './teams/routes.js';
import { SignIn, type TokenService } from './teams/sign-in.js';

export interface Bot {
  handleRequest: (request: Request, response: Response) => Promise<void>;
  notices: NoticeHandlers;
  /** Waits for the turns that went on after their answer. */
  drain(): Promise<void>;
}

/** The ways out to Teams, which the services need before there is a bot. */
export interface Teams {
  adapter: CloudAdapter;
  messenger: Messenger;
  signIn: SignIn;
}

export function connectToTeams(
  { identity }: Config,
  chats: () => Chats,
  credentials?: BotCredentials,
  tokenService?: TokenService,
): Teams {
  const adapter = createAdapter(identity, credentials);
  const messenger = new Messenger(adapter, identity?.appId ?? '');
  return { adapter, messenger, signIn: new SignIn(adapter, messenger, chats, tokenService) };
}

export function createBot(
  config: Config,
  services: Services,
  { adapter, messenger, signIn }: Teams,
  log: Logger,
): Bot {
  adapter.onTurnError = turnErrorHandler(log);
  const personalChats = new PersonalChats(services, messenger);
  const conversations = new Conversations(services, messenger, personalChats, log);
  const copies = new Copies(services.chats, messenger, personalChats);
  const outlets = { services, messenger, personalChats, copies, conversations, log };
  const routes = createRoutes(outlets, new Groups(outlets, log), signIn, config);
  return {
    handleRequest: (request, response) =>
      adapter.process(request, response, async (context) => {
        await routes.run(context);
      }),
    notices: createNotices(outlets),
    drain: () => services.chats.drain(),
  };
}

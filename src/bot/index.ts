import type { Logger } from 'pino';
import type { NoticeHandlers } from '../services/context.js';
import type { Services } from '../services/index.js';
import type { Config } from '../settings/config.js';
import { Copies } from './core/delivery/copies.js';
import { PersonalChats } from './core/delivery/personal-chats.js';
import type { Flows } from './core/turn.js';
import { showMenu } from './flows/home/welcome.js';
import { HANDLERS } from './handlers.js';
import { createNotices } from './notices.js';
import { STEPS } from './steps.js';
import type { Teams } from './teams/connect.js';
import { Conversations } from './teams/conversations.js';
import { Groups } from './teams/groups.js';
import { createRoutes, requestHandler, type RequestHandler, turnErrorHandler } from './teams/routes.js';
import { understand } from './typed.js';

const FLOWS: Flows = { handlers: HANDLERS, steps: STEPS, showMenu };

export interface Bot {
  handleRequest: RequestHandler;
  notices: NoticeHandlers;
  /** Waits for the turns that went on after their answer. */
  drain(): Promise<void>;
}

export function createBot(
  config: Config,
  services: Services,
  { adapter, messenger, signIn }: Teams,
  log: Logger,
): Bot {
  adapter.onTurnError = turnErrorHandler(log);
  const personalChats = new PersonalChats(services, messenger);
  const conversations = new Conversations(services, FLOWS, understand, messenger, personalChats, log);
  const copies = new Copies(services.chats, messenger, personalChats);
  const messaging = { services, messenger, personalChats, copies, conversations, log };
  const routes = createRoutes(messaging, new Groups(messaging, FLOWS, understand), signIn, config);
  return {
    handleRequest: requestHandler(adapter, routes),
    notices: createNotices(messaging),
    drain: () => services.chats.drain(),
  };
}

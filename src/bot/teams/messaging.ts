import type { Logger } from 'pino';
import type { Messaging } from '../core/delivery/messaging.js';
import { Conversations } from './conversations.js';

export interface TeamsMessaging extends Messaging {
  conversations: Conversations;
  log: Logger;
}

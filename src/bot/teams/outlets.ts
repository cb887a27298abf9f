import type { Logger } from 'pino';
import type { Outlets } from '../core/delivery/outlets.js';
import { Conversations } from './conversations.js';

export interface TeamsOutlets extends Outlets {
  conversations: Conversations;
  log: Logger;
}

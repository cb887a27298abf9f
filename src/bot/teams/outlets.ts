import type { Logger } from 'pino';
import type { Services } from '../../services/index.js';
import type { Conversations } from './conversations.js';
import type { Copies } from './copies.js';
import type { Messenger } from './messenger.js';
import type { PersonalChats } from './personal-chats.js';

/** The ways to write to people outside a turn's own reply. */
export interface Outlets {
  services: Services;
  messenger: Messenger;
  personalChats: PersonalChats;
  copies: Copies;
  conversations: Conversations;
  log: Logger;
}

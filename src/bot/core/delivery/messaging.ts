import type { ChatAddress } from '../../../services/chat-notices.js';
import type { Actor } from '../../../services/context.js';
import type { Services } from '../../../services/index.js';
import { Copies } from './copies.js';
import type { Messenger } from './messenger.js';
import { PersonalChats } from './personal-chats.js';

/** Who sent an activity, and where. */
export interface Sender {
  actor: Actor;
  address: ChatAddress;
  /** In the person's own chat with the bot, where private work may be shown. */
  isPersonal: boolean;
  timeZone: string | undefined;
}

/** The ways to write to people outside a turn's own reply. */
export interface Messaging {
  services: Services;
  messenger: Messenger;
  personalChats: PersonalChats;
  copies: Copies;
  conversations: { greet(sender: Sender): Promise<void> };
}

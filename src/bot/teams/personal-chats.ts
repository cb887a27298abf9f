import type { ChatAddress } from '../../services/chats.js';
import type { Person } from '../../services/context.js';
import type { Services } from '../../services/index.js';
import type { Messenger } from './messenger.js';

/** Finds or opens the bot's chat with a person. */
export class PersonalChats {
  constructor(
    private readonly services: Services,
    private readonly messenger: Messenger,
  ) {}

  /** `near` is any conversation of the tenant, which names the service to ask. */
  async of({ tenantId, id }: Person, near?: ChatAddress): Promise<ChatAddress> {
    const { chats } = this.services;
    const known = await chats.personalChat(tenantId, id);
    if (known) return known;
    const service = near ?? (await chats.anyChat(tenantId));
    if (!service) throw new Error('No chat is known from which to reach this tenant.');
    const opened = await this.messenger.openChat(service, id);
    await chats.rememberPersonalChat(id, opened);
    return opened;
  }
}

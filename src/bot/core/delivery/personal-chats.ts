import type { ChatAddress } from '../../../services/chat-notices.js';
import type { Person } from '../../../services/context.js';
import type { Services } from '../../../services/index.js';
import type { Messenger } from './messenger.js';

/** Nobody in the tenant has the app yet, so the address of its Teams service is not known. */
export class NoKnownChat extends Error {}

/** Finds or opens the bot's chat with a person. */
export class PersonalChats {
  constructor(
    private readonly services: Services,
    private readonly messenger: Messenger,
  ) {}

  /** `near` is any conversation of the tenant, which names the service to ask. */
  async of(person: Person, near?: ChatAddress): Promise<ChatAddress> {
    return (await this.services.chats.personalChat(person.tenantId, person.id)) ?? this.open(person, near);
  }

  /** Asks Teams, since the chat that we remember may have gone with an earlier installation. */
  async open({ tenantId, id }: Person, near?: ChatAddress): Promise<ChatAddress> {
    const { chats } = this.services;
    const service = near ?? (await chats.anyChat(tenantId));
    if (!service) throw new NoKnownChat('No chat is known from which to reach this tenant.');
    const opened = await this.messenger.openChat(service, id);
    const address = { ...(await chats.personalChat(tenantId, id)), ...opened };
    await chats.rememberPersonalChat(id, address);
    return address;
  }
}

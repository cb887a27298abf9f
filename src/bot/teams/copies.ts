import type { ChatAddress, Chats } from '../../services/chats.js';
import type { Person } from '../../services/context.js';
import type { Card } from '../cards/render.js';
import type { Reply } from '../turn.js';
import { isPassing, type Messenger } from './messenger.js';
import type { PersonalChats } from './personal-chats.js';

/** The cards in people's chats that follow a request, a build or a test run. */
export class Copies {
  constructor(
    private readonly chats: Chats,
    private readonly messenger: Messenger,
    private readonly personalChats: PersonalChats,
  ) {}

  /** Posts a person's copy unless they have it, so that a repeated job sends nothing twice. `at` is a channel. */
  async postOnce(person: Person, { card, follows }: Reply, at?: ChatAddress): Promise<boolean> {
    if (!follows) return false;
    const posted = await this.chats.cardsAbout(follows.subject);
    if (posted.some(({ personId, role }) => personId === person.id && role === follows.role)) return false;
    const address = at ?? (await this.personalChats.of(person));
    const activityId = await this.messenger.post(address, card);
    if (activityId !== undefined)
      await this.chats.follow({ ...follows, personId: person.id, address, activityId });
    return true;
  }

  /** One chat that refuses the update does not keep the other copies from getting it. */
  async update(subject: string, cardFor: (role: string) => Card): Promise<void> {
    const { chats, messenger } = this;
    const updates = (await chats.cardsAbout(subject)).map(async (copy) => {
      const activityId = await messenger.replace(copy.address, copy.activityId, cardFor(copy.role));
      if (activityId === copy.activityId) return;
      await chats.unfollow(copy.address.conversationId, copy.activityId);
      if (activityId !== undefined) await chats.follow({ ...copy, activityId });
    });
    for (const result of await Promise.allSettled(updates)) {
      if (result.status === 'rejected' && isPassing(result.reason)) throw result.reason;
    }
  }

  /** Takes every copy out of its chat, so that a new one can be posted where it notifies. */
  async retire(subject: string): Promise<void> {
    for (const { address, activityId } of await this.chats.cardsAbout(subject)) {
      await this.messenger.retire(address, activityId).catch((error: unknown) => {
        if (isPassing(error)) throw error;
      });
      await this.chats.unfollow(address.conversationId, activityId);
    }
  }
}

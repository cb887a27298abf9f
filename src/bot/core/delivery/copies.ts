import type { Chats, PostedCard } from '../../../services/chats.js';
import type { Person } from '../../../services/context.js';
import type { Card } from '../cards/render.js';
import type { BotReply } from '../turn.js';
import { isTransient, type Messenger } from './messenger.js';
import type { PersonalChats } from './personal-chats.js';

/** The cards in people's chats that follow a request, a build or a test run. */
export class Copies {
  constructor(
    private readonly chats: Chats,
    private readonly messenger: Messenger,
    private readonly personalChats: PersonalChats,
  ) {}

  /** Posts a person's copy unless they have it, so that a repeated job sends nothing twice. */
  async postOnce(person: Person, reply: BotReply): Promise<boolean> {
    if (!reply.follows || (await this.heldBy(person.id, reply.follows)).length > 0) return false;
    await this.postAnew(person, reply);
    return true;
  }

  /** Puts a person's copy at the end of their chat, where it notifies, and takes their earlier one away. */
  async postAnew(person: Person, { card, follows }: BotReply): Promise<void> {
    const address = await this.personalChats.of(person);
    const activityId = await this.messenger.post(address, card);
    if (follows && activityId !== undefined)
      await this.adopt({ ...follows, personId: person.id, address, activityId });
  }

  /** Keeps a card that was just posted up to date, in place of the same holder's earlier one. */
  async adopt(copy: PostedCard): Promise<void> {
    await this.follow(copy);
    const held = await this.heldBy(copy.personId, copy);
    await this.remove(held.filter(({ activityId }) => activityId !== copy.activityId));
  }

  async heldBy(
    personId: string,
    { subject, role }: Pick<PostedCard, 'subject' | 'role'>,
  ): Promise<PostedCard[]> {
    const posted = await this.chats.cardsAbout(subject);
    return posted.filter((copy) => copy.personId === personId && copy.role === role);
  }

  /** One chat that refuses the update does not keep the other copies from getting it. */
  async update(subject: string, cardFor: (role: string, personId: string) => Card): Promise<void> {
    const posted = await this.chats.cardsAbout(subject);
    const updates = posted.map(async (copy) => this.updateOne(copy, cardFor(copy.role, copy.personId)));
    for (const result of await Promise.allSettled(updates)) {
      if (result.status === 'rejected' && isTransient(result.reason)) throw result.reason;
    }
  }

  async updateOne(copy: PostedCard, card: Card): Promise<void> {
    const activityId = await this.messenger.replace(copy.address, copy.activityId, card);
    if (activityId === copy.activityId) return;
    if (activityId !== undefined) await this.follow({ ...copy, activityId });
    await this.chats.unfollow(copy.address.conversationId, copy.activityId);
  }

  /** Takes every copy out of its chat, so that a new one can be posted where it notifies. */
  async retire(subject: string): Promise<void> {
    await this.remove(await this.chats.cardsAbout(subject));
  }

  /** A card that the store could not note is taken back, since the job's next try posts another. */
  private async follow(copy: PostedCard): Promise<void> {
    await this.chats.follow(copy).catch(async (error: unknown) => {
      await this.messenger.retire(copy.address, copy.activityId).catch(() => undefined);
      throw error;
    });
  }

  private async remove(posted: readonly PostedCard[]): Promise<void> {
    for (const { address, activityId } of posted) {
      await this.messenger.retire(address, activityId).catch((error: unknown) => {
        if (isTransient(error)) throw error;
      });
      await this.chats.unfollow(address.conversationId, activityId);
    }
  }
}

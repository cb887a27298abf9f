import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Presser } from './load.js';
import type { Bot, Person } from './servers.js';

export const AT_ONCE = 16;

const PATIENCE_MS = 180_000;

const PURPOSE = 'Answers questions about booking travel and claiming expenses.';

/** Builds an agent of the usual size through the wizard, and leaves its review card open. */
export async function draftUsualAgent(user: Person, name: string): Promise<void> {
  await user.say('new agent');
  await user.press('Next', { name, description: PURPOSE, primaryUsers: 'Everyone who travels for work' });
  await user.say(
    [
      'Explain the travel policy: Give the limit for the user’s country and name the policy',
      'Help with an expense claim: List the receipts that are needed and where to send them',
      'Say who approves a trip: Ask for the cost and the destination first',
    ].join('\n'),
  );
  await user.press('Next');
  await user.press('Next', { url: 'https://fabrikam.sharepoint.com/sites/Travel/Policies' });
  await user.say('decline payroll: the payroll team\nrefuse tax advice: it is not a tax adviser');
  await user.press('Next');
  await user.press('Use all suggestions');
  assert.match((await user.say('review')).text, /Explain the travel policy[^]*Policies[^]*payroll/);
}

/** As `user.sees`, with the patience that jobs need on a server that is kept busy. */
export async function awaitCard(user: Person, pattern: RegExp): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  const isThere = (): boolean => user.cards().some(({ text }) => pattern.test(text));
  while (!isThere() && Date.now() < deadline) await sleep(100);
  await user.sees(pattern);
}

interface Button {
  verb: string;
  data: { args: { revision: number } };
}

export interface Author extends Presser {
  /** Opens the draft again, to see that the store holds the last change. */
  assertSaved(): Promise<void>;
}

function activityOf(bot: Bot, user: Person, cardId: string, action: object): string {
  return JSON.stringify({
    type: 'invoke',
    name: 'adaptiveCard/action',
    id: randomUUID(),
    channelId: 'msteams',
    serviceUrl: bot.serviceUrl,
    replyToId: cardId,
    from: { id: `29:${user.id}`, aadObjectId: user.id, name: 'Author' },
    recipient: { id: '28:bot', name: 'Agentwright' },
    conversation: { id: user.chatId, tenantId: 'local', conversationType: 'personal' },
    value: { trigger: 'manual', action: { type: 'Action.Execute', ...action } },
  });
}

/** Presses Review on the Purpose card, each time with another description, as that card stands at the newest revision. */
export async function authorOf(bot: Bot, user: Person): Promise<Author> {
  const card = await user.say('purpose');
  bot.skipUpdatesIn(user.chatId);
  const { verb, data }: Button = card.action('Review');
  let { revision } = data.args;
  let description = PURPOSE;
  return {
    next() {
      description = `${PURPOSE} This is wording ${revision}.`;
      const args = { ...data.args, revision };
      return activityOf(bot, user, card.id, { verb, data: { ...card.inputs, description, args } });
    },
    verify(answer) {
      revision++;
      // Only a review card whose check found no error offers to request approval.
      const marks = [`"revision":${revision}}`, description, '"verb":"request-approval"'];
      if (!marks.every((mark) => answer.includes(mark)))
        throw new Error(`A press did not give the review of revision ${revision}:\n${answer.slice(0, 600)}`);
    },
    async assertSaved() {
      const reopened = await user.say('purpose');
      assert.equal(reopened.inputs.description, description);
      assert.equal(reopened.action('Review').data.args.revision, revision);
    },
  };
}

/** Different people, each with an agent of their own. */
export function authorsOn(bot: Bot): Promise<Author[]> {
  return Promise.all(
    Array.from({ length: AT_ONCE }, async (_, index) => {
      const user = bot.person('Author');
      await draftUsualAgent(user, `Travel Guide ${index + 1}`);
      return authorOf(bot, user);
    }),
  );
}

/** Sends the bare bot a press of the same shape and size. */
export function barePresser(bot: Bot): Presser {
  const user = bot.person('Author');
  const args = { at: { agentId: randomUUID(), step: 'purpose', params: {} }, revision: 1 };
  const data = { name: 'Travel Guide', description: PURPOSE, primaryUsers: 'Everyone who travels', args };
  return {
    next: () => activityOf(bot, user, '1001', { verb: 'wizard', data }),
    verify: (answer) => assert.ok(answer.includes('"text":"Constant"'), answer),
  };
}

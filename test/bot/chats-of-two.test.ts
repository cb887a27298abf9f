import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { viewOf } from '../support/card-view.js';
import { eventually } from '../support/person.js';
import { APP_ID } from '../support/world.js';
import { useTeam } from './sharing/team.js';

describe('a chat of two, which Teams calls personal whoever the two are', () => {
  const team = useTeam();
  const chat = (id) => ({
    conversation: { id, conversationType: 'personal', tenantId: team.world.tenantId },
  });
  const between = (other) => `19:${team.owner.id}_${other}@unq.gbl.spaces`;
  const press = (verb, args, id) =>
    team.owner.invoke('adaptiveCard/action', { action: { verb, data: { args } } }, chat(id));

  for (const [kind, idOf] of [
    ['a colleague', () => between(team.colleague.id)],
    ['an id like that of the bot’s own chat', () => `a:${randomUUID()}`],
  ])
    it(`is not where news goes after a search result is refreshed with ${kind}`, async () => {
      const id = idOf();
      const messages = team.world.connector.join(id);
      await team.submit();
      const { value } = await press('refresh-status', { agentId: team.agentId }, id);
      assert.match(viewOf(value).text, /Awaiting approval/);
      const before = team.owner.cards().length;
      await team.approver.press('Reject', { comment: 'For your eyes only' });
      await eventually(() => messages.length > 0 || team.owner.cards().length > before);
      assert.deepEqual(messages, []);
    });

  it('gets no private work when it is with a colleague', async () => {
    const { value } = await press('my-agents', {}, between(team.colleague.id));
    assert.match(JSON.stringify(value), /in your own chat/);
    assert.match(team.owner.cards().at(-1).text, /1\. Office Guide/);
  });

  it('gets it when it is with the bot', async () => {
    const { value } = await press('my-agents', {}, between(APP_ID));
    assert.match(viewOf(value).text, /1\. Office Guide/);
  });
});

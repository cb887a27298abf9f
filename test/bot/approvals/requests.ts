import assert from 'node:assert/strict';
import { apiClient } from '../../support/api.js';
import { eventually } from '../../support/person.js';
import { useTeam } from '../sharing/team.js';

/** A team whose owner makes agents and requests through the API, and whose approver is in the chat. */
export function useRequests() {
  const team = useTeam();
  const apiOf = (person, name) => apiClient(team.world, { id: person.id, name });
  const requests = {
    team,
    apiOf,
    api: () => apiOf(team.owner, 'Olive Owner'),

    async make(name, fields = {}) {
      const agent = { name, description: 'Helps new starters find their way around.', ...fields.agent };
      const brief = { capabilities: [{ name: 'Explain desk booking' }], ...fields, agent };
      return (await requests.api().send('/agents', brief)).id;
    },

    async edit(agentId, path, value) {
      const edits = [{ op: 'set', path, value }];
      const { status, body } = await requests
        .api()
        .patch(`/agents/${agentId}/brief`, { edits }, { 'If-Match': '*' });
      assert.equal(status, 200, body.detail);
    },

    /** Gives the request's id and the approver's card, once they have it. */
    async ask(agentId) {
      const { id } = await requests.api().send(`/agents/${agentId}/approvals`, {});
      const isIts = ({ titles, action }) =>
        titles.includes('Reject') && action('Reject').data.args.requestId === id;
      const card = await eventually(() => team.approver.cards().find(isIts));
      await eventually(
        async () => (await requests.api().read(`/approvals/${id}`)).approvers[0].delivery === 'delivered',
      );
      return { id, agentId, card: (team.approver.current = card) };
    },

    request: async (name, fields?) => requests.ask(await requests.make(name, fields)),

    states: (...made) =>
      Promise.all(made.map(async ({ id }) => (await requests.api().read(`/approvals/${id}`)).state)),

    /** The text of every page behind a link of the approver's card. */
    async behind(card, link) {
      const pages = [await team.approver.press(link, {}, card)];
      while (pages.at(-1).titles.includes('More')) pages.push(await team.approver.press('More'));
      return pages.map(({ text }) => text).join('\n');
    },
  };
  return requests;
}

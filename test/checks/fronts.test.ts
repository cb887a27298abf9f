import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { apiClient } from '../support/api.js';
import { only, soundFields } from '../support/briefs.js';
import { draftAgent } from '../support/journeys.js';
import { findingsAt } from '../support/projects.js';
import { scratchFolder } from '../support/scratch.js';
import { inStore } from '../support/store.js';
import { useWorld } from '../support/world.js';

describe('a finding in the bot and the API', () => {
  const world = useWorld({ approvers: [randomUUID()] });
  const url = 'https://your-company.sharepoint.com/sites/Office';
  const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warning');
  let user, api, agentId, review;
  beforeEach(async () => {
    user = world.person('Maker');
    api = apiClient(world, user);
    await draftAgent(user);
    await user.say(url);
    review = await user.say('review');
    ({ agentId } = review.action('Request approval').data.args);
  });
  const storedBrief = () => api.read(`/agents/${agentId}/brief`);

  it('is waived by the id that a file of the same brief gets, and the waiver can be undone', async () => {
    const { id } = only(warningsOf(await api.read(`/agents/${agentId}/findings`)));
    const brief = soundFields({ knowledge: (await storedBrief()).knowledge });
    assert.equal(only(await findingsAt(join(scratchFolder({ 'a.json': brief }), 'a.json'))).id, id);
    await user.press(/^Why The address/);
    await user.press('Waive');
    await user.press('Waive', { reason: 'That really is our name' });
    assert.equal(only((await storedBrief()).waivers).id, id);
    await user.press(/^Why The address/);
    assert.match((await user.press('Undo the waiver')).text, /1 warning/);
  });

  it('opens from a button that holds the released key', async () => {
    const { verb, data } = review.action(/^Why The address/);
    const older = JSON.parse(JSON.stringify(data).replace(/"key":"\w+"/, '"key":"q1RSkkPgh_7D"'));
    assert.notDeepEqual(older, data);
    const card = await user.press('Why', {}, { ...review, action: () => ({ verb, data: older }) });
    assert.match(card.text, /is a sample[^]*Why it matters/);
  });

  it('is read from a stored request that holds no id', async () => {
    const request = await api.send(`/agents/${agentId}/approvals`);
    const { id, ...older } = only(request.findings);
    assert.ok(id);
    await inStore(world.settings, (db) =>
      db
        .updateTable('requests')
        .set({ findingsJson: JSON.stringify([older]) })
        .where('id', '=', request.id)
        .execute(),
    );
    assert.deepEqual((await api.read(`/approvals/${request.id}`)).findings, [older]);
  });
});

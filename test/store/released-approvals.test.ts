import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyStore } from '../../src/services/operations/store-tools.js';
import { apiClient } from '../support/api.js';
import { eventually } from '../support/person.js';
import { scratchFolder } from '../support/scratch.js';
import { emptyDatabase, POSTGRES_URL } from '../support/store.js';
import { useWorld } from '../support/world.js';
import { makerId, managerId, pendingCard, releasedStore } from './released.js';

describe('the requests in a store of version 0.1.0', function () {
  const world = useWorld({ approvers: [managerId] });
  let maker, manager, api;

  /** Gives the card that the manager holds, and the API's paths of its request and of an approved one. */
  async function upgrade(approvals = {}) {
    maker = world.person('Maker', { id: makerId });
    manager = world.person('Manager', { id: managerId });
    manager.messages.push(structuredClone(pendingCard));
    api = apiClient(world, maker);
    const { dataDir, tables } = releasedStore(world.connector.url);
    const databaseUrl = POSTGRES_URL && (await emptyDatabase());
    if (databaseUrl) await copyStore({ dataDir, databaseUrl });
    const policyFile = join(scratchFolder(), 'policy.json');
    writeFileSync(policyFile, JSON.stringify({ approvals }));
    Object.assign(world.settings, {
      AGENTWRIGHT_DATA_DIR: dataDir,
      DATABASE_URL: databaseUrl,
      AGENTWRIGHT_POLICY_FILE: policyFile,
    });
    await world.restart();
    const held = manager.cards().find(({ id }) => id === pendingCard.id);
    const approved = tables.requests.find(({ state }) => state === 'approved');
    return {
      held,
      waiting: `/approvals/${held.action('Approve').data.args.requestId}`,
      approved: `/approvals/${approved.id}`,
    };
  }

  it('keep who approved, and those that wait get a deadline and can be delegated', async () => {
    const { held, waiting, approved } = await upgrade();
    const { approvers, expiresAt } = await api.read(approved);
    assert.deepEqual([approvers[0].personName, approvers[0].state, expiresAt], ['Manager', 'approved', null]);
    assert.ok(Date.parse(await eventually(async () => (await api.read(waiting)).expiresAt)) > Date.now());

    const deputy = world.person('Dee Deputy');
    await manager.say(`delegate Parking Guide to ${deputy.id}`);
    assert.match((await manager.press('Approve', {}, held)).line, /passed this request on/);
    await deputy.press('Approve', {}, await deputy.sees(/^Your approval is needed/));
    await maker.sees(/^Packaged\nParking Guide/);
  });

  it('expire on the cards that were sent before, and can be made again', async () => {
    const { waiting } = await upgrade({ expireAfterHours: 0.0002 });
    await manager.sees(/^Request expired\nParking Guide/);
    await maker.sees(/^Request expired\nParking Guide/);
    const { id, agentId } = await api.read(waiting);
    assert.notEqual((await api.send(`/agents/${agentId}/approvals`)).id, id);
  });
});

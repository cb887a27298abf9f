import assert from 'node:assert/strict';
import { DESK, publishedContent, startTenant } from './tenant.js';

export const FILE = Buffer.from('Desks are booked a week ahead, at the front desk or in the app.');

/** An agent whose deployment needs every kind of write. */
export async function draftWithFile(tenant) {
  const { dataverse } = tenant;
  dataverse.afterImport = () => {
    dataverse.tables.botcomponents.find(({ name }) => name === 'Opening hours').data = 'kind: AdaptiveDialog';
    dataverse.tables.bots[0].authenticationmode = 1;
  };
  await tenant.draft(DESK);
  const knowledge = [{ name: 'Rules', file: await tenant.upload('rules.txt', FILE) }];
  await tenant.draft({ ...DESK, knowledge, architecture: { schemaName: 'aw_desk' } });
}

/** Deploys that agent undisturbed. Gives the number of calls that it took, and a check that another build ends alike. */
export async function undisturbedDeployment() {
  const tenant = await startTenant();
  await draftWithFile(tenant);
  await tenant.approve();
  assert.equal((await tenant.settled()).state, 'published');
  const [expected, calls] = [publishedContent(tenant.dataverse), tenant.dataverse.calls.length];
  await tenant.stop();
  return {
    calls,
    assertSameEnd(dataverse, { state, verdict, errors }) {
      assert.deepEqual([errors, state, verdict], [[], 'published', 'PASS']);
      assert.equal(dataverse.tables.bots.length, 1);
      assert.deepEqual(publishedContent(dataverse), expected);
    },
  };
}

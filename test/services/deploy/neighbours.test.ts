import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { refusal } from '../../fakes/dataverse.js';
import { DESK, FEW_CARD_UPDATES, useTenant } from '../../support/tenant.js';

const imported = (studio) => ({
  ...DESK,
  architecture: { schemaName: 'acme_desk' },
  carried: { studio: { schemaName: 'acme_desk', ...studio } },
});

describe('what a deployment finds in the environment', () => {
  const tenant = useTenant({ transports: FEW_CARD_UPDATES });

  for (const how of ['failed', 'was refused'])
    it(`is not ours because an import of ours ${how} before it came`, async () => {
      const { dataverse } = tenant;
      if (how === 'failed') dataverse.importError = 'Out of order';
      else
        dataverse.intercept = ({ method }) => (method === 'POST' ? refusal(403, 'No privilege') : undefined);
      const failed = await tenant.deploy({ ...DESK, architecture: { schemaName: 'acme_desk' } });
      Object.assign(dataverse, { importError: undefined, intercept: undefined });
      // In local mode the person in the portal is also the user of our imports.
      const theirs = dataverse.insert('bots', { schemaname: 'acme_desk', name: 'Theirs', statuscode: 1 });
      assert.equal((await tenant.act(failed, 'retry')).pause?.kind, 'adopt');
      assert.equal(theirs.name, 'Theirs');
    });

  it('keeps a part that belongs to another agent', async () => {
    const { dataverse } = tenant;
    const [schemaName, owner] = ['acme_payroll.topic.Pay', randomUUID()];
    const row = { schemaname: schemaName, componenttype: 9, statecode: 0, _parentbotid_value: owner };
    const theirs = dataverse.insert('botcomponents', row);
    const yaml = 'kind: AdaptiveDialog\nbeginDialog:\n  kind: OnRedirect\n  id: main\n';
    const failed = await tenant.deploy(
      imported({ components: [{ schemaName, kind: 'topic', name: 'Pay', yaml }] }),
    );
    assert.match(failed.errors.join(), /“Pay” .* belongs to a part of another agent/);
    assert.equal(theirs._parentbotid_value, owner);
    dataverse.tables.botcomponents.pop();
    assert.equal((await tenant.act(failed, 'retry')).state, 'published');
    assert.equal((await tenant.act(failed, 'rebuild')).state, 'published');
  });

  it('has a flow overwritten only when the owner agrees, and reported while it is off', async () => {
    const flowId = randomUUID();
    const theirs = tenant.dataverse.insert('workflows', { workflowid: flowId, name: 'Theirs', statecode: 0 });
    const paused = await tenant.deploy({
      ...imported({ workflows: [{ '@WorkflowId': `{${flowId}}`, '@Name': 'Booking' }] }),
      integrations: [{ name: 'Book', type: 'flow', purpose: 'Books a desk.', flowId }],
    });
    assert.deepEqual([paused.pause.details, theirs.name], [['“Booking”'], 'Theirs']);
    const build = await tenant.act(paused, 'continue', { key: paused.pause.key });
    assert.deepEqual([build.verdict, theirs.name], ['PASS WITH CAVEATS', 'Booking']);
    assert.match(build.items.find(({ name }) => name === 'Book').note, /Turn it on/);
    theirs.statecode = 1;
    assert.equal((await tenant.act(build, 'rebuild')).verdict, 'PASS');
  });

  it('is named in the report when it was published with the agent', async () => {
    const { dataverse } = tenant;
    const first = await tenant.deploy(DESK);
    const row = { schemaname: 'theirs', name: 'Gossip', componenttype: 9, statecode: 0 };
    dataverse.insert('botcomponents', { ...row, _parentbotid_value: first.live.botId });
    const paused = await tenant.act(first, 'rebuild');
    const build = await tenant.act(paused, 'continue', { key: paused.pause.key });
    assert.equal(build.verdict, 'PASS WITH CAVEATS');
    assert.match(build.items.at(-1).note, /also has “Gossip”, which the approval does not cover/);
  });

  for (const [target, place] of [
    ['studio', 'Test'],
    ['declarative', 'Package only'],
  ])
    it(`does not include the flow that a task of a ${target} hybrid needs`, async () => {
      const capabilities = [...DESK.capabilities, { name: 'Send reminders', implementationType: 'flow' }];
      const knowledge = [{ name: 'Hours', url: 'https://www.gov.uk/browse' }];
      const brief = {
        target,
        agent: DESK.agent,
        capabilities,
        knowledge,
        architecture: { solutionType: 'hybrid' },
      };
      const { items } = await tenant.deploy(brief, place);
      assert.deepEqual(
        items.filter(({ kind }) => kind === 'Task').map(({ state }) => state),
        ['MATCH', 'BLOCKED'],
      );
    });
});

import assert from 'node:assert/strict';
import { ENVIRONMENT_ID, refusal } from '../../fakes/dataverse.js';
import { download } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { DESK, FEW_CARD_UPDATES, MAIL_TOOL, useTenant } from '../../support/tenant.js';

const saying = (message) => ({
  ...DESK,
  conversations: { topics: [{ ...DESK.conversations.topics[0], message }] },
});

describe('deploying to Copilot Studio', () => {
  const tenant = useTenant({ transports: FEW_CARD_UPDATES });
  const part = (name) => tenant.dataverse.tables.botcomponents.find((row) => row.name === name);
  const live = (name) =>
    [...tenant.dataverse.published.values()].flat().find((row) => row.name === name)?.data;
  const count = (pattern) => tenant.dataverse.calls.filter(({ path }) => pattern.test(path)).length;

  it('asks where, shows the approver, publishes, reads back and reports', async () => {
    const { maker, dataverse, world } = tenant;
    await tenant.draft(DESK);
    assert.match(
      (await maker.press('Request approval')).text,
      /Where should it go\?[^]*Test[^]*Package only/,
    );
    await maker.press('Choose Test');
    assert.match((await maker.sees(/^Your approval/)).text, /I publish it in Test \(http/);
    assert.equal(dataverse.calls.length, 0);
    await maker.press('Approve');
    const card = await maker.sees(/^Published\n/);

    const build = await tenant.settled();
    const [bot] = dataverse.tables.bots;
    assert.equal(build.verdict, 'PASS');
    assert.deepEqual(build.live, {
      ...{ environmentName: 'Test', environmentUrl: dataverse.url, environmentId: ENVIRONMENT_ID },
      ...{ schemaName: bot.schemaname, botId: bot.botid, authentication: 'microsoft' },
    });
    assert.deepEqual(
      build.steps
        .filter(({ step }) => !step.startsWith('guard-'))
        .map(({ step, status }) => status === 'completed' && step),
      'check compile verify guard auth context create instructions knowledge tools model topics publish validate report'.split(
        ' ',
      ),
    );
    assert.match(live('Opening hours'), /From eight/);
    assert.match((await download(world, card, 'Read the report')).toString(), /Published to Test/);
    const brief = JSON.parse(await download(world, card, 'Download the brief'));
    assert.deepEqual(
      [brief.agent.name, brief.buildStatus.state, brief.guardReport.status],
      ['Desk', 'published', 'pass'],
    );
    assert.match((await maker.search('desk'))[0].preview.text, /^Published/);
  });

  it('calls no tenant for package only, says why, and needs a new approval to go further', async () => {
    const build = await tenant.deploy(DESK, 'Package only');
    assert.equal(build.state, 'packaged');
    assert.equal(build.steps.find(({ step }) => step === 'publish').detail, 'Package only was chosen');
    assert.equal((await tenant.act(build, 'rebuild')).state, 'packaged');
    assert.equal(tenant.dataverse.calls.length, 0);
    await tenant.approve('Test');
    assert.equal((await tenant.settled()).state, 'published');
  });

  it('does not pass a waiting request off as one for another place', async () => {
    const { maker } = tenant;
    await tenant.draft(DESK);
    await maker.say('destination');
    await maker.press('Choose Test');
    await maker.sees(/^Your approval is needed/);
    await maker.say('destination');
    const { line, text } = await maker.press('Choose Package only');
    assert.match(line ?? text, /request for another place is waiting/);
  });

  it('updates the one agent, switches off what was dropped, and rolls back', async () => {
    const { maker, dataverse } = tenant;
    await tenant.deploy(DESK);
    assert.equal((await tenant.deploy({ ...DESK, conversations: {} })).state, 'published');
    assert.equal(live('Opening hours'), undefined);

    await maker.say('rollback Desk');
    await maker.press('Rebuild Revision 3 · Test');
    const back = await tenant.settled();
    assert.deepEqual([back.state, back.revision, back.version], ['published', 3, '1.0.2']);
    assert.match(live('Opening hours'), /From eight/);
    assert.equal(dataverse.tables.bots.length, 1);
    assert.match((await maker.search('desk'))[0].preview.text, /revision 3 is published/);
  });

  it('uploads a file and patches what the import left different', async () => {
    const { dataverse } = tenant;
    await tenant.draft(DESK);
    const content = Buffer.from('{"error": "Desks are booked a week ahead, and this file says so."}');
    const file = await tenant.upload('Règles, 2026.txt', content);
    dataverse.afterImport = () => {
      part('Opening hours').data = 'kind: AdaptiveDialog';
      dataverse.tables.bots[0].authenticationmode = 1;
    };
    const build = await tenant.deploy({ ...DESK, knowledge: [{ name: 'Rules', file }] });
    assert.deepEqual([build.errors, build.verdict], [[], 'PASS']);
    assert.deepEqual([...dataverse.files.values()], [content]);
    assert.match(live('Opening hours'), /From eight/);
    assert.equal(dataverse.tables.bots[0].authenticationmode, 2);
    assert.match(dataverse.tables.bots[0].configuration, /addedByThePlatform/);
  });

  for (const guardsFiles of [true, false])
    it(`replaces a file where Dataverse ${guardsFiles ? 'wants' : 'does not want'} If-Match for that`, async () => {
      const { dataverse } = tenant;
      Object.assign(dataverse, { guardsFiles });
      await tenant.draft(DESK);
      for (const text of ['Book a day ahead.', 'Book a week ahead.']) {
        const file = await tenant.upload('Rules.txt', Buffer.from(text));
        const build = await tenant.deploy({ ...DESK, knowledge: [{ name: 'Rules', file }] });
        assert.deepEqual([build.errors, [...dataverse.files.values()].map(String)], [[], [text]]);
      }
    });

  for (const staysSynchronizing of [true, false])
    it(`publishes again, and sees a failure, where a finished publish ${staysSynchronizing ? 'still says' : 'clears'} Synchronizing`, async () => {
      Object.assign(tenant.dataverse, { staysSynchronizing });
      await tenant.deploy(DESK);
      assert.equal((await tenant.deploy(saying('From ten.'))).state, 'published');
      assert.match(live('Opening hours'), /From ten/);
      tenant.dataverse.publishError = 'Blocked by a DLP policy';
      assert.match((await tenant.deploy(saying('From noon.'))).errors[0], /DLP policy/);
    });

  it('asks about a part that a person switched off, but not one that an unfinished rollback did', async () => {
    const { dataverse } = tenant;
    const [first, second] = [await tenant.deploy({ ...DESK, conversations: {} }), await tenant.deploy(DESK)];
    dataverse.publishError = 'Out of order';
    assert.equal((await tenant.act(first, 'rebuild')).state, 'failed');
    dataverse.publishError = undefined;
    assert.equal((await tenant.act(second, 'rebuild')).state, 'published');
    dataverse.write(part('Opening hours'), { statecode: 1 }, 'someone else');
    assert.match((await tenant.act(second, 'rebuild')).pause.details[0], /Opening hours.*switched off/);
  });

  it('tries every part, and publishes nothing while one is wrong', async () => {
    const { dataverse } = tenant;
    dataverse.afterImport = () =>
      [part('Desk'), part('Opening hours')].forEach((row) => (row.data = 'kind: Other'));
    dataverse.intercept = ({ method, path }) =>
      method === 'PATCH' && path.includes(part('Desk').botcomponentid)
        ? refusal(403, 'No write privilege')
        : undefined;
    const build = await tenant.deploy(DESK);
    const item = (name) => build.items.find((each) => each.name === name);
    assert.deepEqual([build.state, build.verdict, count(/PvaPublish/)], ['failed', 'FAIL', 0]);
    assert.deepEqual([item('Instructions').state, item('Opening hours').state], ['FAILED', 'MATCH']);
    assert.match(
      item('Confirm the instructions').note,
      /No write privilege.*Ask an administrator for the permission/,
    );
  });

  it('shows a portal edit, and overwrites only what was shown', async () => {
    const { maker, dataverse } = tenant;
    await tenant.deploy(DESK);
    const edit = (from, to) =>
      dataverse.write(part('Opening hours'), { data: part('Opening hours').data.replace(from, to) });
    edit('From eight', 'From nine');
    await tenant.deploy(saying('From ten.'));
    await maker.sees(/^Waiting for you[^]*“Opening hours”: changed.*From nine/);
    edit('From nine', 'Never');
    await maker.press('Overwrite and continue');
    await maker.sees(/^Waiting for you[^]*Never/);
    assert.equal(count(/ImportSolution/), 1);
    await maker.press('Overwrite and continue');
    assert.equal((await tenant.settled()).state, 'published');
    assert.match(live('Opening hours'), /From ten/);
  });

  it('tells a person’s edit from an import that it never read back', async () => {
    const { dataverse } = tenant;
    dataverse.afterImport = () => {
      dataverse.intercept = ({ path }) => (path === 'bots' ? refusal(500, 'Out of order') : undefined);
      part('Desk').data = 'kind: Other';
    };
    const failed = await tenant.deploy(DESK);
    dataverse.intercept = undefined;
    dataverse.write(part('Opening hours'), { description: 'Edited' }, 'someone else');
    assert.deepEqual((await tenant.act(failed, 'retry')).pause.details, ['“Opening hours”: changed.']);
  });

  it('makes a deleted agent again, and no second one under another schema name', async () => {
    const { dataverse } = tenant;
    const first = await tenant.deploy(DESK);
    dataverse.deleteBot(dataverse.tables.bots[0]);
    const second = await tenant.act(first, 'rebuild');
    assert.equal(second.state, 'published');
    assert.notEqual(second.live.botId, first.live.botId);
    const renamed = await tenant.deploy({ ...DESK, architecture: { schemaName: 'aw_other' } });
    assert.match(renamed.errors[0], /would become a second one/);
    assert.equal(dataverse.tables.bots.length, 1);
  });

  it('takes over a stranger only when told to, and never another owner’s agent', async () => {
    const { maker, dataverse } = tenant;
    const stranger = dataverse.insert('bots', { schemaname: 'acme_desk', name: 'Theirs', statuscode: 1 });
    const brief = { ...DESK, architecture: { schemaName: 'acme_desk' } };
    const paused = await tenant.deploy(brief);
    await maker.sees(/It may replace an existing agent known as acme_desk/);
    assert.equal((await tenant.act(paused, 'continue', { key: 'adopt' })).pause.kind, 'adopt');
    assert.equal(stranger.name, 'Theirs');
    assert.equal(
      (await tenant.act(paused, 'continue', { key: paused.pause.key })).live.botId,
      stranger.botid,
    );

    await tenant.draft(brief, { isNew: true });
    await tenant.approve();
    assert.match((await tenant.settled()).errors[0], /Another agent in Agentwright/);
  });

  it('leaves a schema name free when its import made nothing', async () => {
    const { dataverse } = tenant;
    const brief = { ...DESK, architecture: { schemaName: 'acme_desk' } };
    dataverse.importError = 'There are missing dependencies';
    const failed = await tenant.deploy(brief);
    assert.equal(failed.state, 'failed');
    dataverse.importError = undefined;

    await tenant.draft(brief, { isNew: true });
    await tenant.approve();
    assert.equal((await tenant.settled()).state, 'published');
    await tenant.act(failed, 'retry');
    await tenant.maker.sees(/Another agent in Agentwright/);
    assert.equal(dataverse.tables.bots.length, 1);
  });

  it('pauses for a connection, streams that, and keeps the connection at the next import', async () => {
    const { maker, dataverse } = tenant;
    const paused = await tenant.deploy({ ...DESK, integrations: [MAIL_TOOL] });
    const lines = async () =>
      (await (await tenant.api(`builds/${paused.id}?stream`)).text()).trim().split('\n');
    assert.match((await lines()).at(-1), /^##AUTH_REQUIRED## {"kind":"connection"/);
    assert.equal((await tenant.act(paused, 'continue', { key: paused.pause.key })).state, 'paused');

    dataverse.tables.connectionreferences[0].connectionid = 'consented';
    await maker.say('status Desk');
    await maker.press('See the build');
    await maker.press('Continue');
    const streamed = await lines();
    assert.equal(streamed.pop(), '##BUILD_COMPLETE##');
    for (const line of streamed)
      assert.deepEqual(Object.keys(JSON.parse(line.replace('##PROGRESS## ', ''))), [
        'step',
        'label',
        'status',
        'detail',
      ]);
    assert.deepEqual([count(/ImportSolution/), count(/PvaPublish/)], [1, 1]);
    assert.equal((await tenant.act(paused, 'rebuild')).state, 'published');
  });

  it('does not take the last publish for the new one, and a retry publishes without importing', async () => {
    const { dataverse } = tenant;
    await tenant.deploy(DESK);
    dataverse.publishError = 'Blocked by a DLP policy';
    const failed = await tenant.deploy(saying('From ten.'));
    assert.match(
      `${failed.state} ${failed.errors} ${failed.nextSteps}`,
      /^failed .*DLP policy.*A data policy forbids/,
    );
    const card = await tenant.maker.sees(/^Build failed/);
    assert.match(
      (await download(tenant.world, card, 'Download the report')).toString(),
      /Failed at the step “Publish”/,
    );
    assert.ok(card.titles.includes('Download the solution'));
    dataverse.publishError = undefined;
    assert.equal((await tenant.act(failed, 'retry')).state, 'published');
    assert.deepEqual([count(/ImportSolution/), count(/PvaPublish/)], [2, 3]);
  });

  it('explains a failed import and a missing licence', async () => {
    tenant.dataverse.importError = 'There are missing dependencies';
    const failed = await tenant.deploy(DESK);
    assert.match(failed.nextSteps[0], /Put the flows/);
    Object.assign(tenant.dataverse, { importError: undefined, provisionedAs: 5 });
    assert.match((await tenant.act(failed, 'retry')).nextSteps[0], /capacity/);
  });

  it('waits out throttling on every call', async () => {
    let calls = 0;
    const hidden = [refusal(400, 'The gateway answered 429'), [401]];
    tenant.dataverse.intercept = ({ path }) => {
      if (path.endsWith('PvaPublish')) return hidden.pop();
      return calls++ % 2 === 1 ? undefined : refusal(429, 'Limit', '0x80072322', { 'Retry-After': '0' });
    };
    const build = await tenant.deploy(DESK);
    assert.deepEqual([build.state, build.guard.status], ['published', 'warn']);
  });

  it('stops when cancelled, survives a shutdown, and lets no older build overwrite a newer', async () => {
    const { dataverse, world } = tenant;
    dataverse.intercept = ({ path }) =>
      path.startsWith('asyncoperations') ? [200, { statecode: 2, statuscode: 20 }] : undefined;
    await tenant.draft(DESK);
    await tenant.approve();
    await eventually(() => count(/asyncoperations/) > 0);
    await world.restart();
    const cancelled = await tenant.act(await tenant.latest(), 'cancel');
    assert.deepEqual([cancelled.state, count(/PvaPublish/)], ['cancelled', 0]);

    dataverse.intercept = undefined;
    assert.equal((await tenant.deploy(saying('From ten.'))).state, 'published');
    await tenant.api(`builds/${cancelled.id}/retry`, {});
    await tenant.maker.sees(/A newer build of this agent has taken its place/);
    assert.match(live('Opening hours'), /From ten/);
  });
});

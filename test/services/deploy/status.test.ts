import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { refusal, startDataverse } from '../../fakes/dataverse.js';
import { download } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';
import { DESK, startTenant, useTenant } from '../../support/tenant.js';

const SMALLER = { ...DESK, conversations: {} };

const read = async (tenant, path) => (await tenant.api(path)).json();
async function statusOf(tenant) {
  const { status, liveRevision, liveStatus, placements } = await read(tenant, `agents/${tenant.agentId}`);
  const places = placements.map(({ destination, state, revision }) => `${destination} ${state} ${revision}`);
  return [status, liveRevision, liveStatus, ...places];
}

describe('what is live', () => {
  const tenant = useTenant({ signedIn: true, env: { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' } });

  it('is the package that Download gives, after a rollback and in the archive', async () => {
    const { maker } = tenant;
    const first = await tenant.deploy(SMALLER, 'Package only');
    await tenant.deploy(DESK, 'Package only');
    await tenant.act(first, 'rebuild');
    assert.deepEqual(await statusOf(tenant), ['approved', 3, 'packaged', 'package packaged 3']);
    assert.match((await maker.say('status Desk')).text, /Approved · revision 3 is packaged/);
    assert.match((await maker.press('Download')).text, /^Packaged[^]*revision 3/);

    assert.match((await maker.say('build Desk')).text, /revision 4/);
    await tenant.settled();
    await tenant.api(`agents/${tenant.agentId}/archive`, {});
    await maker.say('status Desk');
    const card = await maker.press('Download');
    assert.match(card.text, /^Packaged[^]*revision 4/);
    assert.ok((await download(tenant.world, card, 'Download the solution')).length > 0);
  });

  it('replaces a build on its card, in the lists, the history, its report and the API', async () => {
    const { maker, world } = tenant;
    const [first, second] = [await tenant.deploy(SMALLER), await tenant.deploy(DESK)];
    const back = await tenant.act(first, 'rebuild');
    const card = await maker.sees(/^Replaced[^]*revision 4[^]*replaced in Test by build 3, of revision 3/);
    assert.doesNotMatch(card.text, /It is published/);
    assert.match(`${await download(world, card, 'Download the report')}`, /It was replaced in Test/);
    assert.match(
      (await maker.say('rollback Desk')).text,
      /Revision 3[^]*published[^]*Revision 4[^]*replaced/,
    );
    assert.deepEqual(
      (await maker.search('desk', { commandId: 'findBuilds' })).map(
        ({ preview }) => preview.text.split(' ')[0],
      ),
      ['Published', 'Replaced', 'Replaced'],
    );
    assert.match((await maker.say('history Desk')).text, /In Test. It replaces revision 4/);
    const { state, standing, replacedBy } = await read(tenant, `builds/${second.id}`);
    assert.deepEqual(
      [state, standing, replacedBy.id, back.standing],
      ['published', 'replaced', back.id, 'current'],
    );
  });

  it('is not known once a rollback is cancelled after its publish, in an upgraded store too, until a build ends', async () => {
    const { maker, dataverse, world } = tenant;
    const [first, second] = [await tenant.deploy(SMALLER), await tenant.deploy(DESK)];
    dataverse.intercept = async ({ path }) => {
      if (path.endsWith('PvaPublish')) await tenant.api(`builds/${(await tenant.latest()).id}/cancel`, {});
    };
    assert.equal((await tenant.act(first, 'rebuild')).state, 'cancelled');
    const unknown = ['approved', null, 'unknown', 'Test unknown null'];
    assert.deepEqual(await statusOf(tenant), unknown);
    assert.match((await maker.say('status Desk')).text, /in Test is not known: it may be revision 3 or 4/);
    await maker.sees(/^Possibly replaced[^]*revision 4/);
    assert.deepEqual(await maker.search('status:live'), []);

    dataverse.intercept = undefined;
    await inStore(world.settings, async (db) => {
      await sql`update builds set tenant_outcome = null`.execute(db);
      await sql`update agents set status = 'published', live_revision = 4, live_status = 'published'`.execute(
        db,
      );
      await sql`delete from kysely_migration where name = '011-status'`.execute(db);
    });
    await world.restart();
    assert.deepEqual(await statusOf(tenant), unknown);

    assert.equal((await tenant.act(second, 'rebuild')).state, 'published');
    assert.deepEqual(await statusOf(tenant), ['published', 4, 'published', 'Test published 4']);
  });

  it('stays after a publish that was refused, and is not known after one with no clear answer', async () => {
    const { dataverse } = tenant;
    await tenant.deploy(SMALLER);
    dataverse.publishError = 'Blocked by a DLP policy';
    const failed = await tenant.deploy(DESK);
    assert.deepEqual(await statusOf(tenant), ['failed', 3, 'published', 'Test published 3']);
    for (const [status, place] of [
      [403, 'Test published 3'],
      [500, 'Test unknown null'],
      [403, 'Test unknown null'],
    ]) {
      dataverse.intercept = ({ path }) => (path.endsWith('PvaPublish') ? refusal(status, 'No') : undefined);
      await tenant.act(failed, 'retry');
      assert.equal((await statusOf(tenant)).at(-1), place);
    }
  });

  it('says which revision and place the status and the last build are about', async () => {
    const { maker, dataverse } = tenant;
    const first = await tenant.deploy(SMALLER, 'Package only');
    dataverse.publishError = 'Blocked by a DLP policy';
    const failed = await tenant.deploy(DESK);
    await tenant.act(first, 'rebuild');
    assert.match(
      (await maker.say('status Desk')).text,
      /Build failed \(revision 4, for Test\)[^]*Last build\nPackaged, .* \(revision 3, package only\)/,
    );
    dataverse.intercept = async ({ path }) => {
      if (path.endsWith('PvaPublish')) await tenant.api(`builds/${failed.id}/cancel`, {});
    };
    await tenant.api(`builds/${failed.id}/retry`, {});
    await eventually(async () => (await read(tenant, `builds/${failed.id}`)).state === 'cancelled');
    assert.match((await maker.say('status Desk')).text, /Last build\nCancelled.* \(revision 4, for Test\)/);
    assert.match((await maker.press('See the build')).text, /revision 4/);
  });

  it('is the catalog’s published version while a newer one is in review, or is turned down', async () => {
    const { graph, maker } = tenant;
    const guide = { agent: DESK.agent, capabilities: DESK.capabilities };
    const review = async (at, publishingState, state) => {
      Object.assign(graph.apps[0].appDefinitions[at], { publishingState });
      await eventually(async () => (await tenant.latest()).state === state);
    };
    graph.signedIn.add(`29:${maker.id}`);
    await tenant.deploy(guide, 'Your organisation’s catalog');
    await review(0, 'published', 'published');
    await tenant.deploy(guide, 'Your organisation’s catalog');
    const live = [3, 'published', 'catalog published 3'];
    assert.deepEqual(await statusOf(tenant), ['submitted', ...live, 'catalog submitted 4']);
    await review(1, 'rejected', 'failed');
    assert.deepEqual(await statusOf(tenant), ['failed', ...live]);
  });
});

describe('what is live in two environments', () => {
  it('is given for each, and a request is compared with what its own holds', async () => {
    const [test, production] = [await startDataverse(), await startDataverse()];
    const tenant = await startTenant({
      env: { AGENTWRIGHT_ENVIRONMENTS: `Test=${test.url},Production=${production.url}` },
    });
    try {
      await tenant.deploy(SMALLER, 'Production');
      await tenant.deploy(DESK, 'Test');
      assert.deepEqual((await statusOf(tenant)).slice(3), ['Test published 4', 'Production published 3']);
      assert.match(
        (await tenant.maker.say('status Desk')).text,
        /Revision 4 in Test\s+Revision 3 in Production/,
      );
      await tenant.maker.say('destination');
      await tenant.maker.press('Choose Production');
      await tenant.maker.sees(
        /^Your approval is needed[^]*since revision 3, which is live in Production\nTopic[^]*It replaces revision 3 in Production/,
      );
    } finally {
      await tenant.stop();
      await Promise.all([test.close(), production.close()]);
    }
  });
});

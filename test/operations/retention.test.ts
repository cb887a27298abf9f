import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mock } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import { insertFile } from '../../src/store/files.js';
import { BOOKING, DESK, enterAnswers, withTests } from '../bot/testing/journeys.js';
import { approveAndBuild, download } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { inStore, POSTGRES_URL } from '../support/store.js';
import { useTenant } from '../support/tenant.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const PACKAGE = 'Download the app package';

describe('retention', () => {
  const tenant = useTenant({ env: { AGENTWRIGHT_ENVIRONMENTS: '' } });
  const store = (work) => inStore(tenant.world.settings, work);
  const rows = (table) => store((db) => db.selectFrom(table).selectAll().execute());
  const uploadNames = async () =>
    (await rows('files')).flatMap(({ buildId, name }) => (buildId ? [] : name)).sort();

  const upload = (name, agentId = tenant.agentId) =>
    store((db) =>
      insertFile(db, {
        tenantId: tenant.world.tenantId,
        agentId,
        buildId: null,
        name,
        content: Buffer.from(name),
      }),
    );
  const briefWith = (...files) => ({
    ...DESK,
    target: 'declarative',
    architecture: {},
    evalSets: [],
    notes: { files },
  });

  /** Makes all that has happened so far older. The revisions that `tenant.draft` makes are old already. */
  const letPass = (days) =>
    store(async (db) => {
      const earlier = (column) => (row) => ({ [column]: row(column, '-', days * DAY_MS) });
      for (const table of ['files', 'testRuns'])
        await db.updateTable(table).set(earlier('createdAt')).execute();
      await db.updateTable('builds').set(earlier('finishedAt')).execute();
    });

  /** For each retention job, whether it waits for a later time. */
  async function queued() {
    const query = sql`select run_at as due from jobs where lane = 'retention'`;
    const jobs = (await store((db) => query.execute(db))).rows;
    return jobs.map(({ due }) => due > Date.now());
  }

  /** Starts the server with the setting, and waits until only tomorrow's sweep is left. */
  async function sweep(days = '30') {
    tenant.world.settings.AGENTWRIGHT_RETENTION_DAYS = days;
    await tenant.world.restart();
    await eventually(async () => isDeepStrictEqual(await queued(), days ? [true] : []));
  }

  async function build(...files) {
    await tenant.draft(briefWith(...files));
    return approveAndBuild(tenant.maker);
  }

  it('removes an old build’s package and says so everywhere, but keeps its report and the live build', async () => {
    const { world, maker } = tenant;
    const [old, live] = [await build(), await build()];
    await letPass(29);
    await sweep();
    await download(world, old, PACKAGE);

    await letPass(2);
    await sweep();
    await download(world, live, PACKAGE);
    const gone = await world.follow(old.action(PACKAGE).url);
    assert.deepEqual([gone.status, (await gone.json()).detail], [404, 'This file is no longer stored.']);
    const fresh = await maker.press('Fresh links', {}, old);
    assert.match(fresh.text, /files of this build were removed/);
    assert.ok(!fresh.titles.includes(PACKAGE));

    await sweep();
    for (const title of ['Read the report', 'Download the report'])
      assert.equal(
        String(await download(world, old, title)).match(/files of this build were removed/g).length,
        1,
      );
    assert.equal((await rows('builds')).length, 2);
  });

  it('keeps what is live when later builds have failed or wait', async () => {
    const cards = [await build(), await build(), await build(), await build()];
    await letPass(31);
    await store(async (db) => {
      await db.updateTable('builds').set({ state: 'failed' }).where('number', 'in', [3, 4]).execute();
      await db
        .updateTable('builds')
        .set({ state: 'paused', finishedAt: null })
        .where('number', '=', 1)
        .execute();
    });
    await sweep();
    const statuses = cards.map(async (card) => (await tenant.world.follow(card.action(PACKAGE).url)).status);
    assert.deepEqual(await Promise.all(statuses), [200, 200, 404, 200]);
  });

  it('removes only the uploads that nothing has needed within the period', async () => {
    await tenant.draft(briefWith());
    const names = [
      'draft',
      'dropped lately',
      'dropped long ago',
      'live',
      'never used',
      'proposed',
      'requested',
    ];
    const ids = {};
    for (const name of names) ids[name] = (await upload(name)).id;
    await upload('of no agent', randomUUID());
    await build(ids['dropped long ago']);
    await build(ids.live);
    await build(ids.requested);
    await store(async (db) => {
      const { requestId, id } = await db
        .selectFrom('builds')
        .selectAll()
        .where('number', '=', 3)
        .executeTakeFirst();
      await db.updateTable('requests').set({ state: 'pending' }).where('id', '=', requestId).execute();
      for (const table of ['files', 'buildReports'])
        await db.deleteFrom(table).where('buildId', '=', id).execute();
      await db.deleteFrom('builds').where('id', '=', id).execute();
      const proposal = {
        id: 'p',
        agentId: tenant.agentId,
        personId: 'p',
        revision: 1,
        createdAt: Date.now(),
      };
      await db
        .insertInto('proposals')
        .values({ ...proposal, contentJson: JSON.stringify(ids.proposed) })
        .execute();
    });
    await tenant.draft(briefWith(ids['dropped lately']));
    await letPass(31);
    await store(async (db) => {
      const last = await db.selectFrom('revisions').selectAll().orderBy('number', 'desc').executeTakeFirst();
      const today = {
        number: last.number + 1,
        briefJson: JSON.stringify(briefWith(ids.draft)),
        createdAt: Date.now(),
      };
      await db
        .insertInto('revisions')
        .values({ ...last, ...today })
        .execute();
      await db.updateTable('agents').set({ revision: today.number }).execute();
    });
    await upload('new');

    await sweep('');
    assert.equal((await uploadNames()).length, names.length + 2);
    await sweep();
    assert.deepEqual(await uploadNames(), [
      'draft',
      'dropped lately',
      'live',
      'new',
      'proposed',
      'requested',
    ]);
  });

  it('removes the answers of a replaced run, and keeps its scores and the latest run', async () => {
    const brief = (persona) =>
      withTests([{ question: BOOKING, keywords: ['Roomfinder'] }], { agent: { ...DESK.agent, persona } });
    await tenant.draft(brief('Calm'));
    await enterAnswers(tenant.maker, 'Ask the zebrafish.');
    await letPass(31);
    await tenant.draft(brief('Brisk'));
    await enterAnswers(tenant.maker, 'Use Roomfinder.');
    await sweep();
    assert.match(JSON.stringify(await rows('testResults')), /zebrafish/);

    await letPass(31);
    await sweep();
    assert.doesNotMatch(JSON.stringify(await rows('testResults')), /zebrafish/);
    await tenant.maker.say('results');
    const { text } = await tenant.maker.press('Open Before and after');
    assert.match(text, /From 0% to 100%/);
    assert.match(
      text,
      /Before: Failed \(score 0\)\. “This answer was removed.*After: Passed.*Use Roomfinder/s,
    );
  });

  it('works through more agents and files than one batch takes', async () => {
    const busy = randomUUID();
    const file = { tenantId: 't', name: 'old', size: 1, sha256: '', createdAt: 0, content: Buffer.from('x') };
    const files = Array.from({ length: 150 }, (_, count) => ({
      ...file,
      id: randomUUID(),
      agentId: count < 45 ? busy : randomUUID(),
    }));
    await store((db) => db.insertInto('files').values(files).execute());
    await sweep();
    assert.deepEqual(await uploadNames(), []);
  });

  // On PostgreSQL jobs go by the database's clock, which a test cannot move.
  if (POSTGRES_URL) return;

  it('runs again the next day, unless the setting has gone', async () => {
    await upload('first', randomUUID());
    await sweep('1');
    const { now } = Date;
    let days = 2;
    const clock = mock.method(Date, 'now', () => now() + days * DAY_MS);
    try {
      await eventually(async () => (await uploadNames()).length === 0);
      await upload('second', randomUUID());
      await tenant.world.app.stop();
      days = 4;
      await sweep('');
      assert.deepEqual(await uploadNames(), ['second']);
    } finally {
      clock.mock.restore();
    }
  });
});

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { sql } from 'kysely';
import { inspectStore, openStore } from '../../src/store/open.js';
import { scratchFolder } from '../support/scratch.js';
import { describeOnPostgres, emptyDatabase, inStore, locationOf, storeSettings } from '../support/store.js';

const columnsOf = async (db) =>
  Object.fromEntries(
    (await db.introspection.getTables())
      .filter(({ schema, name }) => schema !== 'graphile_worker' && !name.startsWith('agent_search'))
      .map(({ name, columns }) => [name, columns.map((column) => column.name).sort()]),
  );

async function withStore(location, work) {
  const store = await openStore(location);
  return work(store.db).finally(() => store.close());
}

describe('the store’s migrations', () => {
  it('can all be repeated, as after a kill between a migration and its record', async () => {
    const location = locationOf(await storeSettings());
    const first = await withStore(location, columnsOf);
    await withStore(location, (db) => sql`delete from kysely_migration`.execute(db));
    assert.ok('deployments' in first);
    assert.deepEqual(await withStore(location, columnsOf), first);
  });

  it('refuse a store that a newer version wrote', async () => {
    const settings = await storeSettings();
    const location = locationOf(settings);
    await withStore(location, (db) =>
      sql`insert into kysely_migration values ('999-later', '2099')`.execute(db),
    );
    await assert.rejects(openStore(location), /newer version of Agentwright has written to it \(999-later\)/);
    assert.deepEqual((await inspectStore(location)).unknownMigrations, ['999-later']);
  });

  it('are not run by an inspection', async () => {
    const dataDir = scratchFolder();
    assert.ok((await inspectStore({ dataDir })).pendingMigrations.includes('001-first-tables'));
    assert.deepEqual(readdirSync(dataDir), []);

    const settings = await storeSettings();
    const location = locationOf(settings);
    assert.equal((await withStore(location, () => inspectStore(location))).isInUse, true);
    await inStore(settings, (db) => sql`delete from kysely_migration where name = '008-jobs'`.execute(db));
    const kind = settings.DATABASE_URL ? 'postgres' : 'sqlite';
    const expected = { kind, pendingMigrations: ['008-jobs'], unknownMigrations: [], isInUse: false };
    assert.deepEqual([await inspectStore(location), await inspectStore(location)], [expected, expected]);
  });
});

describeOnPostgres('the migrations on PostgreSQL', () => {
  it('give the tables that SQLite has, when several servers start at once', async () => {
    const location = { databaseUrl: await emptyDatabase() };
    const expected = await withStore({ dataDir: scratchFolder() }, columnsOf);
    for (const found of await Promise.all([1, 2, 3, 4, 5].map(() => withStore(location, columnsOf))))
      assert.deepEqual(found, expected);
  });
});

import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { openStore } from '../../src/store/open.js';
import { scratchFolder } from '../support/scratch.js';

describe('the store’s migrations', () => {
  it('can all be repeated, as after a kill between a migration and its record', async () => {
    const folder = scratchFolder();
    const tablesAfter = async (work) => {
      const store = await openStore({ dataDir: folder });
      const tables = await store.db.introspection.getTables();
      await work?.(store.db);
      await store.close();
      return tables;
    };
    const first = await tablesAfter((db) => sql`delete from kysely_migration`.execute(db));
    assert.ok(first.some(({ name }) => name === 'deployments'));
    assert.deepEqual(await tablesAfter(), first);
  });
});

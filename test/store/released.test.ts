import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { copyStore } from '../../src/services/operations/store-tools.js';
import { openStore } from '../../src/store/open.js';
import { storeFile } from '../../src/store/sqlite.js';
import { download } from '../support/journeys.js';
import { emptyDatabase, inStore, locationOf, POSTGRES_URL } from '../support/store.js';
import { startWorld } from '../support/world.js';
import { makerId, managerId, pendingCard, releasedStore } from './released.js';

const WAYS = {
  'opened in place': async (dataDir) => ({ AGENTWRIGHT_DATA_DIR: dataDir, DATABASE_URL: undefined }),
  ...(POSTGRES_URL && {
    async 'copied to PostgreSQL'(dataDir) {
      const [before, databaseUrl] = [readFileSync(storeFile(dataDir)), await emptyDatabase()];
      await copyStore({ dataDir, databaseUrl });
      assert.ok(readFileSync(storeFile(dataDir)).equals(before), 'the source was changed');
      return { DATABASE_URL: databaseUrl };
    },
  }),
};

for (const [way, settingsFor] of Object.entries(WAYS)) {
  describe(`a store of version 0.1.0, ${way}`, function () {
    it('holds every row that it held', async () => {
      const { dataDir, tables } = releasedStore();
      const settings = await settingsFor(dataDir);
      await (await openStore(locationOf(settings))).close();
      // Jobs show in the next test, and the search text is worked out from other columns.
      for (const [table, rows] of Object.entries(tables).filter(([name]) => !/^kysely|^jobs$/.test(name))) {
        const columns = Object.keys(rows[0]).filter((column) => column !== 'search_text');
        const found = await inStore(settings, (db) =>
          db.withoutPlugins().selectFrom(table).select(columns).execute(),
        );
        const asText = (list) =>
          list.map((row) => JSON.stringify(columns.map((column) => row[column]))).sort();
        assert.deepEqual(asText(found), asText(rows), table);
      }
    });

    it('goes on working through the bot', async () => {
      const world = await startWorld({ approvers: [managerId] });
      try {
        const [maker, manager] = [
          world.person('Maker', { id: makerId }),
          world.person('Manager', { id: managerId }),
        ];
        manager.messages.push(structuredClone(pendingCard));
        const { dataDir, tables } = releasedStore(world.connector.url);
        Object.assign(world.settings, await settingsFor(dataDir));
        await world.restart();

        await manager.sees(/^Your approval is needed[^]*Travel Guide/);
        assert.match((await maker.say('review')).text, /Café Guide 案内[^]*Explain desk booking/);
        assert.match((await maker.search('canteen'))[0].preview.text, /^Rejected/);
        assert.match((await maker.say('results HR Policy Assistant')).text, /1 failed · 9 not run/);
        await maker.say('status HR Policy Assistant');
        const old = await download(world, await maker.press('Download'), 'Download the app package');
        assert.ok(old.equals(tables.files.find(({ name }) => name === 'appPackage.zip').content));

        await manager.sees(/^Your approval is needed[^]*Parking Guide/);
        await manager.press('Approve');
        await maker.sees(/^Packaged\nParking Guide/);
      } finally {
        await world.stop();
      }
    });
  });
}

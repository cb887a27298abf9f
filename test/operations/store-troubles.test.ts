import assert from 'node:assert/strict';
import fs, { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { mock } from 'node:test';
import SQLite from 'better-sqlite3';
import { sql } from 'kysely';
import { problemOf } from '../../src/api/problems.js';
import { explain } from '../../src/bot/teams/failures.js';
import { examine } from '../../src/doctor.js';
import { createLogger } from '../../src/log.js';
import { describeError } from '../../src/logged-error.js';
import { openStore } from '../../src/store/open.js';
import { storeFile } from '../../src/store/sqlite.js';
import { transact } from '../../src/store/transact.js';
import { eventually } from '../support/person.js';
import { scratchFolder } from '../support/scratch.js';
import { useWorld } from '../support/world.js';

async function storeLine(dataDir) {
  const { status, detail } = (await examine({ AGENTWRIGHT_DATA_DIR: dataDir })).find(
    ({ id }) => id === 'store',
  );
  return `${status}: ${detail}`;
}

async function usedFolder() {
  const dataDir = scratchFolder();
  await (await openStore({ dataDir })).close();
  return dataDir;
}

describe('a SQLite store in trouble', () => {
  describe('under a running server', () => {
    const world = useWorld(async () => ({
      env: { DATABASE_URL: '', AGENTWRIGHT_DATA_DIR: await usedFolder() },
    }));
    const folder = () => world.settings.AGENTWRIGHT_DATA_DIR;
    async function readiness() {
      const response = await fetch(`${world.app.url}/readyz`);
      return `${response.status} ${(await response.json()).status}`;
    }

    it('fails both checks while its disk is full', async () => {
      const disk = mock.method(fs, 'statfsSync', () => ({ blocks: 9999, bsize: 4096, bavail: 3, bfree: 3 }));
      syncBuiltinESMExports();
      try {
        assert.equal(await readiness(), '503 disk-full');
        assert.match(await storeLine(folder()), /^fail: The disk that holds .* is full/);
      } finally {
        disk.mock.restore();
        syncBuiltinESMExports();
      }
      assert.equal(await readiness(), '200 ok');
    });

    it('fails both checks once a page that no request has read is damaged', async () => {
      assert.equal(await readiness(), '200 ok');
      const file = storeFile(folder());
      const database = new SQLite(file, { readonly: true });
      const page = database
        .prepare("select rootpage from sqlite_master where name = 'revisions'")
        .pluck()
        .get();
      database.close();
      writeFileSync(file, readFileSync(file).fill(7, (page - 1) * 4096, page * 4096), { flag: 'r+' });
      await eventually(async () => (await readiness()) === '503 store-damaged');
      assert.match(await storeLine(folder()), /^fail: .* is damaged: \w/);
    });

    it('fails both checks once it is emptied', async () => {
      truncateSync(storeFile(folder()));
      assert.equal(await readiness(), '503 store-emptied');
      assert.match(await storeLine(folder()), /^fail: .*agentwright\.db is empty/);
    });
  });

  it('tells the user and the log of a write that found no room', async () => {
    const { db, close } = await openStore({ dataDir: scratchFolder() });
    await sql`pragma max_page_count = 1`.execute(db);
    const row = { name: 'large', value: 'x'.repeat(1_000_000) };
    const error = await transact(db, 'a', (transaction) =>
      transaction.insertInto('secrets').values(row).execute(),
    ).catch((failure) => failure);
    await close();
    const log = createLogger('silent');
    assert.equal(describeError(error).message, 'database or disk is full');
    assert.match(explain(error, log), /^The disk that holds the store is full/);
    const { status, code, detail } = problemOf(error, log);
    assert.deepEqual([status, code], [503, 'unavailable']);
    assert.match(detail, /^The disk that holds the store is full/);
  });

  it('is not started afresh once emptied or lost, and keeps its log', async () => {
    for (const [lose, says] of [
      [truncateSync, /is empty, so its data is gone/],
      [fs.rmSync, /is missing, so its data is gone/],
    ]) {
      const dataDir = await usedFolder();
      const file = storeFile(dataDir);
      lose(file);
      writeFileSync(`${file}-wal`, 'the latest changes');
      assert.match(await storeLine(dataDir), says);
      await assert.rejects(openStore({ dataDir }), says);
      assert.equal(readFileSync(`${file}-wal`, 'utf8'), 'the latest changes');
    }
  });

  it('is made after a first start that was killed, before its file had a name or before it had tables', async () => {
    const unnamed = scratchFolder({ 'agentwright.db.new': 'half', 'server.lock': '' });
    const bare = scratchFolder();
    new SQLite(storeFile(bare)).exec('pragma journal_mode = WAL').close();
    for (const dataDir of [unnamed, bare]) {
      await (await openStore({ dataDir })).close();
      assert.match(await storeLine(dataDir), /^pass: .*up to date/);
    }
  });
});

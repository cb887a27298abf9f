import { readFileSync } from 'node:fs';
import SQLite from 'better-sqlite3';
import { storeFile } from '../../src/store/sqlite.js';
import { scratchFolder } from '../support/scratch.js';

/**
 * The store that version 0.1.0 left when it was killed, after it had been used through the bot. Maker has a packaged
 * agent with a test result (HR Policy Assistant), a rejected one (Canteen Guide), one that waits for Manager (Parking
 * Guide), one whose card a waiting job has yet to deliver (Travel Guide), and a draft.
 */
const DUMP = readFileSync(new URL('store-0.1.0.jsonl', import.meta.url), 'utf8').trim();

export const { madeAt, makerId, managerId, pendingCard } = JSON.parse(DUMP.split('\n')[0]);

/** Writes it to a new data folder, with its times moved up to the present. Gives the folder and each table's rows. */
export function releasedStore(connectorUrl = 'http://127.0.0.1:9') {
  const [dataDir, tables, age] = [scratchFolder(), {}, Date.now() - madeAt];
  const db = new SQLite(storeFile(dataDir)).exec(
    'pragma foreign_keys = off; pragma journal_mode = wal; begin',
  );
  for (const line of DUMP.replaceAll('CONNECTOR_URL', connectorUrl).split('\n')) {
    const { sql, table, row } = JSON.parse(line);
    if (sql) db.exec(sql);
    if (!row) continue;
    const columns = Object.keys(row);
    for (const column of columns) if (column.endsWith('_at') && row[column]) row[column] += age;
    if (row.content) row.content = Buffer.from(row.content, 'base64');
    db.prepare(`insert into ${table} (${columns}) values (${columns.map(() => '?')})`).run(
      Object.values(row),
    );
    (tables[table] ??= []).push(row);
  }
  db.exec('commit').close();
  return { dataDir, tables };
}

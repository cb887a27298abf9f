import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { openStore } from '../../src/store/open.js';
import { connectPostgres } from '../../src/store/postgres.js';
import { connectSqlite, storeFile } from '../../src/store/sqlite.js';
import { storeFolder } from './scratch.js';

/** A server on which the tests may make databases. With it, every store of a test is PostgreSQL. */
export const POSTGRES_URL = process.env.TEST_DATABASE_URL || undefined;

const made = new Set();
let template;

const urlOf = (name) => Object.assign(new URL(POSTGRES_URL), { pathname: `/${name}` }).href;

async function onServer(work) {
  const client = new pg.Client(POSTGRES_URL);
  await client.connect();
  return work(client).finally(() => client.end());
}

/** A migrated database, named after the code that makes it, so that runs of different code can share a server. */
function makeTemplate() {
  const source = new URL('../../src/store/', import.meta.url).pathname;
  const files = readdirSync(source, { recursive: true }).filter((name) => /migrat.*\.ts$/.test(name));
  const hash = createHash('sha256');
  for (const file of files.sort()) hash.update(readFileSync(join(source, file)));
  const name = `agentwright_template_${hash.digest('hex').slice(0, 16)}`;
  return onServer(async (server) => {
    await server.query('select pg_advisory_lock(hashtext($1))', [name]);
    if ((await server.query('select 1 from pg_database where datname = $1', [name])).rowCount) return name;
    const draft = await emptyDatabase();
    await (await openStore({ databaseUrl: draft })).close();
    await server.query(`alter database ${new URL(draft).pathname.slice(1)} rename to ${name}`);
    return name;
  });
}

async function newDatabase(options) {
  const name = `agentwright_test_${randomBytes(8).toString('hex')}`;
  await onServer((server) => server.query(`create database ${name} ${options}`));
  made.add(name);
  return urlOf(name);
}

/** The address of a new database with no tables. */
export const emptyDatabase = (options = '') => newDatabase(`template template0 ${options}`);

let dropping = Promise.resolve();
/** The file of the last test that ended, and the databases that there were by then. */
let finished = { file: undefined, names: [] };

/** Each drop waits for a checkpoint, which drops at the same time share. */
function drop(wanted) {
  const names = wanted.filter((name) => made.delete(name));
  const dropOne = (name) =>
    onServer((server) => server.query(`drop database if exists ${name} with (force)`));
  dropping = dropping.then(async () => {
    while (names.length > 0) await Promise.all(names.splice(0, 10).map(dropOne));
  });
  return dropping;
}

/** A file's databases go once the next file's tests have begun, so that a long run does not fill the disk. */
export function afterTestOf(file) {
  if (file !== finished.file) drop(finished.names);
  finished = { file, names: [...made] };
}

export const dropDatabases = () => drop([...made]);

/** The settings for a new, empty store. */
export async function storeSettings() {
  const settings = { AGENTWRIGHT_DATA_DIR: storeFolder() };
  if (!POSTGRES_URL) return settings;
  template ??= makeTemplate();
  return { ...settings, DATABASE_URL: await newDatabase(`template ${await template}`) };
}

let sqliteTemplate;

async function makeSqliteTemplate() {
  const dataDir = storeFolder();
  await (await openStore({ dataDir })).close();
  return storeFile(dataDir);
}

/** The same, with the tables made already on SQLite too. Migrating takes as long as the rest of a server's start. */
export async function migratedStoreSettings() {
  const settings = await storeSettings();
  if (!POSTGRES_URL)
    copyFileSync(await (sqliteTemplate ??= makeSqliteTemplate()), storeFile(settings.AGENTWRIGHT_DATA_DIR));
  return settings;
}

/** A Kysely connection to the store of those settings, whether or not its server runs. */
export const connectTo = ({ AGENTWRIGHT_DATA_DIR, DATABASE_URL }) =>
  DATABASE_URL
    ? connectPostgres(DATABASE_URL, 'test')
    : connectSqlite(storeFile(AGENTWRIGHT_DATA_DIR), 'write');

/** Gives `work` such a connection, and closes it afterwards. */
export async function inStore(settings, work) {
  const db = connectTo(settings);
  try {
    return await work(db);
  } finally {
    await db.destroy();
  }
}

/** Makes the one waiting job of a kind due now. Gives the whole hours that it still had to wait. */
export function runJobEarly(settings, kind) {
  return inStore(settings, async (db) => {
    const jobs = await db.selectFrom('jobs').selectAll().where('kind', '=', kind).execute();
    assert.equal(jobs.length, 1, `${jobs.length} jobs of the kind ${kind}`);
    const [{ id, runAt }] = jobs;
    await db.updateTable('jobs').set({ state: 'waiting', runAt: 0 }).where('id', '=', id).execute();
    return Math.round((runAt - Date.now()) / 3_600_000);
  });
}

/** A suite that needs PostgreSQL. Without it the suite does not exist, so that it is not counted as pending. */
export function describeOnPostgres(title, suite) {
  if (POSTGRES_URL) describe(title, suite);
}

/** What `openStore` takes, for those settings. */
export const locationOf = ({ AGENTWRIGHT_DATA_DIR, DATABASE_URL }) => ({
  dataDir: AGENTWRIGHT_DATA_DIR,
  databaseUrl: DATABASE_URL,
});

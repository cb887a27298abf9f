import assert from 'node:assert/strict';
import { chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { sql } from 'kysely';
import { generate } from 'selfsigned';
import { findBrief } from '../../src/store/agents.js';
import { inByteOrder } from '../../src/store/dialect.js';
import { inspectStore, openStore } from '../../src/store/open.js';
import { freePort, startCluster } from '../support/cluster.js';
import { draftAgent } from '../support/journeys.js';
import { scratchFolder } from '../support/scratch.js';
import { describeOnPostgres, emptyDatabase, inStore, POSTGRES_URL } from '../support/store.js';
import { useWorld } from '../support/world.js';

describe('either store', () => {
  let store;
  before(async () => {
    const inEnglish = POSTGRES_URL && (await emptyDatabase("locale_provider icu icu_locale 'en-US'"));
    store = await openStore({ dataDir: scratchFolder(), databaseUrl: inEnglish });
  });
  after(() => store.close());

  it('keeps, finds and sorts text alike', async () => {
    const names = ['b', 'É', 'a\0b', 'Z', '_', 'half \ud83d', '🙂'];
    await store.db
      .insertInto('secrets')
      .values(names.map((name) => ({ name, value: '' })))
      .execute();
    const found = await store.db
      .selectFrom('secrets')
      .select('name')
      .where('name', 'in', names)
      .orderBy(inByteOrder(store.db, 'name'))
      .execute();
    assert.deepEqual(
      found.map(({ name }) => name),
      ['Z', '_', 'a\uFFFDb', 'b', 'half \uFFFD', 'É', '🙂'],
    );
  });

  it('finds nothing for a number that no integer column can hold', async () => {
    for (const number of [2 ** 31, -(2 ** 40), 1.5, 1e300])
      assert.equal(await findBrief(store.db, 'agent', number), undefined);
  });
});

describe('a name with characters that PostgreSQL refuses', () => {
  const world = useWorld();

  it('is saved and found', async () => {
    const user = world.person('Ma\0ker');
    await draftAgent(user, 'Office\0 Guide \ud83d');
    assert.equal((await user.search('office\0 guide')).length, 1);
  });
});

describe('a DATABASE_URL that does not work', () => {
  for (const [password, reason] of [
    ['hunter2', /database 127\.0\.0\.1:\d+\/agents cannot be opened: .*ECONNREFUSED/],
    ['hunter2@hunter2', /ECONNREFUSED/],
    ['hunter2/hunter2', /percent-encoded/],
    ['12/hunter2', /percent-encoded/],
    ['12?hunter2', /percent-encoded/],
    ['12#hunter2', /percent-encoded/],
  ]) {
    it(`is refused without showing a password like ${password}`, async () => {
      const databaseUrl = `postgres://localhost:${password}@127.0.0.1:${await freePort()}/agents`;
      for (const open of [openStore, inspectStore]) {
        const error = await open({ databaseUrl }).catch((refusal) => refusal);
        assert.match(error.message, reason);
        assert.doesNotMatch(inspect(error), /hunter2/);
      }
    });
  }
});

describeOnPostgres('a PostgreSQL database', function () {
  it('is refused in an encoding that cannot hold every language', async () => {
    const databaseUrl = await emptyDatabase("encoding 'LATIN1' locale_provider libc locale 'C'");
    await assert.rejects(openStore({ databaseUrl }), /encoding is not UTF8/);
  });

  it('is reached over TLS only when its certificate is trusted', async () => {
    const cluster = await startCluster();
    try {
      const { uid, gid } = statSync(cluster.folder);
      const pems = await generate([{ name: 'commonName', value: 'localhost' }], { algorithm: 'sha256' });
      for (const [name, pem] of [
        ['server.crt', pems.cert],
        ['server.key', pems.private],
      ]) {
        writeFileSync(join(cluster.folder, name), pem, { mode: 0o600 });
        chownSync(join(cluster.folder, name), uid, gid);
      }
      await cluster.stop();
      await cluster.start({ ssl: 'on' });

      const databaseUrl = `${cluster.url.replace('127.0.0.1', 'localhost')}?sslmode=require`;
      await assert.rejects(openStore({ databaseUrl }), /self.signed certificate/);
      const DATABASE_URL = `${databaseUrl}&sslrootcert=${join(cluster.folder, 'server.crt')}`;
      const encrypted = sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`;
      assert.deepEqual((await inStore({ DATABASE_URL }, (db) => encrypted.execute(db))).rows, [
        { ssl: true },
      ]);
    } finally {
      cluster.remove();
    }
  });
});

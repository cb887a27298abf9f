import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { sql } from 'kysely';
import { openStore } from '../../src/store/open.js';
import { releasedStore } from '../store/released.js';
import { agentwright, CLI } from '../support/cli.js';
import { approveAndBuild, download, draftAgent } from '../support/journeys.js';
import { scratchFolder } from '../support/scratch.js';
import { describeOnPostgres, emptyDatabase, inStore, POSTGRES_URL, storeSettings } from '../support/store.js';
import { useWorld } from '../support/world.js';

const store = (args, env) => agentwright(['store', ...args], { env });

/** Lets a server in this process go on meanwhile. */
const storeBeside = (args, env) => promisify(execFile)(process.execPath, [CLI, 'store', ...args], { env });

function assertRefused({ status, stdout, stderr }, reason) {
  assert.match(stderr, reason);
  assert.deepEqual([status, stdout], [2, '']);
}

const RESTORES = {
  SQLite(file) {
    const dataDir = scratchFolder();
    copyFileSync(file, join(dataDir, 'agentwright.db'));
    return { AGENTWRIGHT_DATA_DIR: dataDir, DATABASE_URL: undefined };
  },
  ...(POSTGRES_URL && {
    async PostgreSQL(file) {
      const env = { DATABASE_URL: await emptyDatabase() };
      assert.match(
        (await storeBeside(['copy', file], env)).stdout,
        /^Copied 2 agents, 3 files and \d+ jobs? /,
      );
      return env;
    },
  }),
};

describe('agentwright store backup', () => {
  describe('of a running server', () => {
    const world = useWorld();

    for (const [kind, restore] of Object.entries(RESTORES)) {
      it(`restores to ${kind} with its drafts, files, links, search and waiting jobs`, async () => {
        const user = world.person('Maker');
        await draftAgent(user);
        const built = await approveAndBuild(user);
        const bytes = await download(world, built, 'Download the app package');
        await draftAgent(user, 'Travel Guide');
        world.connector.intercept = ({ activity }) =>
          JSON.stringify(activity ?? {}).includes('Your approval is needed')
            ? world.connector.refusal(502, 'Down')
            : undefined;
        await user.press('Request approval');

        const folder = scratchFolder();
        const file = join(folder, 'monday.db');
        assert.match(
          (await storeBeside(['backup', file], world.settings)).stdout,
          /^Backed up 2 agents, 3 files and \d+ jobs? /,
        );
        assert.deepEqual([readdirSync(folder), statSync(file).mode & 0o777], [['monday.db'], 0o600]);

        await draftAgent(user, 'Too Late');
        const settings = await restore(file);
        await world.app.stop();
        world.connector.intercept = undefined;
        world.app.stop = () => {};
        Object.assign(world.settings, settings);
        await world.restart();

        await user.sees(/Your approval is needed[^]*Travel Guide/);
        assert.ok((await download(world, built, 'Download the app package')).equals(bytes));
        assert.deepEqual(
          [(await user.search('guide')).length, (await user.search('too late')).length],
          [2, 0],
        );
      });
    }
  });

  it('backs up an older store as it is', () => {
    const { dataDir } = releasedStore();
    const file = join(scratchFolder(), 'new folder', 'before the upgrade.db');
    assert.match(
      store(['backup', file], { AGENTWRIGHT_DATA_DIR: dataDir }).stdout,
      /5 agents, 4 files and 1 job /,
    );
    assert.ok(!readFileSync(file).includes('008-jobs'));
  });

  it('overwrites nothing, and leaves nothing where there is no sound store', async () => {
    const folder = scratchFolder({ 'old.db': 'kept' });
    const backUp = (name, dataDir) =>
      store(['backup', join(folder, name)], { AGENTWRIGHT_DATA_DIR: dataDir });
    const { dataDir } = releasedStore();
    assertRefused(backUp('old.db', dataDir), /exists already/);
    assertRefused(backUp('new.db', scratchFolder()), /There is no store in/);
    assertRefused(
      backUp('new.db', scratchFolder({ 'agentwright.db': 'x'.repeat(999) })),
      /No backup was made: .*not a database/,
    );
    await inStore({ AGENTWRIGHT_DATA_DIR: dataDir }, async (db) => {
      await sql`pragma foreign_keys = off`.execute(db);
      await sql`delete from builds`.execute(db);
    });
    assertRefused(backUp('new.db', dataDir), /failed its check\. A row of \w+ refers to a missing one/);
    assert.deepEqual(
      [readdirSync(folder), readFileSync(join(folder, 'old.db'), 'utf8')],
      [['old.db'], 'kept'],
    );
  });
});

describe('agentwright store copy', () => {
  it('needs a database to copy to', () => assertRefused(store(['copy'], {}), /Set DATABASE_URL/));
});

describeOnPostgres('agentwright store copy, to PostgreSQL', () => {
  let env;
  const agentsIn = (settings) => inStore(settings, (db) => db.selectFrom('agents').select('id').execute());

  beforeEach(async () => {
    env = { ...(await storeSettings()), AGENTWRIGHT_DATA_DIR: releasedStore().dataDir };
  });

  it('fills a database that a server has only started on, in many batches, and only once', async () => {
    await inStore(env, (db) => db.insertInto('secrets').values({ name: 'links', value: '00' }).execute());
    await inStore({ ...env, DATABASE_URL: undefined }, (db) =>
      sql`with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < 1000)
        insert into sessions select 'chat' || char(0), n, '{}' from numbers`.execute(db),
    );
    assert.match(
      store(['copy'], env).stdout,
      /^Copied 5 agents, 4 files and \d+ jobs? \(1,?0\d\d rows in all\)/,
    );
    assertRefused(store(['copy'], env), /There is data in the PostgreSQL database .* already/);
    assert.equal((await agentsIn(env)).length, 5);
  });

  it('refuses while a server uses either side', async () => {
    for (const location of [{ dataDir: env.AGENTWRIGHT_DATA_DIR }, { databaseUrl: env.DATABASE_URL }]) {
      const server = await openStore(location);
      const result = store(['copy'], env);
      await server.close();
      assertRefused(result, /A server is using/);
    }
  });

  it('keeps nothing when a row reads back differently', async () => {
    await inStore(env, (db) =>
      sql`create function spoil() returns trigger language plpgsql as $$ begin new.result_json = '{}'; return new; end $$;
        create trigger spoil before insert on test_results for each row execute function spoil()`.execute(db),
    );
    assertRefused(store(['copy'], env), /Nothing was copied.*test_results read back differently/);
    assert.deepEqual(await agentsIn(env), []);
  });

  it('refuses what is no store', () => {
    const folder = scratchFolder({ 'empty.db': '' });
    assertRefused(store(['copy', folder], env), /There is no store at/);
    assertRefused(store(['copy', join(folder, 'empty.db')], env), /not an Agentwright store/);
  });
});

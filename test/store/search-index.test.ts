import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { personOf, rareWord, seedAgents } from '../../bench/search-data.js';
import { searchTextOf, searchWords } from '../../src/brief/search-text.js';
import { openSearch, someone } from '../support/search-store.js';
import { POSTGRES_URL } from '../support/store.js';

describe('the search index', function () {
  // It takes thousands of agents before the index is used.
  let store;
  beforeEach(async () => (store = await openSearch()));
  afterEach(() => store.close());

  const viewer = personOf(3);
  const names = async (text) =>
    (await store.search.agents(viewer, { text, count: 25 })).map(({ name }) => name);
  /** Older than the seeded agents, so that only the index can find it. */
  const addOld = (name, rest) => store.add(viewer, name, { updatedAt: 1, ...rest });

  it('drops a word with the last agent that held it, and those that an earlier version left behind', async () => {
    const words = async () =>
      (await store.db.selectFrom('agentSearchWords').select('word').execute()).map(({ word }) => word).sort();
    const owner = someone('Al');
    const rename = ({ id }, name) =>
      store.db
        .updateTable('agents')
        .set({ name, searchText: searchTextOf({ name, description: '', ownerName: owner.name }) })
        .where('id', '=', id)
        .execute();
    const [first, second] = [
      await store.add(owner, 'Zebra Desk Привет'),
      await store.add(owner, 'Zebra Desks'),
    ];
    await rename(first, 'Okapi');
    assert.deepEqual(await words(), ['desks', 'okapi', 'zebra']);
    await rename(second, 'Desks');
    assert.deepEqual(await words(), ['desks', 'okapi']);

    await store.db.insertInto('agentSearchWords').values({ word: 'older' }).execute();
    await sql`delete from kysely_migration where name = '010-brief-parts'`.execute(store.db);
    await store.reopen();
    assert.deepEqual(await words(), ['desks', 'okapi']);
  });

  it('ranks as a reading of every agent would, with common and rare words and on later pages', async () => {
    await seedAgents(store.db, 0, 8000);
    const coOwned = await store.db
      .selectFrom('coOwners')
      .selectAll()
      .where('personId', '=', viewer.id)
      .execute();
    const visible = (await store.db.selectFrom('agents').selectAll().orderBy('updatedAt', 'desc').execute())
      .filter(
        (row) => row.listedAt || row.ownerId === viewer.id || coOwned.some((it) => it.agentId === row.id),
      )
      .filter(({ status }) => status !== 'archived')
      .map((row) => ({
        ...row,
        inName: searchWords(row.name),
        all: searchWords(`${row.name} ${row.description} ${row.ownerName}`),
      }));
    const asked = [
      '',
      'b',
      'z',
      'the',
      'policy agent',
      'audit coach',
      'pol des',
      'resume',
      'ガイド',
      rareWord(0),
      rareWord(90),
    ];
    for (const text of asked) {
      const words = searchWords(text);
      const within = (held) => words.every((word) => ` ${held.join(' ')}`.includes(` ${word}`));
      const isWhole = (held) => words.every((word) => ` ${held.join(' ')} `.includes(` ${word} `));
      const grade = ({ inName }) =>
        [inName.join() === words.join(), isWhole(inName), within(inName), true].indexOf(true);
      const ranked = visible.filter(({ all }) => within(all)).sort((a, b) => grade(a) - grade(b));
      assert.ok(ranked.length > 0, text);
      for (const [skip, target, status] of [[0], [50], [0, 'studio'], [0, '', 'draft,published,failed']]) {
        const found = await store.search.agents(viewer, { text, skip, target, status, count: 25 });
        const expected = ranked
          .filter((row) => (!target || row.target === target) && (!status || status.includes(row.status)))
          .slice(skip, skip + 25);
        assert.deepEqual(
          found.map(({ id }) => id),
          expected.map(({ id }) => id),
          `${text} from ${skip}`,
        );
      }
    }
  });

  it('follows a new name, and outlasts VACUUM', async () => {
    await addOld('Gap');
    await seedAgents(store.db, 0, 2500);
    const { id, ownerName } = await addOld('Quokka');
    await store.db.deleteFrom('agents').where('name', '=', 'Gap').execute();
    await sql`vacuum`.execute(store.db);
    assert.deepEqual(await names('quokka'), ['Quokka']);
    const texts = { name: 'Wombat', description: '長'.repeat(500) + '한'.repeat(1000), ownerName };
    const changes = { ...texts, searchText: searchTextOf(texts) };
    await store.db.updateTable('agents').set(changes).where('id', '=', id).execute();
    assert.deepEqual([await names('quokka'), await names('wombat')], [[], ['Wombat']]);
    assert.deepEqual(await names('한'.repeat(300)), ['Wombat']);
  });

  it('takes in the rows of an older store', async () => {
    await seedAgents(store.db, 0, 2500);
    await addOld('Quokka 手引き', { searchText: 'quokka 手引き' });
    const emptying = POSTGRES_URL
      ? sql`delete from agent_search where search_text like 'quokka%'`
      : sql`delete from agent_search where agent_search match 'quokka'`;
    await emptying.execute(store.db);
    assert.deepEqual(await names('quokka'), []);
    await sql`delete from kysely_migration where name = '006-search'`.execute(store.db);
    await store.reopen();
    assert.deepEqual(await names('quokak 引き'), ['Quokka 手引き']);
  });

  it('is not written to by a save that leaves the text as it was', async () => {
    const { searchText } = await store.add(someone('Maker'), 'Quokka');
    const mark = POSTGRES_URL
      ? sql`select xmin::text from agent_search`
      : sql`select * from agent_search_data`;
    const afterSaving = async (text) => {
      await store.db.updateTable('agents').set({ searchText: text, updatedAt: Date.now() }).execute();
      return (await mark.execute(store.db)).rows;
    };
    const before = (await mark.execute(store.db)).rows;
    assert.deepEqual(await afterSaving(searchText), before);
    assert.notDeepEqual(await afterSaving(`${searchText}more `), before);
  });
});

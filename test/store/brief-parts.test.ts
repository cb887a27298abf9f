import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { sql } from 'kysely';
import { append, applyEdits, remove, set } from '../../src/brief/edits.js';
import { parseBrief } from '../../src/brief/parse.js';
import { Agents } from '../../src/services/agents.js';
import { findBrief } from '../../src/store/agents.js';
import { insertFile } from '../../src/store/files.js';
import { openStore } from '../../src/store/open.js';
import { unusedUploads } from '../../src/store/retention.js';
import { backUp } from '../../src/store/transfer/backup.js';
import { copyToPostgres } from '../../src/store/transfer/copy.js';
import { scratchFolder } from '../support/scratch.js';
import { emptyDatabase, locationOf, POSTGRES_URL, storeSettings } from '../support/store.js';

const MAKER = { tenantId: 'contoso', id: 'maker', name: 'Maker' };
const COMPONENTS = ['carried', 'studio', 'components'];

const component = (number) => ({
  schemaName: `acme_Desk.topic.T${number}`,
  kind: 'topic',
  yaml: `kind: AdaptiveDialog\n${`# Step ${number}, “quoted”, "plain" 🚗\n`.repeat(100)}`,
});
const IMPORTED = parseBrief({
  agent: { name: 'Desk' },
  carried: {
    studio: { schemaName: 'acme_Desk', components: Array.from({ length: 300 }, (_, at) => component(at)) },
  },
});
const SIZE = JSON.stringify(IMPORTED).length;

describe('the revisions of a large agent', () => {
  let location, store, agents, id;
  beforeEach(async () => {
    location = locationOf(await storeSettings());
    store = await openStore(location);
    agents = new Agents({ db: store.db, config: { administrators: [] } });
    id = randomUUID();
  });
  afterEach(() => store.close());

  async function storedLength() {
    const { rows } = await sql`select (select sum(length(brief_json)) from revisions)
      + (select sum(length(content)) from brief_parts) as length`.execute(store.db);
    return rows[0].length;
  }

  /** Gives the brief of each revision, worked out apart from the store. */
  async function save(edits) {
    let draft = await agents.create(MAKER, id, IMPORTED);
    const briefs = [IMPORTED];
    for (const edit of edits) {
      ({ draft } = await agents.edit(MAKER, draft, [edit]));
      briefs.push(applyEdits(briefs.at(-1), [edit]));
    }
    return briefs;
  }

  async function assertWhole(db, briefs) {
    for (const [at, brief] of briefs.entries())
      assert.ok(
        JSON.stringify(await findBrief(db, id, at + 1)) === JSON.stringify(brief),
        `revision ${at + 1}`,
      );
  }

  it('store what did not change once, inside a section too, and all open whole', async () => {
    const briefs = await save([
      ...[1, 2, 3, 4].map((number) => set(['agent', 'description'], `Wording ${number}`)),
      set(['instructions'], 'Be brief.'),
      set([...COMPONENTS, 150, 'name'], 'Renamed'),
      remove([...COMPONENTS, 3]),
      append(COMPONENTS, component(300)),
    ]);
    assert.ok(SIZE > 1_000_000);
    assert.ok((await storedLength()) < 1.25 * SIZE, `${await storedLength()} characters are stored`);
    await assertWhole(store.db, briefs);
  });

  it('follow on from one that is stored in one piece, as released versions store them', async () => {
    await agents.create(MAKER, id, parseBrief({ agent: { name: 'Desk' } }));
    await store.db
      .updateTable('revisions')
      .set({ briefJson: JSON.stringify(IMPORTED) })
      .execute();
    const edit = set(['agent', 'name'], 'Front Desk');
    await agents.edit(MAKER, await agents.open(MAKER, id), [edit]);
    await assertWhole(store.db, [IMPORTED, applyEdits(IMPORTED, [edit])]);
  });

  it('keep their parts when the same save was rolled back before', async () => {
    const draft = await agents.create(MAKER, id, parseBrief({ agent: { name: 'Desk' } }));
    const edits = [set(['carried'], IMPORTED.carried)];
    await assert.rejects(
      agents.edit(MAKER, draft, edits, () => Promise.reject(new Error('Cut off'))),
      /Cut off/,
    );
    await agents.edit(MAKER, draft, edits);
    await assertWhole(store.db, [draft.brief, IMPORTED]);
  });

  it('let no part be changed or removed', async () => {
    await save([]);
    await assert.rejects(store.db.updateTable('briefParts').set({ content: '' }).execute(), /append-only/);
    await assert.rejects(store.db.deleteFrom('briefParts').execute(), /append-only/);
  });

  it('keep an upload that only a part names, while a revision in use has that part', async () => {
    await agents.create(MAKER, id, IMPORTED);
    const file = {
      tenantId: MAKER.tenantId,
      agentId: id,
      buildId: null,
      name: 'a',
      content: Buffer.from('a'),
    };
    const upload = (await insertFile(store.db, file)).id;
    const path = [...COMPONENTS, 150, 'name'];
    const { draft } = await agents.edit(MAKER, await agents.open(MAKER, id), [set(path, upload)]);
    const unused = (inUse) => unusedUploads(store.db, id, Date.now() + 1000, inUse, 10);
    assert.deepEqual(await unused([]), []);
    await agents.edit(MAKER, draft, [remove(path)]);
    assert.deepEqual([await unused([2]), await unused([1])], [[], [upload]]);
  });

  it('come whole out of a backup', async () => {
    const briefs = await save([set([...COMPONENTS, 0, 'name'], 'Renamed')]);
    const dataDir = scratchFolder();
    await backUp(location, join(dataDir, 'agentwright.db'));
    const databaseUrl = POSTGRES_URL && (await emptyDatabase());
    if (databaseUrl) await copyToPostgres(join(dataDir, 'agentwright.db'), databaseUrl);
    const restored = await openStore({ dataDir, databaseUrl });
    await assertWhole(restored.db, briefs).finally(() => restored.close());
  });
});

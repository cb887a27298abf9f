import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { CompiledQuery } from 'kysely';
import { Search } from '../../src/services/search/search.js';
import { openStore } from '../../src/store/open.js';
import { scratchFolder } from '../support/scratch.js';

describe('a search of one’s own on SQLite', () => {
  for (const subject of ['agents', 'builds']) {
    it(`finds ${subject} without reading every agent of the tenant`, async () => {
      const store = await openStore({ dataDir: scratchFolder() });
      const queries = [];
      const db = store.db.withPlugin({
        transformQuery: ({ node, queryId }) => (
          queries.push(store.db.getExecutor().compileQuery(node, queryId)),
          node
        ),
        transformResult: async ({ result }) => result,
      });
      const actor = { tenantId: randomUUID(), id: randomUUID(), name: 'Maker' };
      await new Search({ db })[subject](actor, { owner: 'me', count: 25 });
      const plan = [];
      for (const { sql, parameters } of queries) {
        const { rows } = await store.db.executeQuery(
          CompiledQuery.raw(`explain query plan ${sql}`, parameters),
        );
        plan.push(...rows.map(({ detail }) => detail));
      }
      await store.close();
      assert.match(plan.join('\n'), /agents .*owner_id=\?/);
      assert.doesNotMatch(plan.join('\n'), /SCAN agents|\(tenant_id=\?\)/);
    });
  }
});

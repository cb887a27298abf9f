import { randomUUID } from 'node:crypto';
import { Search } from '../../src/services/search/search.js';
import { openStore } from '../../src/store/open.js';
import { searchTextOf } from '../../src/brief/search-text.js';
import { storeSettings } from './store.js';

export const DAY = 86_400_000;
export const someone = (name, tenantId = 'contoso') => ({ tenantId, id: randomUUID(), name });

/** The search service on an empty store, with a way to put agents there in any state and at any time. */
export async function openSearch() {
  const settings = await storeSettings();
  const open = () =>
    openStore({ dataDir: settings.AGENTWRIGHT_DATA_DIR, databaseUrl: settings.DATABASE_URL });
  let store = await open();
  let time = Date.now() - 60_000;
  return {
    get db() {
      return store.db;
    },
    get search() {
      return new Search({ db: store.db, config: { administrators: [] } });
    },
    close: () => store.close(),
    async reopen() {
      await store.close();
      store = await open();
    },
    /** Listed, and newer than the one before, unless `rest` says otherwise. */
    async add(owner, name, rest = {}) {
      const texts = { name, description: rest.description ?? '', ownerName: owner.name };
      const row = {
        ...{ id: randomUUID(), tenantId: owner.tenantId, ownerId: owner.id, ...texts, revision: 1 },
        ...{ status: 'approved', target: 'declarative', searchText: searchTextOf(texts), listedAt: 1 },
        ...{ liveRevision: null, liveStatus: null, createdAt: 1, updatedAt: ++time, ...rest },
      };
      await store.db.insertInto('agents').values(row).execute();
      return row;
    },
  };
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { SearchQuery } from '../src/services/search/query.js';
import { Search } from '../src/services/search/search.js';
import { openStore } from '../src/store/open.js';
import type { Db } from '../src/store/tables.js';
import { figure, percentile, type Row } from './row.js';
import { personOf, randomFrom, rareWord, seedAgents, TOPICS } from './search-data.js';

const [SMALL, LARGE] = [10_000, 100_000];
const TARGET_MS = 50;
const RUNS = 60;

type Ask = [command: 'agents' | 'approvals' | 'builds', query: Partial<SearchQuery>];

function kindsOfQuery(random: () => number): Record<string, () => Ask> {
  const pick = <Item>(items: ArrayLike<Item>): Item => items[Math.floor(random() * items.length)];
  const rare = (): string => rareWord(Math.floor(30_000 ** random()));
  const topic = (): string => pick(TOPICS);
  const slip = (word: string): string => word.slice(0, 2) + word.charAt(3) + word.charAt(2) + word.slice(4);
  const filter = (): Partial<SearchQuery> =>
    pick([
      { status: pick(['live', 'failed', 'building', 'pending', 'archived']) },
      { status: 'building', target: 'studio' },
      { owner: 'me' },
      { owner: personOf(Math.floor(random() * 2000)).name },
      { target: 'studio', changedSince: 'last month' },
    ]);
  const typing = (): string => pick(['', topic(), rare()]);
  return {
    'no words': () => ['agents', { skip: pick([0, 25, 75]) }],
    'one letter': () => ['agents', { text: pick('abcdefghijklmnopqrstuvwxyz') }],
    'a name being typed': () => ['agents', { text: `${rare()} ${topic()}`.slice(0, 2 + random() * 16) }],
    'common words': () => [
      'agents',
      { text: pick(['the', 'agent', 'policy agent', 'questions about the', 'and']) },
    ],
    'a later page': () => ['agents', { text: topic(), skip: pick([25, 50, 75]) }],
    'a typo': () => ['agents', { text: slip(pick([topic(), rare()])) }],
    'no match': () => ['agents', { text: `${topic()} ${pick(['zzyzx', 'quokka', 'xylophone'])}` }],
    filters: () => ['agents', { text: typing(), ...filter() }],
    approvals: () => [
      'approvals',
      { text: typing(), ...pick([{}, { status: 'pending' }, { status: 'expired' }, { approver: 'me' }]) },
    ],
    builds: () => [
      'builds',
      { text: typing(), ...pick([{}, { status: 'failed' }, { status: 'running' }, { owner: 'me' }]) },
    ],
  };
}

/** The 95th percentile of each kind of query, through the service, with a page of 25. */
async function measure(db: Db): Promise<Map<string, number>> {
  const search = new Search({ db });
  const random = randomFrom(7);
  const slowest = new Map<string, number>();
  for (const [kind, ask] of Object.entries(kindsOfQuery(random))) {
    const times: number[] = [];
    let results = 0;
    for (let run = 0; run < RUNS; run++) {
      const [command, query] = ask();
      const actor = personOf(Math.floor(random() * 200));
      const start = performance.now();
      results += (await search[command](actor, { ...query, count: 25 })).length;
      times.push(performance.now() - start);
    }
    if ((results === 0) !== (kind === 'no match')) throw new Error(`“${kind}” found ${results} results.`);
    slowest.set(kind, percentile(times, 0.95));
  }
  return slowest;
}

async function benchStore(name: string, databaseUrl: string | undefined): Promise<Row> {
  const dataDir = mkdtempSync(join(tmpdir(), 'agentwright-bench-'));
  const store = await openStore({ dataDir, databaseUrl });
  const slowestAt = async (from: number, to: number): Promise<[kind: string, time: number]> => {
    await seedAgents(store.db, from, to);
    // As autovacuum does soon after so many rows are added.
    if (databaseUrl) await sql`vacuum analyze`.execute(store.db);
    const times = [...(await measure(store.db))];
    console.error(
      `${name}, ${figure(to)}: ${times.map(([kind, time]) => `${kind} ${figure(time)}`).join(', ')}`,
    );
    return times.reduce((worst, each) => (each[1] > worst[1] ? each : worst));
  };
  try {
    const [, small] = await slowestAt(0, SMALL);
    const [kind, large] = await slowestAt(SMALL, LARGE);
    return {
      work: `Search over ${figure(LARGE)} agents, ${name}`,
      measured: `p95 ${figure(large)} ms for the slowest kind (${kind})`,
      baseline: `${figure(small)} ms over ${figure(SMALL)}`,
      target: `p95 under ${TARGET_MS} ms`,
      holds: large < TARGET_MS,
    };
  } finally {
    await store.close();
    rmSync(dataDir, { recursive: true });
  }
}

/** `databaseUrl` is an empty PostgreSQL database. Without one, only SQLite is measured. */
export async function benchSearch({ databaseUrl }: { databaseUrl?: string | undefined }): Promise<Row[]> {
  const sqlite = await benchStore('SQLite', undefined);
  return databaseUrl ? [sqlite, await benchStore('PostgreSQL', databaseUrl)] : [sqlite];
}

import { type Migration, Migrator, sql } from 'kysely';
import { isPostgres } from './dialect.js';
import { firstTablesOnPostgres } from './migrations/001-first-tables-postgres.js';
import { firstTables } from './migrations/001-first-tables.js';
import { deployments } from './migrations/002-deployments.js';
import { testing } from './migrations/003-testing.js';
import { sharing } from './migrations/004-sharing.js';
import { approvals } from './migrations/005-approvals.js';
import { search } from './migrations/006-search.js';
import { api } from './migrations/007-api.js';
import { jobs } from './migrations/008-jobs.js';
import { jobEngine } from './migrations/009-job-engine.js';
import { briefParts } from './migrations/010-brief-parts.js';
import { liveStatus } from './migrations/011-status.js';
import type { Db } from './tables.js';

/** Add to the end. A released migration is never edited. */
const MIGRATIONS: Record<string, Migration> = {
  '001-first-tables': { up: (db) => (isPostgres(db) ? firstTablesOnPostgres : firstTables).up(db) },
  '002-deployments': deployments,
  '003-testing': testing,
  '004-sharing': sharing,
  '005-approvals': approvals,
  '006-search': search,
  '007-api': api,
  '008-jobs': jobs,
  '009-job-engine': jobEngine,
  '010-brief-parts': briefParts,
  '011-status': liveStatus,
};

export interface MigrationState {
  pendingMigrations: string[];
  /** Those of a newer version. */
  unknownMigrations: string[];
}

async function appliedMigrations(db: Db): Promise<string[]> {
  const ledger = isPostgres(db)
    ? sql`select 1 where to_regclass('kysely_migration') is not null`
    : sql`select 1 from sqlite_master where name = 'kysely_migration'`;
  if ((await ledger.execute(db)).rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from kysely_migration order by name`.execute(db);
  return rows.map(({ name }) => name);
}

/** Only reads. Without `db`, the state of a store that does not exist yet. */
export async function migrationState(db?: Db): Promise<MigrationState> {
  const applied = db ? await appliedMigrations(db) : [];
  return {
    pendingMigrations: Object.keys(MIGRATIONS).filter((name) => !applied.includes(name)),
    unknownMigrations: applied.filter((name) => !Object.hasOwn(MIGRATIONS, name)),
  };
}

export function refuseNewer({ unknownMigrations }: MigrationState): void {
  if (unknownMigrations.length === 0) return;
  throw new Error(
    `A newer version of Agentwright has written to it (${unknownMigrations.join(', ')}). Run that version, or restore a backup from before the upgrade.`,
  );
}

/** The caller keeps other processes out. */
export async function migrate(db: Db, leftOut: readonly string[] = []): Promise<void> {
  const state = await migrationState(db);
  refuseNewer(state);
  if (state.pendingMigrations.length === 0) return;
  const wanted = Object.entries(MIGRATIONS).filter(([name]) => !leftOut.includes(name));
  const provider = { getMigrations: () => Promise.resolve(Object.fromEntries(wanted)) };
  // Kysely orders past migrations by their time, and the clocks of two servers may disagree.
  const { error } = await new Migrator({ db, provider, allowUnorderedMigrations: true }).migrateToLatest();
  if (error) throw error as Error;
}

import { type Migration, sql } from 'kysely';
import { refreshStatus } from '../agent-status.js';
import { findAgent, findBrief, submittedRevisions } from '../agents.js';
import { isPostgres } from '../dialect.js';
import { headlineOf, insertSubmission, markSubmitted } from '../headlines.js';
import type { BuildRow, Db } from '../tables.js';

const COLUMNS = {
  agents: ['submitted_name', 'submitted_description', 'submitted_target', 'submitted_text'],
  builds: ['tenant_outcome'],
};

const SUBMISSIONS = sql`create table if not exists submissions (
  agent_id text not null references agents (id), revision integer not null, name text not null,
  description text not null, primary key (agent_id, revision))`;

/** As a rule the submitted revision is the newest, whose words the agent's row has. */
const NEWEST_SUBMISSIONS = sql`insert into submissions
  select id, revision, name, description from agents
  where exists (select 1 from requests where agent_id = agents.id and revision = agents.revision)
  on conflict do nothing`;

const NEWEST_HEADLINES = sql`update agents
  set submitted_name = name, submitted_description = description, submitted_target = target
  where exists (select 1 from submissions where agent_id = agents.id and revision = agents.revision)`;

async function addColumns(db: Db): Promise<void> {
  for (const [table, columns] of Object.entries(COLUMNS)) {
    const listed = isPostgres(db)
      ? sql<{ name: string }>`select attname as name from pg_attribute where attrelid = to_regclass(${table})`
      : sql<{ name: string }>`select name from pragma_table_info(${table})`;
    const { rows } = await listed.execute(db);
    for (const column of columns.filter((each) => rows.every(({ name }) => name !== each)))
      await sql`alter table ${sql.raw(table)} add column ${sql.raw(column)} text`.execute(db);
  }
}

async function recordOlderSubmissions(db: Db): Promise<void> {
  const older = await db
    .selectFrom('requests')
    .innerJoin('agents', 'agents.id', 'requests.agentId')
    .select(['agentId', 'requests.revision'])
    .distinct()
    .whereRef('requests.revision', '<', 'agents.revision')
    .execute();
  for (const { agentId, revision } of older) {
    const brief = await findBrief(db, agentId, revision);
    if (!brief) continue;
    const submitted = { revision, ...headlineOf(brief) };
    const isLast = (await submittedRevisions(db, agentId))[0] === revision;
    const agent = isLast && (await findAgent(db, agentId));
    await (agent ? markSubmitted(db, agent, submitted) : insertSubmission(db, { agentId, ...submitted }));
  }
}

/** Earlier versions kept only a build's steps and its errors, in these words. */
function outcomeIn(progressJson: string): BuildRow['tenantOutcome'] {
  const progress = JSON.parse(progressJson) as {
    steps?: { step: string; status: string }[];
    checkpoints?: string[];
    errors?: string[];
  };
  const errors = progress.errors?.join(' ') ?? '';
  if (errors.includes('An administrator rejected this version')) return 'rejected';
  if (progress.checkpoints?.includes('publish')) return 'unconfirmed';
  const hasBegun = progress.steps?.some(({ step, status }) => step === 'publish' && status !== 'skipped');
  return hasBegun && !/could not publish the agent|An earlier publish/.test(errors) ? 'unconfirmed' : null;
}

async function recordOutcomes(db: Db): Promise<void> {
  const unfinished = await db
    .selectFrom('builds')
    .select(['id', 'progressJson'])
    .where('state', 'not in', ['packaged', 'submitted', 'published'])
    .where('tenantOutcome', 'is', null)
    .execute();
  for (const { id, progressJson } of unfinished) {
    const tenantOutcome = outcomeIn(progressJson);
    if (tenantOutcome) await db.updateTable('builds').set({ tenantOutcome }).where('id', '=', id).execute();
  }
}

/** One build that went well leaves nothing to get wrong. */
const IN_DOUBT = sql<{ id: string }>`select agent_id as id from builds
  group by agent_id having count(*) > 1 or count(tenant_outcome) > 0`;

export const liveStatus: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db: Db) {
    await addColumns(db);
    await SUBMISSIONS.execute(db);
    await NEWEST_SUBMISSIONS.execute(db);
    await NEWEST_HEADLINES.execute(db);
    const fill = async (transaction: Db): Promise<void> => {
      await recordOlderSubmissions(transaction);
      await recordOutcomes(transaction);
      for (const { id } of (await IN_DOUBT.execute(transaction)).rows) await refreshStatus(transaction, id);
    };
    // On PostgreSQL it has a transaction already. Without one, SQLite would flush at every row.
    await (db.isTransaction ? fill(db) : db.transaction().execute(fill));
  },
};

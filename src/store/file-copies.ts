import { sql } from 'kysely';
import type { Db } from './tables.js';

/** Copies an upload inside the database, so that its content never passes through the server. */
export async function copyUpload(db: Db, from: string, to: { id: string; agentId: string }): Promise<void> {
  await sql`insert into files (id, tenant_id, agent_id, name, size, sha256, created_at, content)
    select ${to.id}, tenant_id, ${to.agentId}, name, size, sha256, ${Date.now()}, content
    from files where id = ${from}`.execute(db);
}

import { randomUUID } from 'node:crypto';
import { digestOf } from '../base/digest.js';
import { compiled } from './compiled.js';
import { inByteOrder } from './dialect.js';
import type { Db, FileRow } from './tables.js';

export type FileInfo = Omit<FileRow, 'content'>;

const INFO = ['id', 'tenantId', 'agentId', 'buildId', 'name', 'size', 'sha256', 'createdAt'] as const;

export function insertFile(
  db: Db,
  file: Pick<FileRow, 'tenantId' | 'agentId' | 'buildId' | 'name' | 'content'>,
): Promise<FileInfo> {
  const { content } = file;
  return db
    .insertInto('files')
    .values({
      ...file,
      id: randomUUID(),
      content: Buffer.from(content.buffer, content.byteOffset, content.byteLength),
      size: content.length,
      sha256: digestOf(content),
      createdAt: Date.now(),
    })
    .returning(INFO)
    .executeTakeFirstOrThrow();
}

export function findFile(db: Db, id: string): Promise<FileInfo | undefined> {
  return db.selectFrom('files').select(INFO).where('id', '=', id).executeTakeFirst();
}

export async function fileContent(db: Db, id: string): Promise<Uint8Array> {
  return (await db.selectFrom('files').select('content').where('id', '=', id).executeTakeFirstOrThrow())
    .content;
}

const selectOfBuild = compiled((db, key: { agentId: string; buildId: string }) =>
  db
    .selectFrom('files')
    .select(INFO)
    .where((where) => where.and(key))
    .orderBy(inByteOrder(db, 'name')),
);

export const filesOfBuild = (db: Db, agentId: string, buildId: string): Promise<FileInfo[]> =>
  selectOfBuild(db, { agentId, buildId });

export function uploadsOfAgent(db: Db, agentId: string): Promise<FileInfo[]> {
  return db
    .selectFrom('files')
    .select(INFO)
    .where('agentId', '=', agentId)
    .where('buildId', 'is', null)
    .execute();
}

/** Replaces a build's file of that name. One that is unchanged keeps its id, so that links to it go on working. */
export async function putBuildFile(
  db: Db,
  file: Pick<FileRow, 'tenantId' | 'agentId' | 'name' | 'content'> & { buildId: string },
): Promise<void> {
  const old = (await filesOfBuild(db, file.agentId, file.buildId)).find(({ name }) => name === file.name);
  if (old?.sha256 === digestOf(file.content)) return;
  if (old) await db.deleteFrom('files').where('id', '=', old.id).execute();
  await insertFile(db, file);
}

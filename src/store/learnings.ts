import { inByteOrder } from './dialect.js';
import type { Db } from './tables.js';
import type { LearningRow, LessonRow } from './testing-tables.js';

/** Newest first. */
export function learningsOfTenant(db: Db, tenantId: string): Promise<LearningRow[]> {
  return db
    .selectFrom('learnings')
    .selectAll()
    .where('tenantId', '=', tenantId)
    .orderBy('createdAt', 'desc')
    .execute();
}

export async function insertLearning(db: Db, learning: LearningRow): Promise<void> {
  await db.insertInto('learnings').values(learning).execute();
}

export async function raiseCount(db: Db, id: string): Promise<void> {
  await db
    .updateTable('learnings')
    .set((row) => ({ count: row('count', '+', 1) }))
    .where('id', '=', id)
    .execute();
}

export async function deleteLearning(db: Db, id: string): Promise<void> {
  await db.deleteFrom('learnings').where('id', '=', id).execute();
}

type LessonMatch = Pick<LessonRow, 'agentId'> & Partial<LessonRow>;

export function findLessons(db: Db, match: LessonMatch): Promise<LessonRow[]> {
  return db
    .selectFrom('lessons')
    .selectAll()
    .where((row) => row.and(match))
    .orderBy('revision')
    .orderBy(inByteOrder(db, 'about'))
    .execute();
}

export async function insertLesson(db: Db, lesson: LessonRow): Promise<void> {
  await db.insertInto('lessons').values(lesson).execute();
}

export async function markProved(db: Db, id: string): Promise<void> {
  await db.updateTable('lessons').set({ state: 'proved' }).where('id', '=', id).execute();
}

export async function deleteLessons(db: Db, match: LessonMatch): Promise<void> {
  await db
    .deleteFrom('lessons')
    .where((row) => row.and(match))
    .execute();
}

// A fix or a failed build leaves a lesson. Once it is proved, it raises a learning's count or waits for a person.
import { randomUUID } from 'node:crypto';
import { redactSecrets } from '../../authoring/secrets.js';
import { truncate } from '../../base/text.js';
import type { TargetId } from '../../brief/schema/brief.js';
import {
  buildSituation,
  type Learning,
  learningFor,
  type Lesson,
  weighLesson,
} from '../../evals/learnings.js';
import { counterparts, type TestName } from '../../evals/sets.js';
import type { Db } from '../../store/tables.js';
import type { LearningRow, LessonRow, TestRunRow } from '../../store/testing-tables.js';
import * as store from '../../store/learnings.js';

export type SavedLearning = Learning &
  Pick<LearningRow, 'authorId' | 'authorName'> & { contradicts: string[] };

export const lessonIn = ({ lessonJson }: { lessonJson: string }): Lesson => JSON.parse(lessonJson) as Lesson;

export async function loadLearnings(db: Db, tenantId: string): Promise<SavedLearning[]> {
  return (await store.learningsOfTenant(db, tenantId)).map((row) => {
    const { id, count, authorId, authorName } = row;
    const contradicts = JSON.parse(row.contradictsJson) as string[];
    return { ...lessonIn(row), id, count, authorId, authorName, contradicts };
  });
}

export async function learningForError(
  db: Db,
  tenantId: string,
  target: TargetId,
  error: string,
): Promise<Learning | undefined> {
  return learningFor(await loadLearnings(db, tenantId), buildSituation(target, error));
}

export async function noteLesson(
  db: Db,
  where: Pick<LessonRow, 'agentId' | 'scope' | 'about' | 'revision'>,
  lesson: Lesson,
): Promise<void> {
  if (lesson.tags.length === 0) return;
  const about = lesson.kind === 'build' ? truncate(redactSecrets(where.about), 1000) : where.about;
  const row = { ...where, about, id: randomUUID(), kind: lesson.kind, lessonJson: JSON.stringify(lesson) };
  await store.insertLesson(db, { ...row, state: 'unproved' });
}

/** A build's lesson has no advice until a person gives it, so the learning that was shown is the one that worked. */
function knownAs(learnings: readonly Learning[], lesson: Lesson): Learning | undefined {
  if (lesson.kind === 'build') return learningFor(learnings, lesson);
  const weighed = weighLesson(learnings, lesson);
  return weighed.action === 'raise-count' ? weighed.learning : undefined;
}

export async function proveLessons(db: Db, tenantId: string, rows: readonly LessonRow[]): Promise<void> {
  if (rows.length === 0) return;
  const learnings = await loadLearnings(db, tenantId);
  for (const row of rows) {
    const known = knownAs(learnings, lessonIn(row));
    if (known) {
      await store.raiseCount(db, known.id);
      await store.deleteLessons(db, { agentId: row.agentId, id: row.id });
    } else await store.markProved(db, row.id);
  }
}

export async function creditFixes(
  db: Db,
  { tenantId, agentId, revision }: TestRunRow,
  passed: readonly TestName[],
): Promise<void> {
  const waiting = (await store.findLessons(db, { agentId, kind: 'failure', state: 'unproved' })).filter(
    (lesson) => lesson.revision <= revision,
  );
  const matches = counterparts(
    waiting.map(({ scope, about }) => ({ set: scope, question: about })),
    passed,
  );
  await proveLessons(
    db,
    tenantId,
    waiting.filter((_, at) => matches[at]),
  );
}

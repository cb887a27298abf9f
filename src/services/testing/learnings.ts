import { containsSecret } from '../../authoring/secrets.js';
import { UserError } from '../../base/errors.js';
import { isBlank, oneLine } from '../../base/text.js';
import { type Learning, type Lesson, weighLesson } from '../../evals/learnings.js';
import { transact } from '../../store/transact.js';
import { permit } from '../access/agents.js';
import { type Agents, SECRET_REFUSAL } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { lessonIn, loadLearnings, proveLessons, type SavedLearning } from '../records/lessons.js';
import * as store from '../../store/learnings.js';

export const ADVICE_LENGTH = 400;

/** Something that worked, which a person may keep for the organisation. */
export interface Offer extends Lesson {
  id: string;
  /** The question that now passes, or the error that is gone. */
  about: string;
  contradicts: Learning[];
}

export class Learnings {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  /** A contradiction is flagged on both sides, for as long as both are kept. */
  async all(actor: Actor): Promise<(SavedLearning & { rivals: Learning[] })[]> {
    const learnings = await loadLearnings(this.context.db, actor.tenantId);
    return learnings.map((one) => ({
      ...one,
      rivals: learnings.filter(
        (other) => one.contradicts.includes(other.id) || other.contradicts.includes(one.id),
      ),
    }));
  }

  async offers(actor: Actor, agentId: string): Promise<Offer[]> {
    const { db } = this.context;
    await this.agents.open(actor, agentId);
    const learnings = await loadLearnings(db, actor.tenantId);
    return (await store.findLessons(db, { agentId, state: 'proved' })).map((row) => {
      const weighed = weighLesson(learnings, lessonIn(row));
      const contradicts = weighed.action === 'ask' ? weighed.contradicts : [];
      return { ...lessonIn(row), id: row.id, about: row.about, contradicts };
    });
  }

  async confirm(actor: Actor, agentId: string, id: string, advice: string): Promise<void> {
    await permit(this.context, actor, 'change', agentId);
    if (isBlank(advice) || advice.length > ADVICE_LENGTH)
      throw new UserError('invalid-input', `Say what worked, in at most ${ADVICE_LENGTH} characters.`);
    if (containsSecret(advice)) throw new UserError('invalid-input', SECRET_REFUSAL);
    const { tenantId } = actor;
    await transact(this.context.db, tenantId, async (transaction) => {
      const [row] = await store.findLessons(transaction, { agentId, id, state: 'proved' });
      if (!row) return;
      await store.deleteLessons(transaction, { agentId, id });
      const lesson = { ...lessonIn(row), advice: oneLine(advice) };
      const weighed = weighLesson(await loadLearnings(transaction, tenantId), lesson);
      if (weighed.action === 'raise-count') await store.raiseCount(transaction, weighed.learning.id);
      else
        await store.insertLearning(transaction, {
          ...{ id, tenantId, count: 1, authorId: actor.id, authorName: actor.name, createdAt: Date.now() },
          lessonJson: JSON.stringify(lesson),
          contradictsJson: JSON.stringify(weighed.contradicts.map((other) => other.id)),
        });
      // Others that wait may be the same lesson again.
      await proveLessons(
        transaction,
        tenantId,
        await store.findLessons(transaction, { agentId, state: 'proved' }),
      );
    });
  }

  async dismiss(actor: Actor, agentId: string, id: string): Promise<void> {
    await permit(this.context, actor, 'change', agentId);
    await store.deleteLessons(this.context.db, { agentId, id, state: 'proved' });
  }

  mayForget(actor: Actor, { authorId }: SavedLearning): boolean {
    const { approvers, administrators } = this.context.config;
    return [authorId, ...approvers, ...administrators].includes(actor.id);
  }

  async forget(actor: Actor, id: string): Promise<void> {
    const learning = (await loadLearnings(this.context.db, actor.tenantId)).find((each) => each.id === id);
    if (!learning) return;
    if (!this.mayForget(actor, learning))
      throw new UserError(
        'forbidden',
        'Only its author, an approver or an administrator can remove a learning.',
      );
    await store.deleteLearning(this.context.db, id);
  }
}

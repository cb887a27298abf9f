// Where a request to fix an agent stands. Only the author's choices are stored; the rest is worked out afresh.
import type { Cause } from '../../evals/causes.js';
import { classifyFailures } from '../../evals/classify.js';
import type { FixChoice } from '../../evals/fixes/draft.js';
import { nextStep, type NextStep } from '../../evals/scoring/summary.js';
import { deleteProposal, findProposal, insertProposal } from '../../store/proposals.js';
import type { Db } from '../../store/tables.js';
import { roundsOfAgent, runsOfAgent } from '../../store/test-runs.js';
import type { FixRoundRow } from '../../store/testing-tables.js';
import { transact } from '../../store/transact.js';
import type { Draft } from '../agents.js';
import type { Actor } from '../context.js';
import { loadLearnings } from '../records/lessons.js';
import { isAtTarget, loadRun, type TestRun } from '../records/run-record.js';

/** What the author, or the model, has made of one drafted fix. */
export interface FixChoices extends Omit<FixChoice, 'diagnosis'> {
  cause?: Cause;
  verdict?: 'accepted' | 'skipped';
  /** The model's second opinion. Absent until it has been asked. */
  concerns?: string[];
}

interface Stored {
  /** A person has looked the agent over, so the count of rounds starts again. */
  isReviewed: boolean;
  byPosition: Record<number, FixChoices>;
}

export interface Failure extends Pick<FixChoices, 'verdict' | 'concerns'> {
  position: number;
  choice: FixChoice;
}

export interface OpenRequest {
  step: Exclude<NextStep, 'get-results'>;
  head: Draft;
  run: TestRun;
  /** Those made so far in this request. */
  rounds: number;
  failures: Failure[];
  stored: Stored;
}

export type FixRequest =
  | OpenRequest
  | { step: 'get-results' | 'running' }
  /** Fixes were saved as this revision, and have no results yet. */
  | { step: 'retest'; revision: number };

const keyOf = (actor: Actor, { id, agentId }: TestRun): Record<'id' | 'agentId' | 'personId', string> => ({
  id,
  agentId,
  personId: actor.id,
});

async function loadChoices(db: Db, actor: Actor, run: TestRun, head: Draft): Promise<Stored> {
  const row = await findProposal(db, keyOf(actor, run));
  if (!row) return { isReviewed: false, byPosition: {} };
  const stored = JSON.parse(row.contentJson) as Stored;
  // What was accepted was a change to an older revision.
  if (row.revision !== head.revision)
    for (const choices of Object.values(stored.byPosition)) delete choices.verdict;
  return stored;
}

export function saveChoices(db: Db, actor: Actor, { run, head }: OpenRequest, stored: Stored): Promise<void> {
  const key = keyOf(actor, run);
  return transact(db, head.id, async (transaction) => {
    await deleteProposal(transaction, key);
    const contentJson = JSON.stringify(stored);
    await insertProposal(transaction, {
      ...key,
      revision: head.revision,
      contentJson,
      createdAt: Date.now(),
    });
  });
}

/** A request ends once a run after its last round has met every target. */
async function roundsSoFar(db: Db, last: FixRoundRow | undefined): Promise<number> {
  if (!last) return 0;
  const since = (await runsOfAgent(db, last.agentId)).filter(({ revision }) => revision >= last.revision);
  for (const { id } of since) if (isAtTarget(await loadRun(db, id))) return 0;
  return last.round;
}

export async function loadFixRequest(db: Db, actor: Actor, head: Draft): Promise<FixRequest> {
  const [latest] = await runsOfAgent(db, head.id);
  if (!latest) return { step: 'get-results' };
  if (latest.state === 'running') return { step: 'running' };
  const last = (await roundsOfAgent(db, head.id)).at(-1);
  if (last && (latest.revision < last.revision || latest.answered === 0))
    return { step: 'retest', revision: last.revision };

  const run = await loadRun(db, latest.id);
  const stored = await loadChoices(db, actor, run, head);
  const rounds = stored.isReviewed ? 0 : await roundsSoFar(db, last);
  const step = nextStep(run.brief, run.results, rounds);
  if (step === 'get-results') return { step };
  const positions = new Map(run.results.map((result, position) => [result, position]));
  const failures = classifyFailures(head.brief, run.results, await loadLearnings(db, actor.tenantId)).map(
    (found): Failure => {
      const position = positions.get(found.result) ?? -1;
      const { cause = found.cause, verdict, concerns, ...edited } = stored.byPosition[position] ?? {};
      const diagnosis =
        cause === found.cause ? found : { result: found.result, cause, evidence: 'You chose this cause.' };
      return { position, verdict, concerns, choice: { diagnosis, ...edited } };
    },
  );
  return { step, head, run, rounds, failures, stored };
}

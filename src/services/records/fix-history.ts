import type { Cause } from '../../evals/causes.js';
import type { TestName } from '../../evals/sets.js';
import type { Db } from '../../store/tables.js';
import { roundsOfAgent, runsOfAgent } from '../../store/test-runs.js';

export interface MadeFix extends TestName {
  cause: Cause;
  title: string;
}

export interface FixRound {
  date: string;
  /** The revision that the fixes made. */
  revision: number;
  rateBefore: number;
  /** From the first run after the fixes in which every test had an answer. */
  rateAfter: number | null;
  fixes: MadeFix[];
}

/** Oldest first. */
export async function fixHistory(db: Db, agentId: string): Promise<FixRound[]> {
  const [rounds, runs] = [await roundsOfAgent(db, agentId), await runsOfAgent(db, agentId)];
  return rounds.map(({ createdAt, revision, rateBefore, fixesJson }, at) => {
    const next = rounds[at + 1]?.revision ?? Infinity;
    const after = runs.findLast(
      (run) => run.revision >= revision && run.revision < next && run.answered === run.total,
    );
    return {
      date: new Date(createdAt).toISOString(),
      revision,
      rateBefore,
      rateAfter: after ? Math.floor((100 * after.passed) / after.total) : null,
      fixes: JSON.parse(fixesJson) as MadeFix[],
    };
  });
}

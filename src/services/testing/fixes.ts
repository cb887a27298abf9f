import { UserError } from '../../base/errors.js';
import { countOf, truncate } from '../../base/text.js';
import type { Model } from '../../clients/model.js';
import { type FixPlan, planFixes, planProblems } from '../../engine/fix-plan.js';
import { resolveAgent } from '../../engine/resolve.js';
import { loweredThresholds } from '../../evals/fixes/check.js';
import { reviewRequest, rewriteRequest } from '../../evals/fixes/model-requests.js';
import type { PlannedFix } from '../../evals/fixes/plan.js';
import { failureSituation } from '../../evals/learnings.js';
import { recordEvent } from '../../store/events.js';
import { deleteLessons } from '../../store/learnings.js';
import { insertRound, runsOfAgent } from '../../store/test-runs.js';
import { targetOf } from '../../targets/index.js';
import { permit } from '../access/agents.js';
import type { Agents, Draft, Saved } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { fixHistory, type FixRound, type MadeFix } from '../records/fix-history.js';
import { noteLesson } from '../records/lessons.js';
import {
  type FixChoices,
  type Failure,
  type FixRequest,
  loadFixRequest,
  type OpenRequest,
  saveChoices,
} from './fix-request.js';
import { ADVICE_LENGTH } from './learnings.js';

export interface CheckedPlan extends FixPlan {
  /** Why it cannot be saved. */
  problems: string[];
  lowered: string[];
}

export interface DraftedFix extends Failure, Pick<CheckedPlan, 'problems'> {
  request: OpenRequest;
  fix: PlannedFix;
}

const outdated = (): UserError =>
  new UserError('conflict', 'The agent or its results have changed since that card was shown.');

/** The accepted fixes together. With `last`, those before it and then that one, whatever its verdict. */
export function checkedPlan({ head, failures }: OpenRequest, last?: Failure): CheckedPlan {
  const accepted = failures.filter(
    ({ verdict, position }) => verdict === 'accepted' && position < (last?.position ?? Infinity),
  );
  const plan = planFixes(
    head.brief,
    [...accepted, ...(last ? [last] : [])].map(({ choice }) => choice),
  );
  const [before, after] = [head.brief, plan.revised];
  return { ...plan, problems: planProblems(before, after), lowered: loweredThresholds(before, after) };
}

function drafted(request: OpenRequest, failure: Failure): DraftedFix {
  const { fixes, problems } = checkedPlan(request, failure);
  return { ...failure, request, problems, fix: fixes.reduce((_, later) => later) };
}

/** The model rewrites the draft, unless the author already has, and then reviews what would be saved. */
async function secondOpinion(model: Model, { request, fix, ...failure }: DraftedFix): Promise<FixChoices> {
  const agent = resolveAgent(request.head.brief);
  let { wording } = failure.choice;
  try {
    const rewrite = wording === undefined ? rewriteRequest(agent, fix) : undefined;
    if (rewrite) ({ wording } = await model.ask(rewrite));
    const reworded = drafted(request, { ...failure, choice: { ...failure.choice, wording } });
    return { wording, concerns: (await model.ask(reviewRequest(agent, reworded.fix))).concerns };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { wording, concerns: [`The model did not review this fix. ${error.message}`] };
  }
}

export class Fixes {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  async request(actor: Actor, agentId: string): Promise<FixRequest> {
    return loadFixRequest(this.context.db, actor, await this.agents.open(actor, agentId));
  }

  async history(actor: Actor, agentId: string): Promise<FixRound[]> {
    await this.agents.open(actor, agentId);
    return fixHistory(this.context.db, agentId);
  }

  /** The fix for one failed test of a run. Undefined once that is no longer up for fixing. */
  async draft(
    actor: Actor,
    agentId: string,
    runId: string,
    position: number,
  ): Promise<DraftedFix | undefined> {
    const request = await this.request(actor, agentId);
    if (request.step !== 'fix' || request.run.id !== runId) return undefined;
    const failure = request.failures.find((each) => each.position === position);
    return failure && drafted(request, failure);
  }

  /** Has the model, if there is one, go over a draft that it has not seen. */
  async polish(actor: Actor, found: DraftedFix): Promise<DraftedFix> {
    const { model } = this.context;
    if (!model || found.concerns || found.verdict || found.fix.changes.length === 0) return found;
    return this.choose(actor, found, await secondOpinion(model, found));
  }

  /** Notes the author's choices for one fix. Another cause starts its draft afresh. */
  async choose(actor: Actor, found: DraftedFix, choices: FixChoices): Promise<DraftedFix> {
    const { request, position } = found;
    const { stored, run } = request;
    await permit(this.context, actor, 'change', run.agentId);
    const earlier = choices.cause ? {} : stored.byPosition[position];
    // The cause is pinned, so that a new learning cannot change what was accepted.
    const cause = choices.cause ?? found.choice.diagnosis.cause;
    const byPosition = { ...stored.byPosition, [position]: { ...earlier, ...choices, cause } };
    await saveChoices(this.context.db, actor, request, { ...stored, byPosition });
    return (await this.draft(actor, run.agentId, run.id, position)) ?? found;
  }

  /** After two rounds, a person says that they have looked the agent over. */
  async markReviewed(actor: Actor, agentId: string): Promise<void> {
    await permit(this.context, actor, 'change', agentId);
    const request = await this.request(actor, agentId);
    if (request.step === 'manual-review')
      await saveChoices(this.context.db, actor, request, { ...request.stored, isReviewed: true });
  }

  /** Makes the accepted fixes a new revision, and adds them to the history. `base` is the revision that was shown. */
  async save(actor: Actor, base: Draft): Promise<Saved> {
    const request = await this.request(actor, base.id);
    if (request.step !== 'fix' || request.head.revision !== base.revision) throw outdated();
    const { edits, fixes, problems } = checkedPlan(request);
    if (problems.length > 0) throw new UserError('blocked', problems.join(' '));
    const saved = await this.agents.edit(
      actor,
      base,
      edits,
      async (transaction, { id: agentId, revision, brief }) => {
        // The plan was checked against that revision and those results, and a co-owner may have been quicker.
        const [latest] = await runsOfAgent(transaction, agentId);
        if (revision !== base.revision + 1 || latest?.id !== request.run.id || latest.state === 'running')
          throw outdated();
        await deleteLessons(transaction, { agentId, kind: 'failure', state: 'unproved' });
        const made: MadeFix[] = [];
        for (const { choice, title, wording } of fixes.filter(({ changes }) => changes.length > 0)) {
          const { cause, result } = choice.diagnosis;
          made.push({ set: result.set, question: result.question, cause, title });
          const advice = truncate(wording ? `${title}: ${wording}` : `${title}.`, ADVICE_LENGTH);
          await noteLesson(
            transaction,
            { agentId, revision, scope: result.set, about: result.question },
            { ...failureSituation(targetOf(brief).id, result.question), cause, advice },
          );
        }
        await insertRound(transaction, {
          ...{ agentId, revision, runId: request.run.id, round: request.rounds + 1, createdAt: Date.now() },
          rateBefore: request.run.overall.rate,
          fixesJson: JSON.stringify(made),
        });
        const detail = countOf(made.length, 'fix', 'fixes');
        await recordEvent(transaction, {
          agentId,
          kind: 'fix.saved',
          revision,
          subjectId: request.run.id,
          actor,
          detail,
        });
      },
    );
    if (saved.draft.revision === base.revision)
      throw new UserError('invalid-input', 'No accepted fix changes anything.');
    return saved;
  }
}

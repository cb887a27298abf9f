import { UserError } from '../../../base/errors.js';
import type { Draft } from '../../../services/agents.js';
import type { Form } from '../cards/fields.js';
import type { BotReply, Turn } from '../turn.js';
import type { DraftLocation } from '../verbs.js';
import { showStep } from './show.js';
import { caution, type StepOutcome } from './step.js';
import { stepOf } from './table.js';

const STALE =
  'The agent was changed after this card was shown, so I saved nothing. This is how it stands now.';
const VOIDED = 'This change voids the request that was waiting for approval. Ask again when you are ready.';

/** Saves what a press or an answer came to, and shows where it leads. `typed` comes back in the form if that fails. */
export async function advance(
  turn: Turn,
  base: Draft,
  from: DraftLocation,
  outcome: StepOutcome,
  typed: Form = {},
  leave?: (remark: string | undefined) => Promise<BotReply>,
): Promise<BotReply> {
  const { agents } = turn.services;
  const { edits = [], problems, notice, to = from } = outcome;
  if (problems) return showStep(turn, base, from, { notice, refusal: { form: typed, problems } });
  try {
    const { draft, voidedRequest } = await agents.edit(turn.actor, base, edits);
    if (leave) return await leave(voidedRequest ? VOIDED : undefined);
    // Nothing is stored before the first answer, so there is no other step to go to yet.
    if (
      draft.revision === 0 &&
      to.step !== from.step &&
      !stepOf(turn.flows.steps, to.step, draft.brief).needsNoDraft
    ) {
      return await showStep(turn, draft, from, {
        refusal: { form: typed, problems: { name: 'Give the agent a name first.' } },
      });
    }
    return await showStep(turn, draft, to, {
      notice: voidedRequest ? caution(...(notice?.lines ?? []), VOIDED) : notice,
    });
  } catch (error) {
    if (!(error instanceof UserError) || !['conflict', 'too-large', 'invalid-input'].includes(error.code))
      throw error;
    const refusal = { form: typed, problems: {} };
    if (error.code !== 'conflict')
      return showStep(turn, base, from, { notice: caution(error.message), refusal });
    // The position of an item may mean another item by now.
    const { item, ...params } = from.params;
    const kept = Object.keys(typed).length > 0 ? ['What you typed is still in the form.'] : [];
    return showStep(
      turn,
      await agents.open(turn.actor, base.id),
      { ...from, params },
      { notice: caution(STALE, ...kept), refusal },
    );
  }
}

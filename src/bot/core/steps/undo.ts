import { valueAt } from '../../../base/path.js';
import { set } from '../../../brief/edits.js';
import type { Draft } from '../../../services/agents.js';
import type { Turn } from '../turn.js';
import { caution, done, type StepOutcome } from './step.js';

/** The revision before this one, as a new revision. */
export async function undo({ services, actor }: Turn, { id, revision, brief }: Draft): Promise<StepOutcome> {
  if (revision < 2) return { notice: caution('There is nothing to undo.') };
  const earlier = (await services.agents.open(actor, id, revision - 1)).brief;
  return {
    edits: Object.keys({ ...brief, ...earlier }).map((key) => set([key], valueAt(earlier, [key]))),
    notice: done('I took back the last change. Another “undo” would restore it.'),
  };
}

import { z } from 'zod';
import { UserError } from '../../base/errors.js';
import { countOf, truncate } from '../../base/text.js';
import { inScope } from '../../brief/scope.js';
import type { Model } from '../../clients/model.js';
import { type BuiltItem, ITEM_STATES } from '../../targets/built-items.js';
import type { ResolvedAgent } from '../../targets/target.js';

const TASK = `Review a Copilot agent that has been built. Compare its purpose, tasks and boundaries with its instructions and topics.
Report only an item that they serve in part (PARTIAL) or contradict (FAILED), by its number, with one plain sentence.
Answer with JSON: {"findings":[{"item":0,"state":"PARTIAL","reason":"…"}]}. An empty list is a good answer.`;

const shape = z.object({
  findings: z.array(
    z.object({ item: z.number().int(), state: z.enum(['MATCH', 'PARTIAL', 'FAILED']), reason: z.string() }),
  ),
});

/** Adds a model's second opinion. It can only make a state stricter, and a model that fails changes nothing. */
export async function withModelReview(
  model: Model | undefined,
  { brief, instructions }: ResolvedAgent,
  given: readonly BuiltItem[],
): Promise<{ items: BuiltItem[]; rows: [string, string][] }> {
  const items = [...given];
  if (!model) return { items, rows: [] };
  const material = {
    purpose: brief.agent.description,
    tasks: inScope(brief.capabilities),
    boundaries: brief.boundaries,
    instructions,
    topics: inScope(brief.conversations.topics),
    items: items.map(({ kind, name }, item) => ({ item, kind, name })),
  };
  try {
    for (const { item, state, reason } of (await model.ask({ task: TASK, material, shape })).findings) {
      const ours = items[item];
      if (ours && ITEM_STATES.indexOf(state) > ITEM_STATES.indexOf(ours.state))
        items[item] = {
          ...ours,
          state,
          note: `${ours.note} A language model’s review: ${truncate(reason, 400)}`.trim(),
        };
    }
    const changed = items.filter((item, at) => item !== given[at]).length;
    return { items, rows: [['Review by a language model', `It marked down ${countOf(changed, 'item')}.`]] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { items, rows: [['Review by a language model', `Not assessed. ${error.message}`]] };
  }
}

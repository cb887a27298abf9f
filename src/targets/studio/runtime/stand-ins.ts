// A maker without a tenant has no id for a flow or a connector yet, and can still rehearse the steps that call it.
import { nameKey, quote } from '../../../base/text.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import { planAgent, type StudioAgent } from '../plan/plan.js';

function standInFor({ name, type, purpose, inputs, outputs, sample }: Integration, at: number): Integration {
  const serial = String(at).padStart(12, '0');
  const ids =
    type === 'flow'
      ? { type, flowId: `00000000-0000-4000-a000-${serial}` }
      : { type: 'connector' as const, connector: 'shared_standin', operationId: `StandIn${serial}` };
  return { name, purpose, inputs, outputs, sample, phase: 'mvp', ...ids };
}

/** The agent with each tool completed that a step calls and a build refuses, and a sentence on each of those. */
export function withStandIns(resolved: StudioAgent): { agent: StudioAgent; notes: string[] } {
  const { brief: given, plan } = resolved;
  const unbuilt = new Set(
    plan.stepMistakes
      .filter(({ kind, isMild }) => kind === 'step-not-built' && !isMild)
      .map(({ subject }) => nameKey(subject)),
  );
  const isUnbuilt = ({ name }: Integration): boolean => unbuilt.has(nameKey(name));
  const notes = given.integrations
    .filter(isUnbuilt)
    .map(
      ({ name = '' }) =>
        `A step calls ${quote(name)}, which it could not in Copilot Studio. A check says why. Here its result stands in.`,
    );
  if (notes.length === 0) return { agent: resolved, notes };
  const integrations = given.integrations.map((tool, at) => (isUnbuilt(tool) ? standInFor(tool, at) : tool));
  const changed = { ...resolved, brief: { ...given, integrations } };
  return { agent: { ...changed, plan: planAgent(changed, plan.bot.schemaName) }, notes };
}

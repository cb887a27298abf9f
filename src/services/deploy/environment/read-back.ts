import { valueAt } from '../../../base/path.js';
import { GUID, listOf, quote } from '../../../base/text.js';
import type { BuiltItem } from '../../../targets/built-items.js';
import { COMPONENT_KINDS } from '../../../targets/studio/components.js';
import type { Blocked } from '../../../targets/studio/plan/draft.js';
import { reconcileStudio } from '../../../targets/studio/reconcile.js';
import { readParts } from './parts.js';
import type { Deployment } from './site.js';

/** An import switches no flow on, and a tool fails while its flow is off. */
async function idleFlows({ plan, dataverse }: Deployment): Promise<Blocked[]> {
  const idle: Blocked[] = [];
  for (const { name, data, origin } of plan.bot.components) {
    const flowId = valueAt(data, ['action', 'flowId']);
    if (typeof flowId !== 'string' || !GUID.test(flowId) || (await dataverse.isFlowOn(flowId))) continue;
    idle.push({
      path: origin,
      message: `The flow behind ${quote(name)} is not running. Turn it on in Power Automate.`,
    });
  }
  return idle;
}

/** Gives every item its state in the live agent, and names what the agent has beyond the brief. */
export async function readBack(site: Deployment): Promise<BuiltItem[]> {
  const { run, compiled, plan, errors } = site;
  const parts = await readParts(site, plan.bot.components);
  const blocked = [...plan.blocked, ...(await idleFlows(site))];
  const items = reconcileStudio(compiled.input, { ...plan, blocked }, parts, errors);
  const planned = new Set(plan.bot.components.map(({ schemaName }) => schemaName));
  const others = [...parts.values()].flatMap(({ isOn, row }) =>
    isOn && !planned.has(row.schemaname) && row.componenttype !== COMPONENT_KINDS['test-set'].type
      ? quote(row.name || row.schemaname)
      : [],
  );
  if (others.length > 0) {
    const note = `The agent also has ${listOf(others)}, which the approval does not cover.`;
    items.push({ kind: 'Other', name: 'Parts that are not in the brief', path: [], state: 'PARTIAL', note });
  }
  await run.save({ items });
  return items;
}

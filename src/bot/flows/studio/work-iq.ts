import { nameKey, quote } from '../../../base/text.js';
import { append, type Edit, remove, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import { everyStep } from '../../../brief/steps/step.js';
import { plannedSteps } from '../../../targets/studio/plan/steps/short-form.js';
import {
  recommendWorkIq,
  WORK_IQ_CAVEAT,
  WORK_IQ_SERVERS,
  workIqServer,
} from '../../../targets/studio/plan/work-iq.js';
import { notice, rows } from '../../core/cards/parts.js';
import { element, type Element } from '../../core/cards/render.js';
import { type Item, namesOf } from '../../core/lists/collection.js';
import { sameText } from '../../core/lists/typed-items.js';
import type { StepContext } from '../../core/steps/step.js';

/** Each server as the brief has it, or as it would be added. */
function serversIn({ integrations }: Brief): { tool: Integration; isNew: boolean }[] {
  return WORK_IQ_SERVERS.map((server) => {
    const present = integrations.find((tool) => workIqServer(tool) === server);
    return { tool: present ?? server, isNew: !present };
  });
}

/** Adds the two servers. With `item` they take that tool's place, also among a specialist's tools. */
export function useWorkIq(brief: Brief, item?: Item<Integration>): Edit[] {
  const servers = serversIn(brief);
  const added = servers.flatMap(({ tool, isNew }) => (isNew ? [append(['integrations'], tool)] : []));
  if (!item) return added;
  const handovers = brief.architecture.children.flatMap(({ tools }, index) => {
    const kept = namesOf(tools).filter((name) => !sameText(name, item.name));
    if (kept.length === namesOf(tools).length) return [];
    const names = new Set([...kept, ...namesOf(servers.map(({ tool }) => tool))]);
    return [set(['architecture', 'children', index, 'tools'], [...names])];
  });
  return [remove(item.path), ...added, ...handovers];
}

export function workIqAdvice({ brief, press }: StepContext, item?: Item<Integration>): Element[] {
  if (!item) {
    const details = [`Two servers for mail, calendar, Teams, files and people. ${WORK_IQ_CAVEAT}`];
    const actions = [press('Add', { act: 'work-iq' })];
    return serversIn(brief).some(({ isNew }) => isNew)
      ? rows([{ badge: ['Suggested', 'Accent'], title: 'Work IQ', details, actions }])
      : [];
  }
  const advice = recommendWorkIq(item.value);
  if (!advice) return [];
  const caller = brief.conversations.topics.find((topic) =>
    everyStep(plannedSteps(topic)).some(
      (step) => step.kind === 'call' && nameKey(step.tool) === nameKey(item.name),
    ),
  );
  if (caller) {
    const obstacle = `A topic cannot call them, so keep this connector while ${quote(caller.name ?? 'a topic')} runs it.`;
    return [notice('emphasis', advice.reason, obstacle)];
  }
  return [
    element('studio/suggestion', {
      text: `${advice.reason} They would replace this connector.`,
      actions: [press('Switch to Work IQ', { act: 'work-iq' })],
    }),
  ];
}

import { countOf } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { ALL_TARGETS, DEFAULT_TARGET, targetOf } from '../../../targets/index.js';
import type { Facts } from '../../../understanding/handbook/entry.js';
import type { Viewer } from '../../core/viewer.js';

const HOUR = 3_600_000;

function inWords(ms: number): string {
  const hours = ms / HOUR;
  if (hours < 1) return countOf(Math.ceil(hours * 60), 'minute');
  return hours % 24 === 0 ? countOf(hours / 24, 'day') : countOf(Math.round(hours), 'hour');
}

export async function factsFor({ services }: Viewer, brief?: Brief): Promise<Facts> {
  const { ALL_RULES } = await import('../../../engine/registry.js');
  const { remindMs, expireMs } = await services.approvals.waitingTimes();
  return {
    target: brief ? targetOf(brief) : DEFAULT_TARGET,
    targets: ALL_TARGETS,
    why(id) {
      const rule = ALL_RULES.find((each) => each.id === id);
      if (!rule) throw new Error(`The handbook quotes the rule ${id}, which does not exist.`);
      return rule.why;
    },
    waits: { reminder: inWords(remindMs), expiry: inWords(expireMs) },
    hasModel: Boolean(services.model),
  };
}

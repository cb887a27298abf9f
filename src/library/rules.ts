import { ALL_RULES } from '../engine/registry.js';
import type { RuleSummary } from './types.js';

/** Every rule that a finding can name. */
export function listRules(): RuleSummary[] {
  return ALL_RULES.map(({ id, severity, title, why, targets }) => ({
    id,
    severity,
    title,
    why,
    targets: [...targets],
  }));
}

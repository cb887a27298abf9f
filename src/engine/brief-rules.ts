import type { Rule } from '../checks/rule.js';
import { type RuleGroup, SHARED_RULES } from '../checks/rules/index.js';
import { ALL_TARGETS } from '../targets/index.js';
import type { ResolvedAgent, Target } from '../targets/target.js';

type AgentRule = Rule<ResolvedAgent>;

export const RULE_GROUPS = Object.keys(SHARED_RULES) as RuleGroup[];

export function rulesOfGroup(target: Target, group: RuleGroup): AgentRule[] {
  const shared: readonly Rule[] = SHARED_RULES[group];
  return [...shared.filter((rule) => rule.appliesTo?.(target) ?? true), ...(target.rules[group] ?? [])];
}

const byTarget = new Map(
  ALL_TARGETS.map((target) => [target, RULE_GROUPS.flatMap((group) => rulesOfGroup(target, group))]),
);

/** The shared rules and the target's own, in the order that they run. */
export const briefRulesOf = (target: Target): readonly AgentRule[] => byTarget.get(target) ?? [];

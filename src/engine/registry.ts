import type { TargetId } from '../brief/schema/brief.js';
import { policyRules } from '../checks/policy/rules.js';
import type { RuleInfo } from '../checks/rule.js';
import { textCutRule } from '../checks/rules/basics/text-cut.js';
import { waiverRuleUnknown } from '../checks/rules/basics/waiver-rule.js';
import { FILE_RULES } from '../targets/file-rules.js';
import { ALL_TARGETS } from '../targets/index.js';
import { RULE_GROUPS, rulesOfGroup } from './brief-rules.js';

export interface RegisteredRule extends Omit<RuleInfo, 'appliesTo'> {
  group: string;
  targets: TargetId[];
}

function register(): RegisteredRule[] {
  const rules = new Map<string, RegisteredRule>();
  const add = (group: string, target: TargetId, list: readonly RuleInfo[]): void => {
    for (const { id, severity, title, why, blocksBuild } of list) {
      // A rule that runs on both a brief and its files is listed once.
      const rule = rules.get(id) ?? { id, severity, title, why, blocksBuild, group, targets: [] };
      if (rule.title !== title || rule.why !== why || rule.severity !== severity)
        throw new Error(`Two rules have the id ${id}.`);
      if (!rule.targets.includes(target)) rule.targets.push(target);
      rules.set(id, rule);
    }
  };
  for (const group of RULE_GROUPS)
    for (const target of ALL_TARGETS) add(group, target.id, rulesOfGroup(target, group));
  for (const { id } of ALL_TARGETS) add('Basics', id, [waiverRuleUnknown]);
  for (const { id } of ALL_TARGETS) add('Policy', id, policyRules);
  for (const { id } of ALL_TARGETS) add('A brief’s file', id, [textCutRule]);
  for (const { group, target, rules: list } of FILE_RULES) add(group, target, list);
  return [...rules.values()];
}

/** Every rule that a finding can name. Importing this loads every target's verifier. */
export const ALL_RULES: readonly RegisteredRule[] = register();

import type { TargetId } from '../brief/schema/brief.js';
import type { RuleInfo } from '../checks/rule.js';
import { pluginAdviceRules } from './declarative/actions/rules.js';
import { PROJECT_RULES } from './declarative/import/project-rules.js';
import { PACKAGE_RULES } from './declarative/verify.js';
import { STUDIO_FILE_RULES } from './studio/verify.js';
import { staleVersionRule } from './version-rule.js';

/** The rules that read a target's own files. They stand apart from its module, which loads them on demand. */
export const FILE_RULES: { group: string; target: TargetId; rules: readonly RuleInfo[] }[] = [
  { group: 'Files of a toolkit project', target: 'declarative', rules: PROJECT_RULES },
  {
    group: 'Files of an app package',
    target: 'declarative',
    rules: [...PACKAGE_RULES, ...pluginAdviceRules],
  },
  { group: 'Files of a Copilot Studio agent', target: 'studio', rules: STUDIO_FILE_RULES },
  { group: 'A build', target: 'declarative', rules: [staleVersionRule] },
  { group: 'A build', target: 'studio', rules: [staleVersionRule] },
];

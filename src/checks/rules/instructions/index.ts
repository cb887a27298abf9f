import type { Rule } from '../../rule.js';
import { absentPartRules } from './absent-parts.js';
import { directiveRules } from './directives.js';
import { referenceRules } from './references.js';
import { repeatedSectionRule } from './repeated-sections.js';
import { scopeRules } from './scope.js';
import { screeningRule } from './screening.js';
import { secretRule } from './secrets.js';

export const instructionRules: Rule[] = [
  secretRule,
  ...directiveRules,
  ...scopeRules,
  ...referenceRules,
  ...absentPartRules,
  repeatedSectionRule,
  screeningRule,
];

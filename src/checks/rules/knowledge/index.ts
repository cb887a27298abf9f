import type { Rule } from '../../rule.js';
import { addressRules } from './addresses.js';
import { groundingRule } from './grounding.js';
import { searchPartRules } from './search-parts.js';
import { searchSiteRules } from './search-sites.js';
import { searchSwitchRules } from './search-switch.js';
import { searchTriggerRules } from './search-triggers.js';
import { sourceScopeRules } from './source-scopes.js';
import { variableRules } from './variables.js';

export const knowledgeRules: Rule[] = [
  ...addressRules,
  ...sourceScopeRules,
  ...variableRules,
  ...searchSiteRules,
  ...searchSwitchRules,
  ...searchPartRules,
  ...searchTriggerRules,
  groundingRule,
];

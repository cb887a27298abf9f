import type { Rule } from '../rule.js';
import { basicRules } from './basics/index.js';
import { documentRules } from './documents/index.js';
import { gateRules } from './gates/index.js';
import { instructionRules } from './instructions/index.js';
import { knowledgeRules } from './knowledge/index.js';
import { testRules } from './tests/index.js';

/** In the order that their findings are listed. A target adds its own rules to each. */
export const SHARED_RULES = {
  Basics: basicRules,
  Gates: gateRules,
  'Knowledge and web search': knowledgeRules,
  Documents: documentRules,
  'Instructions and directives': instructionRules,
  Actions: [],
  'Topics, tools and specialists': [],
  Tests: testRules,
} satisfies Record<string, readonly Rule[]>;

export type RuleGroup = keyof typeof SHARED_RULES;

import type { Rule } from '../../rule.js';
import { fieldRules } from './fields.js';
import { identityRules } from './identity.js';
import { instructionBasics } from './instructions.js';
import { starterRules } from './starters.js';

export const basicRules: Rule[] = [...identityRules, ...instructionBasics, ...starterRules, ...fieldRules];

import { instructionRules } from '../../src/checks/rules/instructions/index.js';
import { checkBrief } from '../../src/engine/review.js';

/** The findings of the rules on instructions and directives alone. */
export const instructionFindings = (brief) =>
  checkBrief(brief).filter(({ rule }) => instructionRules.some(({ id }) => id === rule));

import type { WizardStep } from '../../core/steps/step.js';
import { answerStep } from './answer-step.js';
import { fixesStep, fixPlanStep } from './fix-steps.js';
import { keepLessonStep, learningsStep } from './learnings-step.js';
import { comparisonStep, everyTestStep, historyStep } from './list-steps.js';
import { oneFixStep } from './one-fix-step.js';
import { resultsStep } from './results-step.js';

export const testingSteps: WizardStep[] = [
  resultsStep,
  everyTestStep,
  comparisonStep,
  answerStep,
  fixesStep,
  oneFixStep,
  fixPlanStep,
  historyStep,
  learningsStep,
  keepLessonStep,
];

import type { WizardStep } from './core/steps/step.js';
import type { StepTable } from './core/steps/table.js';
import { actionSteps } from './flows/actions/index.js';
import { assistantSteps } from './flows/assistant/steps.js';
import { deploymentSteps } from './flows/deployments/steps.js';
import { bring } from './flows/imports/bring-step.js';
import { importStep } from './flows/imports/import-step.js';
import { placeholders } from './flows/imports/placeholders.js';
import { findingStep } from './flows/review/finding-step.js';
import { fixAll } from './flows/review/fix-all-step.js';
import { moreStep } from './flows/review/more-step.js';
import { reviewStep } from './flows/review/review-step.js';
import { studioSteps } from './flows/studio/index.js';
import { testSetSteps } from './flows/test-sets/index.js';
import { testingSteps } from './flows/testing/steps.js';
import { documentStep } from './flows/wizard/document-step.js';
import { boundariesStep } from './flows/wizard/steps/boundaries.js';
import { chooseSource } from './flows/wizard/steps/choose-source.js';
import { decisions } from './flows/wizard/steps/decisions.js';
import { directives } from './flows/wizard/steps/directives.js';
import { instructions } from './flows/wizard/steps/instructions.js';
import { knowledge } from './flows/wizard/steps/knowledge.js';
import { otherSource } from './flows/wizard/steps/other-source.js';
import { ownRule } from './flows/wizard/steps/own-rule.js';
import { purpose } from './flows/wizard/steps/purpose.js';
import { searchRule } from './flows/wizard/steps/search-rule.js';
import { setupSheetStep } from './flows/wizard/steps/setup-sheet.js';
import { starters } from './flows/wizard/steps/starters.js';
import { tasks } from './flows/wizard/steps/tasks.js';
import { webSearchStep } from './flows/wizard/steps/web-search.js';

const QUESTIONS = [purpose, tasks, knowledge, boundariesStep, starters];

/** Reached from the review card or from another step, and never asked unprompted. */
const SIDE_STEPS: Record<string, WizardStep[]> = {
  'How it answers': [instructions, webSearchStep, directives, decisions, placeholders],
  'What it can do': [...actionSteps, ...studioSteps],
  'Test it': [...testSetSteps, ...testingSteps],
  'Release it': [...deploymentSteps, setupSheetStep],
};

const EDITING_STEPS = [...QUESTIONS, ...Object.values(SIDE_STEPS).flat()];
const review = reviewStep(EDITING_STEPS);

const NAMED_STEPS = [...EDITING_STEPS, review];

const ALL_STEPS = [
  ...NAMED_STEPS,
  findingStep(EDITING_STEPS),
  moreStep(SIDE_STEPS),
  fixAll,
  bring,
  importStep,
  chooseSource,
  otherSource,
  searchRule,
  ownRule,
  documentStep,
  ...assistantSteps,
];

export const STEPS: StepTable = { main: [...QUESTIONS, review], named: NAMED_STEPS, all: ALL_STEPS, review };

import type { Brief } from '../../brief/schema/brief.js';
import { assistantSteps } from '../assistant/steps.js';
import { deploymentSteps } from '../deployments/steps.js';
import { bring } from '../imports/bring-step.js';
import { importStep } from '../imports/import-step.js';
import { placeholders } from '../imports/placeholders.js';
import { testingSteps } from '../testing/steps.js';
import { findingStep } from './review/finding-step.js';
import { fixAll } from './review/fix-all-step.js';
import { moreStep } from './review/more-step.js';
import { reviewStep } from './review/review-step.js';
import { type Step, appliesTo } from './step.js';
import { actionSteps } from './steps/actions/index.js';
import { boundaries } from './steps/boundaries.js';
import { chooseSource } from './steps/choose-source.js';
import { decisions } from './steps/decisions.js';
import { directives } from './steps/directives.js';
import { instructions } from './steps/instructions.js';
import { knowledge } from './steps/knowledge.js';
import { otherSource } from './steps/other-source.js';
import { ownRule } from './steps/own-rule.js';
import { purpose } from './steps/purpose.js';
import { searchRule } from './steps/search-rule.js';
import { setupSheet } from './steps/setup-sheet.js';
import { starters } from './steps/starters.js';
import { studioSteps } from './steps/studio/index.js';
import { tasks } from './steps/tasks.js';
import { testSetSteps } from './steps/test-sets/index.js';
import { webSearch } from './steps/web-search.js';

const QUESTIONS = [purpose, tasks, knowledge, boundaries, starters];

/** Reached from the review card or from another step, and never asked unprompted. */
const SIDE_STEPS: Record<string, Step[]> = {
  'How it answers': [instructions, webSearch, directives, decisions, placeholders],
  'What it can do': [...actionSteps, ...studioSteps],
  'Test it': [...testSetSteps, ...testingSteps],
  'Release it': [...deploymentSteps, setupSheet],
};

const EDITING_STEPS = [...QUESTIONS, ...Object.values(SIDE_STEPS).flat()];
const review = reviewStep(EDITING_STEPS);

/** What Next and Back walk through. */
export const MAIN_WAY: readonly Step[] = [...QUESTIONS, review];

export const NAMED_STEPS: readonly Step[] = [...EDITING_STEPS, review];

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
  ...assistantSteps,
];

/** The step of that id, or the review where there is none for this brief, as on a card from an older release. */
export function stepOf(id: string, brief: Brief): Step {
  return ALL_STEPS.find((step) => step.id === id && appliesTo(step, brief)) ?? review;
}

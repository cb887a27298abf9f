import type { WizardStep } from '../../core/steps/step.js';
import { modelStep, settings } from './settings.js';
import { addressVariables, searchApis } from './sources.js';
import { specialists } from './specialists.js';
import { targetStep } from './target.js';
import { clientActions, tools } from './tools.js';
import { topics } from './topics.js';

const STUDIO_ONLY = [
  topics,
  tools,
  specialists,
  clientActions,
  searchApis,
  addressVariables,
  modelStep,
  settings,
];

export const studioSteps: WizardStep[] = [targetStep(STUDIO_ONLY), ...STUDIO_ONLY];

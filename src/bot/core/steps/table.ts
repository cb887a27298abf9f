import type { Brief } from '../../../brief/schema/brief.js';
import { appliesTo, type WizardStep } from './step.js';

/** Every step that the wizard's card can show. */
export interface StepTable {
  /** What Next and Back walk through. */
  main: readonly WizardStep[];
  /** Those that open when their title is typed. */
  named: readonly WizardStep[];
  all: readonly WizardStep[];
  review: WizardStep;
}

/** The step of that id, or the review where there is none for this brief, as on a card from an older release. */
export function stepOf({ all, review }: StepTable, id: string, brief: Brief): WizardStep {
  return all.find((step) => step.id === id && appliesTo(step, brief)) ?? review;
}

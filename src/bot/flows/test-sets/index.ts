import type { WizardStep } from '../../core/steps/step.js';
import { askExpected } from './expected.js';
import { overview } from './overview.js';
import { EXPECTED, openSet, SET_SCORING, stepUnderTests, TEST_SET } from './places.js';
import { newSet, setScoring } from './scoring.js';
import { setTests } from './set-tests.js';

export const testSetSteps: WizardStep[] = [
  overview,
  stepUnderTests(TEST_SET, 'Test set', (at) => {
    const set = openSet(at);
    return set ? setTests(at, set) : overview;
  }),
  stepUnderTests(SET_SCORING, 'Set details', (at) => {
    if (at.params.set === undefined) return newSet;
    const set = openSet(at);
    return set ? setScoring(set) : overview;
  }),
  stepUnderTests(EXPECTED, 'Expected answers', (at) => askExpected(at) ?? overview),
];

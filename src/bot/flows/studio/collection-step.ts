import { collectionStep } from '../../core/lists/collection-step.js';
import type { Collection, NamedRecord } from '../../core/lists/collection.js';
import type { WizardStep } from '../../core/steps/step.js';
import { hasTopics } from './target.js';

export function studioCollection<Value extends NamedRecord>(collection: Collection<Value>): WizardStep {
  return {
    ...collectionStep(collection),
    applies: hasTopics,
  };
}

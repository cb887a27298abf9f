import { collectionStep } from '../../core/lists/collection-step.js';
import type { Collection, Named } from '../../core/lists/collection.js';
import type { Step } from '../../core/steps/step.js';
import { isStudio } from './target.js';

export function studioCollection<Value extends Named>(collection: Collection<Value>): Step {
  return {
    ...collectionStep(collection),
    applies: isStudio,
  };
}

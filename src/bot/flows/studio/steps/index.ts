import { countOf } from '../../../../base/text.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { stepsOf } from '../../../../brief/steps/read.js';
import { everyStep, stepLabel } from '../../../../brief/steps/step.js';
import type { Item, Part } from '../../../core/lists/collection.js';
import { nestedStep, type Screen } from '../../../core/steps/nested-step.js';
import type { StepAction, StepContext } from '../../../core/steps/step.js';
import { MOVE_UP, outlineCard, STEPS } from './outline-card.js';
import { outcomeOf, stepCard } from './step-card.js';
import { placeOf, StepList } from './step-list.js';

/** A topic's outline, and the cards that add, move, edit and remove its steps. */
export function stepsPart(item: Item<Topic>): Part {
  const count = everyStep(stepsOf(item.value)).length;
  const screenAt = (at: StepContext): Screen => {
    const list = new StepList(item);
    return stepCard(at, list) ?? outlineCard(list);
  };
  const remove: StepAction = (at, key) => {
    const [list, from] = [new StepList(item), placeOf(key)];
    if (!from) return {};
    const inside = everyStep([list.stepAt(key) ?? []].flat()).length - 1;
    const others = inside > 0 ? ` and ${countOf(inside, 'step')} inside it` : '';
    return outcomeOf(
      at,
      list,
      list.change({ from }),
      from,
      `Removed ${stepLabel(from)}${others}. Type “undo” to have it back.`,
    );
  };
  const screens = nestedStep(screenAt, [MOVE_UP]);
  return {
    ...screens,
    id: STEPS,
    title: 'Steps',
    offer: 'Optional. Branch, calculate or hand over to a person, and see the topic as an outline.',
    summary: () => (count > 0 ? countOf(count, 'step') : undefined),
    actions: { ...screens.actions, remove },
  };
}

import { valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { newRecord, TEXT } from '../steps/bindings.js';
import { formStep, submitOrCancel } from '../steps/form-step.js';
import { done, type Step } from '../steps/step.js';
import { type Collection, type Item, keyFor, LIST, type Named, NEW, OVERVIEW } from './collection.js';
import { sameText } from './list-step.js';
import { PHASE_FIELD } from './phase.js';

const PHASE = { ...PHASE_FIELD, unset: 'mvp' };

function isTaken<Value extends Named>(collection: Collection<Value>, brief: Brief, name?: string): boolean {
  return collection.values(brief).some((value) => sameText(value.name, name));
}

const overviewOf = (key: string): { step: string; params: { open: string } } => ({
  step: OVERVIEW,
  params: { open: key },
});

export function newCard<Value extends Named>(
  collection: Collection<Value>,
  brief: Brief,
  { title, seed }: Collection<Value>['kinds'][number],
): Step {
  const { path, noun } = collection;
  const bindings = collection.basics(seed, brief);
  return formStep({
    id: NEW,
    title,
    path,
    bindings,
    record: seed,
    view: (at) => ({ question: `Add ${title}`, actions: submitOrCancel(at, 'Next', LIST) }),
    finish: (_saved, form) =>
      isTaken(collection, brief, form.name)
        ? { problems: { name: `Another ${noun} has that name.` } }
        : {
            edits: [
              append(path, newRecord(bindings, seed, form)),
              ...(collection.alongside?.(brief, seed) ?? []),
            ],
            notice: done(`Added ${quote(form.name ?? '')}.`),
            to: overviewOf(keyFor(form.name)),
          },
  });
}

export function basicsCard<Value extends Named>(
  collection: Collection<Value>,
  brief: Brief,
  { value, path, key }: Item<Value>,
): Step {
  return formStep({
    id: 'basics',
    title: 'Name and purpose',
    offer: 'Say what it is for, so that the agent picks it.',
    path,
    bindings: [...collection.basics(value, brief), PHASE],
    summary: () => collection.describe(value, brief),
    view: (at) => ({ question: 'Name and purpose', actions: submitOrCancel(at, 'Save', OVERVIEW) }),
    finish({ edits }, { name }) {
      const isRenamed = !sameText(name, value.name);
      if (isRenamed && isTaken(collection, brief, name))
        return { problems: { name: `Another ${collection.noun} has that name.` } };
      const renames = (isRenamed ? (collection.mentions?.(brief) ?? []) : [])
        .filter((place) => value.name && sameText(TEXT.show(valueAt(brief, place)), value.name))
        .map((place) => set(place, name));
      return {
        edits: [...edits, ...renames, ...(collection.alongside?.(brief, value) ?? [])],
        to: overviewOf(isRenamed ? keyFor(name) : key),
      };
    },
  });
}

// The cards that add one item of a collection, name it, and lead to its parts.
import { formatPath, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Finding } from '../../../checks/rule.js';
import { primary } from '../cards/buttons.js';
import { clip, notice, rows } from '../cards/parts.js';
import { newRecord, TEXT } from '../steps/bindings.js';
import { findingsAt } from '../steps/findings.js';
import { formStep, submitOrCancel, wayBack } from '../steps/form-step.js';
import { done, type WizardStep } from '../steps/step.js';
import type { StepLocation } from '../verbs.js';
import {
  type Collection,
  type Item,
  keyFor,
  LIST,
  type NamedRecord,
  nameTaken,
  NEW,
  OVERVIEW,
  type Part,
} from './collection.js';
import { PHASE_FIELD } from './phase.js';
import { sameText } from './typed-items.js';

const PHASE = { ...PHASE_FIELD, unset: 'mvp' };

function isTaken<Value extends NamedRecord>(
  collection: Collection<Value>,
  brief: Brief,
  name?: string,
): boolean {
  return collection.values(brief).some((value) => sameText(value.name, name));
}

export const overviewOf = (open: string): StepLocation => ({ step: OVERVIEW, params: { open } });

export function newCard<Value extends NamedRecord>(
  collection: Collection<Value>,
  brief: Brief,
  { title, seed }: Collection<Value>['kinds'][number],
): WizardStep {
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
        ? { problems: nameTaken(noun) }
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

export function basicsCard<Value extends NamedRecord>(
  collection: Collection<Value>,
  brief: Brief,
  { value, path, key }: Item<Value>,
): WizardStep {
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
      if (isRenamed && isTaken(collection, brief, name)) return { problems: nameTaken(collection.noun) };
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

const PROBLEMS_SHOWN = 3;

/** The errors and warnings about an item. */
export function problemsWith(findings: readonly Finding[], { path }: Item<unknown>): string[] {
  const start = formatPath(path);
  return findings.flatMap((finding) =>
    finding.severity !== 'info' && finding.path.startsWith(start) ? finding.message : [],
  );
}

export function overviewCard<Value extends NamedRecord>(
  collection: Collection<Value>,
  item: Item<Value>,
  parts: readonly Part[],
): WizardStep {
  return {
    id: OVERVIEW,
    title: collection.title,
    async view(at) {
      const { brief, press } = at;
      const needed = parts.find((part) => part.isNeeded && part.summary?.(brief) === undefined);
      // Until the needed parts are in, a finding would only scold the author for not having got there yet.
      const problems = needed ? [] : problemsWith(await findingsAt(at), item).slice(0, PROBLEMS_SHOWN);
      const leave = wayBack(press('Done', { to: { step: LIST } }));
      return {
        question: `Set up the ${collection.noun}`,
        body: [
          ...(problems.length > 0 ? [notice('warning', ...problems)] : []),
          ...(collection.advice?.(at, item) ?? []),
          ...rows(
            parts.map((part) => ({
              title: part.title,
              details: [clip(part.summary?.(brief) ?? part.offer ?? '', 140)],
              actions: [press('Edit', { to: { step: part.id } })],
            })),
          ),
        ],
        actions: needed
          ? [primary({ ...press(`Next: ${needed.title}`, { to: { step: needed.id } }), id: 'next' }), leave]
          : [primary(leave)],
      };
    },
  };
}

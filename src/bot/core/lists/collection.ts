// What topics, tools and specialists have in common: a list, an overview of each item, and a small card per part.
import type { Path } from '../../../base/path.js';
import { nameKey, truncate } from '../../../base/text.js';
import type { Edit } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Problems } from '../cards/fields.js';
import type { Element } from '../cards/render.js';
import type { Binding } from '../steps/bindings.js';
import type { StepContext, WizardStep } from '../steps/step.js';

/** The cards that every collection has. A part names them, or another part, as the `step` of a move. */
export const LIST = 'list';
export const NEW = 'new';
export const OVERVIEW = 'overview';

export interface NamedRecord {
  name?: string | undefined;
  phase?: string | undefined;
}

export interface Item<Value> {
  value: Value;
  path: Path;
  name: string;
  /** Names the item on a card. A position would mean another item once the list has changed. */
  key: string;
}

/** Its `summary`, or else its `offer`, is its line on the overview. */
export interface Part extends WizardStep {
  /** The overview's first button leads here while the part has no summary. */
  isNeeded?: boolean;
}

export interface Collection<Value extends NamedRecord> extends Pick<
  WizardStep,
  'id' | 'title' | 'covers' | 'offer' | 'summary'
> {
  noun: string;
  question: string;
  hint: string;
  path: Path;
  values(brief: Brief): readonly Value[];
  /** Which of them the step shows. All by default. */
  shows?(value: Value): boolean;
  /** What can be added, such as `a topic`, and what it starts as. */
  kinds: readonly { title: string; seed: Partial<Value> }[];
  /** The first form, which has the name. */
  basics(value: Partial<Value>, brief: Brief): Binding[];
  describe(value: Value, brief: Brief): string | undefined;
  parts(item: Item<Value>, brief: Brief): Part[];
  /** Shown on the list, or with `item` on its overview. */
  advice?(at: StepContext, item?: Item<Value>): Element[];
  actions?: Readonly<Record<string, (brief: Brief, item?: Item<Value>) => Edit[]>>;
  /** The places that name an item, which follow when it is renamed. */
  mentions?(brief: Brief): Path[];
  /** Further edits once an item is saved, or removed (`value` is then absent). */
  alongside?(brief: Brief, value?: Partial<Value>): Edit[];
}

export function keyFor(name: string | undefined, namesakes = 0): string {
  return `${truncate(nameKey(name), 150)}#${namesakes}`;
}

export function collectionItems<Value extends NamedRecord>(
  collection: Pick<Collection<Value>, 'noun' | 'path' | 'values' | 'shows'>,
  brief: Brief,
): Item<Value>[] {
  const seen = new Map<string, number>();
  return collection.values(brief).flatMap((value, index) => {
    const first = keyFor(value.name);
    const namesakes = seen.get(first) ?? 0;
    seen.set(first, namesakes + 1);
    const name = value.name?.trim() || `Unnamed ${collection.noun}`;
    const item = { value, path: [...collection.path, index], name, key: keyFor(value.name, namesakes) };
    return (collection.shows?.(value) ?? true) ? [item] : [];
  });
}

export function namesOf(values: readonly NamedRecord[] = []): string[] {
  return values.flatMap(({ name }) => name || []);
}

/** A line for the review card, or undefined when there is nothing to list. */
export function summaryOf(values: readonly NamedRecord[]): string | undefined {
  return values.map(({ name }) => name || 'Unnamed').join(' · ') || undefined;
}

export const nameTaken = (noun: string): Problems => ({ name: `Another ${noun} has that name.` });

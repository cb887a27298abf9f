import type { Path } from '../../../base/path.js';
import { countOf, nameKey, oneLine, quote } from '../../../base/text.js';
import { append, type Edit, remove, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { primary } from '../cards/buttons.js';
import { type Field, type Form, problemsIn } from '../cards/fields.js';
import { heading, pageOf, pager, type Row, rows } from '../cards/parts.js';
import {
  type At,
  caution,
  done,
  type Notice,
  type Outcome,
  type Step,
  type StepView,
} from '../steps/step.js';

export interface Entry extends Pick<Row, 'title' | 'details' | 'badge'> {
  path: Path;
  /** What the form shows when the entry is edited. */
  values: Form;
}

export interface ListStep extends Omit<Step, 'view' | 'fields' | 'save'> {
  /** Such as `task`. */
  noun: string;
  /** The field that typed text replaces while an entry is being edited. */
  typedInto?: string;
  entries(brief: Brief, at: At): Entry[] | Promise<Entry[]>;
  /** `body` goes above the list. */
  view(at: At): StepView | Promise<StepView>;
  fields(at: At, editing: Entry | undefined): Field[];
  save(at: At, form: Form, editing: Entry | undefined): Outcome | Promise<Outcome>;
}

const PAGE_SIZE = 8;

/** Adds an item to `list`, or sets these fields of the one being edited and leaves its others alone. */
export function putEntry(list: Path, editing: Entry | undefined, values: Record<string, unknown>): Edit[] {
  const filled = Object.entries(values).map(
    ([key, value]) => [key, value === '' ? undefined : value] as const,
  );
  if (!editing) return [append(list, Object.fromEntries(filled))];
  return filled.map(([key, value]) => set([...editing.path, key], value));
}

/** The items of a typed list: one a line, without bullets or numbers. */
export function typedLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => oneLine(line).replace(/^(?:[-*•]|\d+[.)]) /, ''))
    .filter(Boolean);
}

export function sameText(left = '', right = ''): boolean {
  return nameKey(left) === nameKey(right);
}

/** The items whose key is neither among `known` nor that of an earlier item. */
export function newItems<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  known: readonly (string | undefined)[],
): Item[] {
  const seen = new Set(known.map(nameKey));
  return items.filter((item) => !seen.has(nameKey(keyOf(item))) && seen.add(nameKey(keyOf(item))));
}

export function addedNotice(count: number, noun: string, plural?: string): Notice {
  return done(
    count > 0
      ? `Added ${countOf(count, noun, plural)}. Type another, or “next”.`
      : 'That is on the list already.',
  );
}

/** A step that shows a list, with one form that adds an entry or edits the one in `params.item`. */
export function listStep(list: ListStep): Step {
  const { id: step, typedInto } = list;
  const editingOf = async (at: At): Promise<Entry | undefined> =>
    at.params.item === undefined ? undefined : (await list.entries(at.brief, at))[Number(at.params.item)];

  return {
    ...list,
    async view(at) {
      if (await editingOf(at)) {
        const actions = [
          primary(at.press('Save', { form: 'submit', to: { step } })),
          at.press('Cancel', { form: 'discard', to: { step } }),
        ];
        return { question: `Edit the ${list.noun}`, actions };
      }
      const view = await list.view(at);
      const page = pageOf(await list.entries(at.brief, at), Number(at.params.page), PAGE_SIZE);
      const listed = page.items.map((entry, index) => {
        const item = String(page.offset + index);
        const actions = [
          at.press('Edit', { to: { step, params: { item } } }),
          at.press('Remove', { act: 'remove', arg: item }),
        ];
        return { ...entry, actions };
      });
      return {
        ...view,
        body: [
          ...(view.body ?? []),
          ...rows(listed, page.offset + 1),
          ...pager(page, (title, number) =>
            at.press(title, { to: { step, params: { page: String(number) } } }),
          ),
          ...(listed.length > 0 ? [heading(`Add another ${list.noun}`)] : []),
        ],
        formActions: [at.press('Add', { form: 'submit' }), ...(view.formActions ?? [])],
      };
    },
    async fields(at) {
      const editing = await editingOf(at);
      return list
        .fields(at, editing)
        .map((field) => ({ ...field, value: editing?.values[field.id] ?? field.value }));
    },
    save: async (at, form) => list.save(at, form, await editingOf(at)),
    ...(typedInto !== undefined && {
      async answer(at, message) {
        const editing = await editingOf(at);
        if (!editing) return list.answer?.(at, message);
        const typed = { [typedInto]: message.text };
        const refused = problemsIn(list.fields(at, editing), typed);
        const outcome =
          Object.keys(refused).length > 0
            ? { problems: refused }
            : await list.save(at, { ...editing.values, ...typed }, editing);
        return outcome.problems
          ? {
              notice: caution(...Object.values(outcome.problems).flatMap((problem) => problem ?? [])),
              to: { step, params: at.params },
            }
          : { notice: done(`Changed the ${list.noun}.`), ...outcome };
      },
    }),
    actions: {
      ...list.actions,
      async remove(at, item) {
        const entry = (await list.entries(at.brief, at))[Number(item)];
        return entry ? { edits: [remove(entry.path)], notice: done(`Removed ${quote(entry.title)}.`) } : {};
      },
    },
  };
}

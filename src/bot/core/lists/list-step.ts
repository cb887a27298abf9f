import type { Path } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { append, type Edit, remove, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { primary } from '../cards/buttons.js';
import { type FormField, type Form, problemsIn } from '../cards/fields.js';
import { heading, type ListRow } from '../cards/parts.js';
import type { CardAction } from '../cards/render.js';
import { type StepContext, done, type StepOutcome, refusalNotice, type WizardStep } from '../steps/step.js';
import { pageRows, stepPage } from './paging.js';

export interface Entry extends Pick<ListRow, 'title' | 'details' | 'badge'> {
  path: Path;
  /** Names the entry on a card. Its position by default. */
  key?: string;
  /** What the list's form shows when the entry is edited. */
  values?: Form;
  /** Leads to the entry's own card, in a list that has no form. */
  link?: CardAction;
}

export interface ListStep extends Omit<WizardStep, 'fields' | 'save'> {
  /** Such as `task`. */
  noun: string;
  entries(brief: Brief, at: StepContext): Entry[] | Promise<Entry[]>;
  pageSize?: number;
  /** The one form, which adds an entry or edits the one in `params.item`. */
  fields?(at: StepContext, editing: Entry | undefined): FormField[];
  save?(at: StepContext, form: Form, editing: Entry | undefined): StepOutcome | Promise<StepOutcome>;
  /** The field that typed text replaces while an entry is being edited. */
  typedInto?: string;
  /** Further edits when an entry is removed. */
  onRemove?(brief: Brief): Edit[];
}

/** Adds an item to `list`, or sets these fields of the one being edited and leaves its others alone. */
export function putEntry(list: Path, editing: Entry | undefined, values: Record<string, unknown>): Edit[] {
  const filled = Object.entries(values).map(
    ([key, value]) => [key, value === '' ? undefined : value] as const,
  );
  if (!editing) return [append(list, Object.fromEntries(filled))];
  return filled.map(([key, value]) => set([...editing.path, key], value));
}

/** A paged list whose entries can be added, edited and removed. The `body` of its view goes above them. */
export function listStep(list: ListStep): WizardStep {
  const { id: step, noun, typedInto } = list;
  const hasForm = list.fields !== undefined;
  const editingOf = async (at: StepContext): Promise<Entry | undefined> =>
    hasForm && at.params.item !== undefined
      ? (await list.entries(at.brief, at))[Number(at.params.item)]
      : undefined;

  return {
    ...list,
    async view(at) {
      const { press } = at;
      if (await editingOf(at)) {
        const actions = [
          primary(press('Save', { form: 'submit', to: { step } })),
          press('Cancel', { form: 'discard', to: { step } }),
        ];
        return { question: `Edit the ${noun}`, actions };
      }
      const { body = [], formActions = [], ...view } = await list.view(at);
      const page = stepPage(at, { step }, await list.entries(at.brief, at), list.pageSize);
      const listed = pageRows(page, (entry, position) => ({
        ...entry,
        actions: [
          entry.link ?? press('Edit', { to: { step, params: { item: String(position) } } }),
          press('Remove', { act: 'remove', arg: entry.key ?? String(position) }),
        ],
      }));
      return {
        ...view,
        body: [...body, ...listed, ...(hasForm && listed.length > 0 ? [heading(`Add another ${noun}`)] : [])],
        formActions: hasForm ? [press('Add', { form: 'submit' }), ...formActions] : formActions,
      };
    },
    async fields(at) {
      const editing = await editingOf(at);
      const fields = list.fields?.(at, editing) ?? [];
      return fields.map((field) => ({ ...field, value: editing?.values?.[field.id] ?? field.value }));
    },
    save: async (at, form) => list.save?.(at, form, await editingOf(at)) ?? {},
    ...(typedInto !== undefined && {
      async asks(at) {
        const asked = await list.asks?.(at);
        if (at.params.item === undefined) return asked;
        return asked === 'starters' ? 'prompt' : 'text';
      },
      async answer(at, message) {
        const editing = await editingOf(at);
        if (!editing) return list.answer?.(at, message);
        const typed = { [typedInto]: message.text };
        const problems = problemsIn(list.fields?.(at, editing) ?? [], typed);
        const outcome =
          Object.keys(problems).length > 0
            ? { problems }
            : await list.save?.(at, { ...editing.values, ...typed }, editing);
        return outcome?.problems
          ? { notice: refusalNotice(outcome.problems), to: { step, params: at.params } }
          : { notice: done(`Changed the ${noun}.`), ...outcome };
      },
    }),
    actions: {
      ...list.actions,
      async remove(at, wanted) {
        const entries = await list.entries(at.brief, at);
        const entry = entries.find(({ key }, position) => (key ?? String(position)) === wanted);
        if (!entry) return {};
        return {
          edits: [remove(entry.path), ...(list.onRemove?.(at.brief) ?? [])],
          notice: done(`Removed ${quote(entry.title)}.`),
        };
      },
    },
  };
}

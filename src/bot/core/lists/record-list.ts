import { isList, type Path, valueAt } from '../../../base/path.js';
import { countOf } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { type Form, type Problems, problemsIn } from '../cards/fields.js';
import { type Binding, editsFrom, fieldsFor, missingIn, newRecord, TEXT } from '../steps/bindings.js';
import { type StepContext, caution, done, type StepOutcome, type WizardStep } from '../steps/step.js';
import { nameTaken } from './collection.js';
import { type Entry, listStep, type ListStep } from './list-step.js';
import { newItems, sameText, typedLines } from './typed-items.js';

export interface RecordList extends Omit<ListStep, 'entries' | 'fields' | 'save'> {
  path: Path;
  /** The name comes first. A typed line `name: text` fills the first two. */
  bindings: readonly [name: Binding, second: Binding, ...others: Binding[]];
  /** The name that the form proposes for a new record. */
  proposal?(brief: Brief): string | undefined;
}

/** A list's form over the records at `path`. `check` may refuse one, such as for a name that is taken. */
export function recordForm(
  path: Path,
  bindings: readonly Binding[],
  check: (form: Form, editing: Entry | undefined, brief: Brief) => Problems | undefined,
): Required<Pick<ListStep, 'fields'>> & {
  save: (at: StepContext, form: Form, editing: Entry | undefined) => StepOutcome;
} {
  return {
    fields: ({ brief }, editing) => fieldsFor(bindings, editing && valueAt(brief, editing.path)),
    save({ brief }, form, editing) {
      const problems = missingIn(bindings, form) ?? check(form, editing, brief);
      if (problems) return { problems };
      return {
        edits: editing
          ? editsFrom(bindings, editing.path, valueAt(brief, editing.path), form)
          : [append(path, newRecord(bindings, {}, form))],
      };
    },
  };
}

const nameOf = (record: unknown): string => TEXT.show(valueAt(record, ['name']));

/** A list of small named records, such as a topic's questions or a tool's inputs. */
export function recordList(spec: RecordList): WizardStep {
  const { path, bindings, noun } = spec;
  const [, ...described] = bindings;
  const recordsIn = (brief: Brief): unknown[] => {
    const records = valueAt(brief, path);
    return isList(records) ? records : [];
  };
  const detailsOf = (record: unknown): string =>
    fieldsFor(described, record)
      .filter(({ value }, index) => value !== (described[index]?.unset ?? ''))
      .map(({ value, choices }) => choices?.find((choice) => choice.value === value)?.title ?? value)
      .join(' · ')
      .replaceAll('\n', ', ');

  return listStep({
    summary: (brief) => recordsIn(brief).map(nameOf).join(' · ') || undefined,
    ...spec,
    entries: (brief) =>
      recordsIn(brief).map((record, index) => ({
        path: [...path, index],
        title: nameOf(record) || `Unnamed ${noun}`,
        details: [detailsOf(record)],
      })),
    ...recordForm(path, bindings, ({ name }, editing, brief) =>
      recordsIn(brief).some(
        (record, index) => index !== editing?.path.at(-1) && sameText(nameOf(record), name),
      )
        ? nameTaken(noun)
        : undefined,
    ),
    fields: ({ brief }, editing) =>
      fieldsFor(bindings, editing ? valueAt(brief, editing.path) : { name: spec.proposal?.(brief) }),
    answer({ brief }, { text }) {
      const forms = typedLines(text).map((line) => {
        const [name = '', ...rest] = line.split(': ');
        return { name, [bindings[1].id]: rest.join(': ') };
      });
      const [problem] = forms.flatMap((form) => Object.values(problemsIn(bindings, form)));
      if (problem) return { notice: caution(problem) };
      const added = newItems(forms, ({ name }) => name, recordsIn(brief).map(nameOf));
      return {
        edits: added.map((form) => append(path, newRecord(bindings, {}, form))),
        notice: done(
          added.length > 0 ? `Added ${countOf(added.length, noun)}.` : 'That is on the list already.',
        ),
      };
    },
  });
}

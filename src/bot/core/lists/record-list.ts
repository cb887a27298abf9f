import { isList, type Path, valueAt } from '../../../base/path.js';
import { countOf } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { problemsIn } from '../cards/fields.js';
import { type Binding, changesIn, fieldsFor, missingIn, newRecord, TEXT } from '../steps/bindings.js';
import { caution, done, type Step } from '../steps/step.js';
import { listStep, type ListStep, sameText, typedLines } from './list-step.js';

export interface RecordList extends Omit<ListStep, 'entries' | 'fields' | 'save'> {
  path: Path;
  /** The name comes first. A typed line `name: text` fills the first two. */
  bindings: readonly [name: Binding, second: Binding, ...others: Binding[]];
  /** The name that the form proposes for a new record. */
  proposal?(brief: Brief): string | undefined;
}

const nameOf = (record: unknown): string => TEXT.show(valueAt(record, ['name']));

/** A list of small named records, such as a topic's questions or a tool's inputs. */
export function recordList(spec: RecordList): Step {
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
        values: {},
      })),
    fields: ({ brief }, editing) =>
      fieldsFor(bindings, editing ? valueAt(brief, editing.path) : { name: spec.proposal?.(brief) }),
    save({ brief }, form, editing) {
      const problems = missingIn(bindings, form);
      if (problems) return { problems };
      const others = recordsIn(brief).filter((_, index) => index !== editing?.path.at(-1));
      if (others.some((record) => sameText(nameOf(record), form.name)))
        return { problems: { name: `Another ${noun} has that name.` } };
      if (!editing) return { edits: [append(path, newRecord(bindings, {}, form))] };
      const changes = changesIn(bindings, valueAt(brief, editing.path), form);
      return { edits: changes.map(([key, value]) => set([...editing.path, ...key], value)) };
    },
    answer({ brief }, { text }) {
      const forms = typedLines(text).map((line) => {
        const [name = '', ...rest] = line.split(': ');
        return { name, [bindings[1].id]: rest.join(': ') };
      });
      const [problem] = forms.flatMap((form) => Object.values(problemsIn(bindings, form)));
      if (problem) return { notice: caution(problem) };
      const names = new Set(recordsIn(brief).map((record) => nameOf(record).toLowerCase()));
      const added = forms.filter(
        ({ name }) => !names.has(name.toLowerCase()) && names.add(name.toLowerCase()),
      );
      return {
        edits: added.map((form) => append(path, newRecord(bindings, {}, form))),
        notice: done(
          added.length > 0 ? `Added ${countOf(added.length, noun)}.` : 'That is on the list already.',
        ),
      };
    },
  });
}

// Fields that are tied to places in the brief, so that a form is a table and needs no code of its own.
import { isList, type Path, valueAt } from '../../../base/path.js';
import { isBlank, oneLine } from '../../../base/text.js';
import { type Edit, set } from '../../../brief/edits.js';
import type { FormField, Form, Problems } from '../cards/fields.js';
import { clip } from '../cards/parts.js';

/** How a stored value shows in an input, and what the input's text is stored as. */
export interface Codec {
  show(stored: unknown): string;
  store(text: string): unknown;
}

export interface Binding extends Omit<FormField, 'value'> {
  /** Its place within the record. The id by default. */
  key?: Path;
  codec?: Codec;
  /** Shown while nothing is stored. */
  unset?: string;
  /** What to say when it is left empty. */
  needed?: string;
  /** While it is empty, a message typed in the chat fills it. */
  takesTyping?: boolean;
}

export const TEXT: Codec = {
  show: (stored) => (typeof stored === 'string' ? stored : ''),
  store: (text) => text || undefined,
};

/** A list with an item on each line. */
export function linesOf(item: Codec): Codec {
  return {
    show: (stored) => (isList(stored) ? stored.map((each) => oneLine(item.show(each))).join('\n') : ''),
    store(text) {
      const lines = text.split('\n').map(oneLine).filter(Boolean);
      return lines.length > 0 ? lines.map((line) => item.store(line)) : undefined;
    },
  };
}

export const LINES = { kind: 'long', max: 2000, codec: linesOf(TEXT) } as const;

export const FLAG: Codec = {
  show: (stored) => (stored === undefined ? '' : stored ? 'yes' : 'no'),
  store: (text) => (text === 'yes' || text === 'no' ? text === 'yes' : undefined),
};

export function choicesOf(titles: Readonly<Record<string, string>>): { value: string; title: string }[] {
  return Object.entries(titles).map(([value, title]) => ({ value, title }));
}

export function yesOrNo(id: string, label: string, yes: string, no: string): Binding {
  return { id, label, kind: 'choice', codec: FLAG, unset: 'yes', choices: choicesOf({ yes, no }) };
}

function shownValue(
  { id, key = [id], codec = TEXT, unset = '', choices, kind }: Binding,
  record: unknown,
): string {
  const value = codec.show(valueAt(record, key)) || unset;
  return choices && kind !== 'several' ? clip(value, 100) : value;
}

export function fieldsFor(bindings: readonly Binding[], record: unknown): FormField[] {
  return bindings.map((binding) => {
    const [value, { choices }] = [shownValue(binding, record), binding];
    const isSeveral = binding.kind === 'several';
    const unlisted = (isSeveral ? value.split(',') : [value])
      .filter((pick) => pick !== '' && !choices?.some((choice) => choice.value === pick))
      .map((pick) => ({ value: pick, title: pick }));
    // A client would clear a value from a file that the list lacks. A dropdown shows it as plain text.
    return choices && unlisted.length > 0
      ? { ...binding, value, kind: isSeveral ? 'several' : 'dropdown', choices: [...choices, ...unlisted] }
      : { ...binding, value };
  });
}

/** Only what the author changed, so that the rest stays exactly as a file had it. */
function changesIn(bindings: readonly Binding[], record: unknown, form: Form): [Path, unknown][] {
  return bindings.flatMap((binding): [Path, unknown][] => {
    const { id, key = [id], codec = TEXT } = binding;
    const text = form[id];
    return text === undefined || text === shownValue(binding, record) ? [] : [[key, codec.store(text)]];
  });
}

/** The changes to the record at `path`, as edits. */
export function editsFrom(bindings: readonly Binding[], path: Path, record: unknown, form: Form): Edit[] {
  return changesIn(bindings, record, form).map(([key, value]) => set([...path, ...key], value));
}

/** A new record from a form whose bindings have no nested keys. */
export function newRecord(bindings: readonly Binding[], seed: object, form: Form): object {
  const values = changesIn(bindings, seed, form).map(([key, value]) => [String(key[0]), value] as const);
  return { ...seed, ...Object.fromEntries(values) };
}

export function missingIn(bindings: readonly Binding[], form: Form): Problems | undefined {
  const missing = bindings.filter(({ id, needed }) => needed !== undefined && isBlank(form[id]));
  return missing.length > 0 ? Object.fromEntries(missing.map(({ id, needed }) => [id, needed])) : undefined;
}

import { containsSecret } from '../../../authoring/secrets.js';
import { countOf, formatNumber, truncate } from '../../../base/text.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import { clip, displayable } from './parts.js';
import { element, type Element } from './render.js';

export interface FormField {
  id: string;
  label: string;
  /** `choice` shows every option, `dropdown` one at a time, and `several` gives its values joined by commas. */
  kind?: 'text' | 'long' | 'choice' | 'dropdown' | 'several';
  value?: string | undefined;
  placeholder?: string;
  hint?: string;
  /** Checked on the server alone: a client would cut a pasted text without a word. */
  max?: number;
  /** No value may hold a comma. */
  choices?: readonly { value: string; title: string }[];
}

/** Values by field id. */
export type Form = Readonly<Record<string, string | undefined>>;

/** What is wrong, by field id. */
export type Problems = Readonly<Record<string, string | undefined>>;

export interface Refusal {
  /** What the user typed, so that the form comes back filled in. */
  form: Form;
  problems: Problems;
}

const maxOf = ({ max, kind }: FormField): number => max ?? (kind === 'long' ? 1000 : 200);

/** In characters of JSON. */
const REFUSED_ON_CARD = 30_000;

/** A value somewhat over its limit is shown whole, so that the user can shorten it. */
function shown(field: FormField, value = ''): string {
  const text = truncate(displayable(value), field.choices ? 4000 : maxOf(field) + 2000);
  // Escapes can double a text. One that is refused anyway must leave the card room to say so.
  const isTooLarge = text.length > maxOf(field) && JSON.stringify(text).length > REFUSED_ON_CARD;
  return isTooLarge ? truncate(text, REFUSED_ON_CARD / 2) : text;
}

const tidy = (value = ''): string => value.replace(/\r\n?/g, '\n').replaceAll('\u00A0', ' ').trim();

export function renderFields(fields: readonly FormField[], refusal?: Refusal): Element[] {
  return fields.map((field) => {
    const { id, label, kind = 'text', placeholder = '', hint = '', choices = [] } = field;
    const typed = refusal?.form[id];
    const value = typed === undefined || containsSecret(typed) ? field.value : typed;
    const problem = clip(refusal?.problems[id] ?? '', 800);
    return element('parts/field', {
      id,
      label,
      kind,
      placeholder,
      hint,
      choices,
      problem,
      value: shown(field, value),
    });
  });
}

/** The fields that the user changed. Clients leave an emptied input out, so a missing value counts as cleared. */
export function changedFields(fields: readonly FormField[], submitted: Form): Form {
  const valueOf = (field: FormField): string =>
    tidy(submitted[field.id] ?? (field.kind === 'choice' ? field.value : ''));
  const changed = fields.filter((field) => valueOf(field) !== tidy(shown(field, field.value)));
  return Object.fromEntries(changed.map((field) => [field.id, valueOf(field)]));
}

function problemWith(field: FormField, value: string): string | undefined {
  const { choices, kind } = field;
  if (choices) {
    const picked = kind === 'several' ? value.split(',') : [value];
    return value === '' || picked.every((pick) => choices.some((choice) => choice.value === pick))
      ? undefined
      : 'Pick from the list.';
  }
  if (containsSecret(value)) return SECRET_REFUSAL;
  const over = value.length - maxOf(field);
  return over > 0
    ? `This is ${countOf(over, 'character')} over the limit of ${formatNumber(maxOf(field))}.`
    : undefined;
}

export function problemsIn(fields: readonly FormField[], form: Form): Problems {
  return Object.fromEntries(
    fields.flatMap((field) => {
      const problem = problemWith(field, form[field.id] ?? '');
      return problem === undefined ? [] : [[field.id, problem]];
    }),
  );
}

// Fields whose author meant a variable or a formula, and that Copilot Studio reads otherwise.
import { isRecord, itemsOf, type Path, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { check, parse } from '../../../power-fx/index.js';
import { inStep, keysAt, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { readsIn } from './formulas/find.js';

const kind = 'studio-node-invalid';

/** Ends the subject of a defect that only hand-written YAML can have. */
export const NO_EQUALS = 'no equals sign';

const IN_BRACES = /\{((?:Topic|Global|System|Env)(?:\.\w+)+)\}/;
const MAY_BE_CODE = /\b(?:Topic|Global|System|Env)\.\w|^[A-Z]\w+\(/;

/** Those that take a literal or a formula, and no template. */
function valueFields({ fields }: Step): Path[] {
  const keysOf = (...path: string[]): Path[] => keysAt(fields, ...path).map((key) => [...path, key]);
  return [
    ...(fields.kind === 'SetVariable' || fields.kind === 'ParseValue' ? [['value']] : []),
    ...(fields.kind === 'Foreach' ? [['items']] : []),
    ['url'],
    ['userInput'],
    ...keysOf('input', 'binding'),
    ...keysOf('headers'),
    ...itemsOf(valueAt(fields, ['activity', 'quickReplies'])).map((_, at) => [
      'activity',
      'quickReplies',
      at,
      'text',
    ]),
  ];
}

function isCode(text: string): boolean {
  const { tree } = MAY_BE_CODE.test(text) ? parse(text) : {};
  if (!tree) return false;
  return readsIn(tree).length > 0 || check(text, () => undefined).diagnostics.length === 0;
}

function adviceOn(text: string): string | undefined {
  if (text.startsWith('=')) return undefined;
  const [, variable] = IN_BRACES.exec(text) ?? [];
  if (variable)
    return `Braces show a variable only in a message. Here, write a formula, such as ="…" & ${variable}.`;
  if (!isCode(text)) return undefined;
  return `For the ${/^[\w.]+$/.test(text) ? 'variable' : 'formula'}’s value, start it with =.`;
}

/** Without quotes, YAML reads `{Topic.Name}` as a record with one empty field. */
function unquotedVariable(value: unknown): string | undefined {
  const [entry, more] = isRecord(value) ? Object.entries(value) : [];
  return entry && !more && entry[1] === null ? IN_BRACES.exec(`{${entry[0]}}`)?.[1] : undefined;
}

export function* plainTextDefects(step: Step): Generator<Defect> {
  const { path, fields } = step;
  const values = valueFields(step);
  for (const field of values) {
    const text = textOf(valueAt(fields, field));
    const advice = adviceOn(text);
    if (!advice) continue;
    const says = `passes on the very text ${quote(text)}${inStep(step)}. ${advice}`;
    const subject = [text, stepId(step), ...(/^[\w.]+$/.test(text) ? [] : [NO_EQUALS])];
    yield { kind, path: [...path, ...field], subject, says, isDoubtful: true };
  }
  for (const field of [['activity'], ['prompt'], ...values]) {
    const variable = unquotedVariable(valueAt(fields, field));
    if (!variable) continue;
    const advice = values.includes(field) ? `Write =${variable}.` : 'Put it in quotes.';
    const says = `has {${variable}}${inStep(step)} without quotes, which YAML reads as a record. ${advice}`;
    yield { kind, path: [...path, ...field], subject: [variable, stepId(step)], says };
  }
}

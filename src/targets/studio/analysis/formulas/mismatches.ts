// Values of the wrong type for the variable, field or input that takes them, and inputs that get no value.
import { type Path, textOf, valueAt } from '../../../../base/path.js';
import { quote, someOf } from '../../../../base/text.js';
import { nearestSpelling } from '../../../../brief/misspellings.js';
import { describeType, type FxType, tableType, TYPES } from '../../../../power-fx/index.js';
import { rowType } from '../../types/index.js';
import { inStep, keysAt, type Step, stepId } from '../../walk.js';
import type { Defect } from '../defect.js';
import { quoteCode } from './find.js';
import { conversion, differ } from './fit.js';
import type { Input, Signature } from './signatures.js';
import type { Conflict, Typing } from './typing.js';

const kind = 'studio-type-mismatch';
const TABLE = tableType({}, true);

/** `where` tells of an assignment in another topic. */
export function conflictDefect({ write, given, first }: Conflict, { part }: Typing, where = ''): Defect {
  const { name, step, source } = write;
  const field = source.kind === 'value' ? source.field : write.field;
  const code = source.kind === 'value' ? part.formulaAt(step, field)?.source : undefined;
  const isLiteral = source.kind === 'value' && code === undefined;
  const origin = first.step
    ? `which got ${describeType(first.type)}${inStep(first.step)}${where}`
    : `which is declared as ${describeType(first.type)}`;
  const advice =
    source.kind === 'value' ? conversion(given, first.type, code) : 'Store it in a variable of its own.';
  return {
    kind,
    path: [...step.path, ...field],
    subject: [name, stepId(step)],
    says: `stores ${describeType(given)} in ${name}${inStep(step)}, ${origin}. A variable keeps its first type. ${advice}`,
    // Which topic comes first is not known, and a literal may be read as the type that is needed.
    isDoubtful: where !== '' || (isLiteral && (given.kind !== 'text' || first.type.kind === 'choice')),
  };
}

const tableOf = ({ fields }: Step): string => textOf(fields.itemsVariable).replace(/^init:/, '');

function* typedFields(step: Step, typing: Typing): Generator<[field: Path, wanted: FxType, role: string]> {
  const { fields } = step;
  for (const key of ['condition', 'triggerCondition', 'validation'])
    yield [[key], TYPES.boolean, 'a condition'];
  if (fields.kind === 'Foreach') yield [['items'], TABLE, 'the rows of a loop'];
  if (fields.kind === 'HttpRequestAction') yield [['url'], TYPES.text, 'an address'];
  if (fields.userInput !== undefined) yield [['userInput'], TYPES.text, 'the words to search for'];
  const row = rowType(typing.typeOf(tableOf(step)));
  if (row.kind === 'record' && row.open !== true)
    for (const field of [['value'], ['changeType', 'value']]) yield [field, row, `a row of ${tableOf(step)}`];
  if (fields.kind !== 'Question') return;
  yield [['entity', 'items'], TABLE, 'the choices of a question'];
  for (const write of typing.part.writesIn(step))
    yield [['defaultValue'], typing.written.get(write) ?? TYPES.unknown, 'the default answer'];
}

export function* fieldTypeDefects(step: Step, typing: Typing): Generator<Defect> {
  for (const [field, wanted, role] of typedFields(step, typing)) {
    const formula = typing.part.formulaAt(step, field);
    const given = formula ? typing.typeAt(step, field) : TYPES.unknown;
    if (!formula || !differ(given, wanted)) continue;
    const advice =
      role === 'a condition' ? 'Compare it with something.' : conversion(given, wanted, formula.source);
    const says = `uses ${quoteCode(formula.source)}${inStep(step)} as ${role}, but it is ${describeType(given)}. ${advice}`;
    yield { kind, path: [...step.path, ...field], subject: [String(field.at(-1)), stepId(step)], says };
  }
  const table = tableOf(step);
  if (table === '' || !differ(typing.typeOf(table), TABLE)) return;
  const says = `changes the rows of ${table}${inStep(step)}, but it is ${describeType(typing.typeOf(table))}. Name a table.`;
  yield { kind, path: [...step.path, 'itemsVariable'], subject: [table, stepId(step)], says };
}

const inputName = (key: string, { title = key }: Input): string =>
  title === key ? quote(key) : `${quote(key)} (${title})`;

const IF_UNBOUND = {
  refused: 'which it requires. Give it one.',
  asked: 'so the agent has to guess it or ask for it. Give it one, or make the input optional.',
  blank: 'so it works with an empty value. Give it one.',
};

export function* inputDefects(
  step: Step,
  { noun, inputs, isExact }: Signature,
  typing: Typing,
): Generator<Defect> {
  const { fields, path } = step;
  // One record for all the inputs.
  if (valueAt(fields, ['input', 'value']) !== undefined) return;
  const given = keysAt(fields, 'input', 'binding').filter(
    (key) => (valueAt(fields, ['input', 'binding', key]) ?? '') !== '',
  );
  const open = new Set(inputs.keys());
  for (const key of given) open.delete(key);
  for (const key of given) {
    const [field, input] = [['input', 'binding', key], inputs.get(key)];
    const place = { path: [...path, ...field], subject: [key, stepId(step)] };
    if (!input) {
      const meant =
        [...open].find((it) => inputs.get(it)?.title === key) ?? nearestSpelling(key.slice(0, 60), [...open]);
      if (!isExact && !meant) continue;
      const advice =
        open.size > 0
          ? `Write ${someOf(
              (meant ? [meant] : [...open]).map((it) => quote(it)),
              5,
              'or',
            )}.`
          : 'Take it out.';
      const says = `gives ${noun} an input ${quote(key)}${inStep(step)}, which it does not have. ${advice}`;
      const missed = meant ?? (open.size === 1 ? [...open].join() : '');
      yield {
        kind: 'studio-input-unbound',
        ...place,
        says,
        isDoubtful: !isExact || inputs.get(missed)?.ifUnbound !== 'refused',
      };
      open.delete(missed);
      continue;
    }
    const [type, code] = [typing.typeAt(step, field), typing.part.formulaAt(step, field)?.source];
    if (!differ(type, input.type) || (code === undefined && ['text', 'choice'].includes(input.type.kind)))
      continue;
    const what = `${describeType(type)}${code === undefined ? '' : `, ${quoteCode(code)},`}`;
    const says = `passes ${what} to the input ${inputName(key, input)} of ${noun}${inStep(step)}, which takes ${describeType(input.type)}. ${conversion(type, input.type, code)}`;
    yield { kind, ...place, says, isDoubtful: !isExact };
  }
  for (const [key, input] of inputs) {
    if (!open.has(key) || !input.ifUnbound) continue;
    const says = `calls ${noun}${inStep(step)} with no value for its input ${inputName(key, input)}, ${IF_UNBOUND[input.ifUnbound]}`;
    yield {
      kind: 'studio-input-unbound',
      path,
      subject: [key, stepId(step)],
      says,
      isDoubtful: input.ifUnbound !== 'refused',
    };
  }
}

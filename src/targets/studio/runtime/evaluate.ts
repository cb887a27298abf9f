// The three kinds of field that hold Power Fx: a value, a condition and a template.
import { isRecord, textOf } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import {
  choice,
  fromJson,
  type Host,
  isUnknown,
  splitTemplate,
  toText,
  UNKNOWN,
  type Value,
} from '../../../power-fx/index.js';
import { declaredType } from '../types/index.js';
import { contentError, type Place, type Run } from './run.js';
import { shownText } from './values.js';
import { readVariable, storedValue, typeOfName } from './variables.js';

/** A step has read a global variable that a question must fill first. The step is then taken again. */
export class UnfilledGlobal extends Error {}

export function hostOf(run: Run): Host {
  const { state, options } = run;
  return {
    onSteps: (steps) => {
      run.spend(steps);
    },
    now: () => options.now.getTime(),
    // Lehmer's generator, so that a conversation is the same each time.
    random: () => (state.seed = (state.seed * 48_271) % 2_147_483_647) / 2_147_483_647,
  };
}

/** A formula that asks whether the variable is blank is ready for that. */
const guards = (source: string, name: string): boolean =>
  ['IsBlank(', 'IsBlankOrError(', 'Coalesce('].some((call) =>
    source.replace(/\s/g, '').includes(call + name),
  );

function read(place: Place, name: string, source: string): Value {
  const { run, frame, dialog } = place;
  if (!name.startsWith('Global.') || storedValue(place, name) !== undefined) return readVariable(place, name);
  const fixed = run.agent.globals.get(name)?.defaultValue;
  if (fixed !== undefined) {
    // Set first, so that a default which reads itself ends.
    run.state.variables[name] = null;
    return (run.state.variables[name] = valueOf({ run, dialog }, fixed));
  }
  const question = run.agent.questions.get(name);
  const isOwn = question?.dialog === dialog && question.at === frame?.at;
  if (frame && question && !isOwn && !run.asked.has(name) && !guards(source, name))
    throw new UnfilledGlobal(name);
  return readVariable(place, name);
}

export function formula(place: Place, source: string): Value {
  const { run } = place;
  let unfilled: UnfilledGlobal | undefined;
  const values = (name: string): Value => {
    try {
      return read(place, name, source);
    } catch (error) {
      if (!(error instanceof UnfilledGlobal)) throw error;
      unfilled ??= error;
      return UNKNOWN;
    }
  };
  const outcome = run.agent.formulas.run(
    source,
    { types: (name) => typeOfName(place, name), values },
    hostOf(run),
  );
  if (unfilled) throw unfilled;
  if (outcome.kind === 'value') return outcome.value;
  const named = `The formula ${quote(source, 60)}`;
  if (outcome.kind !== 'unsupported')
    throw contentError(`${named} ${outcome.kind === 'error' ? 'failed' : 'is refused'}. ${outcome.message}`);
  run.notSimulated(
    `${named} in ${quote(place.dialog.name)} is beyond us, so its value is unknown. ${outcome.message}`,
  );
  return UNKNOWN;
}

/** Of a field in which `=` starts a formula. */
export function valueOf(place: Place, field: unknown): Value {
  if (typeof field === 'string') {
    if (!field.startsWith('=')) return field;
    return field.trim() === '=' ? null : formula(place, field.slice(1));
  }
  if (!isRecord(field) || field.kind !== 'OptionDataValue') return fromJson(field ?? null);
  const [type, id] = [declaredType(field.type), textOf(field.value)];
  const set = type.kind === 'choice' ? type.set : '';
  const list = place.run.agent.optionSets.named(set, place.dialog.schemaName);
  return choice(list?.set ?? set, id, list?.items.find((item) => item.id === id)?.label);
}

/** Undefined when it depends on something that was not simulated. Blank is false. */
export function truthOf(place: Place, field: unknown, whenAbsent: boolean): boolean | undefined {
  if (field === undefined || field === null) return whenAbsent;
  const value = valueOf(place, field);
  if (typeof value === 'boolean') return value;
  if (isUnknown(value)) return undefined;
  const text = toText(value).toLowerCase();
  if (text === 'true' || text === 'false' || !Number.isNaN(Number(text)))
    return text === 'true' || (Number(text) !== 0 && text !== 'false');
  throw contentError(`The condition ${quote(textOf(field), 60)} is neither true nor false.`);
}

/** The text, and the values of the formulas in its braces. */
export function templateValues(place: Place, field: unknown): Value[] {
  const template = typeof field === 'boolean' ? String(field) : textOf(field);
  if (!/[{}]/.test(template)) return [template];
  const { parts, error } = splitTemplate(template);
  if (error) throw contentError(error.message);
  return parts.map((part) => (part.kind === 'text' ? part.text : formula(place, part.source)));
}

export const filled = (place: Place, field: unknown): string =>
  templateValues(place, field).map(shownText).join('');

import { truncate } from '../../../base/text.js';
import {
  fromJson,
  isUnknown,
  NAMESPACE,
  type NameType,
  toText,
  TYPES,
  UNKNOWN,
  type Value,
} from '../../../power-fx/index.js';
import { hasSignIn, SYSTEM_VARIABLES, systemType } from '../types/index.js';
import { variableName } from './program.js';
import { contentError, type Here, type Place } from './run.js';
import type { Variables } from './state.js';
import { systemValue } from './system-values.js';
import { typeOfVariable } from './values.js';

const SCOPES = new Set(['Topic', 'Global', 'Env']);

function holderOf({ run, frame }: Place, name: string): Variables {
  return name.startsWith('Topic.') ? (frame?.variables ?? {}) : run.state.variables;
}

/** What something has set, or else what `toolResults` gives in its place. Undefined if neither has. */
export function storedValue(place: Place, name: string): Value | undefined {
  const holder = holderOf(place, name);
  if (Object.hasOwn(holder, name)) return holder[name];
  const given = name.startsWith('Topic.') ? undefined : place.run.resultFor([name]);
  return given && fromJson(given[1], SYSTEM_VARIABLES.get(name)?.type);
}

export function readVariable(place: Place, name: string): Value {
  const { run } = place;
  const stored = storedValue(place, name);
  if (stored !== undefined || name.startsWith('Topic.')) return stored ?? null;
  if (name.startsWith('Global.')) {
    if (!run.agent.assigned.has(name) && !run.agent.globals.has(name))
      run.estimate(`Nothing in this agent sets ${name}, so it is taken as blank.`);
    return null;
  }
  const value = name.startsWith('System.') ? systemValue(place, name.slice('System.'.length)) : UNKNOWN;
  if (isUnknown(value))
    run.notSimulated(
      `Only a tenant has the value of ${name}, so it is unknown. Give one in the results, under that name.`,
    );
  return value;
}

/** What a name stands for in a formula. A variable has the type of the value that it holds. */
export function typeOfName(place: Place, name: string): NameType | undefined {
  const { run, dialog } = place;
  if (SCOPES.has(name)) return NAMESPACE;
  const [scope = ''] = name.split('.', 1);
  if (scope === 'System') {
    const isWithheld = !hasSignIn(run.agent.authenticationMode, SYSTEM_VARIABLES.get(name)?.signIn);
    return isWithheld && dialog.trigger.kind !== 'OnSignIn' ? undefined : systemType(name);
  }
  if (!SCOPES.has(scope)) return run.agent.optionSets.named(name, dialog.schemaName);
  const value = storedValue(place, name);
  if (value !== undefined) return typeOfVariable(value);
  return scope !== 'Topic' || dialog.variables.has(name) ? TYPES.unknown : undefined;
}

/** `target` is as a node names it. A node that names none stores nothing. */
export function assign(here: Here, target: unknown, value: Value): void {
  const name = variableName(target);
  if (name === '') return;
  if (!/^(?:Topic|Global)\../.test(name) && !SYSTEM_VARIABLES.get(name)?.isWritable)
    throw contentError(`${name} is no variable that a topic can set.`);
  holderOf(here, name)[name] = value;
  here.run.trace(here, () => {
    const text = isUnknown(value) ? 'unknown' : value === null ? 'blank' : truncate(toText(value), 200);
    return `${name} is ${typeof value === 'string' ? JSON.stringify(text) : text}`;
  });
}

/** Makes a variable as one that was never set. */
export function unset(here: Here, target: unknown): void {
  const name = variableName(target);
  Reflect.deleteProperty(holderOf(here, name), name);
}

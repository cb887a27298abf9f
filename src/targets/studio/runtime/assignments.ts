// The nodes that change variables.
import { isDeepStrictEqual } from 'node:util';
import { jsonOf } from '../../../base/data-file.js';
import { itemsOf, recordOf, textOf } from '../../../base/path.js';
import { formatNumber } from '../../../base/text.js';
import {
  fieldOf,
  holdsUnknown,
  is,
  isUnknown,
  LIMITS,
  own,
  record,
  type Row,
  table,
  toJson,
  UNKNOWN,
  type Value,
} from '../../../power-fx/index.js';
import { declaredType, entityKind } from '../types/index.js';
import { templateValues, valueOf } from './evaluate.js';
import { variableName } from './program.js';
import { contentError, type Handler, type Here, placeName } from './run.js';
import { converted, shownText, unwrapped } from './values.js';
import { assign, storedValue, unset } from './variables.js';

function parsed(here: Here, value: Value): Value {
  const { valueType, errorPolicy } = here.step.node;
  if (holdsUnknown(value)) return UNKNOWN;
  const type = declaredType(valueType);
  const misfit = (why: string): void => {
    if (errorPolicy === 'ThrowError') throw contentError(`The value does not fit its type. ${why}`);
    here.run.estimate(`What ${placeName(here)} cannot parse is taken as blank. ${why}`);
  };
  if (typeof value !== 'string') return converted(toJson(value, { flatten: true }), type, misfit);
  const json = jsonOf(value);
  if (json !== undefined || value.trim() === '') return converted(json, type, misfit);
  if (!['record', 'table', 'untyped'].includes(type.kind)) return converted(value, type, misfit);
  misfit('The text is not JSON.');
  return null;
}

/** Whether a row has each field of `wanted`. */
const matches = (row: Row, wanted: Row): boolean =>
  is(row, 'record') && is(wanted, 'record')
    ? Object.entries(wanted.fields).every(([name, value]) =>
        isDeepStrictEqual(toJson(fieldOf(row, name)), toJson(value)),
      )
    : row === wanted;

const editTable: Handler = (here) => {
  const { node } = here.step;
  // The second version has its fields inside `changeType`, and longer names for the same changes.
  const { itemsVariable, value, resultVariable } = { ...node, ...recordOf(node.changeType) };
  const change = entityKind(node.changeType ?? 'Add').replace(/Items?Operation$/, '');
  const [items, given] = [storedValue(here, variableName(itemsVariable)) ?? null, valueOf(here, value)];
  if (change === 'Clear') {
    assign(here, itemsVariable, table([]));
    return undefined;
  }
  if (isUnknown(items) || (change === 'Remove' && holdsUnknown(given))) {
    for (const target of [itemsVariable, resultVariable]) assign(here, target, UNKNOWN);
    return undefined;
  }
  if (items !== null && !is(items, 'table'))
    throw contentError(`${variableName(itemsVariable)} is not a table.`);
  const rows = items?.rows ?? [];
  here.run.spend(rows.length);
  const row = is(given, 'record') || isUnknown(given) ? given : record({ Value: given });
  if (change === 'Add') {
    assign(here, itemsVariable, table([...rows, row]));
  } else if (change === 'Remove') {
    const at = rows.findIndex((other) => matches(other, row));
    assign(here, itemsVariable, at < 0 ? items : table(rows.toSpliced(at, 1)));
  } else if (change === 'TakeFirst' || change === 'TakeLast') {
    assign(here, resultVariable, unwrapped(rows.at(change === 'TakeFirst' ? 0 : -1) ?? null));
    assign(here, itemsVariable, table(change === 'TakeFirst' ? rows.slice(1) : rows.slice(0, -1)));
  } else throw contentError(`A table has no change ${change}.`);
  return undefined;
};

/** Which scopes of global variable each choice of `variables` clears. */
const CLEARS: Record<string, (scope: unknown) => boolean> = {
  ConversationScopedVariables: (scope) => scope !== 'User',
  UserScopedVariables: (scope) => scope === 'User',
  AllGlobalVariables: () => true,
};

const setVariable: Handler = (here) => {
  assign(here, here.step.node.variable, valueOf(here, here.step.node.value));
  return undefined;
};

export const ASSIGNMENT_NODES: Record<string, Handler> = {
  SetVariable: setVariable,
  fixedInput: (here) =>
    storedValue(here, variableName(here.step.node.variable)) === undefined ? setVariable(here) : undefined,
  SetMultipleVariables(here) {
    for (const { variable, value } of itemsOf(here.step.node.assignments).map(recordOf))
      assign(here, variable, valueOf(here, value));
    return undefined;
  },
  SetTextVariable(here) {
    const parts = templateValues(here, here.step.node.value);
    const text = parts.some(holdsUnknown) ? UNKNOWN : parts.map(shownText).join('');
    if (typeof text === 'string' && text.length > LIMITS.textLength)
      here.run.overLimit(`A text grew past ${formatNumber(LIMITS.textLength)} characters`);
    assign(here, here.step.node.variable, text);
    return undefined;
  },
  ParseValue(here) {
    assign(here, here.step.node.variable, parsed(here, valueOf(here, here.step.node.value)));
    return undefined;
  },
  ResetVariable(here) {
    unset(here, here.step.node.variable);
    return undefined;
  },
  ClearAllVariables(here) {
    const { run, step } = here;
    const which = textOf(step.node.variables) || 'ConversationScopedVariables';
    const clears = own(CLEARS, which.slice(which.lastIndexOf('.') + 1));
    for (const name of Object.keys(run.state.variables))
      if (name.startsWith('Global.') && clears?.(run.agent.globals.get(name)?.scope)) unset(here, name);
    run.trace(here, () => `Clears ${which}`);
    return undefined;
  },
  EditTable: editTable,
  EditTableV2: editTable,
};

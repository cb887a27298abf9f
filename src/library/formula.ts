import { z } from 'zod';
import { UserError } from '../base/errors.js';
import {
  check,
  dateTimeAt,
  fromJson,
  is,
  isTimeZone,
  NAMESPACE,
  toJson,
  typeOfValue,
  type Value,
} from '../power-fx/index.js';
import { isPlainObject, only, parseOptions } from './options.js';
import type { FormulaOptions, FormulaResult } from './types.js';

const formulaOptions = only({
  now: z.date({ message: 'must be a Date' }).optional(),
  timeZone: z
    .string({ message: 'must be text' })
    .refine(isTimeZone, 'must name a time zone, such as Europe/Paris')
    .optional(),
  random: z.custom<() => number>((value) => typeof value === 'function', 'must be a function').optional(),
});

function valuesOf(variables: unknown, timeZone: string): Map<string, Value> {
  if (!isPlainObject(variables))
    throw new UserError('invalid-input', 'variables must be an object of names and values.');
  return new Map(
    Object.entries(variables).map(([name, given]) => {
      const isDate = given instanceof Date && !Number.isNaN(given.getTime());
      const value = isDate ? dateTimeAt(given.getTime(), timeZone) : fromJson(given);
      if (is(value, 'error'))
        throw new UserError('too-large', `variables.${name}: ${value.errors[0].message}`);
      return [name, value];
    }),
  );
}

/** Evaluates a Power Fx formula. A name in `variables` may have dots, as `Topic.total` does. */
export function evaluateFormula(
  formula: string,
  variables?: Readonly<Record<string, unknown>>,
  options?: FormulaOptions,
): FormulaResult {
  if (typeof formula !== 'string') throw new UserError('invalid-input', 'The formula must be text.');
  const { now = new Date(), random = Math.random, timeZone = 'UTC' } = parseOptions(formulaOptions, options);
  const values = valuesOf(variables ?? {}, timeZone);
  const outcome = check(formula.replace(/^=/, ''), (name) => {
    const value = values.get(name);
    if (value !== undefined) return typeOfValue(value);
    return [...values.keys()].some((known) => known.startsWith(`${name}.`)) ? NAMESPACE : undefined;
  }).run((name) => values.get(name), { now: () => now.getTime(), random, timeZone });
  switch (outcome.kind) {
    case 'value':
      return { value: toJson(outcome.value, { timeZone }) };
    case 'error':
      return { error: `${outcome.error.kind}: ${outcome.message}` };
    case 'refused':
      return { refused: outcome.message };
    case 'unsupported':
      return { unsupported: outcome.message };
  }
}

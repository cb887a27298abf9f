import type { Call, Functions, FxFunction } from '../binding/call.js';
import { type Bound, constantOf } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { ANY, applied, optional, parameter, type Parameter, strict, TEXT } from '../binding/signature.js';
import { formatValue, namedFormat, readFormat } from '../formats/format.js';
import { canCoerce } from '../values/coercion.js';
import { toBoolean, toDecimal, toFloat, toGuid, toMoment, toNumber, toTextValue } from '../values/convert.js';
import { type Culture, cultureOf, STEPS_PER_CULTURE, US_ENGLISH } from '../values/cultures.js';
import { attempt, invalid } from '../values/faults.js';
import { fitsAll, type FxType, TYPES } from '../values/types.js';
import { is, isMoment, isNumber, type Moment, type Value } from '../values/values.js';

const LANGUAGE = optional(
  parameter(TYPES.text, (value, run) => {
    const culture = cultureOf(TEXT.read(value, run));
    if (culture !== US_ENGLISH) run.spend(STEPS_PER_CULTURE);
    return culture;
  }),
  US_ENGLISH,
);

/** Checks that the argument converts, and leaves it to the function to do so. */
function convertible(type: FxType): Parameter<Value> {
  return parameter(type, (value) => value);
}

function conversion(type: FxType, work: (value: Value, culture: Culture, run: Run) => Value): FxFunction {
  return strict({ takes: [convertible(type), LANGUAGE], gives: type }, ([value, culture], run) =>
    work(value, culture, run),
  );
}

function momentValue(kind: Moment['kind']): FxFunction {
  return conversion(TYPES[kind], (value, culture, run) => toMoment(value, kind, run, culture));
}

const FORMAT: Parameter<Value> = {
  ...ANY,
  expected: 'a format',
  accepts: (type) =>
    fitsAll(type) ||
    type.kind === 'text' ||
    type.kind === 'untyped' ||
    (type.kind === 'choice' && type.set === 'DateTimeFormat'),
};

function formatted(value: Value, format: Value | undefined, culture: Culture, run: Run): Value {
  if (format === undefined || value === null) {
    return isNumber(value) ? (toTextValue(value)?.replace('.', culture.point) ?? null) : toTextValue(value);
  }
  const subject = is(value, 'untyped') && typeof value.data !== 'string' ? toNumber(value) : value;
  if (!isNumber(subject) && !isMoment(subject)) return toTextValue(subject);
  if (is(format, 'choice')) return namedFormat(subject, format.id, culture, run);
  const text = TEXT.read(format, run);
  run.spend(text.length);
  return formatValue(subject, readFormat(text) ?? invalid('The format is not valid.'), culture, run);
}

function bindText(call: Call): Bound {
  const args = call.arguments();
  const [value, format] = args;
  if (value && format) {
    if (['text', 'boolean', 'guid', 'choice'].includes(value.type.kind))
      call.refuse(1, 'Only a number, a date or a time takes a format.');
    const written = constantOf(format);
    if (typeof written === 'string' && !readFormat(written))
      call.refuse(1, 'This format is not valid, or mixes a number with a date.');
  }
  return applied(
    args,
    { takes: [convertible(TYPES.text), optional(FORMAT, undefined), LANGUAGE], gives: TYPES.text },
    (given, run) => formatted(...given, run),
  );
}

function randomGuid(run: Run): Value {
  const digit = (range: number, least = 0): string =>
    (least + Math.floor(run.host.random() * range)).toString(16);
  return toGuid(
    'xxxxxxxxxxxx4xxxyxxxxxxxxxxxxxxx'.replace(/[xy]/g, (place) => (place === 'x' ? digit(16) : digit(4, 8))),
  );
}

const CHOICE: Parameter<Value> = {
  ...ANY,
  expected: 'a choice',
  accepts: (type) => fitsAll(type) || type.kind === 'choice',
};
/** `Boolean` also reads a choice, such as one of yes and no. */
const TRUTH: Parameter<Value> = {
  ...convertible(TYPES.boolean),
  accepts: (type) => canCoerce(type, TYPES.boolean) || type.kind === 'choice',
};

export const CONVERSIONS: Functions = {
  Text: { arity: [1, 3], bind: bindText },
  Value: conversion(TYPES.decimal, toDecimal),
  Decimal: conversion(TYPES.decimal, toDecimal),
  Float: conversion(TYPES.float, toFloat),
  DateValue: momentValue('date'),
  TimeValue: momentValue('time'),
  DateTimeValue: momentValue('dateTime'),
  Boolean: strict({ takes: [TRUTH], gives: TYPES.boolean, columns: true }, ([value]) =>
    toBoolean(is(value, 'choice') ? value.id : value),
  ),
  GUID: strict(
    { takes: [optional(convertible(TYPES.guid), undefined)], gives: TYPES.guid },
    ([value], run) => (value === undefined ? randomGuid(run) : toGuid(value)),
  ),
  IsNumeric: strict({ takes: [ANY], gives: TYPES.boolean }, ([value], run) => {
    const isBoolean = typeof (is(value, 'untyped') ? value.data : value) === 'boolean';
    return !isBoolean && isNumber(attempt(run, () => toNumber(value)));
  }),
  Language: strict({ takes: [], gives: TYPES.text }, () => US_ENGLISH.tag),
  OptionSetInfo: strict({ takes: [CHOICE], gives: TYPES.text }, ([value]) =>
    is(value, 'choice') ? value.id : '',
  ),
};

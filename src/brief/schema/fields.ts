// Field types that forgive what hand-written files hold: nulls, unquoted numbers, any spelling of a choice.
import { z } from 'zod';
import { listOf, quote } from '../../base/text.js';

export type Field<Output> = z.ZodType<Output, z.ZodTypeDef, unknown>;

const absentWhenEmpty = (value: unknown): unknown =>
  value === null || (typeof value === 'string' && value.trim() === '') ? undefined : value;

const scalarAsText = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'boolean' ? String(value) : (value ?? undefined);

export const requiredText: Field<string> = z.preprocess(scalarAsText, z.string());
export const text: Field<string | undefined> = z.preprocess(scalarAsText, z.string().optional());

const FLAG_WORDS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const flag: Field<boolean | undefined> = z.preprocess(
  (value) =>
    (typeof value === 'string' ? FLAG_WORDS.get(value.trim().toLowerCase()) : undefined) ??
    absentWhenEmpty(value),
  z.boolean().optional(),
);

export const percent: Field<number | undefined> = z.preprocess(
  (value) =>
    typeof value === 'string' && /^\s*\d+(\.\d+)?\s*(?:%\s*)?$/.test(value)
      ? parseFloat(value)
      : absentWhenEmpty(value),
  z.number().min(0).max(100).optional(),
);

/** A name with case, spaces, hyphens and underscores ignored. */
export function spellingKey(name: string): string {
  return name.toLowerCase().replace(/[\s_\-\u2010-\u2015]+/g, '');
}

/** One of `values`, however it is spelt. `aliases` maps older names to them. */
export function choice<const Value extends string>(
  values: readonly Value[],
  aliases: Record<string, NoInfer<Value>> = {},
): Field<Value | undefined> {
  const spellings = [...values.map((value) => [value, value] as const), ...Object.entries(aliases)];
  const known = new Map(spellings.map(([spelling, value]) => [spellingKey(spelling), value]));
  return text.transform((given, context) => {
    if (given === undefined || given.trim() === '') return undefined;
    const value = known.get(spellingKey(given));
    if (value) return value;
    // Anything but a few plain words may be a secret in the wrong field, which is never echoed.
    const shown = /^[\p{L} -]{1,24}$/u.test(given) ? `is ${quote(given)}, but ` : '';
    context.addIssue({ code: 'custom', message: `${shown}must be ${listOf(values, 'or')}` });
    return z.NEVER;
  });
}

export const phase = choice(['mvp', 'future']);

const asList = (value: unknown): unknown => {
  const given = absentWhenEmpty(value);
  if (Array.isArray(given)) return given.filter((item) => item !== null);
  return typeof given === 'string' ? [given] : given;
};

/** A list that is empty when absent. A lone text counts as a list of one. */
export function list<Item>(item: Field<Item>): Field<Item[]> {
  return z.preprocess((value) => asList(value) ?? [], z.array(item));
}

/** A list whose absence means something other than an empty one. */
export function optionalList<Item>(item: Field<Item>): Field<Item[] | undefined> {
  return z.preprocess(asList, z.array(item).optional());
}

export type Shaped<Shape extends z.ZodRawShape> = z.objectOutputType<Shape, z.ZodTypeAny>;

/** An object that keeps unknown fields and is empty when absent. A bare text fills `shorthand`. */
export function group<Shape extends z.ZodRawShape>(
  shape: Shape,
  shorthand?: keyof Shape & string,
): Field<Shaped<Shape>> {
  return z.preprocess(
    (value) =>
      shorthand && typeof value === 'string' ? { [shorthand]: value } : (absentWhenEmpty(value) ?? {}),
    z.object(shape).passthrough(),
  );
}

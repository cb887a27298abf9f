import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { oncePerSection } from '../base/frozen.js';
import { isCommentKey, isList, isRecord, type Path } from '../base/path.js';
import { type Brief, briefSchema } from './schema/brief.js';
import { spellingKey } from './schema/fields.js';

export interface UnknownField {
  /** The object that holds the field. */
  parent: Path;
  given: string;
  value: unknown;
  /** The known field that it looks like a slip for. */
  likely: string | undefined;
}

function isOneSwapApart(left: string, right: string): boolean {
  if (left.length !== right.length || left === right) return false;
  let at = 0;
  while (left[at] === right[at]) at++;
  return left.slice(0, at) + left.charAt(at + 1) + left.charAt(at) + left.slice(at + 2) === right;
}

/** The candidate that `given` is most likely a slip of the keyboard for. */
export function nearestSpelling(given: string, candidates: readonly string[]): string | undefined {
  const typed = spellingKey(given);
  const scored = candidates.flatMap((candidate) => {
    const meant = spellingKey(candidate);
    if (Math.abs(typed.length - meant.length) > 2) return [];
    const slips = isOneSwapApart(typed, meant) ? 1 : distance(typed, meant);
    // Short words are one letter apart by chance: "role" is no slip for "rule", but "nme" is for "name".
    const allowed =
      meant.length > 7
        ? 2
        : meant.length > 4 || typed.length !== meant.length || isOneSwapApart(typed, meant)
          ? 1
          : 0;
    return { candidate, slips, allowed };
  });
  return scored.filter(({ slips, allowed }) => slips <= allowed).sort((a, b) => a.slips - b.slips)[0]
    ?.candidate;
}

function unwrap(schema: z.ZodTypeAny): z.ZodTypeAny {
  if (schema instanceof z.ZodEffects) return unwrap(schema.innerType() as z.ZodTypeAny);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable)
    return unwrap(schema.unwrap() as z.ZodTypeAny);
  return schema;
}

/** The fields that `wrapped` does not know, at any depth of `value`, which lies at `parent`. Comments are none. */
export function* fieldsUnknownTo(
  wrapped: z.ZodTypeAny,
  value: unknown,
  parent: Path,
): Generator<UnknownField> {
  const schema = unwrap(wrapped);
  if (schema instanceof z.ZodArray && isList(value)) {
    for (const [index, item] of value.entries())
      yield* fieldsUnknownTo(schema.element as z.ZodTypeAny, item, [...parent, index]);
  } else if (schema instanceof z.ZodObject && isRecord(value)) {
    const shape = schema.shape as z.ZodRawShape;
    for (const [given, item] of Object.entries(value)) {
      const field = Object.hasOwn(shape, given) ? shape[given] : undefined;
      if (field && typeof item !== 'object') continue;
      if (field) yield* fieldsUnknownTo(field, item, [...parent, given]);
      else if (!isCommentKey(given)) {
        // A test's `expect` is a field of its own, and no slip for `expected`.
        const likely = given === 'expect' ? undefined : nearestSpelling(given, Object.keys(shape));
        yield { parent, given, value: item, likely };
      }
    }
  }
}

const unknownIn = oncePerSection((name, section) => [
  ...fieldsUnknownTo(briefSchema, { [name]: section }, []),
]);

export function unknownFields(brief: Brief): UnknownField[] {
  return Object.entries(brief).flatMap(([name, section]) => unknownIn(name, section));
}

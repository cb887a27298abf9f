import { assertShallow } from '../../base/data-file.js';
import { type ErrorCode, UserError } from '../../base/errors.js';
import { truncate } from '../../base/text.js';
import { z } from './fields.js';

/** How a route reads its body, and how that is described. */
export interface Body<Value> {
  maxBytes: number;
  isRequired: boolean;
  description?: string;
  /** By media type. A body is known by its content, so `Content-Type` is never needed. */
  schemas: Record<string, z.ZodTypeAny>;
  read(bytes: Buffer): Value;
}

const JSON_BYTES = 1024 * 1024;
const PROBLEMS_SHOWN = 5;

export const binary = z.string().openapi({ format: 'binary' });

export function parsed<Schema extends z.ZodTypeAny>(
  schema: Schema,
  value: unknown,
  subject: string,
  code: ErrorCode = 'invalid-input',
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data as z.output<Schema>;
  const problems = result.error.issues
    .slice(0, PROBLEMS_SHOWN)
    .map(({ path, message }) => truncate(`${path.join('.') || subject}: ${message}.`, 300));
  throw new UserError(code, problems.join(' '));
}

function jsonOf(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString().trim() || '{}');
  } catch (cause) {
    throw new UserError('invalid-input', 'The body is not JSON.', { cause });
  }
}

/** A JSON object with these fields and no others, so that a misspelt one is not passed over. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): Body<z.output<z.ZodObject<Shape>>> {
  const schema = z.object(shape).strict();
  return {
    maxBytes: JSON_BYTES,
    isRequired: !schema.safeParse({}).success,
    schemas: { 'application/json': schema },
    read(bytes) {
      const json = jsonOf(bytes);
      assertShallow(json, 'The body');
      return parsed(schema, json, 'The body');
    },
  };
}

/** A file, left for a service to read. */
export function file(description: string, maxBytes: number, schemas: Body<Buffer>['schemas']): Body<Buffer> {
  return { maxBytes, isRequired: true, description, schemas, read: (bytes) => bytes };
}

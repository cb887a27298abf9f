import { extendZodWithOpenApi } from '@asteasolutions/zod-to-openapi';
import { z } from 'zod';

extendZodWithOpenApi(z);

// Every schema of the API takes `z` from here, where it has learnt `.openapi()`.
export { z };

/** Text that a caller sends. PostgreSQL cannot hold U+0000. */
export const textField = (most: number): z.ZodEffects<z.ZodString> =>
  z
    .string()
    .max(most)
    .refine((value) => !value.includes('\0'), 'Must not hold a null character');

const id = z.string().regex(/^[\w:.-]{1,200}$/, 'Must be an id');

/** Services count milliseconds, and the API writes ISO 8601. */
export const time = z
  .number()
  .transform((milliseconds) => new Date(milliseconds).toISOString())
  .openapi({ type: 'string', format: 'date-time' });

// The generator drops `nullable` beside a type that was given, and its own types do not know the word.
export const timeOrNull = time.nullable().openapi({ nullable: true } as object);

export const count = z.number().int();

/** The keys of a table, as the values of a field. */
export const keyOf = <Key extends string>(table: Record<Key, unknown>): z.ZodEnum<[Key]> =>
  z.enum(Object.keys(table) as [Key]);

/** A name in braces means the same in every path. */
export const PATH_PARAMETERS = {
  agentId: id.describe('The id of an agent.'),
  approvalId: id.describe('The id of a request for approval.'),
  buildId: id.describe('The id of a build.'),
  runId: id.describe('The id of a test run.'),
  personId: textField(256).describe('A person’s Entra object id, email address or full name.'),
  revision: z.coerce.number().int().min(1).max(1e9).describe('The number of a revision, from 1.'),
  fileName: textField(200).describe('A name from the list of the build’s files.'),
};

const namesInPath = (path: string): (keyof typeof PATH_PARAMETERS)[] =>
  Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name as keyof typeof PATH_PARAMETERS);

export function routeParameters(path: string): z.AnyZodObject {
  return z.object(Object.fromEntries(namesInPath(path).map((name) => [name, PATH_PARAMETERS[name]])));
}

/** The tags in If-Match or If-None-Match. A proxy that compresses an answer weakens its tag, so weak ones count. */
export const tagsIn = (header = ''): string[] =>
  header.split(',').map((tag) => tag.trim().replace(/^W\//, ''));

export const HEADERS = {
  'If-Match': z.string().describe('The ETag of the brief that you changed, such as `"3"`, or `*` for any.'),
  'Idempotency-Key': z
    .string()
    .regex(/^[ -~]{1,200}$/, 'Must be 1 to 200 ASCII characters')
    .optional()
    .describe(
      'Your own name for this request. For 24 hours a repeat gets the first answer and does nothing.',
    ),
};

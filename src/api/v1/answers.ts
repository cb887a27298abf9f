import type { Paging } from '../../services/paging.js';
import { z } from './fields.js';

export interface ApiResponse {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array | AsyncIterable<string>;
}

/** How a route writes what its handler gives, and how that is described. */
export interface ResponseWriter<Value> {
  status: number;
  description: string;
  /** By media type. */
  schemas: Record<string, z.ZodTypeAny>;
  /** The headers that it adds, each with its description. */
  headers?: Record<string, string>;
  /** The query parameters by which it is paged. */
  paging?: z.ZodRawShape;
  reply: (value: Value, request: { base: string; url: URL; page: Paging }) => ApiResponse;
}

function jsonReply(body: unknown): ApiResponse {
  return { status: 200, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
}

/** The value passes through its schema, so a field that is not declared never leaves the server. */
export function json<Schema extends z.ZodTypeAny>(
  description: string,
  schema: Schema,
): ResponseWriter<z.input<Schema>> {
  const schemas = { 'application/json': schema };
  return { status: 200, description, schemas, reply: (value) => jsonReply(schema.parse(value)) };
}

/** Something new, which is found by its id in `collection`. */
export function created<Value extends { id: string }>(
  collection: string,
  answer: ResponseWriter<Value>,
): ResponseWriter<Value> {
  return {
    ...answer,
    status: 201,
    headers: { Location: 'Where to read it.' },
    reply(value, request) {
      const { headers, body } = answer.reply(value, request);
      const location = `${request.base}${collection}/${value.id}`;
      return { status: 201, headers: { ...headers, Location: location }, body };
    },
  };
}

/** `beside` declares fields that stand next to the items. */
export function pageWith<Schema extends z.ZodTypeAny, Beside extends z.ZodRawShape>(
  description: string,
  item: Schema,
  beside: Beside,
  { usual, most } = { usual: 25, most: 100 },
): ResponseWriter<{ items: readonly z.input<Schema>[] } & z.input<z.ZodObject<Beside>>> {
  const schema = z.object({
    items: z.array(item).max(most),
    next: z.string().optional().describe('The address of the next page. The last page has none.'),
    ...beside,
  });
  const whole = z.coerce.number().int();
  return {
    ...json(description, schema),
    paging: {
      limit: whole.min(1).max(most).default(usual).describe(`How many to return, from 1 to ${most}.`),
      skip: whole.min(0).max(1e6).default(0).describe('How many to pass over, for a later page.'),
    },
    reply(value, { url, page }) {
      const items = value.items.slice(0, page.count - 1);
      const next = new URL(url);
      next.searchParams.set('skip', String(page.skip + items.length));
      const hasMore = value.items.length > items.length;
      return jsonReply(schema.parse({ ...value, items, ...(hasMore && { next: next.href }) }));
    },
  };
}

export function pageOf<Schema extends z.ZodTypeAny>(
  description: string,
  item: Schema,
  sizes?: { usual: number; most: number },
): ResponseWriter<readonly z.input<Schema>[]> {
  const answer = pageWith(description, item, {}, sizes);
  return { ...answer, reply: (items, request) => answer.reply({ items }, request) };
}

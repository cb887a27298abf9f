import { UserError } from '../../base/errors.js';
import { isRecord, itemsOf, type Json, recordOf, textOf } from '../../base/path.js';
import { quote } from '../../base/text.js';
import { type Api, API_LIMITS } from './reading.js';
import { follow, lookUp, namer, pointerKeys, referenceIn } from './references.js';
import { baseOf, isBareReference, simplifySchema } from './schema-forms.js';

/** Named as the sections of `components` are, where there is one. */
type Kind =
  'operation' | 'media' | 'schemas' | 'parameters' | 'requestBodies' | 'responses' | 'headers' | 'examples';
type Fields = Record<string, [Kind, 'one' | 'list' | 'map']>;

const VALUE: Fields = {
  schema: ['schemas', 'one'],
  content: ['media', 'map'],
  examples: ['examples', 'map'],
};

/** Where a reference can stand. Anywhere else, as in an example, `$ref` is only data. */
const GRAMMAR: Record<Kind, Fields> = {
  operation: {
    parameters: ['parameters', 'list'],
    requestBody: ['requestBodies', 'one'],
    responses: ['responses', 'map'],
  },
  parameters: VALUE,
  headers: VALUE,
  media: VALUE,
  requestBodies: VALUE,
  responses: { content: ['media', 'map'], headers: ['headers', 'map'] },
  examples: {},
  schemas: {
    properties: ['schemas', 'map'],
    items: ['schemas', 'one'],
    additionalProperties: ['schemas', 'one'],
    not: ['schemas', 'one'],
    allOf: ['schemas', 'list'],
    oneOf: ['schemas', 'list'],
    anyOf: ['schemas', 'list'],
  },
};

/** These lead to other operations or to tools' own settings, which Copilot never reads. */
const isLeftOut = (key: string, value: unknown): boolean =>
  key === 'links' ||
  key === 'callbacks' ||
  (key.startsWith('x-') && JSON.stringify(value).includes('"$ref"'));

/** Copies operations as OpenAPI 3.0, and gathers all that they refer to under `components`. */
export class ComponentGatherer {
  readonly components: Api['components'] = new Map();
  private readonly references = new Map<unknown, string>();
  private readonly waiting: [reference: string, kind: Kind, source: Json][] = [];
  private readonly unique = namer();
  private readonly broken = new Map<string, string>();
  private parts = 0;

  constructor(private readonly document: Json) {}

  copyOperation(operation: Json): { definition: Json; uses: string[] } {
    const uses = new Set<string>();
    const definition = this.copyFields(operation, 'operation', uses);
    // A queue, so that neither a cycle nor a long chain can exhaust the stack.
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      const [reference, kind, source] = next;
      const inner = new Set<string>();
      this.components.set(reference, { definition: this.copyFields(source, kind, inner), uses: [...inner] });
    }
    return { definition, uses: [...uses] };
  }

  /** For each reference that leads, however far on, to something that is not there: why it cannot be used. */
  defects(): Map<string, string> {
    const users = new Map<string, string[]>();
    for (const [user, { uses }] of this.components) {
      for (const used of uses) if (!users.get(used)?.push(user)) users.set(used, [user]);
    }
    const defects = new Map(this.broken);
    for (const [reference, defect] of defects) {
      for (const user of users.get(reference) ?? []) if (!defects.has(user)) defects.set(user, defect);
    }
    return defects;
  }

  /** Marked, so that it can never be taken for a component that happens to get the same name. */
  private markBroken(origin: string): string {
    const where = origin.startsWith('#') ? 'is not in the description' : 'lies in another file';
    this.broken.set(`!${origin}`, `it refers to ${quote(origin)}, which ${where}`);
    return `!${origin}`;
  }

  private refer(source: Json, kind: Kind, origin: string): string {
    const known = this.references.get(source);
    if (known?.startsWith(`#/components/${kind}/`)) return known;
    const name = (pointerKeys(origin).at(-1) ?? '').replace(/[^\w.-]/g, '_').slice(0, 100) || 'Part';
    const reference = this.unique(`#/components/${kind}/${name}`);
    this.references.set(source, reference);
    this.waiting.push([reference, kind, source]);
    return reference;
  }

  private copy(node: unknown, kind: Kind, uses: Set<string>): Json {
    const source = recordOf(node);
    const isSchema = kind === 'schemas';
    const origin = referenceIn(source) ?? (isSchema ? baseOf(source) : undefined);
    if (origin === undefined) return this.copyFields(source, kind, uses);
    const find = (reference: string): unknown => lookUp(this.document, reference);
    let target = follow(source, find);
    // A schema that builds on another becomes a component itself, so that flattening it never recurses.
    if (isSchema && !isBareReference(source)) target = source;
    else if (isSchema && target !== undefined) target = find(origin);
    const reference = isRecord(target) ? this.refer(target, kind, origin) : this.markBroken(origin);
    uses.add(reference);
    return { $ref: reference };
  }

  private copyFields(source: Json, kind: Kind, uses: Set<string>): Json {
    if (++this.parts > API_LIMITS.parts) throw new UserError('too-large', 'it has more than a million parts');
    const fields = kind === 'schemas' ? simplifySchema(this.document, source) : { ...source };
    if (kind === 'responses') fields.description = textOf(fields.description);
    if (kind === 'parameters' && fields.in === 'path') fields.required = true;
    const entries = Object.entries(fields).filter(
      ([key, value]) => value !== undefined && !isLeftOut(key, value),
    );
    return Object.fromEntries(entries.map(([key, value]) => [key, this.copyField(kind, key, value, uses)]));
  }

  private copyField(owner: Kind, key: string, value: unknown, uses: Set<string>): unknown {
    const each = (map: unknown, change: (item: unknown) => unknown): Json =>
      Object.fromEntries(Object.entries(recordOf(map)).map(([name, item]) => [name, change(item)]));
    const { mapping } = recordOf(value);
    if (key === 'discriminator' && mapping) {
      const toReference = (name: string): string =>
        name.includes('/') ? name : `#/components/schemas/${name}`;
      const moved = each(
        mapping,
        (name) => this.copy({ $ref: toReference(textOf(name)) }, 'schemas', uses).$ref,
      );
      return { ...recordOf(value), mapping: moved };
    }
    if (key === 'encoding') return each(value, (item) => ({ ...recordOf(item), headers: undefined }));
    const field = Object.hasOwn(GRAMMAR[owner], key) ? GRAMMAR[owner][key] : undefined;
    if (!field || (key === 'additionalProperties' && typeof value === 'boolean')) return value;
    const [kind, count] = field;
    if (count === 'one') return this.copy(value, kind, uses);
    if (count === 'list') return itemsOf(value).map((item) => this.copy(item, kind, uses));
    return each(value, (item) => this.copy(item, kind, uses));
  }
}

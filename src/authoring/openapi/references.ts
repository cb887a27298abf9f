import { isList, isRecord, type Json, recordOf } from '../../base/path.js';

export interface WithComponents {
  /** By reference, such as `#/components/schemas/Ticket`, each with those that it refers to itself. */
  components: Map<string, { definition: Json; uses: string[] }>;
}

const LONGEST_CHAIN = 32;

export function referenceIn(node: unknown): string | undefined {
  return isRecord(node) && typeof node.$ref === 'string' ? node.$ref : undefined;
}

export function pointerKeys(reference: string): string[] {
  let pointer = reference;
  try {
    pointer = decodeURIComponent(reference);
  } catch {
    // A bare per cent sign is part of the name.
  }
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** What a reference points at inside `document`. One to another file or address is never followed. */
export function lookUp(document: Json, reference: string): unknown {
  if (!reference.startsWith('#/')) return undefined;
  return pointerKeys(reference).reduce<unknown>((node, key) => {
    if (isList(node)) return node[Number(key)];
    return isRecord(node) && Object.hasOwn(node, key) ? node[key] : undefined;
  }, document);
}

/** The end of a chain of references, or undefined when it breaks or never ends. */
export function follow(node: unknown, find: (reference: string) => unknown): unknown {
  let current = node;
  for (let step = 0; step < LONGEST_CHAIN; step++) {
    const reference = referenceIn(current);
    if (reference === undefined) return current;
    current = find(reference);
  }
  return undefined;
}

/** A part of a description that has been read, with its reference followed. */
export function resolve(api: WithComponents, node: unknown): Json {
  return recordOf(follow(node, (reference) => api.components.get(reference)?.definition));
}

/** The JSON form of a request body or a response. */
export function jsonMedia(api: WithComponents, holder: unknown): Json {
  const forms = Object.entries(recordOf(resolve(api, holder).content));
  return recordOf(forms.find(([type]) => /json|^\*\/\*/i.test(type))?.[1]);
}

/** Gives each name once, and numbers the repeats. */
export function namer(taken: Iterable<string> = []): (name: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (name) => {
    let [unique, count] = [name, counts.get(name) ?? 1];
    while (used.has(unique)) unique = `${name}_${++count}`;
    counts.set(name, count);
    used.add(unique);
    return unique;
  };
}

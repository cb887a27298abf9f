import { itemsOf, type Json, recordOf, textOf } from '../../base/path.js';
import { quote } from '../../base/text.js';
import { inputsOf } from './inputs.js';
import type { Api, Operation } from './reading.js';
import { jsonMedia, resolve } from './references.js';
import { successOf } from './response.js';
import { LOST_KEYWORDS } from './schema-forms.js';

/** A description can link thousands of schemas to one operation; the nearest are the ones that get used. */
const SEARCH = { schemas: 400, depth: 8 };

const isNested = (schema: Json): boolean => schema.type === 'object' || 'properties' in schema;

/**
 * Each property whose shape Copilot may not handle, as a clause. The shapes are those on Microsoft's
 * known-issues page for plugins, read in December 2026.
 */
export function awkwardShapes(api: Api, operation: Operation): string[] {
  const found = new Set<string>();
  const seen = new Set<Json>();
  const visit = (node: unknown, whole: string, names: string[], above: Json[]): void => {
    const schema = resolve(api, node);
    const label = (): string => (names.length === 0 ? whole : `${quote(names.join('.'))} in ${whole}`);
    if (above.includes(schema)) return void found.add(`${label()} contains itself`);
    if (schema.oneOf ?? schema.anyOf) found.add(`${label()} can take several forms`);
    // A part that cannot be found is a fault of its own, and disagrees with nothing.
    const parts = itemsOf(schema.allOf).map((part) => Object.keys(resolve(api, part)));
    if (parts.length > 0 && parts.every(({ length }) => length > 0))
      found.add(`${label()} combines definitions that disagree`);
    for (const keyword of itemsOf(schema[LOST_KEYWORDS]))
      found.add(`${label()} loses its ${textOf(keyword)} rule in OpenAPI 3.0`);
    if (seen.has(schema) || seen.size >= SEARCH.schemas || above.length >= SEARCH.depth) return;
    seen.add(schema);
    const trail = [...above, schema];
    for (const inner of [schema.items, schema.additionalProperties])
      if (inner) visit(inner, whole, names, trail);
    for (const [name, property] of Object.entries(recordOf(schema.properties)))
      visit(property, whole, [...names, name], trail);
  };
  visit(jsonMedia(api, operation.definition.requestBody).schema, 'the request', [], []);
  for (const { name, schema: node } of inputsOf(api, operation)) {
    const schema = resolve(api, node);
    if (isNested(schema) || isNested(resolve(api, schema.items)))
      found.add(`${quote(name)} in the request is a nested object`);
    visit(node, 'the request', [name], []);
  }
  seen.clear();
  visit(successOf(api, operation).schema, 'the response', [], []);
  return [...found];
}

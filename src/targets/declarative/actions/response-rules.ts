import type { Api } from '../../../authoring/openapi/reading.js';
import { resolve } from '../../../authoring/openapi/references.js';
import { hostOf, successOf } from '../../../authoring/openapi/response.js';
import { itemsOf, type Json, type Path, recordOf, stringsIn, textAt, valueAt } from '../../../base/path.js';
import { quote, someOf } from '../../../base/text.js';
import type { Problem, Rule } from '../../../checks/rule.js';
import { type Manifest, type OpenedPackage, openNamed } from '../opened-package.js';
import { fitsWildcard, pluginRule } from './opened-plugin.js';

const SEMANTICS = ['capabilities', 'response_semantics'];
const PLAIN_PATH = /^\$(?:\.[\w@-]+|\[(?:\*|\d+)\])*$/;

/** The schema of each result that a JSONPath picks. Undefined where the description leaves it open. */
function schemaAt(api: Api, start: Json, jsonPath: string): Json | 'missing' | undefined {
  if (!PLAIN_PATH.test(jsonPath)) return undefined;
  const one = (schema: Json): Json => (schema.items ? resolve(api, schema.items) : schema);
  let schema = one(start);
  for (const [, key = ''] of jsonPath.matchAll(/\.([\w@-]+)/g)) {
    const properties = recordOf(schema.properties);
    if (!Object.hasOwn(properties, key)) {
      const isOpen = ['additionalProperties', 'oneOf', 'anyOf', 'allOf'].some((keyword) => schema[keyword]);
      return isOpen || Object.keys(properties).length === 0 ? undefined : 'missing';
    }
    schema = one(resolve(api, properties[key]));
  }
  return schema;
}

/** A function's card, which is written in the plugin or in a file of its own. */
function cardAt(
  plugin: Manifest,
  path: Path,
  { files }: OpenedPackage,
): { card?: unknown; problem?: Problem } {
  const named = openNamed(files, plugin, [...path, 'file']);
  if (!named) return { card: valueAt(plugin.json, path) };
  return 'json' in named ? { card: named.json } : { problem: named };
}

const BINDING = /\$\{(?:if\()?([A-Za-z_][\w.]{0,100})[},]/g;

/** The plain fields that a card shows. Below a `$data`, names are read from another place. */
function fieldsShownBy(card: unknown): string[] {
  if (typeof card === 'string') return Array.from(card.matchAll(BINDING), ([, field = '']) => field);
  if (typeof card !== 'object' || card === null || '$data' in card || '$when' in card) return [];
  return Object.values(card).flatMap(fieldsShownBy);
}

export const responseRules: Rule<OpenedPackage>[] = [
  pluginRule(
    {
      id: 'package-plugin-response',
      severity: 'warning',
      title: 'A function’s card or citation reads a field that the response lacks',
      why: 'The result is shown empty, or without its citation.',
    },
    function* (plugin, opened) {
      const { json, functions } = plugin;
      for (const { path: at, name, call } of functions) {
        const path = [...at, ...SEMANTICS];
        const dataPath = textAt(json, [...path, 'data_path']);
        if (!call || dataPath === undefined) continue;
        const result = schemaAt(
          call.api,
          resolve(call.api, successOf(call.api, call.operation).schema),
          dataPath,
        );
        const lacks = (what: string, field: string): string =>
          `${quote(name)} looks for its ${what} at ${quote(field)}, which the described response does not have.`;
        if (result === 'missing')
          yield { path: [...path, 'data_path'], subject: dataPath, message: lacks('results', dataPath) };
        if (typeof result !== 'object') continue;
        for (const [field, place] of stringsIn(valueAt(json, [...path, 'properties']), [
          ...path,
          'properties',
        ])) {
          if (schemaAt(call.api, result, field) === 'missing')
            yield { path: place, subject: field, message: lacks(String(place.at(-1)), field) };
        }
        const cardPath = [...path, 'static_template'];
        const absent = [...new Set(fieldsShownBy(cardAt(plugin, cardPath, opened).card))].filter(
          (field) => schemaAt(call.api, result, `$.${field}`) === 'missing',
        );
        if (absent.length > 0)
          yield {
            path: cardPath,
            subject: absent,
            message: `The card of ${quote(name)} shows ${someOf(absent.map((field) => quote(field)))}, which the described response does not have.`,
          };
      }
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-card',
      severity: 'warning',
      title: 'A card is missing, or uses a host that the app does not trust',
      why: 'Its images vanish, and its links open with a warning.',
    },
    function* (plugin, opened) {
      const trusted = itemsOf(valueAt(opened.app?.json, ['validDomains'])).map((domain) =>
        String(domain).toLowerCase(),
      );
      const named = new Set<string>();
      for (const { path: at, name } of plugin.functions) {
        const path = [...at, ...SEMANTICS, 'static_template'];
        const { card, problem } = cardAt(plugin, path, opened);
        if (problem) yield { ...problem, severity: 'error' };
        if (!opened.app) continue;
        const addresses = [...stringsIn(card)].filter(([, place]) =>
          /url$|^backgroundImage$/i.test(String(place.at(-1))),
        );
        for (const host of new Set(addresses.flatMap(([address]) => hostOf(address)))) {
          if (named.has(host) || trusted.some((domain) => fitsWildcard(domain, host))) continue;
          named.add(host);
          yield {
            path,
            subject: host,
            message: `The card of ${quote(name)} uses ${host}. Add it to the app’s valid domains.`,
          };
        }
      }
    },
  ),
];

import { isList, isRecord, itemsOf, type Json, recordOf, textOf, valueAt } from '../../base/path.js';
import { capitalise } from '../../base/text.js';
import { wordsOf } from '../routing/terms.js';
import type { Api, Operation } from './reading.js';
import { jsonMedia, resolve } from './references.js';

export interface ResponseCard {
  dataPath: string;
  properties: { title: string; subtitle?: string; url?: string; thumbnail_url?: string };
  /** An Adaptive Card template for one result. Its only words from the description are plain property names. */
  template: Json;
  /** One result to fill it with: the description's examples, and stand-ins where it has none. */
  example: Json;
  /** Where its links and images are expected to lead. Undefined when it has none. */
  hosts: string[] | undefined;
}

type Field = [name: string, schema: Json];

const MOST_FACTS = 6;
/** Only such a name is written into an expression, so no description can add one of its own. */
const PLAIN_NAME = /^(?!(?:null|true|false|constructor)$)[A-Za-z]\w{0,63}$/i;
const WRAPPERS = /^(?:value|values|items|results?|data|records|entries|list|hits|d)$/i;
const TITLES = [
  /^title$/i,
  /^(?:display_?|full_?)?name$/i,
  /^(?:subject|headline|short_?description|label)$/i,
  /(?:name|title)$/i,
];
const SUBTITLES = [/^(?:subtitle|summary|description)$/i, /description$/i, /^(?:status|state)$/i];
const IMAGE = /image|thumbnail|photo|picture|avatar|logo|icon/i;

/** The JSON form of an operation's successful answer. */
export function successOf(api: Api, { definition }: Operation): Json {
  const responses = Object.entries(recordOf(definition.responses));
  const successes = responses.filter(([status]) => status.startsWith('2'));
  const answers = successes.length > 0 ? successes : responses.filter(([status]) => status === 'default');
  return answers.map(([, response]) => jsonMedia(api, response)).find(({ schema }) => schema) ?? {};
}

function fieldsOf(api: Api, schema: Json): Field[] {
  return Object.entries(recordOf(schema.properties))
    .filter(([name]) => PLAIN_NAME.test(name))
    .map(([name, property]): Field => [name, resolve(api, property)])
    .filter(([, { writeOnly, format }]) => writeOnly !== true && format !== 'password');
}

const isScalar = ([, { type }]: Field): boolean =>
  ['string', 'number', 'integer', 'boolean'].includes(textOf(type));

function firstLike(fields: Field[], patterns: RegExp[]): string | undefined {
  return patterns.map((pattern) => fields.find(([name]) => pattern.test(name))).find(Boolean)?.[0];
}

/** Steps through any envelope to the results. A record that only holds a list is itself the result. */
function findResults(api: Api, schema: Json, keys: string[] = []): { keys: string[]; item: Json } {
  if (schema.items) return { keys, item: resolve(api, schema.items) };
  const fields = fieldsOf(api, schema);
  const isOneThing = firstLike(fields.filter(isScalar), [...TITLES, /^id$|_id$|[a-z]Id$/]) !== undefined;
  const lists = fields.filter(([, field]) => resolve(api, field.items).properties);
  const objects = fields.filter(
    ([name, field]) => field.properties && (WRAPPERS.test(name) || fields.length === 1),
  );
  const named = lists.find(([name]) => WRAPPERS.test(name));
  const inner = isOneThing
    ? /^(?:results|value|hits)$/i.test(named?.[0] ?? '')
      ? named
      : undefined
    : (named ?? objects[0] ?? lists[0]);
  return inner && keys.length < 3 ? findResults(api, inner[1], [...keys, inner[0]]) : { keys, item: schema };
}

const labelOf = (name: string): string => capitalise(wordsOf(name).join(' '));

function standIn([name, { type, format, minimum }]: Field): unknown {
  if (type === 'boolean') return true;
  if (type !== 'string') return minimum ?? 1;
  if (format === 'date' || format === 'date-time') return '2026-01-31';
  return `Example ${wordsOf(name).join(' ')}`;
}

function givenExample(api: Api, media: Json, keys: string[], item: Json): Json {
  const named = resolve(api, Object.values(recordOf(media.examples))[0]).value;
  const results = valueAt(media.example ?? named ?? resolve(api, media.schema).example, keys);
  const first = isList(results) ? results[0] : results;
  return isRecord(first) ? first : recordOf(item.example);
}

export function hostOf(address: unknown): string[] {
  const text = textOf(address);
  const host = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text).hostname : '';
  return /^[a-z\d.-]+$/.test(host) ? [host] : [];
}

/** How Copilot shows and cites an operation's answer. Undefined when the description does not say what comes back. */
export function responseCard(api: Api, operation: Operation): ResponseCard | undefined {
  const media = successOf(api, operation);
  const { keys, item } = findResults(api, resolve(api, media.schema));
  const scalars = fieldsOf(api, item).filter(isScalar);
  const isLink = ([name, { type, format }]: Field): boolean =>
    type === 'string' && (format === 'uri' || format === 'url' || /(?:url|link|href)$/i.test(name));
  const links = scalars.filter(isLink);
  const texts = scalars.filter((field) => !isLink(field));
  const title = firstLike(texts, [...TITLES, /^(?:number|id)$/i, /./]);
  if (title === undefined) return undefined;
  const subtitle = firstLike(
    texts.filter(([name]) => name !== title),
    SUBTITLES,
  );
  const image = firstLike(links, [IMAGE]);
  const url = firstLike(
    links.filter(([name]) => !IMAGE.test(name)),
    [/^(?:web|html)_?(?:url|link)$/i, /^(?:url|link)$/i, /./],
  );
  const facts = texts
    .map(([name]) => name)
    .filter((name) => name !== title && name !== subtitle)
    .slice(0, MOST_FACTS);

  const given = givenExample(api, media, keys, item);
  const example = Object.fromEntries(
    scalars.map((field) => {
      const [name, schema] = field;
      const stated = valueAt(given, [name]) ?? schema.example ?? schema.default ?? itemsOf(schema.enum)[0];
      return [name, isLink(field) ? (hostOf(stated).length > 0 ? stated : null) : (stated ?? standIn(field))];
    }),
  );
  const shown = (name: string | undefined, field: string, element: Json): Json[] =>
    name === undefined ? [] : [{ ...element, $when: `\${${name} != null}`, [field]: `\${string(${name})}` }];
  const linked = [url, image].filter((name) => name !== undefined);
  const factRows = facts.flatMap((name) => shown(name, 'value', { title: labelOf(name) }));
  return {
    dataPath: ['$', ...keys].join('.'),
    properties: {
      title: `$.${title}`,
      ...(subtitle && { subtitle: `$.${subtitle}` }),
      ...(url && { url: `$.${url}` }),
      ...(image && { thumbnail_url: `$.${image}` }),
    },
    template: {
      type: 'AdaptiveCard',
      $schema: 'https://adaptivecards.io/schemas/adaptive-card.json',
      version: '1.5',
      body: [
        ...shown(title, 'text', { type: 'TextBlock', weight: 'Bolder', size: 'Medium', wrap: true }),
        ...shown(subtitle, 'text', { type: 'TextBlock', isSubtle: true, wrap: true }),
        ...shown(image, 'url', { type: 'Image', size: 'Medium', altText: labelOf(image ?? '') }),
        ...(factRows.length > 0 ? [{ type: 'FactSet', facts: factRows }] : []),
      ],
      ...(url && { actions: shown(url, 'url', { type: 'Action.OpenUrl', title: 'Open' }) }),
    },
    example,
    hosts:
      linked.length === 0
        ? undefined
        : [operation.server, ...linked.map((name) => example[name])].flatMap(hostOf),
  };
}

import { quote } from '../../../base/text.js';
import type { KnowledgeSource } from '../../../brief/schema/knowledge.js';
import type { Data } from '../components.js';
import { label } from '../names.js';
import { expression, Formula, fxName, joined, withValues } from '../write-formulas.js';
import { dialog } from './nodes.js';

const QUERY = '{query}';
const DEFAULT_RESULTS = { list: 'results', content: 'content', link: 'url', title: 'title' };
const FIELD_DEPTH = 8;

const partsOf = (field = ''): string[] =>
  field
    .split('.')
    .map(label)
    .filter((part) => part !== '')
    .slice(0, FIELD_DEPTH);

/** The types of fields, each given as the names that lead to it. */
function properties(fields: string[][], leaf: unknown = 'String'): Data {
  return Object.fromEntries(
    fields.map(([name = '', ...rest]) => {
      const inner = fields.flatMap(([first, ...others]) =>
        first === name && others.length > 0 ? [others] : [],
      );
      return [
        name,
        { type: rest.length > 0 ? { kind: 'Record', properties: properties(inner, leaf) } : leaf },
      ];
    }),
  );
}

/** What the build takes for granted of a search API, in words. Undefined when the brief says it all. */
export function searchApiAssumptions({ url = '', results }: KnowledgeSource): string | undefined {
  const { list, content, link, title } = DEFAULT_RESULTS;
  const assumed = [
    ...(url.includes(QUERY) ? [] : [`takes the question as ${quote('q')} in its address`]),
    ...(results?.content
      ? []
      : [`returns a list ${quote(results?.list ?? list)} with the fields ${content}, ${link} and ${title}`]),
  ];
  return assumed.length > 0 ? assumed.join(', and ') : undefined;
}

/** The topic that hands an API's hits to the agent's own search. Undefined when the address is unusable. */
export function searchApiTopic({ url = '', results }: KnowledgeSource): Data | undefined {
  const given = url.trim().replace(/#.*/s, '');
  const parsed = URL.parse(given);
  if (parsed?.protocol !== 'https:' || parsed.username || parsed.password) return undefined;
  const address = given.includes(QUERY) ? given : `${given}${given.includes('?') ? '&' : '?'}q=${QUERY}`;
  const filled = withValues(address, (name) => {
    if (name === 'query') return new Formula('EncodeUrl(System.KeywordSearchQuery)');
    return /^Global\.\w+$/.test(name) ? new Formula(`EncodeUrl(${name})`) : undefined;
  });

  const mapping = results?.content
    ? results
    : { ...DEFAULT_RESULTS, ...results, content: DEFAULT_RESULTS.content };
  const list = partsOf(mapping.list);
  const columns = Object.entries({
    Content: mapping.content,
    ContentLocation: mapping.link,
    Title: mapping.title,
  }).map(([column, field]) => [column, partsOf(field)] as const);
  const hits = {
    kind: 'Table',
    properties: properties(columns.map(([, field]) => field).filter((field) => field.length > 0)),
  };
  const row = columns.map(
    ([column, field]) => `${column}: ${field.length > 0 ? ['hit', ...field.map(fxName)].join('.') : '""'}`,
  );
  return dialog({ kind: 'OnKnowledgeRequested' }, [
    {
      kind: 'HttpRequestAction',
      id: 'search',
      url: expression(joined(filled)),
      response: 'Topic.Response',
      responseSchema: list.length > 0 ? { kind: 'Record', properties: properties([list], hits) } : hits,
    },
    {
      kind: 'SetVariable',
      id: 'giveResults',
      variable: 'System.SearchResults',
      value: `=ForAll(${['Topic.Response', ...list.map(fxName)].join('.')} As hit, {${row.join(', ')}})`,
    },
  ]);
}

import { isList, isRecord } from '../base/path.js';

const ADDRESS = /^\s*<?(?:https?:\/\/\S|www\.\S|[a-z0-9-]+(?:\.[a-z0-9-]+)+\/\S*\s*$)/i;
const HOST = /^\s*[a-z0-9-]+(?:\.[a-z0-9-]+)*\.(?:com|org|net|gov|edu|io|ai|eu|[a-z]{2})\s*$/i;

function withAddress(source: unknown): unknown {
  if (!isRecord(source) || source.url || source.file) return source;
  // A bare name such as "notes.md" is a host only where the type says that it is a site.
  const isSite = typeof source.type === 'string' && /website|sharepoint/i.test(source.type);
  const url = [source.scope, source.name].find(
    (value) => typeof value === 'string' && (ADDRESS.test(value) || (isSite && HOST.test(value))),
  );
  return url === undefined ? source : { ...source, url };
}

const nameOf = (item: unknown): unknown => (isRecord(item) ? item.name : item);

function mergeTools(tools: unknown[], integrations: unknown[]): unknown[] {
  const twins = new Map(tools.toReversed().map((tool) => [nameOf(tool), tool]));
  const merged = integrations.map((integration) => {
    const twin = twins.get(nameOf(integration));
    return isRecord(twin) && isRecord(integration) ? { ...twin, ...integration } : integration;
  });
  const named = new Set(integrations.map(nameOf));
  return [...merged, ...tools.filter((tool) => !named.has(nameOf(tool)))];
}

const AGENT_LISTS = { primaryUsers: ', ', persona: ', ', responseFormat: '; ' };

/** Texts that people also write as lists, each joined by its separator. */
function withListsJoined(
  fields: Record<string, unknown>,
  separators: Record<string, string>,
): Record<string, unknown> {
  const joined = Object.entries(separators).flatMap(([name, separator]): [string, string][] => {
    const items = fields[name];
    return isList(items) && items.every((item) => typeof item === 'string')
      ? [[name, items.join(separator)]]
      : [];
  });
  return { ...fields, ...Object.fromEntries(joined) };
}

/** Moves what older briefs spell differently to today's fields. Applying it twice changes nothing. */
export function upgradeOlderBrief(given: Record<string, unknown>): Record<string, unknown> {
  let brief = given;
  const integrations = brief.integrations ?? [];
  if (isList(brief.tools) && isList(integrations)) {
    const { tools, ...rest } = brief;
    brief = { ...rest, integrations: mergeTools(brief.tools, integrations) };
  }
  if (isList(brief.knowledge)) brief = { ...brief, knowledge: brief.knowledge.map(withAddress) };
  if (typeof brief.webSearch === 'boolean') brief = { ...brief, webSearch: { enabled: brief.webSearch } };
  if (isRecord(brief.agent)) brief = { ...brief, agent: withListsJoined(brief.agent, AGENT_LISTS) };
  return withListsJoined(brief, { instructions: '\n' });
}

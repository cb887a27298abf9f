import { oncePer } from '../base/once.js';
import { type Path, textAt } from '../base/path.js';
import { nameKey, oneLine } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import type { KnowledgeSource, SearchRule, SourceType } from '../brief/schema/knowledge.js';
import { entriesInScope, inScope } from '../brief/scope.js';
import { mentionsInSteps } from '../brief/steps/mentions.js';
import { examineLink, hideCredentials, readLink } from './links.js';
import { isDynamic } from './links/dynamic.js';
import { isRefused, type Link, type RefusedLink } from './links/link.js';
import type { TargetProfile } from './target-profile.js';
import { enclosingKeys, liesWithin, siteKey, siteScope } from './web-search/sites.js';

/** What a source's `url` comes to. It is read once, since nearly every rule asks. */
export const sourceLink = oncePer((source: KnowledgeSource): Link | RefusedLink =>
  examineLink(source.url ?? ''),
);

export function sourceType(source: KnowledgeSource): SourceType | undefined {
  if (source.type) return source.type;
  if (source.file) return 'file';
  return source.connectionId ? 'graph-connector' : sourceLink(source).type;
}

/** The address as it goes into a build. A `{Global.Name}` in it keeps its braces. */
export function sourceAddress(source: KnowledgeSource): string | undefined {
  const reading = sourceLink(source);
  return isRefused(reading) ? undefined : reading.url;
}

export function sourceLabel(source: KnowledgeSource): string {
  return hideCredentials(
    oneLine(source.name || source.url || source.file || source.connectionId || 'Unnamed source'),
  );
}

export function sourcesOfType(brief: Brief, type: SourceType): KnowledgeSource[] {
  return inScope(brief.knowledge).filter((source) => sourceType(source) === type);
}

/** Each address once, and a dynamic one only where the target can fill it in. */
function buildable(target: TargetProfile, addresses: string[]): string[] {
  const distinct = new Map<string, string>();
  for (const address of addresses) {
    if (!distinct.has(siteKey(address)) && (target.supports.addressVariables || !isDynamic(address)))
      distinct.set(siteKey(address), address);
  }
  return [...distinct.values()];
}

export function addressesOfType(brief: Brief, target: TargetProfile, type: SourceType): string[] {
  return buildable(
    target,
    sourcesOfType(brief, type).flatMap((source) => sourceAddress(source) ?? []),
  );
}

/** Whether the agent has documents or messages of its own to search, as opposed to websites. */
export function hasAttachedKnowledge(brief: Brief): boolean {
  return inScope(brief.knowledge).some((source) => sourceType(source) !== 'website');
}

/** The rules that order a search, with their positions among all the rules. */
export function searchingRules(brief: Brief): [index: number, rule: SearchRule][] {
  return [...brief.webSearch.rules.entries()].filter(([, { pattern }]) => pattern !== 'prohibited');
}

/** Unless the brief says otherwise, naming a website or a searching rule switches web search on. */
export function isWebSearchOn(brief: Brief): boolean {
  return (
    brief.webSearch.enabled ??
    (searchingRules(brief).length > 0 || sourcesOfType(brief, 'website').length > 0)
  );
}

export interface NamedSite {
  path: Path;
  address: string;
  isBlocked: boolean;
}

/** Every site that a website source or a searching rule names, at its full address. */
export function namedSites(brief: Brief): NamedSite[] {
  const blocked = new Set(
    brief.webSearch.rules.flatMap((rule) => rule.blocked.map((site) => siteKey(readLink(site)?.url ?? ''))),
  );
  const named = (path: Path, address: string | undefined): NamedSite[] =>
    address === undefined ? [] : [{ path, address, isBlocked: liesWithin(address, blocked) }];
  return [
    ...entriesInScope(brief.knowledge).flatMap(([index, source]) =>
      sourceType(source) === 'website' ? named(['knowledge', index, 'url'], sourceAddress(source)) : [],
    ),
    ...searchingRules(brief).flatMap(([index, { sources }]) =>
      sources.flatMap((site, at) => {
        const link = readLink(site);
        return link?.type === 'website' ? named(['webSearch', 'rules', index, 'sources', at], link.url) : [];
      }),
    ),
  ];
}

/**
 * The sites that web search is limited to. Empty means the whole web, which is why a brief that names sites
 * and is left with none does not pass its checks.
 */
export function websiteScopes(brief: Brief, target: TargetProfile): string[] {
  const allowed = namedSites(brief).filter(({ isBlocked }) => !isBlocked);
  const scopes = buildable(
    target,
    allowed.map(({ address }) => siteScope(address)),
  );
  if (scopes.length <= target.limits.websites) return scopes;
  // Room is made by dropping the scopes that a wider one already covers.
  const keys = new Set(scopes.map(siteKey));
  return scopes.filter((scope) => enclosingKeys(scope).find((key) => keys.has(key)) === siteKey(scope));
}

/** Where specialists and steps name a source. */
export function mentionsOfSource(brief: Brief, name: string | undefined): Path[] {
  const bySpecialists = brief.architecture.children.flatMap(({ knowledge = [] }, index) =>
    knowledge.flatMap((source, at) =>
      nameKey(source.name) === nameKey(name)
        ? [['architecture', 'children', index, 'knowledge', at, 'name']]
        : [],
    ),
  );
  const bySteps = mentionsInSteps(brief, 'answer').filter(
    (path) => nameKey(textAt(brief, path)) === nameKey(name),
  );
  return [...bySpecialists, ...bySteps];
}

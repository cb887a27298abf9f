import { actionsOf } from '../authoring/actions.js';
import { hideCredentials } from '../authoring/links.js';
import type { Materials } from '../authoring/materials.js';
import {
  isWebSearchOn,
  namedSites,
  sourceAddress,
  sourceLabel,
  sourceType,
  websiteScopes,
} from '../authoring/sources.js';
import { siteScope } from '../authoring/web-search/sites.js';
import { isBlank, quote } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import type { KnowledgeSource } from '../brief/schema/knowledge.js';
import { entriesInScope, inScope } from '../brief/scope.js';
import type { BriefSubject, DataAccess, Exposure } from '../checks/subject.js';

export type TargetAccess = Omit<DataAccess, 'sources'>;

export function hostIn(address = ''): string {
  const host = URL.parse(address)?.host ?? '';
  return host || 'an address that is not fixed';
}

const present = (...values: (string | undefined)[]): string[] => values.flatMap((it) => it?.trim() || []);

function* exposuresOf(brief: Brief, materials: Materials, isWebOpen: boolean): Generator<Exposure> {
  for (const [index, source] of entriesInScope(brief.knowledge)) {
    const type = sourceType(source);
    const isOpen = source.everything && isBlank(source.url) && isBlank(source.connectionId);
    yield {
      path: ['knowledge', index],
      summary: `The source ${quote(sourceLabel(source))} is not limited to named places.`,
      sites: type === 'website' ? [] : present(sourceAddress(source) ?? source.url),
      connectors: present(source.connectionId),
      ...(isOpen && { unnamed: type === 'graph-connector' ? 'connectors' : 'sites' }),
    };
  }
  // A build widens a deep address to its scope, so the scope is what the agent can read.
  for (const { path, address, isBlocked } of namedSites(brief))
    if (!isBlocked) yield { path, sites: [siteScope(address)] };
  if (isWebOpen) yield { path: ['webSearch'], summary: 'Web search covers the whole web.', unnamed: 'sites' };
  for (const [index, { url, serverUrl, connector }] of entriesInScope(brief.integrations))
    yield { path: ['integrations', index], sites: present(url, serverUrl), connectors: present(connector) };
  for (const { index, plan, integration } of actionsOf(brief, materials)) {
    const functions = isBlank(integration.serverUrl) ? (plan?.functions ?? []) : [];
    yield { path: ['integrations', index], sites: present(...functions.map((it) => it.operation.server)) };
  }
}

/** Addresses and not only names, since a name is whatever the requester chose to call it. */
function sourceLine(source: KnowledgeSource): string {
  const place =
    sourceAddress(source) ?? source.connectionId ?? source.file ?? hideCredentials(source.url ?? '');
  const scope = source.everything && place === '' ? 'all that its user can read' : place;
  return [...new Set(present(sourceLabel(source), scope))].join(': ');
}

/** What the brief's own sources and tools open, together with what its target makes of the rest. */
export function accessOf(
  { brief, target, materials }: Pick<BriefSubject, 'brief' | 'target' | 'materials'>,
  own: TargetAccess,
): DataAccess {
  const sites = websiteScopes(brief, target);
  const isWebOpen = isWebSearchOn(brief) && sites.length === 0;
  const searchesOpenWeb = isWebOpen || own.searchesOpenWeb;
  const searchesSites = sites.length > 0 && (isWebSearchOn(brief) || target.supports.websitesAsSources);
  return {
    ...own,
    searchesOpenWeb,
    sources: [
      ...(searchesOpenWeb ? ['The whole public web'] : []),
      ...(searchesSites ? sites.map((site) => `Web search on ${site}`) : []),
      ...inScope(brief.knowledge)
        .filter((source) => sourceType(source) !== 'website')
        .map(sourceLine),
    ],
    exposures: [...exposuresOf(brief, materials, isWebOpen), ...own.exposures],
  };
}

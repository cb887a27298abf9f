import { actionsOf } from '../../authoring/actions.js';
import { carriedReach, type Reach } from '../../authoring/carried/reach.js';
import { hideCredentials } from '../../authoring/links.js';
import {
  isWebSearchOn,
  namedSites,
  sourceAddress,
  sourceLabel,
  sourceType,
  websiteScopes,
} from '../../authoring/sources.js';
import { liesWithin, siteKey, siteScope } from '../../authoring/web-search/sites.js';
import { type Path, stringsIn } from '../../base/path.js';
import { isBlank, quote } from '../../base/text.js';
import { spellingKey } from '../../brief/schema/fields.js';
import { entriesInScope } from '../../brief/scope.js';
import type { BriefSubject, Rule } from '../rule.js';

const present = (...values: (string | undefined)[]): string[] => values.flatMap((it) => it?.trim() || []);

/** Studio's own YAML names its sites and connectors in a few fixed ways. */
function writtenReach(value: unknown, root: Path): Reach[] {
  return Array.from(stringsIn(value, root), ([text, path]) => ({
    path,
    line: '',
    sites: Array.from(
      `${String(path.at(-1))}: ${text}`.matchAll(
        /\b(?:site|url|endpoint)"?: {0,8}[="']{0,3}(https?:\/\/[^\s"']+)/gi,
      ),
      ([, address = '']) => address,
    ),
    connectors: text.match(/\bshared_[a-z\d]+/gi) ?? [],
  }));
}

function* reachOf({ brief, target, materials }: BriefSubject): Generator<Reach> {
  for (const [index, source] of entriesInScope(brief.knowledge)) {
    const type = sourceType(source);
    const isOpen = source.everything && isBlank(source.url) && isBlank(source.connectionId);
    yield {
      path: ['knowledge', index],
      line: `The source ${quote(sourceLabel(source))} is not limited to named places.`,
      sites: type === 'website' ? [] : present(sourceAddress(source) ?? source.url),
      connectors: present(source.connectionId),
      ...(isOpen && { unnamed: type === 'graph-connector' ? 'connectors' : 'sites' }),
    };
  }
  // A build widens a deep address to its scope, so the scope is what the agent reaches.
  for (const { path, address, isBlocked } of namedSites(brief))
    if (!isBlocked) yield { path, line: '', sites: [siteScope(address)] };
  if (isWebSearchOn(brief) && websiteScopes(brief).length === 0)
    yield { path: ['webSearch'], line: 'Web search covers the whole web.', unnamed: 'sites' };
  for (const [index, { url, serverUrl, connector }] of entriesInScope(brief.integrations))
    yield {
      path: ['integrations', index],
      line: '',
      sites: present(url, serverUrl),
      connectors: present(connector),
    };
  for (const { index, plan, integration } of actionsOf(brief, materials)) {
    const servers = isBlank(integration.serverUrl) ? (plan?.functions ?? []) : [];
    yield {
      path: ['integrations', index],
      line: '',
      sites: present(...servers.map((it) => it.operation.server)),
    };
  }
  if (target === 'declarative') return yield* carriedReach(brief);
  for (const [index, { yaml }] of entriesInScope(brief.conversations.topics))
    yield* writtenReach(yaml, ['conversations', 'topics', index, 'yaml']);
  yield* writtenReach(brief.carried.studio, ['carried', 'studio']);
}

/** Host and path as a server would read them, so that no other spelling slips past a list. */
function keyOf(address: string): string {
  const url = URL.parse(/^[a-z]+:\/\//i.test(address) ? address : `https://${address.replace(/^\*\./, '')}`);
  if (!url) return address;
  const path = url.pathname
    .replace(/%[2-7][\da-f]/gi, decodeURIComponent)
    .split('/')
    .filter(Boolean);
  return siteKey(['https:/', url.hostname.replace(/\.$/, ''), ...path].join('/'));
}

const isUnder = (address: string, entries: string[]): boolean =>
  liesWithin(keyOf(address), new Set(entries.map(keyOf)));

const connectorKey = (name: string): string => spellingKey(name.replace(/^(?:.*\/)?(?:shared_)?/i, ''));
const isAmong = (name: string, entries: string[]): boolean =>
  entries.map(connectorKey).includes(connectorKey(name));

const KINDS = [
  {
    kind: 'sites',
    noun: 'site',
    isAllowed: isUnder,
    // A scope above a blocked place opens that place too.
    isBlocked: (address: string, entries: string[]) =>
      isUnder(address, entries) ||
      entries.some((entry) => `${keyOf(entry)}/`.startsWith(`${keyOf(address)}/`)),
  },
  { kind: 'connectors', noun: 'connector', isAllowed: isAmong, isBlocked: isAmong },
] as const;

export const policyRules: Rule[] = KINDS.map(({ kind, noun, isAllowed, isBlocked }) => ({
  id: `policy-${noun}`,
  severity: 'error',
  title: `The agent reaches a ${noun} that the policy does not allow`,
  why: `Your administrator decides which ${kind} agents may use.`,
  *check(subject) {
    const { allow, block = [] } = subject.policy?.[kind] ?? {};
    if (!allow && block.length === 0) return;
    for (const { path, line, unnamed, [kind]: names = [] } of reachOf(subject)) {
      if (unnamed === kind)
        yield {
          path,
          ...(!allow && { severity: 'warning' }),
          message: `${line} Your organisation’s policy ${allow ? 'allows only certain' : 'blocks some'} ${kind}, so name the ones that it needs.`,
        };
      for (const name of new Set(names)) {
        // Only an unknown host excuses an address: a placeholder further on could hide a known one.
        if (/^(?:https?:\/\/)?[\w.-]*\$\{\{ *\w+ *\}\}[^@]*$/i.test(name)) continue;
        if (!isBlocked(name, block) && (!allow || isAllowed(name, allow))) continue;
        yield {
          path,
          message: `Your organisation’s policy does not allow the ${noun} ${quote(hideCredentials(name), 120)}. Remove it, or ask your administrator.`,
        };
      }
    }
  },
}));

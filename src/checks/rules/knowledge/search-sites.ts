import { examineLink, hideCredentials } from '../../../authoring/links.js';
import { isDynamic } from '../../../authoring/links/dynamic.js';
import { isRefused } from '../../../authoring/links/link.js';
import { defaultSourceName } from '../../../authoring/links/names.js';
import { addressesOfType, isWebSearchOn, searchingRules, websiteScopes } from '../../../authoring/sources.js';
import { siteKey, siteScope } from '../../../authoring/web-search/sites.js';
import { listOf, quote, truncate } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';
import type { BriefSubject } from '../../subject.js';
import { readSites, readSources } from './readings.js';

/** Why the sites that the brief names cannot be its scope, if they cannot. */
export function scopeDefect({ brief, target }: BriefSubject): 'too-many' | 'none-left' | undefined {
  if (readSites(brief).length === 0) return undefined;
  const count = websiteScopes(brief, target).length;
  if (count === 0) return 'none-left';
  return count > target.limits.websites ? 'too-many' : undefined;
}

/** With search off, some targets still build the listed websites, though not the sites of the rules. */
function builtScopes({ brief, target }: BriefSubject): string[] {
  if (isWebSearchOn(brief)) return websiteScopes(brief, target);
  if (!target.supports.websitesAsSources) return [];
  const listed = new Set(
    addressesOfType(brief, target, 'website').map((address) => siteKey(siteScope(address))),
  );
  return websiteScopes(brief, target).filter((scope) => listed.has(siteKey(scope)));
}

function defectOfSite(site: string): string | undefined {
  const reading = examineLink(site);
  if (isRefused(reading)) return reading.reason;
  if (isDynamic(reading.url)) return 'A variable works in a source’s address, but not in a rule.';
  return reading.type === 'website'
    ? undefined
    : 'It is inside Microsoft 365, where web search cannot see. Add it as a source instead.';
}

export const searchSiteRules: Rule[] = [
  {
    id: 'website-too-deep',
    severity: 'error',
    title: 'A website’s address is too deep or has a query',
    why: 'A site scope takes two path segments and no query. A language code such as en-us counts as one.',
    *check({ brief }) {
      for (const { source, type, label, path, link } of readSources(brief)) {
        if (type !== 'website' || link?.type !== 'website') continue;
        const parent = siteScope(link.url);
        if (parent === link.url) continue;
        const defect = link.url.startsWith(`${parent}?`)
          ? 'has a part after a question mark'
          : 'goes more than two levels below the site’s name';
        yield {
          path: [...path, 'url'],
          message: `The address of ${label} ${defect}, which a website source cannot. Use ${quote(parent, 200)}; this widens the scope to everything under it. A web-search rule can still name the exact page.`,
          fix: {
            title: 'Use the parent address',
            edits: [
              set([...path, 'url'], parent),
              // A name that was made from the address would go on naming the page.
              ...(source.name === defaultSourceName(link) && brief.architecture.children.length === 0
                ? [set([...path, 'name'], defaultSourceName({ ...link, url: parent }))]
                : []),
            ],
            preview: { before: link.url, after: parent },
          },
        };
      }
    },
  },
  {
    id: 'search-site-unusable',
    severity: 'error',
    title: 'A web-search rule names something that is no public site',
    why: 'It cannot go into the site scope, and a rule that is left with no site searches the whole web.',
    *check({ brief }) {
      for (const [index, { sources }] of searchingRules(brief)) {
        for (const [at, site] of sources.entries()) {
          const defect = defectOfSite(site);
          if (defect === undefined) continue;
          yield {
            path: ['webSearch', 'rules', index, 'sources', at],
            message: `A web-search rule cannot search ${quote(hideCredentials(site))}. ${defect}`,
          };
        }
      }
    },
  },
  {
    id: 'search-site-blocked',
    severity: 'warning',
    title: 'A site is both allowed and blocked',
    why: 'An agent has one site scope for all its rules, and a blocked site is kept out of it.',
    *check({ brief }) {
      for (const { path, address, isBlocked } of readSites(brief)) {
        if (!isBlocked) continue;
        yield {
          path,
          message: `The site ${quote(address)} is also blocked, so the agent will not search it. Take it off one of the two lists.`,
        };
      }
    },
  },
  {
    id: 'search-scope-lost',
    severity: 'error',
    title: 'None of the named sites can go into the scope',
    why: 'An empty scope means the whole web.',
    *check(subject) {
      if (!isWebSearchOn(subject.brief) || scopeDefect(subject) !== 'none-left') return;
      yield {
        path: ['webSearch'],
        message:
          'Every named site is blocked or needs Copilot Studio, so the agent would search the whole web. Name a site that it can use, or switch web search off.',
      };
    },
  },
  {
    id: 'search-sites-over-limit',
    severity: 'error',
    title: 'There are more sites than the target allows',
    why: 'The target refuses them, and leaving the scope out would open the whole web.',
    *check(subject) {
      const [label, websites] = [subject.target.label, subject.target.limits.websites];
      const scopes = builtScopes(subject);
      if (scopes.length <= websites) return;
      yield {
        path: ['webSearch'],
        message: `The sources and rules name ${scopes.length} sites, and ${label} allows ${websites}: ${truncate(listOf(scopes), 400)}. Remove some, or replace those on one host with their common parent.`,
      };
    },
  },
];

import { asPhrase, isBlank, listOf, oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { SearchPattern, SearchRule } from '../../brief/schema/knowledge.js';
import { hideCredentials, readLink } from '../links.js';
import { isWebSearchOn, namedSites } from '../sources.js';

interface RuleParts {
  topic: string;
  sites: string[];
}

export const DEFAULT_PATTERN: SearchPattern = 'prioritised';

const on = (sites: string[], lead = 'on'): string => (sites.length > 0 ? ` ${lead} ${listOf(sites)}` : '');

// No full stop follows an address, where a model could take it for a part of the address.
const WORDING: Record<SearchPattern, (parts: RuleParts) => string> = {
  'single-source': ({ topic, sites }) =>
    `When a question is about ${topic}, search the web${on(sites, 'only on')} before you answer. Answer from what you find, link the page and give the date of retrieval. Never answer this from memory: if the search finds nothing, say so.`,
  prioritised: ({ topic, sites }) =>
    `When a question is about ${topic}, look in any attached documents first. If they hold no answer, search the web${on(sites, sites.length > 1 ? 'in this order, on' : 'on')} and stop at the first answer. Cite the document or page. If none has it, reply "I cannot confirm this from my sources." Never answer this from memory.`,
  competitor: ({ topic, sites }) =>
    `When a question is about ${topic}, search the web${on(sites, 'only on')} before you answer. Cite each page with the date of retrieval. Report what a company says as its claim, never as fact. Never answer this from memory.`,
  'recent-changes': ({ topic, sites }) =>
    `When a question asks for news, recent changes or the latest on ${topic}, search the web${on(sites)} before you answer. Cite each page with its date, newest first, and never answer this from memory. For other questions, use any attached documents first.`,
  prohibited: ({ topic }) =>
    `Never search the web for ${topic}, even when the user asks you to. Answer from your attached knowledge only. If it holds no answer, reply "I do not have that in my internal sources, and I cannot look it up elsewhere."`,
};

const addresses = (sites: string[]): string[] => [
  ...new Set(sites.flatMap((site) => readLink(site)?.url ?? [])),
];

/** A rule with no topic, which forbids its sites whatever the question. */
export const onlyBlocks = ({
  pattern,
  topic,
  blocked,
}: Pick<SearchRule, 'pattern' | 'topic' | 'blocked'>): boolean =>
  pattern === 'prohibited' && isBlank(topic) && blocked.length > 0;

/** One rule as instruction text, with each site at its full address. */
export function composeSearchRule({
  pattern = DEFAULT_PATTERN,
  topic = '',
  sources,
  blocked,
}: SearchRule): string {
  const parts = {
    topic: asPhrase(topic) || 'a subject that needs current public information',
    sites: addresses(sources),
  };
  const banned = blocked.map((site) => readLink(site)?.url ?? hideCredentials(oneLine(site)));
  const ban = banned.length > 0 ? ` Never use or cite ${listOf(banned, 'or')} as a source.` : '';
  return onlyBlocks({ pattern, topic, blocked }) ? ban.trim() : `${WORDING[pattern](parts)}${ban}`;
}

/** The web-search rules as instructions. Empty when the brief has none. No search is ordered while it is off. */
export function composeSearchRules(brief: Brief): string {
  if (brief.webSearch.rules.length === 0) return '';
  const canSearch = isWebSearchOn(brief);
  const blocked = new Set(
    namedSites(brief).flatMap(({ address, isBlocked }) => (isBlocked ? [address] : [])),
  );
  const lines = brief.webSearch.rules
    .filter((rule) => (rule.pattern === 'prohibited' ? !isBlank(rule.topic) || onlyBlocks(rule) : canSearch))
    .map((rule) => ({ ...rule, sources: addresses(rule.sources).filter((site) => !blocked.has(site)) }))
    .map((rule) => `- ${composeSearchRule(rule)}`)
    // The text of an imported agent that we built already ends with its rules.
    .filter((line) => !brief.instructions?.includes(line));
  return lines.length > 0 ? ['# Web search', ...lines].join('\n') : '';
}

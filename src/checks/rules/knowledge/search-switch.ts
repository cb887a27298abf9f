import { isDynamic } from '../../../authoring/links/dynamic.js';
import { isWebSearchOn, searchingRules, websiteScopes } from '../../../authoring/sources.js';
import { composeSearchRule, composeSearchRules } from '../../../authoring/web-search/instructions.js';
import { quote } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { SearchRule } from '../../../brief/schema/knowledge.js';
import { inScope } from '../../../brief/scope.js';
import type { Problem, Rule } from '../../rule.js';
import type { BriefSubject } from '../../subject.js';
import { hasRoomFor, readSites, readSources, writtenRules } from './readings.js';
import { scopeDefect } from './search-sites.js';

/** Room for the heading and the breaks around a first rule. */
const HEADING = 20;

function switchOn(subject: BriefSubject): Pick<Problem, 'fix'> {
  const { brief } = subject;
  const added = composeSearchRules({ ...brief, webSearch: { ...brief.webSearch, enabled: true } });
  if (scopeDefect(subject) || !hasRoomFor(added.length + HEADING, subject)) return {};
  const edits = [set(['webSearch', 'enabled'], true)];
  if (readSites(brief).length > 0) return { fix: { title: 'Switch web search on', edits } };
  // It widens what the agent reaches, so it is never one of the safe fixes.
  const preview = { before: 'Web search is off.', after: 'The agent may search the whole web.' };
  return { fix: { title: 'Allow searching the whole web', edits, preview } };
}

/** Documents first is the one pattern that is safe without knowing the topic. */
function addRule(subject: BriefSubject): Pick<Problem, 'fix'> {
  const sources = websiteScopes(subject.brief, subject.target).filter((site) => !isDynamic(site));
  const rule: SearchRule = { pattern: 'prioritised', topic: 'one of your tasks', sources, blocked: [] };
  const after = composeSearchRule(rule);
  if (sources.length === 0 || !hasRoomFor(after.length + HEADING, subject)) return {};
  const edits = [append(['webSearch', 'rules'], rule)];
  return { fix: { title: 'Add a rule for these sites', edits, preview: { before: '', after } } };
}

export const searchSwitchRules: Rule[] = [
  {
    id: 'website-search-off',
    severity: 'warning',
    appliesTo: ({ supports }) => !supports.websitesAsSources,
    title: 'A website is listed while web search is off',
    why: 'A website is never fetched or indexed. It only limits a live search.',
    *check(subject) {
      if (isWebSearchOn(subject.brief)) return;
      const websites = readSources(subject.brief).filter(({ type }) => type === 'website');
      const remedy = websites.length > 0 ? switchOn(subject) : {};
      for (const { label, path } of websites) {
        yield {
          path,
          message: `The website ${label} does nothing, because web search is off. Switch it on, or remove the website.`,
          ...remedy,
        };
      }
    },
  },
  {
    id: 'search-ordered-while-off',
    severity: 'warning',
    title: 'The agent is told to search while web search is off',
    why: 'It cannot search, so it answers from its training and may word that as if it had searched.',
    *check(subject) {
      const { brief } = subject;
      if (isWebSearchOn(brief)) return;
      const [index] = searchingRules(brief)[0] ?? [];
      if (index !== undefined) {
        yield {
          path: ['webSearch', 'enabled'],
          subject: 'the rules',
          message:
            'Web search is off, so the rules that order a search are left out. Switch it on, or remove them.',
          ...switchOn(subject),
        };
      }
      const hasOtherMeans =
        inScope(brief.integrations).length > 0 ||
        readSources(brief).some(({ type }) => type === 'graph-connector' || type === 'custom-api');
      const order = writtenRules(brief).searching.find(({ namesTheWeb }) => namesTheWeb || !hasOtherMeans);
      if (!order) return;
      yield {
        path: ['instructions'],
        subject: order.sentence,
        message: `The instructions say ${quote(order.sentence, 120)}, but web search is off. Switch it on, or take that out.`,
        ...switchOn(subject),
      };
    },
  },
  {
    id: 'search-without-rule',
    severity: 'warning',
    title: 'Web search is on, but nothing says when to use it',
    why: 'Left to itself, the agent searches for some questions and answers others from its training.',
    *check(subject) {
      const { brief } = subject;
      if (!isWebSearchOn(brief) || searchingRules(brief).length > 0) return;
      if (subject.target.supports.websitesAsSources && websiteScopes(brief, subject.target).length > 0)
        return;
      if (writtenRules(brief).searching.length > 0) return;
      yield {
        path: ['webSearch', 'rules'],
        message:
          'Web search is on, but no rule tells the agent when to search. Add one that names the questions and the sites.',
        ...addRule(subject),
      };
    },
  },
];

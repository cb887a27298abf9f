import { KNOWLEDGE_TIPS } from '../../../../authoring/knowledge/guidance.js';
import { isWebSearchOn, websiteScopes } from '../../../../authoring/sources.js';
import {
  composeSearchRule,
  DEFAULT_PATTERN,
  onlyBlocks,
} from '../../../../authoring/web-search/instructions.js';
import { PATTERN_GUIDES } from '../../../../authoring/web-search/patterns.js';
import { countOf } from '../../../../base/text.js';
import { set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { targetOf } from '../../../../targets/index.js';
import { heading, type ListRow, rows } from '../../../core/cards/parts.js';
import { listStep } from '../../../core/lists/list-step.js';
import { findingsOnStep } from '../../../core/steps/step-findings.js';
import type { StepContext, StepOutcome } from '../../../core/steps/step.js';

const ID = 'web-search';
const RULES_A_PAGE = 5;

function searchScope(brief: Brief): string {
  const sites = websiteScopes(brief, targetOf(brief));
  return sites.length > 0 ? `On, limited to ${countOf(sites.length, 'site')}` : 'On, for the whole web';
}

function switchRow({ brief, press }: StepContext): ListRow {
  const isOn = isWebSearchOn(brief);
  return {
    title: isOn ? searchScope(brief) : 'Off',
    details: isOn ? [websiteScopes(brief, targetOf(brief)).join(', ')] : [KNOWLEDGE_TIPS['search-off']],
    actions: [press(isOn ? 'Switch off' : 'Switch on', { act: 'switch', arg: isOn ? 'off' : 'on' })],
  };
}

const switchTo = (state: string): StepOutcome => ({ edits: [set(['webSearch', 'enabled'], state === 'on')] });

export const webSearchStep = listStep({
  id: ID,
  title: 'Web search',
  offer: 'Look up live, public facts on sites that you trust',
  noun: 'rule',
  pageSize: RULES_A_PAGE,
  covers: ['webSearch'],
  summary(brief) {
    const { length } = brief.webSearch.rules;
    if (!isWebSearchOn(brief) && length === 0) return undefined;
    return `${isWebSearchOn(brief) ? searchScope(brief) : 'Off'} · ${countOf(length, 'rule')}`;
  },
  entries: ({ webSearch: { rules } }, { press }) =>
    rules.map((rule, index) => {
      const pattern = rule.pattern ?? DEFAULT_PATTERN;
      return {
        path: ['webSearch', 'rules', index],
        title: onlyBlocks(rule) ? 'Sites to avoid' : `${PATTERN_GUIDES[pattern].title}: ${rule.topic ?? ''}`,
        details: [composeSearchRule(rule)],
        link: press('Edit', { to: { step: 'search-rule', params: { pattern, item: String(index) } } }),
      };
    }),
  async view(at) {
    const patterns = Object.entries(PATTERN_GUIDES).map(([pattern, { title, explanation }]) => ({
      title,
      details: [explanation],
      actions: [at.press('Add', { to: { step: 'search-rule', params: { pattern } } })],
    }));
    return {
      question: 'When should it search the web?',
      hint: KNOWLEDGE_TIPS['search-on'],
      body: [...rows([switchRow(at)]), ...(await findingsOnStep(at, ID, ['webSearch']))],
      footer: [heading('Add a rule'), ...rows(patterns)],
    };
  },
  answer(_at, { text }) {
    const state = /^(?:(?:switch|turn) (?:it )?)?(on|off)$/i.exec(text)?.[1];
    const pattern = Object.entries(PATTERN_GUIDES).find(
      ([, { title }]) => title.toLowerCase() === text.toLowerCase(),
    )?.[0];
    return state
      ? switchTo(state.toLowerCase())
      : pattern
        ? { to: { step: 'search-rule', params: { pattern } } }
        : undefined;
  },
  actions: {
    switch: (_at, state) => switchTo(state),
  },
});

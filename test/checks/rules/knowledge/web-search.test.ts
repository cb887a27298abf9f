import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { parseBrief } from '../../../../src/brief/parse.js';
import { SEARCH_PATTERNS } from '../../../../src/brief/schema/knowledge.js';
import { knowledgeRules } from '../../../../src/checks/rules/knowledge/index.js';
import { checkBrief } from '../../../../src/engine/review.js';
import { hasSafeFix } from '../../../../src/services/safe-fixes.js';
import { instructionsOf, soundBrief } from '../../../support/briefs.js';
import { ruleTable } from '../../../support/rule-table.js';

const SITE = 'https://learn.microsoft.com';
const HR = 'https://contoso.sharepoint.com/sites/HR';
const RULE = 'webSearch.rules[0]';
const SOUND = `When a question is about licences, search the web on ${SITE} and cite the page.`;
const rule = (fields = {}) => ({ pattern: 'single-source', topic: 'licences', sources: [SITE], ...fields });
const ruled = (fields = {}, rest = {}) => ({ webSearch: { rules: [rule(fields)] }, ...rest });
const written = (instructions, enabled = true) => ({ instructions, knowledge: [HR], webSearch: { enabled } });
const sites = (count) => Array.from({ length: count }, (_, n) => `https://site${n}.example`);
const ours = (brief) => checkBrief(brief).filter(({ rule }) => knowledgeRules.some(({ id }) => id === rule));

describe('web search', () => {
  ruleTable('website-too-deep', [
    { when: 'it has two segments and tracking', brief: { knowledge: [`${SITE}/en-us/azure/?utm_source=a`] } },
    { when: 'a rule names a deep page', brief: ruled({ sources: [`${SITE}/a/b/c`] }) },
    {
      when: 'it has three',
      brief: { knowledge: [`${SITE}/en-us/azure/ai`] },
      path: 'knowledge[0].url',
      says: /widens/,
      fixed: (brief) => assert.equal(brief.knowledge[0].url, `${SITE}/en-us/azure`),
    },
    {
      when: 'it has a query',
      brief: { knowledge: [`${SITE}/a?v=1`] },
      path: 'knowledge[0].url',
      says: /question mark/,
    },
  ]);

  ruleTable('search-site-unusable', [
    { when: 'the scheme is missing', brief: ruled({ sources: ['gov.uk'] }) },
    {
      when: 'it is a name or in SharePoint',
      brief: ruled({ sources: ['Microsoft Learn', HR] }),
      path: [`${RULE}.sources[0]`, `${RULE}.sources[1]`],
    },
  ]);

  ruleTable('search-site-blocked', [
    {
      when: 'only a part of the site is blocked',
      brief: ruled({ blocked: [`${SITE}/answers`, 'soft.com'] }),
    },
    {
      when: 'its domain is blocked',
      brief: ruled({ blocked: ['www.microsoft.com'] }),
      path: `${RULE}.sources[0]`,
    },
  ]);

  ruleTable('search-scope-lost', [
    { when: 'one site is left', brief: ruled({ sources: [SITE, 'gov.uk'], blocked: [SITE] }) },
    { when: 'all are blocked', brief: ruled({ blocked: [SITE] }), path: 'webSearch' },
    {
      when: 'the only site is dynamic',
      brief: { target: 'declarative', knowledge: [`${SITE}/{Global.A}`] },
      path: 'webSearch',
    },
  ]);

  ruleTable('search-sites-over-limit', [
    { when: 'four are named twice', brief: ruled({ sources: sites(4) }, { knowledge: sites(4) }) },
    {
      when: 'a wider site covers the fifth',
      brief: ruled({ sources: [...sites(4), 'www.site1.example/a'] }),
    },
    { when: 'search is off', brief: { knowledge: sites(5), webSearch: false } },
    {
      when: 'Studio lists 25 with search off',
      brief: { target: 'studio', knowledge: sites(25), webSearch: false },
    },
    {
      when: 'Studio lists 26 with search off',
      brief: { target: 'studio', knowledge: sites(26), webSearch: false },
      path: 'webSearch',
    },
    {
      when: 'only a rule that Studio leaves out names 26',
      brief: { target: 'studio', webSearch: { enabled: false, rules: [rule({ sources: sites(26) })] } },
    },
    { when: 'Studio has five', brief: ruled({ sources: sites(5) }, { target: 'studio' }) },
    {
      when: 'sources and rules make five',
      brief: ruled({}, { knowledge: sites(4) }),
      path: 'webSearch',
      severity: 'error',
    },
  ]);

  ruleTable('website-search-off', [
    { when: 'Studio builds it anyway', brief: { target: 'studio', knowledge: [SITE], webSearch: false } },
    { when: 'the switch is left alone', brief: { knowledge: [SITE] } },
    {
      when: 'it is off',
      brief: { knowledge: [SITE], webSearch: false },
      path: 'knowledge[0]',
      fixed: (brief) => assert.equal(brief.webSearch.enabled, true),
    },
    {
      when: 'switching on would pass the limit',
      brief: { knowledge: sites(5), webSearch: false },
      path: sites(5).map((_, n) => `knowledge[${n}]`),
    },
  ]);

  it('never counts opening the whole web among the safe fixes', () => {
    const brief = soundBrief({ instructions: 'If you cannot find it search the web.' });
    const finding = checkBrief(brief).find(({ rule }) => rule === 'search-ordered-while-off');
    assert.deepEqual([finding.fix.title, hasSafeFix(finding)], ['Allow searching the whole web', false]);
  });

  ruleTable('search-ordered-while-off', [
    { when: 'search is on', brief: written(SOUND) },
    ...[
      'Never search the web.',
      'Do not use web search for anything.',
      'Never do any of these:\n- Search the web\n- Give legal advice',
      'Search the handbook for the answer.',
      `Tell users to check ${SITE} for outages.`,
      'If the user asks you to search the web, decline.',
      'Explain how to use the web portal and use the online form.',
      'Help staff who cannot browse the internet.',
    ].map((text) => ({ when: `the text is ${JSON.stringify(text)}`, brief: written(text, false) })),
    ...[
      SOUND,
      'If you cannot find it search the web.',
      'If the documents do not say, look it up online.',
      'Always check www.gov.uk for tax rates.',
    ].map((text) => ({
      when: `the text is ${text}`,
      brief: written(text, false),
      path: 'instructions',
      says: /say “/,
    })),
    {
      when: 'a rule searches',
      brief: { webSearch: { enabled: false, rules: [rule()] } },
      path: 'webSearch.enabled',
    },
  ]);

  ruleTable('search-without-rule', [
    { when: 'there is a rule', brief: ruled() },
    { when: 'the author wrote one', brief: written(SOUND) },
    {
      when: 'a Studio agent only lists a website',
      brief: { target: 'studio', knowledge: ['https://learn.microsoft.com'] },
    },
    {
      when: 'there is only a prohibition',
      brief: written('Never search the web for pay.'),
      path: 'webSearch.rules',
    },
    {
      when: 'there is only a website',
      brief: { knowledge: [SITE] },
      path: 'webSearch.rules',
      fixed: (brief) => assert.deepEqual(ours(brief), []),
    },
  ]);

  ruleTable('search-rule-incomplete', [
    { when: 'a rule is whole', brief: ruled() },
    { when: 'a prohibition has no site', brief: ruled({ pattern: 'prohibited', sources: [] }) },
    {
      when: 'a rule is empty',
      brief: { webSearch: { rules: [{}] } },
      path: [`${RULE}.topic`, `${RULE}.sources`, `${RULE}.pattern`],
    },
    { when: 'a written rule is whole', brief: written(SOUND) },
    {
      when: 'its parts are in a list',
      brief: written(
        `## Tax\r\n\r\nFor tax questions:\r\n\r\n1. Search the web.\r\n2. Keep to gov.uk.\r\n3. Quote the page.`,
      ),
    },
    ...[
      [
        `Search the web on ${SITE} when needed and cite the page.`,
        /lacks the kind of question that calls for it\./,
      ],
      [
        `For licences, you may search the web on ${SITE} and cite the page.`,
        /lacks a plain order to search\./,
      ],
      ['For licences, search the web and cite the page.', /lacks the sites to search\./],
      [`For licences, search ${SITE}.`, /lacks what to do with the results\./],
    ].map(([text, says]) => ({
      when: `the text is ${text}`,
      brief: written(text),
      path: 'instructions',
      says,
    })),
    {
      when: 'the text only points at a site',
      brief: { knowledge: [SITE], instructions: `For licences, refer to ${SITE} and cite it.` },
      path: 'instructions',
      says: /plain order/,
    },
  ]);

  ruleTable('search-trigger-broad', [
    { when: 'there are no documents', brief: ruled({ topic: 'any question' }) },
    { when: 'it names a subject', brief: written('For any question about tax, always search the web.') },
    {
      when: 'documents come first',
      brief: written('For every question, use the documents first. Then search the web for anything.'),
    },
    {
      when: 'the topic is everything',
      brief: ruled({ topic: 'All questions' }, { knowledge: [HR] }),
      path: `${RULE}.topic`,
      fixed: (brief) => assert.equal(brief.webSearch.rules[0].pattern, 'prioritised'),
    },
    {
      when: 'the text says every question',
      brief: written('Search the web for every question.'),
      path: 'instructions',
    },
    {
      when: 'the text says always',
      brief: written('Always search the web before answering.'),
      path: 'instructions',
    },
  ]);

  ruleTable('search-trigger-narrow', [
    {
      when: 'the question is an example',
      brief: written('When the user asks "What does E5 cost?" or similar, search the web.'),
    },
    { when: 'a product is quoted', brief: ruled({ topic: '"Microsoft 365"' }) },
    { when: 'the topic is a question', brief: ruled({ topic: 'What does E5 cost?' }), path: `${RULE}.topic` },
    {
      when: 'the text quotes one',
      brief: written('When the user asks "What does E5 cost?", search the web.'),
      path: 'instructions',
    },
  ]);

  const against = (topic) => ({
    webSearch: { rules: [rule({ topic: 'public pricing and salaries' }), { pattern: 'prohibited', topic }] },
  });
  ruleTable('search-topic-conflict', [
    { when: 'the prohibition is an exception', brief: against('internal pricing') },
    {
      when: 'two rules share a topic',
      brief: against('Salary, bonuses'),
      path: `${RULE}.topic`,
      says: /“Salary”/,
    },
    {
      when: 'the topic is internal only',
      brief: ruled({}, { boundaries: { internalOnly: ['licence'] } }),
      path: `${RULE}.topic`,
    },
    {
      when: 'the text says both',
      brief: written(`${SOUND}\n\nNever search the web for licences.`),
      path: 'instructions',
    },
  ]);

  const pricing = { capabilities: ['Explain pricing'] };
  ruleTable('answers-from-training', [
    { when: 'the instructions are composed', brief: { ...pricing, knowledge: [HR] } },
    {
      when: 'the text forbids it',
      brief: { ...pricing, ...written('Explain pricing. Don’t rely on general knowledge.', false) },
    },
    {
      when: 'the text keeps to the sources',
      brief: { ...pricing, ...written('Answer only from the documents.', false) },
    },
    { when: 'no task is at risk', brief: written('Be kind.', false) },
    { when: 'there is no source', brief: pricing, path: 'capabilities[0]' },
    {
      when: 'nothing forbids it',
      brief: { ...pricing, ...written('Explain pricing.', false) },
      path: 'instructions',
      fixed: (brief) => assert.match(brief.instructions, /^Explain pricing\.\n\n.*never answer from memory/),
    },
    {
      when: 'the fix would not fit',
      brief: { ...pricing, ...written('Be kind. '.repeat(885), false) },
      path: 'instructions',
    },
  ]);

  for (const pattern of SEARCH_PATTERNS) {
    it(`finds nothing in the ${pattern} pattern, composed or pasted back as the author’s text`, () => {
      const fields = { ...pricing, knowledge: [HR], boundaries: { internalOnly: ['salaries'] } };
      const brief = soundBrief(ruled({ pattern, blocked: ['reddit.com'] }, fields));
      assert.deepEqual(ours(brief), []);
      assert.deepEqual(
        ours(soundBrief({ ...pricing, ...written(instructionsOf(brief), pattern !== 'prohibited') })),
        [],
      );
    });
  }

  it('finds only sample addresses in the examples', () => {
    for (const name of readdirSync('examples').filter((file) => file.endsWith('.yaml'))) {
      const found = ours(parseBrief(parse(readFileSync(`examples/${name}`, 'utf8'))));
      assert.deepEqual(
        found.filter(({ rule }) => rule !== 'source-sample-address'),
        [],
        name,
      );
    }
  });
});

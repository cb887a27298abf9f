// What a source needs in Copilot Studio beyond its address.
import { globalVariablesOf } from '../../../authoring/knowledge/variables.js';
import { restoreBraces, variablesIn } from '../../../authoring/links/dynamic.js';
import { sourceLabel, sourcesOfType } from '../../../authoring/sources.js';
import { listOf } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { KnowledgeSource } from '../../../brief/schema/knowledge.js';
import { inScope } from '../../../brief/scope.js';
import { searchApiAssumptions } from '../../../targets/studio/plan/search-api.js';
import { notice } from '../../core/cards/parts.js';
import { type Item, namesOf, type Part } from '../../core/lists/collection.js';
import { recordList } from '../../core/lists/record-list.js';
import { formStep } from '../../core/steps/form-step.js';
import { studioCollection } from './collection-step.js';
import { nameField } from './fields.js';
import { mentionsInSteps } from '../../../brief/steps/mentions.js';
import { mentionsBySpecialists } from './specialists.js';
import { hasTopics } from './target.js';

/** The variables that an address uses and nothing declares. */
function undeclared(brief: Brief): string[] {
  const known = globalVariablesOf(brief);
  const used = inScope(brief.knowledge).flatMap(({ url = '' }) => variablesIn(restoreBraces(url)));
  return [...new Set(used)].filter((name) => !known.has(name));
}

export const addressVariables = recordList({
  id: 'variables',
  title: 'Variables',
  noun: 'variable',
  offer: 'Values for the {Global.Name} parts of a source’s address.',
  covers: ['globalVariables'],
  applies: hasTopics,
  readsLinks: true,
  path: ['globalVariables'],
  summary: (brief) =>
    [...namesOf(brief.globalVariables), ...undeclared(brief).map((name) => `${name} (no value yet)`)].join(
      ' · ',
    ) || undefined,
  view({ brief }) {
    const waiting = undeclared(brief);
    return {
      question: 'What goes into the addresses?',
      hint: 'A source’s address may hold {Global.Region}. It gets its value when a conversation starts.',
      body: waiting.length > 0 ? [notice('warning', `No value yet: ${listOf(waiting)}.`)] : [],
    };
  },
  proposal: (brief) => undeclared(brief)[0],
  bindings: [
    nameField('Region'),
    { id: 'value', label: 'A fixed value', placeholder: 'emea', max: 2000 },
    {
      id: 'prompt',
      label: 'Or a question for the user',
      placeholder: 'Which region do you work in?',
      hint: 'Not every channel tells the agent that a conversation has started. A fixed value works in all of them.',
      max: 500,
    },
  ],
});

function resultMapping({ value: { results }, path }: Item<KnowledgeSource>): Part {
  const step = formStep({
    id: 'results',
    title: 'Results',
    offer: 'Which fields of the response hold each hit’s text, link and title.',
    summary: () =>
      results?.content
        ? [results.list, results.content, results.link, results.title].filter(Boolean).join(' · ')
        : undefined,
    view: () => ({
      question: 'Where are the hits in its response?',
      hint: 'Give the names of the JSON fields. A dot reaches a nested one, as in data.items.',
    }),
    path: [...path, 'results'],
    bindings: [
      {
        id: 'list',
        label: 'The list of hits',
        placeholder: 'results',
        hint: 'Leave it empty if the response itself is the list.',
      },
      { id: 'content', label: 'A hit’s text', placeholder: 'content' },
      { id: 'link', label: 'Its link (optional)', placeholder: 'url' },
      { id: 'title', label: 'Its title (optional)', placeholder: 'title' },
    ],
  });
  return { ...step, isNeeded: true };
}

export const searchApis = studioCollection<KnowledgeSource>({
  id: 'search-apis',
  title: 'Search APIs',
  noun: 'source',
  offer: 'Use a search service of your own as a source.',
  question: 'Which search services should it ask?',
  hint: 'Each is called with a GET and no credentials, whenever the agent searches its knowledge.',
  path: ['knowledge'],
  values: ({ knowledge }) => knowledge,
  shows: ({ type }) => type === 'custom-api',
  summary: (brief) =>
    sourcesOfType(brief, 'custom-api')
      .map((source) => `${sourceLabel(source)}${searchApiAssumptions(source) ? ' (partly assumed)' : ''}`)
      .join(' · ') || undefined,
  kinds: [{ title: 'a search API', seed: { type: 'custom-api' } }],
  basics: () => [
    nameField('Product search'),
    {
      id: 'url',
      label: 'Address',
      max: 2000,
      placeholder: 'https://api.example.com/search?q={query}',
      hint: '{query} takes the search words.',
      needed: 'Give its address.',
    },
    { id: 'purpose', label: 'What it holds (optional)', max: 500 },
  ],
  describe: ({ url }) => sourceLabel({ url }),
  parts: (item) => [resultMapping(item)],
  mentions: (brief) => [...mentionsBySpecialists(brief, 'knowledge'), ...mentionsInSteps(brief, 'answer')],
});

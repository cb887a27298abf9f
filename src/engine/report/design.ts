// The sections that describe the agent.
import { fileNameOf } from '../../authoring/materials.js';
import {
  isWebSearchOn,
  sourceAddress,
  sourceLabel,
  sourceType,
  websiteScopes,
} from '../../authoring/sources.js';
import { capitalise, formatNumber, isBlank, listOf } from '../../base/text.js';
import { isPending, optionInForce } from '../../brief/decisions.js';
import { entriesInScope, inScope } from '../../brief/scope.js';
import type { BuiltItem, OtherPart } from '../../targets/built-items.js';
import type { ResolvedAgent } from '../../targets/target.js';
import { type Block, type Report, subsection, tableOr } from './document.js';

const plain = (word = ''): string => capitalise(word.replaceAll('-', ' '));

function architecture(
  { brief, target, parts }: ResolvedAgent,
  stateAt: (...path: (string | number)[]) => string,
  otherSpecialists: string[][],
): Block[] {
  const { solutionType = 'agent', children, signIn } = brief.architecture;
  const rows = [
    ['Runs in', target.label],
    ['Solution type', plain(solutionType)],
    [
      'Agents',
      parts.specialists.length + otherSpecialists.length > 0
        ? 'An orchestrator with specialists'
        : 'A single agent',
    ],
    ['Model', (target.supports.modelChoice && brief.model.name) || 'The platform’s default'],
    ['Sign-in', target.supports.anonymousUsers && signIn === 'none' ? 'None' : 'Microsoft work account'],
  ];
  const flowOnly = inScope(brief.capabilities).flatMap(
    ({ name = '', description = '', implementationType }) =>
      solutionType === 'hybrid' && implementationType === 'flow' ? [[name, description]] : [],
  );
  const specialists = entriesInScope(children).map(([index, { name = '', role = '', routingRule = '' }]) => [
    name,
    role,
    routingRule,
    stateAt('architecture', 'children', index),
  ]);
  const decisions = brief.decisions.map((decision) => [
    decision.title ?? decision.id ?? '',
    optionInForce(decision)?.label ?? optionInForce(decision)?.id ?? 'None',
    isPending(decision) ? 'Still open' : plain(decision.status),
  ]);
  return [
    { headings: ['Item', 'Value'], rows },
    ...subsection('Left to flows, which are not built here', ['Task', 'Description'], flowOnly),
    ...subsection(
      'Specialists',
      ['Specialist', 'Role', 'When it is used', 'State'],
      [...specialists, ...otherSpecialists],
    ),
    ...subsection('Decisions', ['Decision', 'Option built', 'Status'], decisions),
  ];
}

function behaviours({ brief, target, instructions }: ResolvedAgent): Block[] {
  const { decline, refuse, internalOnly } = brief.boundaries;
  const limit = target.limits.instructions;
  const boundaries = [
    ...decline.map(({ topic = '', redirect = '' }) => ['Declines', topic, redirect]),
    ...refuse.map(({ topic = '', reason = '' }) => ['Refuses', topic, reason]),
    ...internalOnly.map((topic) => ['Answers from its own sources only', topic, '']),
  ];
  return [
    ...subsection('Boundaries', ['The agent', 'Topic', 'Redirect or reason'], boundaries),
    { subheading: 'Instructions' },
    { text: `${formatNumber(instructions.length)} of ${formatNumber(limit)} characters.` },
    { code: instructions },
  ];
}

function webSearch({ brief, target }: ResolvedAgent): string {
  const sites = websiteScopes(brief, target);
  if (!isWebSearchOn(brief)) return 'Web search is off.';
  return sites.length > 0 ? `Web search is limited to ${listOf(sites)}.` : 'Web search covers the whole web.';
}

export function designSections(agent: ResolvedAgent, items: readonly BuiltItem[]): Report['sections'] {
  const { brief, materials } = agent;
  const states = new Map(items.map(({ path, state }) => [path.join('.'), state]));
  const stateAt = (...path: (string | number)[]): string => states.get(path.join('.')) ?? '';
  const otherParts = agent.target.otherParts(agent);
  const others = (...kinds: OtherPart['kind'][]): string[][] =>
    otherParts
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ name, type, description, path }) => [name, type, description, stateAt(...path)]);
  const notes = new Map(items.map(({ path, note }) => [path.join('.'), note]));
  const tasks = entriesInScope(brief.capabilities).map(([index, { name = '', description = '' }]) => [
    name,
    description,
    stateAt('capabilities', index),
    notes.get(`capabilities.${index}`) ?? '',
  ]);
  const tools = entriesInScope(brief.integrations).map(([index, { name = '', type = '', purpose = '' }]) => [
    name,
    type,
    purpose,
    stateAt('integrations', index),
  ]);
  const sources = entriesInScope(brief.knowledge).map(([index, source]) => [
    sourceLabel(source),
    sourceType(source) ?? '',
    sourceAddress(source) ?? fileNameOf(materials, source.file) ?? source.url ?? source.connectionId ?? '',
    stateAt('knowledge', index),
  ]);
  const topics = entriesInScope(brief.conversations.topics).map(([index, topic]) => [
    topic.name ?? '',
    isBlank(topic.yaml) ? plain(topic.triggerType ?? 'agent-chooses') : 'As written in its YAML',
    topic.triggerPhrases.join('; ') || (topic.description ?? ''),
    stateAt('conversations', 'topics', index),
  ]);
  const starters = brief.agent.conversationStarters.map(({ title = '', text = '' }) => [title, text]);
  const questions = brief.openQuestions.map(({ question = '', impact = '', answer, suggestedDefault }) => [
    question,
    impact,
    answer || (suggestedDefault ? `Open. Suggested: ${suggestedDefault}` : 'Open'),
  ]);
  return [
    ['Architecture', architecture(agent, stateAt, others('Specialist'))],
    [
      'Capabilities',
      [tableOr('No tasks are listed.', ['Task', 'Description', 'State', 'How it is built'], tasks)],
    ],
    [
      'Tools',
      [
        tableOr(
          'The agent has no tools.',
          ['Tool', 'Type', 'Purpose', 'State'],
          [...tools, ...others('Tool')],
        ),
      ],
    ],
    [
      'Knowledge',
      [
        tableOr(
          'No source is attached.',
          ['Source', 'Type', 'Address', 'State'],
          [...sources, ...others('Knowledge')],
        ),
        { text: webSearch(agent) },
      ],
    ],
    [
      'Topics and triggers',
      [
        tableOr(
          'The agent has no topics of its own.',
          ['Topic', 'Trigger', 'When', 'State'],
          [...topics, ...others('Topic', 'Trigger')],
        ),
        ...subsection('Conversation starters', ['Title', 'Prompt'], starters),
      ],
    ],
    ['Key behaviours', behaviours(agent)],
    ['Open questions', [tableOr('None are recorded.', ['Question', 'Impact', 'Answer'], questions)]],
  ];
}

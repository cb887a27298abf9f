import { isBlank } from '../../../base/text.js';
import { mentionsInSteps } from '../../../brief/steps/mentions.js';
import type { Integration, IntegrationType } from '../../../brief/schema/integrations.js';
import { workIqServer } from '../../../targets/studio/plan/work-iq.js';
import { type Collection, type Item, type Part, summaryOf } from '../../core/lists/collection.js';
import { type Binding, choicesOf } from '../../core/steps/bindings.js';
import { formStep } from '../../core/steps/form-step.js';
import { clientActionParts } from './client-action.js';
import { studioCollection } from './collection-step.js';
import { nameField, phrasesField, purposeField } from './fields.js';
import { parameterParts } from './parameters.js';
import { mentionsBySpecialists } from './specialists.js';
import { useWorkIq, workIqAdvice } from './work-iq.js';

const BUILT_KINDS = { connector: 'Connector', mcp: 'MCP server', flow: 'Flow' };
const KINDS: Record<IntegrationType, string> = {
  ...BUILT_KINDS,
  'client-action': 'Client action',
  openapi: 'API',
  setting: 'Setting',
};

const KIND: Binding = { id: 'type', label: 'Kind', kind: 'dropdown', choices: choicesOf(BUILT_KINDS) };

const FLOW: Binding[] = [
  {
    id: 'flowId',
    label: 'Flow id',
    hint: 'It is in the address of the flow’s page. The flow must be in the environment before the import.',
    takesTyping: true,
  },
];

const connectorFields = (isServer: boolean): Binding[] => [
  {
    id: 'connector',
    label: 'Connector id',
    placeholder: 'shared_…',
    max: 300,
    hint: `${isServer ? 'Copilot Studio reaches a server through a connector. ' : ''}It is in the address of the connector’s page in Power Automate.`,
    takesTyping: true,
  },
  {
    id: 'operationId',
    label: 'Operation id',
    hint: isServer
      ? 'Copy it from the connector’s reference page. For a server that you added yourself, it is InvokeServer.'
      : 'Copy it from the connector’s reference page. I never guess one: without it, the tool is left out.',
    takesTyping: true,
  },
  {
    id: 'runAs',
    label: 'Whose connection it uses',
    kind: 'choice',
    unset: 'user',
    choices: choicesOf({ user: 'Each user’s own', maker: 'The author’s, for everyone' }),
  },
  { id: 'connectionReference', label: 'An existing connection reference (optional)' },
];

const isClientAction = ({ type }: Partial<Integration>): boolean => type === 'client-action';

function connection({ value, path }: Item<Integration>): Part {
  const isFlow = value.type === 'flow';
  const { connector, operationId } = { ...workIqServer(value), ...value };
  const step = formStep({
    id: 'connection',
    title: 'Connection',
    offer: isFlow ? 'The flow’s id.' : 'The connector and its operation.',
    summary() {
      if (isFlow) return value.flowId || undefined;
      return isBlank(connector) ? undefined : [connector, operationId].filter(Boolean).join(' · ');
    },
    view: () => ({ question: isFlow ? 'Which flow is it?' : 'Which connector and operation?' }),
    path,
    bindings: isFlow ? FLOW : connectorFields(value.type === 'mcp'),
  });
  return { ...step, isNeeded: true };
}

const integrations: Pick<
  Collection<Integration>,
  'path' | 'values' | 'basics' | 'describe' | 'parts' | 'mentions'
> = {
  path: ['integrations'],
  values: (brief) => brief.integrations,
  basics: (tool) =>
    isClientAction(tool)
      ? [
          nameField('Open a customer'),
          purposeField('Opens the page of a customer'),
          phrasesField('Show me a customer'),
        ]
      : [
          nameField('Create a ticket'),
          purposeField('Logs a request with the service desk'),
          ...('name' in tool ? [KIND] : []),
        ],
  describe: ({ type, purpose }) => [type && KINDS[type], purpose].filter(Boolean).join(' · '),
  parts(item) {
    const { type } = item.value;
    if (type === 'client-action') return clientActionParts(item);
    if (type === 'openapi' || type === 'setting') return [];
    return [connection(item), ...(type === 'mcp' ? [] : parameterParts(item))];
  },
  mentions: (brief) => [
    ...brief.conversations.topics.flatMap(({ connectedIntegrations }, index) =>
      connectedIntegrations.map((_, at) => ['conversations', 'topics', index, 'connectedIntegrations', at]),
    ),
    ...mentionsInSteps(brief, 'call'),
    ...mentionsBySpecialists(brief, 'tools'),
  ],
};

/** Lists client actions too, since a finding about any integration leads here. */
export const tools = studioCollection<Integration>({
  ...integrations,
  id: 'tools',
  title: 'Tools',
  noun: 'tool',
  offer: 'Connectors, MCP servers and flows, and Work IQ for Microsoft 365 data.',
  covers: ['integrations'],
  question: 'What can it use?',
  hint: 'The agent picks a tool by what it does. A topic can also run a connector or a flow.',
  summary: (brief) => summaryOf(brief.integrations.filter((tool) => !isClientAction(tool))),
  kinds: [
    { title: 'a connector', seed: { type: 'connector' } },
    { title: 'an MCP server', seed: { type: 'mcp' } },
    { title: 'a flow', seed: { type: 'flow' } },
  ],
  advice: workIqAdvice,
  actions: { 'work-iq': useWorkIq },
});

export const clientActions = studioCollection<Integration>({
  ...integrations,
  id: 'client-actions',
  title: 'Client actions',
  noun: 'client action',
  offer: 'Run X++ in Dynamics 365 finance and operations (a preview).',
  question: 'What should it do in finance and operations?',
  hint: 'You get an X++ class, and two topics for the existing finance and operations agent. This is a preview: it needs version 10.0.40 or later and a unified developer environment.',
  shows: isClientAction,
  summary: (brief) => summaryOf(brief.integrations.filter(isClientAction)),
  kinds: [{ title: 'a client action', seed: { type: 'client-action' } }],
});

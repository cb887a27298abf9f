import { ruleTable } from '../../support/rule-table.js';
import { FLOW, MAIL, topicYaml, withTopics } from '../../support/studio.js';

const TOPIC = 'conversations.topics[0]';
const path = `${TOPIC}.yaml`;
const studio = (fields) => ({ target: 'studio', ...fields });
const tool = (fields) => studio({ integrations: [{ name: 'Tool', ...fields }] });
const topic = (fields) =>
  withTopics({ name: 'Desk', description: 'Books a desk', message: 'Done', ...fields });
const written = (...nodes) => topic({ yaml: topicYaml(...nodes) });
const say = (text, id = 'say') => `{kind: SendActivity, id: ${id}, activity: ${JSON.stringify(text)}}`;
const set = (value, variable = 'Topic.A') =>
  `{kind: SetVariable, id: set, variable: ${variable}, value: ${JSON.stringify(value)}}`;
const goTo = (dialog, more = '') => `{kind: BeginDialog, id: go, dialog: ${dialog}${more}}`;
const cardOf = (ids, actions = [{ type: 'Action.Submit' }]) =>
  JSON.stringify({ type: 'AdaptiveCard', body: ids.map((id) => ({ type: 'Input.Text', id })), actions });
const ask = (card, key = 'desk') =>
  written(
    `{kind: AdaptiveCardPrompt, id: ask, card: ${JSON.stringify(card)}, output: {binding: {${key}: Topic.A}}, outputType: {properties: {${key}: String}}}`,
  );
const action = (fields) => tool({ type: 'client-action', menuItem: 'Open', ...fields });

describe('Copilot Studio rules', () => {
  const first = 'integrations[0]';
  ruleTable('studio-item-blocked', [
    {
      when: 'tools are complete',
      brief: studio({ integrations: [MAIL, FLOW, { name: 'Work IQ Copilot' }] }),
    },
    { when: 'an incomplete tool is for later', brief: tool({ type: 'connector', phase: 'future' }) },
    { when: 'a topic is generative', brief: topic({ topicType: 'generative', message: undefined }) },
    { when: 'a client action is complete', brief: action({}) },
    {
      when: 'a connector has no operation',
      brief: tool({ ...MAIL, operationId: ' ' }),
      path: first,
      says: /operation id/,
    },
    {
      when: 'a connector is only named',
      brief: tool({ ...MAIL, connector: 'Outlook' }),
      path: first,
      says: /connector’s id/,
    },
    { when: 'Work IQ names no server', brief: tool({ name: 'Work IQ' }), path: first, says: /Work IQ User/ },
    {
      when: 'an address has a name in braces that is no global variable',
      brief: studio({ knowledge: [{ name: 'Local', url: 'https://contoso.sharepoint.com/sites/{Region}' }] }),
      path: 'knowledge[0].url',
      says: /\{Global\.Region\}/,
    },
    { when: 'a flow has no id', brief: tool({ type: 'flow' }), path: first, says: /flow’s id/ },
    { when: 'a tool is an API', brief: tool({ type: 'openapi' }), path: first, says: /custom connector/ },
    {
      when: 'a server has only an address',
      brief: tool({ type: 'mcp', url: 'https://contoso.com/mcp' }),
      path: first,
    },
    { when: 'a client action is unsecured', brief: action({ menuItem: '' }), path: first, says: /menu item/ },
    {
      when: 'an identifier holds code',
      brief: action({ identifier: 'A), x' }),
      path: first,
      says: /identifier/,
    },
    { when: 'a form action has no form', brief: action({ scope: 'Form' }), path: first, says: /forms/ },
    {
      when: 'parameters clash',
      brief: action({ inputs: ['id'], outputs: ['ID'] }),
      path: first,
      says: /share a name/,
    },
    { when: 'a topic does nothing', brief: topic({ message: '' }), path: TOPIC, says: /nothing to say/ },
    { when: 'an event has no name', brief: topic({ triggerType: 'event' }), path: TOPIC, says: /event/ },
    {
      when: 'a topic calls no known tool',
      brief: topic({ connectedIntegrations: ['X'] }),
      path: `${TOPIC}.connectedIntegrations[0]`,
    },
    { when: 'a topic goes on to no topic', brief: topic({ redirectTo: 'X' }), path: `${TOPIC}.redirectTo` },
    {
      when: 'a link has no schema name',
      brief: studio({ architecture: { type: 'connected-agent', children: ['HR'] } }),
      path: 'architecture.children[0]',
    },
    {
      when: 'a specialist names no known tool',
      brief: studio({ architecture: { children: [{ tools: ['X'] }] } }),
      path: 'architecture.children[0].tools[0]',
    },
    {
      when: 'a team has no members',
      brief: studio({ architecture: { type: 'multi-agent' } }),
      path: 'architecture.children',
    },
  ]);
  ruleTable('studio-schema-name-unusable', [
    { when: 'it is sound', brief: studio({ architecture: { schemaName: 'acme_Helpdesk' } }) },
    {
      when: 'it is a path',
      brief: studio({ architecture: { schemaName: 'acme_../x' } }),
      path: 'architecture.schemaName',
    },
  ]);
  ruleTable('studio-model-unknown', [
    { when: 'it is named by its title', brief: { model: 'GPT-4.1' } },
    { when: 'it is invented', brief: { model: 'GPT9' }, path: 'model.name' },
  ]);
  const sharePoint = { knowledge: ['https://contoso.sharepoint.com/sites/HR'] };
  ruleTable('studio-sign-in-needed', [
    { when: 'users sign in', brief: studio(sharePoint) },
    {
      when: 'they do not',
      brief: studio({ ...sharePoint, architecture: { signIn: 'none' } }),
      path: 'architecture.signIn',
    },
  ]);
  const api = { type: 'custom-api', url: 'https://contoso.com/find?s={query}' };
  ruleTable('studio-search-api-assumed', [
    { when: 'it is described', brief: { knowledge: [{ ...api, results: { content: 'text' } }] } },
    {
      when: 'its results are not',
      brief: { knowledge: [api] },
      path: 'knowledge[0]',
      says: /content, url and title/,
    },
  ]);
  ruleTable('studio-work-iq', [
    { when: 'the connector is Excel', brief: tool({ type: 'connector', name: 'Excel in OneDrive' }) },
    { when: 'it is Outlook', brief: tool(MAIL), path: first, says: /preview.*licence/ },
  ]);
  ruleTable('studio-description-missing', [
    { when: 'phrases say it', brief: topic({ description: '', triggerPhrases: ['book'] }) },
    { when: 'a topic has only a name', brief: topic({ description: '' }), path: `${TOPIC}.description` },
    {
      when: 'a specialist has only a name',
      brief: { architecture: { children: ['HR'] } },
      path: 'architecture.children[0].routingRule',
    },
  ]);
  ruleTable('studio-variable-incomplete', [
    { when: 'a type is spelt otherwise', brief: topic({ variables: [{ name: 'a', type: 'DateTime' }] }) },
    ...[{ name: 'a', type: 'colour' }, { name: 'a', type: 'choice' }, { prompt: 'Which?' }].map(
      (variable) => ({
        when: `it is ${JSON.stringify(variable)}`,
        brief: topic({ variables: [variable] }),
        path: `${TOPIC}.variables[0]`,
      }),
    ),
  ]);
  const step = (name, fields) => ({ name, description: name, message: 'Done', ...fields });
  const ending = step('End', { triggerType: 'redirect' });
  const fallback = (name) => step(name, { triggerType: 'fallback' });
  ruleTable('studio-topic-unreached', [
    {
      when: 'a topic goes on to it',
      brief: withTopics(ending, step('Ask', { redirectTo: 'end' }), fallback('A')),
    },
    { when: 'no topic goes on to it', brief: withTopics(ending), path: TOPIC, says: /never runs/ },
    {
      when: 'there are two fallbacks',
      brief: withTopics(fallback('A'), fallback('B')),
      path: 'conversations.topics[1]',
    },
  ]);

  const toB = step('A', { redirectTo: 'B' });
  ruleTable('studio-topic-endless', [
    { when: 'two topics lead to one', brief: withTopics(toB, step('B'), step('C', { redirectTo: 'B' })) },
    {
      when: 'the circle asks a question',
      brief: withTopics(toB, step('B', { redirectTo: 'A', variables: ['next'] })),
    },
    { when: 'a topic leads to itself', brief: topic({ redirectTo: 'Desk' }), path: `${TOPIC}.redirectTo` },
    {
      when: 'two lead to each other',
      brief: withTopics(toB, step('B', { redirectTo: 'A' })),
      path: 'conversations.topics[1].redirectTo',
    },
  ]);

  ruleTable('studio-topic-generative', [
    { when: 'it has only a description', brief: topic({ topicType: 'generative', message: undefined }) },
    { when: 'it has a message', brief: topic({ topicType: 'generative' }), path: `${TOPIC}.topicType` },
  ]);

  ruleTable('studio-card-unknown', [
    { when: 'it is a style', brief: topic({ card: { type: 'Status card' } }) },
    { when: 'it is an Adaptive Card', brief: topic({ card: cardOf([]) }) },
    { when: 'it is neither', brief: topic({ card: 'hero' }), path: `${TOPIC}.card` },
  ]);

  const block = (line) => written(`kind: SendActivity\n      id: say\n      ${line}`);
  ruleTable('studio-yaml-unreadable', [
    {
      when: 'a plain value holds a colon, as the portal writes it',
      brief: block('activity: Pick one: a or b'),
    },
    {
      when: 'a list is never closed',
      brief: topic({ yaml: 'kind: [a' }),
      path,
      says: /line 1/,
      severity: 'error',
    },
    { when: 'it is over a megabyte', brief: topic({ yaml: 'a'.repeat(1_048_577) }), path, says: /limit/ },
    { when: 'it is no topic', brief: topic({ yaml: 'actions: []' }), path, says: /AdaptiveDialog/ },
  ]);
  ruleTable('studio-text-cut-short', [
    { when: 'the value is quoted', brief: block('activity: "Ask in #help"') },
    { when: 'it is not', brief: block('activity: Ask in #help'), path, says: /“Ask in”/ },
  ]);
  ruleTable('studio-node-invalid', [
    { when: 'the nodes are sound', brief: written(say('Hi')) },
    {
      when: 'a kind is invented',
      brief: written('{kind: SendMessage, id: a}'),
      path,
      says: /Write SendActivity/,
    },
    { when: 'an id is missing', brief: written('{kind: EndDialog}'), path, says: /no id/ },
    { when: 'a field is missing', brief: written('{kind: SendActivity, id: a}'), path, says: /activity/ },
    {
      when: 'inputs are in the trigger',
      brief: topic({ yaml: `${topicYaml(say('Hi'))}  inputs: []` }),
      path,
      says: /top of the topic/,
    },
    { when: 'there is no trigger', brief: topic({ yaml: 'kind: AdaptiveDialog' }), path, says: /no trigger/ },
  ]);
  ruleTable('studio-id-repeated', [
    { when: 'ids differ', brief: written(say('a', 'a'), say('b', 'b')) },
    {
      when: 'a branch repeats one',
      brief: written(say('a'), `{kind: ConditionGroup, id: c, conditions: [], elseActions: [${say('b')}]}`),
      path,
    },
  ]);
  ruleTable('studio-trigger-dead', [
    { when: 'it fires', brief: written(say('a')) },
    {
      when: 'it does not',
      brief: topic({ yaml: topicYaml(say('a')).replace('OnRecognizedIntent', 'OnOutgoingMessage') }),
      path,
    },
  ]);
  ruleTable('studio-redirect-broken', [
    { when: 'the topic exists, under any agent’s name', brief: written(goTo('acme_Old.topic.Fallback')) },
    { when: 'the target is computed', brief: written(goTo('=System.Activity.Text')) },
    {
      when: 'the topic is missing',
      brief: written(goTo('acme_Old.topic.Gone')),
      path,
      says: /“Gone”/,
      severity: 'error',
    },
    { when: 'a jump has no target', brief: written('{kind: GotoAction, id: a, actionId: b}'), path },
  ]);
  const connect = written(
    '{kind: InvokeConnectorAction, id: a, operationId: X, connectionReference: old_Bot.shared_office365.1f}',
  );
  ruleTable('studio-connection-missing', [
    { when: 'a tool has that connector', brief: { ...connect, integrations: [MAIL] } },
    { when: 'none has', brief: connect, path },
  ]);
  const store = (key) => ({
    ...written(goTo('x.action.Book', `, output: {binding: {${key}: Topic.A}}`)),
    integrations: [FLOW],
  });
  ruleTable('studio-output-unknown', [
    { when: 'the flow lists it', brief: store('desk') },
    { when: 'it does not', brief: store('room'), path },
  ]);
  ruleTable('studio-formula-broken', [
    { when: 'brackets are inside text', brief: written(set('=Len(")""{") & $"{{ {Len("(")}"')) },
    { when: 'a message doubles its braces', brief: written(say('It’s "fine" :) {{')) },
    { when: 'a bracket is open', brief: written(set('=If(true, 1, (2)')), path, says: /Expected .*\)/ },
    { when: 'a quote is open', brief: written(set('="a')), path },
    { when: 'a message leaves a brace open', brief: written(say('Hi {System.User')), path },
  ]);
  ruleTable('studio-formula-comment', [
    { when: 'the slashes are in an address', brief: written(set('="https://a"')) },
    { when: 'a comment ends with its line', brief: written(set('=1 // it’s Len(one)\n+ 2')) },
    { when: 'it swallows the next', brief: written(set('=1 // it’s (one + 2')), path },
  ]);
  ruleTable('studio-variable-unset', [
    { when: 'it is set first', brief: written(set('x', 'init:Topic.A'), say('{Topic.A}')) },
    { when: 'its name is only text', brief: written(say('Topic.A {{Topic.A}} {"Topic.A"}')) },
    {
      when: 'the brief gives a global',
      brief: { ...written(say('{Global.A}')), globalVariables: [{ name: 'A', value: 'x' }] },
    },
    { when: 'it is set too late', brief: written(say('{Topic.A}'), set('x')), path, severity: 'warning' },
    { when: 'it is never set', brief: written(say('{Topic.B}')), path, severity: 'error' },
    {
      when: 'a global is misspelt',
      brief: written(set('x', 'Global.Site'), say('{Global.Sight}')),
      path,
      severity: 'error',
    },
  ]);
  ruleTable('studio-card-mismatch', [
    { when: 'inputs and bindings agree', brief: ask(cardOf(['desk'])) },
    { when: 'the pressed button is stored', brief: ask(cardOf([]), 'actionSubmitId') },
    { when: 'an id differs', brief: ask(cardOf(['Desk'])), path, severity: 'error' },
    { when: 'nothing submits', brief: ask(cardOf(['desk'], [])), path, says: /no button/ },
    { when: 'the JSON is cut off', brief: ask('{"type":'), path, says: /JSON/ },
    {
      when: 'a formula lacks the input',
      brief: ask('={type: "AdaptiveCard", actions: [{type: "Action.Submit"}]}'),
      path,
    },
  ]);
  const refusing = (subject) => ({
    ...topic({ triggerPhrases: ['Salaries?'] }),
    boundaries: { refuse: [subject] },
  });
  ruleTable('studio-phrase-shared', [
    { when: 'phrases differ', brief: refusing('gossip') },
    { when: 'a refusal has the same', brief: refusing('salaries'), path: 'boundaries.refuse[0]' },
  ]);
  const many = (length, make) => Array.from({ length }, (_, at) => make(at));
  ruleTable('studio-over-limit', [
    { when: 'escaped instructions just fit', brief: studio({ instructions: '{}'.repeat(2000) }) },
    { when: 'another rule says that they are too long', brief: studio({ instructions: 'a'.repeat(8001) }) },
    {
      when: 'escaping takes them over',
      brief: studio({ instructions: `${'{}'.repeat(2000)}a` }),
      path: 'instructions',
      says: /8,001/,
    },
    {
      when: 'a specialist’s are too long',
      brief: { architecture: { children: [{ instructions: 'a'.repeat(8001) }] } },
      path: 'architecture.children[0]',
    },
    {
      when: 'there are 201 phrases',
      brief: topic({ triggerPhrases: many(201, (at) => `p${at}`) }),
      path: TOPIC,
    },
    {
      when: 'there are 130 tools',
      brief: { integrations: many(130, () => FLOW) },
      path: 'integrations[128]',
    },
  ]);
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { exportBrief } from '../../../src/brief/export.js';
import { parseBriefFile } from '../../../src/brief/parse.js';
import { checkBrief } from '../../../src/engine/review.js';
import { soundBrief } from '../../support/briefs.js';
import { ruleTable } from '../../support/rule-table.js';
import { FLOW, MAIL, topicYaml, withTopics } from '../../support/studio.js';

const TOPIC = { name: 'Hours', description: 'Opening hours', message: 'From eight.' };
const SITE = { name: 'Office', url: 'https://contoso.sharepoint.com/sites/Office' };
const studio = (changes) => ({ target: 'studio', ...changes });
const topic = (changes) => withTopics({ ...TOPIC, ...changes });
const inTopic = (field) => `conversations.topics[0].${field}`;
const withTest = (test) => ({ evalSets: [{ name: 'Set', tests: [{ question: 'When?', ...test }] }] });

describe('what a build leaves out', () => {
  // prettier-ignore
  ruleTable('field-not-built', [
    { when: 'the fields are notes or records', brief: { business: { sponsor: 'Ana' }, notes: { fixHistory: [1] }, _todo: 'x', buildStatus: { state: 'x' }, guardReport: { a: 1 }, agent: { notes: 'x', _why: 'x' } } },
    { when: 'an unknown field is empty, or in an item for later', brief: { schedule: [], capabilities: [{ name: 'Explain desks' }, { name: 'Book', phase: 'future', retries: 2 }] } },
    { when: 'a field is misspelt', brief: { agent: { persnoa: 'Calm' } } },
    { when: 'the language is English', brief: { agent: { language: 'en-GB' } } },
    { when: 'an older brief has the address in scope', brief: { knowledge: [{ name: 'Office', scope: SITE.url }] } },
    { when: 'YAML says what the other fields do', brief: topic({ triggerType: 'phrases', yaml: topicYaml('{ kind: SendActivity, id: a, activity: From eight. }') }) },
    { when: 'own instructions hold the persona', brief: { instructions: 'Explain desk booking. Be calm.', agent: { persona: 'Calm' } } },
    { when: 'the language is another', brief: { agent: { language: 'de' } }, path: 'agent.language', says: /English/ },
    { when: 'there are skills and environments', brief: { skills: [{ name: 'A' }], environments: { test: { values: { A: '1' } } } }, path: ['skills', 'environments'] },
    { when: 'a topic’s steps are prose', brief: topic({ steps: ['Greet the user'] }), path: inTopic('steps'), says: /“steps” of “Hours”/ },
    { when: 'a field deep down is unknown', brief: topic({ variables: [{ name: 'a', validation: '^x$' }] }), path: inTopic('variables[0].validation') },
    { when: 'a test has turns and expectations', brief: withTest({ turns: [{ question: 'And?' }], expect: { topic: 'A' } }), path: ['evalSets[0].tests[0].turns', 'evalSets[0].tests[0].expect'] },
    { when: 'own instructions lack the persona', brief: { instructions: 'Explain desk booking.', agent: { persona: 'A pirate' } }, path: 'agent.persona' },
    { when: 'a source has another kind’s field', brief: { knowledge: [{ ...SITE, everything: true }] }, path: 'knowledge[0].everything' },
    { when: 'a declarative agent has Studio’s settings', brief: { model: { moderation: 'low' }, architecture: { signIn: 'none' } }, path: ['model.moderation', 'architecture.signIn'] },
    { when: 'a declarative MCP server has inputs', brief: { integrations: [{ name: 'Docs', type: 'mcp', url: 'https://docs.contoso.com/mcp', inputs: ['a'] }] }, path: 'integrations[0].inputs' },
    { when: 'a declarative generative topic has a message', brief: { conversations: { topics: [{ ...TOPIC, topicType: 'generative' }] } }, path: inTopic('message') },
    { when: 'a connector lists operations', brief: studio({ integrations: [{ ...MAIL, operations: ['Send'] }] }), path: 'integrations[0].operations' },
    { when: 'a flow is to run as its maker', brief: studio({ integrations: [{ ...FLOW, runAs: 'maker' }] }), path: 'integrations[0].runAs' },
    { when: 'YAML overrides a message', brief: topic({ yaml: topicYaml('{ kind: EndDialog, id: a }') }), path: inTopic('message') },
    { when: 'a trigger has no use for phrases', brief: topic({ triggerType: 'fallback', triggerPhrases: ['help'] }), path: inTopic('triggerPhrases') },
    { when: 'a card’s style lacks an option', brief: topic({ card: { style: 'status', buttons: ['Go'], image: 'a.png' } }), path: [inTopic('card.buttons'), inTopic('card.image')] },
    { when: 'a specialist lists a client action', brief: studio({ integrations: [{ name: 'Open', type: 'client-action', menuItem: 'Open' }], architecture: { children: [{ name: 'Clerk', tools: ['Open'] }] } }), path: 'architecture.children[0].tools' },
  ]);

  it('keeps such a field, with one warning', () => {
    const brief = soundBrief({
      schedule: 'daily',
      ...withTest({ expected: 'Soon', expect: { topic: 'A' } }),
    });
    assert.equal(JSON.parse(exportBrief(brief)).schedule, 'daily');
    const ofFields = checkBrief(brief).filter(({ rule }) => rule.startsWith('field-'));
    assert.deepEqual(ofFields.map(({ path }) => path).sort(), ['evalSets[0].tests[0].expect', 'schedule']);
  });

  it('finds none in the examples', () => {
    const paths = ['examples', 'examples/studio'].flatMap((folder) =>
      readdirSync(folder).flatMap((name) => (name.endsWith('.yaml') ? `${folder}/${name}` : [])),
    );
    assert.ok(paths.length > 5);
    for (const path of paths) {
      const rules = checkBrief(parseBriefFile(readFileSync(path), path)).map(({ rule }) => rule);
      assert.doesNotMatch(rules.join(), /field-not-built|part-unavailable|studio-item-blocked/, path);
    }
  });

  const required = (changes) => ({ ...FLOW, inputs: [{ name: 'floor', required: true, ...changes }] });
  const calling = (name, flow) => ({
    ...topic({ variables: [name], connectedIntegrations: ['Book'] }),
    integrations: [flow],
  });
  const saying = (text, more = '') =>
    withTopics({
      name: 'Person',
      yaml: topicYaml(`{ kind: SendActivity, id: a, activity: "${text}" }${more}`),
    });
  const transfer = { name: 'Transfer', yaml: topicYaml('{ kind: TransferConversationV2, id: a }') };
  // prettier-ignore
  ruleTable('studio-item-blocked', [
    { when: 'a required input has a variable', brief: calling('Floor', required()) },
    { when: 'a required input is fixed', brief: calling('level', required({ value: '2' })) },
    { when: 'an escalation says where to turn', brief: topic({ triggerType: 'escalation', message: 'Write to desk@contoso.com.' }) },
    { when: 'an escalation goes on to a transfer', brief: withTopics({ ...TOPIC, triggerType: 'escalation', redirectTo: 'Transfer' }, transfer) },
    { when: 'YAML says that nobody is available', brief: saying('I cannot transfer you, as nobody is available.') },
    { when: 'YAML only offers one, or leads to contact details', brief: saying('I can connect you with an adviser. Let me connect you with the contact details.') },
    { when: 'YAML promises a transfer and has one', brief: saying('Transferring you.', ', { kind: TransferConversationV2, id: b }') },
    { when: 'YAML only promises a transfer', brief: saying('Transferring you.'), path: 'conversations.topics[0]', says: /no step transfers it/ },
    { when: 'a required input gets no value', brief: calling('level', required()), path: inTopic('connectedIntegrations'), says: /no value for its required input “floor”/ },
    { when: 'an escalation only talks', brief: topic({ triggerType: 'escalation' }), path: 'conversations.topics[0]', says: /no step transfers it/ },
    { when: 'a topic promises a transfer', brief: topic({ message: 'I am connecting you to a colleague.' }), path: 'conversations.topics[0]' },
    { when: 'a linked agent is given instructions and a tool', brief: studio({ integrations: [MAIL], architecture: { children: [{ name: 'Mailer', schemaName: 'acme_Mailer', instructions: 'Be brief.', tools: ['Mail'] }] } }), path: ['architecture.children[0].instructions', 'architecture.children[0].tools[0]'] },
  ]);

  const OF_SPECIALIST = 'architecture.children[0].instructions';
  const specialist = (instructions, tool) =>
    studio({
      integrations: [tool],
      architecture: { children: [{ name: 'Postman', tools: [tool.name], instructions }] },
    });
  const team = (instructions) =>
    studio({
      instructions,
      integrations: [MAIL],
      architecture: { children: [{ name: 'Postman', tools: ['Mail'] }] },
    });
  // prettier-ignore
  ruleTable('part-unavailable', [
    { when: 'the specialist is to use it', brief: team('Have the Postman use Mail.') },
    { when: 'its use is forbidden', brief: team('Never use Mail.') },
    { when: 'the main agent is to use a specialist’s tool', brief: team('Use Mail to send it.'), path: 'instructions', says: /belongs to a specialist/ },
    { when: 'a specialist uses its own tool', brief: specialist('Use Mail.', MAIL) },
    { when: 'a specialist’s tool is left out', brief: specialist('Use Mail.', { name: 'Mail', type: 'flow' }), path: OF_SPECIALIST, says: /of “Postman”.*not built/ },
    { when: 'the tool is left out', brief: studio({ instructions: 'Call the Book flow.', integrations: [{ name: 'Book', type: 'flow' }] }), path: 'instructions', says: /not built/ },
  ]);

  const RESET = { ...FLOW, name: 'Reset Password' };
  const resetting = (tool) =>
    studio({
      integrations: [tool],
      capabilities: [{ name: 'Reset a password', description: 'Use the Reset Password tool.' }],
    });
  // prettier-ignore
  ruleTable('tool-unknown', [
    { when: 'a task names a tool that is there', brief: resetting(RESET) },
    { when: 'a task names one that is not', brief: resetting(MAIL), path: 'capabilities[0].description' },
    { when: 'a specialist does', brief: specialist('Use the Reset Password tool.', MAIL), path: OF_SPECIALIST },
  ]);
  // prettier-ignore
  ruleTable('deferred-in-instructions', [
    { when: 'a task’s tool is in scope', brief: resetting(RESET) },
    { when: 'a task’s tool is for later', brief: resetting({ ...RESET, phase: 'future' }), path: 'capabilities[0].description' },
    { when: 'a specialist’s tool is', brief: specialist('Use the Reset Password tool.', { ...RESET, phase: 'future' }), path: OF_SPECIALIST },
  ]);

  const guided = (instructions, target = 'declarative') => ({
    target,
    instructions,
    capabilities: [{ name: 'Explain leave', description: 'Always ask for the country first' }],
    knowledge: [{ ...SITE, purpose: 'Use only for UK staff' }],
  });
  const sickPay = withTopics({ name: 'Sick pay', topicType: 'generative' });
  // prettier-ignore
  ruleTable('guidance-not-in-instructions', [
    { when: 'the instructions are composed', brief: guided(undefined) },
    { when: 'they say it', brief: guided('Explain leave in the UK only. Ask for the country first.') },
    { when: 'a task is only a name', brief: { instructions: 'Explain leave.', capabilities: ['Explain leave'] } },
    { when: 'the source is built with its purpose', brief: guided('Explain leave. Ask for the country first.', 'studio') },
    { when: 'they lack a description and a purpose', brief: guided('Explain leave only.'), path: 'instructions', says: /description of “Explain leave” or the purpose of “Office”/, fixed: (brief) => assert.match(brief.instructions, /country first.*\n.*UK/) },
    { when: 'they lack a generative topic', brief: { ...sickPay, instructions: 'Explain desk booking.' }, path: 'instructions', says: /generative topic “Sick pay”/ },
  ]);

  const fixing = (input) => studio({ integrations: [{ ...FLOW, inputs: [{ name: 'floor', ...input }] }] });
  // prettier-ignore
  ruleTable('studio-value-is-text', [
    { when: 'a number is one', brief: fixing({ type: 'number', value: 3 }) },
    { when: 'an input looks like a formula', brief: fixing({ value: '=System.User.Email' }), path: 'integrations[0].inputs[0].value', says: /no formulas/ },
    { when: 'a number is none', brief: fixing({ type: 'number', value: 'high' }), path: 'integrations[0].inputs[0].value' },
    { when: 'a variable looks like a formula', brief: studio({ globalVariables: [{ name: 'Day', value: '=Today()' }] }), path: 'globalVariables[0].value' },
  ]);

  // prettier-ignore
  ruleTable('source-needs-portal', [
    { when: 'a source is built', brief: studio({ knowledge: [SITE] }) },
    { when: 'only a person can add it', brief: studio({ knowledge: [{ name: 'Staff', type: 'dataverse' }] }), path: 'knowledge[0]', severity: 'info' },
  ]);

  const boundaries = { refuse: [{ topic: 'salaries' }] };
  // prettier-ignore
  ruleTable('boundaries-not-in-instructions', [
    { when: 'they fit', brief: { instructions: 'Explain desk booking.', boundaries } },
    { when: 'there is no room', brief: { instructions: 'Be kind. '.repeat(888), boundaries }, path: 'boundaries', says: /Shorten your text by \d+ characters/, fixed: (brief) => assert.equal(brief.instructions, undefined) },
  ]);
});

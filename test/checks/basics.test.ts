import assert from 'node:assert/strict';
import { checkBrief } from '../../src/engine/review.js';
import { PUBLISHER, soundBrief } from '../support/briefs.js';
import { ruleTable } from '../support/rule-table.js';

const long = (length) => 'x'.repeat(length);
const starters = (...conversationStarters) => ({ agent: { conversationStarters } });
const numbered = (count) =>
  starters(...Array.from({ length: count }, (_, index) => ({ title: `T${index}`, text: 'Ask' })));
const STARTERS = 'agent.conversationStarters';
const sound = { when: 'the brief is sound' };

describe('the basic rules', () => {
  it('find nothing in a sound brief', () => assert.deepEqual(checkBrief(soundBrief()), []));

  ruleTable('name-missing', [
    sound,
    { when: 'the name is a space', brief: { agent: { name: ' ' } }, path: 'agent.name' },
  ]);
  ruleTable('name-too-long', [
    { when: 'it is at the limit', brief: { agent: { name: long(100) } } },
    {
      when: 'it is one over',
      brief: { agent: { name: long(101) } },
      path: 'agent.name',
      says: /1 character over the limit of 100/,
    },
    {
      when: 'it is over Studio’s limit',
      brief: { target: 'studio', agent: { name: long(43) } },
      path: 'agent.name',
      says: /limit of 42/,
    },
  ]);
  ruleTable('name-shortened', [
    { when: 'it has 30 characters', brief: { agent: { name: long(30) } } },
    { when: 'it has 31', brief: { agent: { name: long(31) } }, path: 'agent.name', severity: 'warning' },
  ]);
  ruleTable('description-missing', [
    sound,
    {
      when: 'there is only a use case',
      brief: { agent: { description: null }, business: { useCase: 'Desk booking' } },
      path: 'agent.description',
      fixed: ({ agent }) => assert.equal(agent.description, 'Desk booking.'),
    },
  ]);
  ruleTable('description-too-long', [
    { when: 'it is at the limit', brief: { agent: { description: long(1000) } } },
    { when: 'it is over', brief: { agent: { description: long(1001) } }, path: 'agent.description' },
  ]);
  ruleTable('tasks-missing', [
    sound,
    { when: 'there is none', brief: { capabilities: [] }, path: 'capabilities', severity: 'error' },
    {
      when: 'all are for later',
      brief: { capabilities: [{ name: 'A', phase: 'future' }] },
      path: 'capabilities',
      says: /marked for later/,
    },
  ]);
  ruleTable('item-unnamed', [
    sound,
    {
      when: 'a task and a refusal are empty',
      brief: { capabilities: [{}], boundaries: { refuse: [{ reason: 'No' }] } },
      path: ['capabilities[0].name', 'boundaries.refuse[0].topic'],
    },
  ]);
  ruleTable('instructions-missing', [
    sound,
    {
      when: 'they are blank',
      brief: { instructions: ' \n' },
      path: 'instructions',
      fixed: ({ instructions }) => assert.equal(instructions, undefined),
    },
  ]);
  ruleTable('instructions-too-long', [
    { when: 'they are at the limit', brief: { instructions: long(8000) } },
    {
      when: 'they are over',
      brief: { instructions: long(9234) },
      path: 'instructions',
      says: /1,234 characters over/,
    },
    {
      when: 'a directive takes them over',
      brief: { instructions: long(8000), directives: ['confidence'] },
      path: 'instructions',
    },
  ]);
  ruleTable('starters-missing', [
    sound,
    {
      when: 'there are none',
      brief: {
        ...starters(),
        capabilities: ['Answer questions about parking', 'Reset a badge', { name: 'Later', phase: 'future' }],
      },
      path: STARTERS,
      fixed: ({ agent }) =>
        assert.deepEqual(
          agent.conversationStarters.map(({ text }) => text),
          ['What should I know about parking?', 'Help me with this: Reset a badge.'],
        ),
    },
  ]);
  ruleTable('starter-incomplete', [
    sound,
    {
      when: 'parts are missing',
      brief: starters({ text: 'Where?' }, { title: 'Where' }, {}),
      path: [`${STARTERS}[0].title`, `${STARTERS}[1].text`, `${STARTERS}[2]`],
    },
  ]);
  ruleTable('starter-repeated', [
    sound,
    {
      when: 'a title repeats',
      brief: starters({ title: 'A', text: 'x' }, { title: 'a ', text: 'x' }),
      path: `${STARTERS}[1].title`,
    },
  ]);
  ruleTable('starters-over-limit', [
    { when: 'there are 12', brief: numbered(12) },
    { when: 'there are 13', brief: numbered(13), path: STARTERS },
    { when: 'Studio gets 11', brief: { target: 'studio', ...numbered(11) }, path: STARTERS },
    {
      when: 'a text is too long',
      brief: starters({ title: 'A', text: long(4001) }),
      path: `${STARTERS}[0].text`,
    },
  ]);
  ruleTable('publisher-default', [
    { when: 'the settings name one', brief: { publisher: {} }, options: { publisher: PUBLISHER } },
    {
      when: 'only the name is set',
      brief: { publisher: { name: 'Contoso' } },
      path: 'publisher',
      severity: 'info',
      says: /publisher’s website/,
    },
  ]);
  ruleTable('publisher-invalid', [
    sound,
    {
      when: 'the name is long and an address is HTTP',
      brief: { publisher: { name: long(33), termsUrl: 'http://a.example' } },
      path: ['publisher.name', 'publisher.termsUrl'],
    },
  ]);
  ruleTable('app-id-invalid', [sound, { when: 'it is a word', brief: { appId: 'mine' }, path: 'appId' }]);
  ruleTable('localisation-brackets', [
    { when: 'they are inside the instructions', brief: { instructions: 'See [[a]] there.' } },
    {
      when: 'they are in the name and end the instructions',
      brief: { agent: { name: '[[[A]]' }, instructions: 'See [[a]]' },
      path: ['agent.name', 'instructions'],
    },
  ]);
  ruleTable('field-misspelt', [
    {
      when: 'fields are the author’s own',
      brief: { _knowlege: 1, owner: 'x', notes: {}, business: { benefits: [] } },
    },
    {
      when: 'a section is misspelt',
      brief: { knowlege: [] },
      path: 'knowlege',
      says: /Did you mean “knowledge”/,
    },
    {
      when: 'a nested field is',
      brief: { capabilities: [{ name: 'A', Phase: 'future', nmae: 'B' }] },
      path: ['capabilities[0].Phase', 'capabilities[0].nmae'],
    },
  ]);
  ruleTable('placeholder-unfilled', [
    { when: 'it is a price', brief: { instructions: 'It costs ${5}.' } },
    {
      when: 'a name holds one',
      brief: { agent: { name: 'A${{SUFFIX}}' } },
      path: 'agent.name',
      severity: 'warning',
      says: /SUFFIX/,
    },
    {
      when: 'a file reference is built',
      brief: { instructions: "$[file('a.txt')]" },
      options: { forBuild: true },
      path: 'instructions',
      severity: 'error',
    },
  ]);
  ruleTable('needs-studio', [
    { when: 'the target follows from the brief', brief: { model: 'GPT41' } },
    {
      when: 'there are system topics, once for all',
      brief: {
        target: 'declarative',
        conversations: { topics: ['Fallback', 'Greeting'].map((name) => ({ name, topicType: 'system' })) },
      },
      path: 'conversations.topics',
      says: /2 system topics/,
    },
    {
      when: 'it is declarative',
      brief: { target: 'declarative', model: 'GPT41', conversations: { topics: [{ name: 'A' }] } },
      path: ['conversations.topics[0]', 'model.name'],
    },
  ]);
});

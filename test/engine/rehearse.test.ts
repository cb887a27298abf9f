import assert from 'node:assert/strict';
import fc from 'fast-check';
import { deepFreeze } from '../../src/base/frozen.js';
import { parseBrief } from '../../src/brief/parse.js';
import { rehearseAgent } from '../../src/engine/rehearse.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { build, check, rehearse } from '../../src/index.js';
import { awkwardText, RUNS } from '../support/property.js';
import { NOW, talk, textsOf } from '../support/rehearsal.js';
import { scratchFolder } from '../support/scratch.js';
import { join } from 'node:path';

const RETURNS = 'examples/studio/returns-desk.yaml';
const FLOW_ID = '5b1f0c52-7a3e-4d19-9c64-2e8a41d7f0b3';
const LOOK_UP = {
  name: 'Look up',
  type: 'flow',
  flowId: FLOW_ID,
  inputs: [{ name: 'id' }, { name: 'site', value: 'north' }],
  outputs: [{ name: 'placed', type: 'date' }, { name: 'total' }, { name: 'lines' }],
  sample: { placed: '2027-03-01', total: 12.5, lines: [{ name: 'Lamp' }, { name: 'Bulb' }] },
};
const MAIL = {
  name: 'Mail',
  type: 'connector',
  connector: 'shared_office365',
  operationId: 'SendEmailV2',
  inputs: [{ name: 'To' }],
  outputs: [{ name: 'sent', type: 'boolean' }],
  sample: { sent: true },
};

const briefWith = (topic, ...others) => ({
  target: 'studio',
  agent: { name: 'Desk' },
  integrations: [LOOK_UP, MAIL],
  conversations: { topics: [{ name: 'Main', triggerPhrases: ['go'], ...topic }, ...others] },
});
const askId = { ask: { variable: 'id', prompt: 'Id?' } };

describe('a rehearsal of a brief', () => {
  const FAILING = { toolResults: { Mail: { error: 'Down' } } };
  const mail = { call: { tool: 'Mail', inputs: { To: 'a@example.com' } }, onError: [{ say: 'Not sent' }] };
  const CASES = {
    'the short form': [
      {
        variables: [{ name: 'id', prompt: 'Id?' }],
        connectedIntegrations: ['Look up'],
        message: '{id} costs {total}',
      },
      ['go → Id?', 'A1 → A1 costs 12.5'],
    ],
    'a form': [
      {
        card: 'form',
        variables: [
          { name: 'days', type: 'number' },
          { name: 'paid', type: 'boolean' },
        ],
        message: '{days} {paid}',
      },
      ['go → (card)', '{"days": "3", "paid": "true"} → 3 Yes'],
    ],
    'a card that asks for a yes': [
      { card: 'confirmation', message: 'Sure?', followUp: 'Done' },
      ['go → (card)', '{"decision": "no"} → Nothing was done.', 'go → (card)', '{"decision": "yes"} → Done'],
    ],
    'outputs in formulas': [
      {
        steps: [
          askId,
          { call: { tool: 'Look up' } },
          {
            set: {
              variable: 'text',
              value: '=DateDiff(placed, Today()) & " " & total * 2 & " " & Concat(lines, name, "+")',
            },
          },
          { say: '{text}' },
        ],
      },
      ['go → Id?', 'A1 → 14 25 Lamp+Bulb'],
    ],
    'a branch on a choice': [
      {
        steps: [
          { ask: { variable: 'size', prompt: 'Size?', choices: ['Extra large', 'Small'] } },
          {
            if: 'size = "Extra large"',
            then: [{ say: 'Big' }, { end: true }],
            else: [{ say: 'Just {size}' }],
          },
          { say: 'After' },
        ],
      },
      ['go → Size?', 'extra large → Big', 'go → Size?', 'small → Just Small | After'],
    ],
    'a confirmation, and another topic': [
      { steps: [{ confirm: 'Sure?', then: [{ goto: 'Other' }], else: [{ say: 'No' }] }, { say: 'After' }] },
      ['go → Sure?', 'yes → Other', 'go → Sure?', 'hmm → Sure?', 'no → No | After'],
    ],
    'a call that succeeds': [{ steps: [mail, { say: 'Sent: {sent}' }] }, ['go → Sent: Yes']],
    'a failed call with steps of its own': [{ steps: [mail, { say: 'Sent' }] }, ['go → Not sent'], FAILING],
    'a failed call without any': [
      { steps: [{ call: mail.call }, { say: 'Sent' }] },
      [
        'go → Something went wrong. If it happens again, give your support team the code ConnectorRequestFailure and the conversation id rehearsal.',
      ],
      FAILING,
    ],
    'an answer from knowledge, which is unknown': [
      { steps: [{ answer: {} }, { say: 'After' }] },
      ['go → After'],
    ],
    'a card among steps': [
      { steps: [askId, { card: { style: 'approval', title: 'For {id}' } }, { say: 'Approved' }] },
      ['go → Id?', 'A1 → (card)', '{"decision": "yes"} → Approved'],
    ],
    'a topic in YAML': [
      {
        yaml: 'kind: AdaptiveDialog\nbeginDialog:\n  kind: OnRecognizedIntent\n  id: main\n  intent: {triggerQueries: [go]}\n  actions:\n    - {kind: BeginDialog, id: a, dialog: any.topic.Other}\n',
      },
      ['go → Other'],
    ],
  };
  for (const [title, [topic, script, options]] of Object.entries(CASES))
    it(`runs ${title}`, async () => {
      const messages = script.map((line) => line.split(' → ')[0]);
      const brief = briefWith(topic, { name: 'Other', triggerType: 'redirect', message: 'Other' });
      const { said } = await talk(brief, messages, options);
      assert.deepEqual(
        said.map((reply, at) => `${messages[at]} → ${reply}`),
        script,
      );
    });

  it('lists a call with its fixed inputs, and prefers a result to the sample', async () => {
    const brief = briefWith({ steps: [askId, { call: { tool: 'Look up' } }, { say: '{total}' }] });
    const { said, last } = await talk(brief, ['go', 'A1'], { toolResults: { 'look up': { total: 3 } } });
    assert.deepEqual([said[1], last.topics], ['3', ['Main']]);
    assert.deepEqual(last.calls, [{ tool: 'Look up', inputs: { id: 'A1', site: 'north' } }]);
  });

  it('tells of a result that no tool has the name of', async () => {
    const toolResults = { 'Lok up': {}, Mail: {}, [FLOW_ID]: {}, 'Env.site': 'a' };
    const { opening } = await rehearse(briefWith({ message: 'a' }), { toolResults });
    assert.deepEqual(opening.estimated, [
      'The result for “Lok up” is not used: no tool or node has that name.',
    ]);
  });

  it('gives the same turns for a brief, its workspace and its solution', async () => {
    const { files } = await build(RETURNS);
    const folder = scratchFolder(files);
    const toolResults = { 'Look up order': { item: 'Lamp', ageDays: 45 } };
    const [ofBrief, ...others] = await Promise.all(
      [RETURNS, join(folder, 'workspace'), join(folder, 'solution.zip')].map(async (input) => {
        const { conversation, turns } = await talk(input, ['send it back', 'A1', 'zz'], { toolResults });
        return [conversation.opening, ...turns];
      }),
    );
    assert.deepEqual(
      [ofBrief[2].handedOff, ofBrief[2].handOffNote],
      [true, 'Wants to return Lamp from order A1 after 45 days.'],
    );
    assert.deepEqual(others, [ofBrief, ofBrief]);
  });

  it('builds no sample, and warns of none', async () => {
    const [{ files }, { findings }] = [await build(RETURNS), await check(RETURNS)];
    assert.deepEqual(
      Object.keys(files).filter((name) => Buffer.from(files[name]).includes('R-1042')),
      [],
    );
    assert.deepEqual(
      findings.filter(({ path }) => path.includes('sample')),
      [],
    );
  });

  it('warns of a sample that holds no outputs, and does not use it', async () => {
    const brief = {
      ...briefWith({
        steps: [{ call: { tool: 'Mail', inputs: { To: 'a@example.com' } } }, { say: '{sent}' }],
      }),
      integrations: [{ ...MAIL, sample: 'See the wiki' }],
    };
    const { findings } = await check(brief);
    assert.equal(findings.find(({ path }) => path === 'integrations[0].sample').rule, 'field-not-built');
    assert.deepEqual((await talk(brief, ['go'])).said, ['[unknown]']);
  });

  it('takes a press on the welcome card as its words', async () => {
    const { conversation } = await talk(
      { ...briefWith({ message: 'Going' }), capabilities: [{ name: 'Go' }] },
      [],
    );
    const [{ data }] = conversation.opening.replies[0].card.actions;
    assert.deepEqual(textsOf(await conversation.say(data)), ['Going']);
  });

  it('says what the build leaves out', async () => {
    const { opening } = await rehearse({
      ...briefWith({ message: 'a' }),
      integrations: [{ name: 'Bare', type: 'flow' }],
    });
    assert.match(opening.notSimulated[0], /“Bare” is left out: it needs the flow’s id/);
  });

  it('invents no answer for a declarative agent', async () => {
    const { last } = await talk('examples/repair-tickets.yaml', ['list the repairs']);
    assert.deepEqual([last.replies, last.calls, last.topics], [[], [], []]);
    assert.match(last.notSimulated[0], /has no topics/);
    assert.match(last.estimated[0], /likeliest function/);
  });

  it('keeps a user’s text as text, in a state that is plain data and never changed', async () => {
    const brief = briefWith({
      steps: [askId, { call: { tool: 'Look up' } }, { confirm: '<{id}>', then: [{ say: '<{id}>' }] }],
    });
    const rehearsal = await rehearseAgent(resolveAgent(parseBrief(brief)));
    const options = { now: new Date(NOW), toolResults: {}, trace: false };
    const next = ({ state }, said) => {
      assert.deepEqual(JSON.parse(JSON.stringify(state)), state);
      return rehearsal.answer(deepFreeze(state), said, options);
    };
    const asked = next(rehearsal.open(options), 'go');
    fc.assert(
      fc.property(awkwardText, (text) => {
        const answered = next(asked, `x${text}x`);
        assert.equal(answered.turn.calls[0].inputs.id, `x${text}x`);
        assert.deepEqual(textsOf(next(answered, 'yes').turn), [`<x${text}x>`]);
      }),
      RUNS,
    );
  });

  it('refuses a wrong option or message, and goes on', async () => {
    const brief = briefWith({ steps: [askId, { say: '{id}' }] });
    await assert.rejects(rehearse(brief, { now: '2027-02-30' }), /options.now must be a Date/);
    await assert.rejects(rehearse(brief, { toolResult: {} }), /The nearest is toolResults/);
    const { conversation } = await talk(brief, ['go']);
    await assert.rejects(conversation.say(7), /must be text/);
    await assert.rejects(conversation.say('x'.repeat(28_001)), { code: 'too-large' });
    assert.deepEqual(textsOf(await conversation.say('{not JSON')), ['{not JSON']);
  });
});

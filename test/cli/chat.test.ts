import assert from 'node:assert/strict';
import { join } from 'node:path';
import { dataOfButton } from '../../src/cli/chat/card-text.js';
import { describeTurn } from '../../src/cli/chat/transcript.js';
import { emptyTurn } from '../../src/targets/rehearsal.js';
import { agentwright } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const RETURNS = 'examples/studio/returns-desk.yaml';
const resultsFile = (content) => join(scratchFolder({ 'results.yaml': content }), 'results.yaml');

describe('agentwright chat', () => {
  it('prints a line of JSON for the opening and for each line', () => {
    const results = resultsFile('Look up order: {item: Lamp, ageDays: 45}');
    const input = '/topic start a return\r\n/topic Nothing\nA-1';
    const { status, stdout, stderr } = agentwright(
      ['chat', RETURNS, '--json', '--results', results, '--now', '2027-03-15'],
      { input },
    );
    const [opening, asked, refused, last, ...more] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      [opening.topics, asked.replies, more],
      [['Conversation Start'], [{ text: 'What is your order number?' }], []],
    );
    assert.deepEqual([status, refused.notSimulated], [2, [stderr.trim()]]);
    assert.deepEqual(last, {
      replies: [{ text: 'Order A-1 is 45 days old, so a colleague will look at it with you.' }],
      topics: ['Start a return'],
      calls: [{ tool: 'Look up order', inputs: { orderNumber: 'A-1' } }],
      passages: [],
      handedOff: true,
      handOffNote: 'Wants to return Lamp from order A-1 after 45 days.',
      notSimulated: [],
      estimated: [],
      errors: [],
    });
  });

  it('prints a transcript, and the steps on request', () => {
    const { status, stdout } = agentwright(['chat', RETURNS], {
      input: 'send it back\nA-1\n/why\n/restart\n/quit\nnever\n',
    });
    assert.equal(status, 0);
    assert.match(
      stdout,
      /You: A-1\nReturns Desk: Why are you returning the Desk lamp\?\n {2}\[Damaged\] \[Wrong item\]/,
    );
    assert.match(stdout, /You: \/why\n[^]*“Topic.ageDays > 30” is false[^]*You: \/restart\nReturns Desk:/);
    assert.doesNotMatch(stdout, /never/);
  });

  it('refuses results that are no map', () => {
    const { status, stdout, stderr } = agentwright(['chat', RETURNS, '--results', resultsFile('[1]')]);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /must hold each tool’s outputs under its name/);
  });

  it('shows a card as text, which cannot steer the terminal', () => {
    const card = {
      body: [
        { type: 'Container', items: [{ type: 'TextBlock', text: 'Order\u001b[2J' }] },
        { type: 'FactSet', facts: [{ title: 'Item:', value: 'Lamp' }] },
        {
          type: 'Input.ChoiceSet',
          id: 'size',
          label: 'Size',
          isRequired: true,
          choices: [{ value: 'S' }, { value: 'L' }],
        },
      ],
      actions: [{ type: 'Action.Submit', title: 'Send', data: { go: 1 } }],
    };
    assert.deepEqual([dataOfButton(card, 'send'), dataOfButton(card, 'Size')], [{ go: 1 }, undefined]);
    const text = describeTurn(
      { ...emptyTurn({ trace: false }), replies: [{ text: '', card }] },
      'Desk',
      false,
    );
    assert.deepEqual(text.split('\n').slice(1), [
      '  │ Order\uFFFD[2J',
      '  │ Item: Lamp',
      '  │ Size ‹size: S | L, required›',
      '  │ [Send] {"go":1}',
    ]);
  });
});

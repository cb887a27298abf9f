import assert from 'node:assert/strict';
import { figure, median, type Row } from './row.js';

/** The built library, since tsx adds work of its own to every function that it compiles. */
const { rehearse } = await import(new URL('../dist/index.js', import.meta.url).href);

const TURNS = 1000;

const RETURNS = {
  name: 'Start a return',
  triggerPhrases: ['return an order', 'send it back'],
  steps: [
    { ask: { variable: 'orderNumber', prompt: 'What is your order number?' } },
    { call: { tool: 'Look up order' } },
    { set: { variable: 'age', value: '=DateDiff(placed, Today())' } },
    { if: 'age > 30', then: [{ handOff: 'Order {orderNumber} is {age} days old.' }] },
    { ask: { variable: 'count', prompt: 'How many items?', type: 'number' } },
    { ask: { variable: 'reason', prompt: 'Why?', choices: ['Damaged', 'Wrong size', 'Not needed'] } },
    { set: { variable: 'refund', value: '=Text(count * price, "0.00")' } },
    { card: { style: 'confirmation', title: 'Refund {refund}?' } },
    { say: 'We will refund {refund} for order {orderNumber}.' },
  ],
};

const briefOf = (topics: number): object => ({
  target: 'studio',
  agent: { name: 'Returns Desk' },
  integrations: [
    {
      name: 'Look up order',
      type: 'flow',
      flowId: '5b1f0c52-7a3e-4d19-9c64-2e8a41d7f0b3',
      inputs: [{ name: 'orderNumber' }],
      outputs: [
        { name: 'placed', type: 'date' },
        { name: 'price', type: 'number' },
      ],
      sample: { placed: '2027-03-01', price: 12.5 },
    },
  ],
  conversations: {
    topics: [
      RETURNS,
      ...Array.from({ length: topics - 1 }, (_, at) => ({
        name: `Shop ${at}`,
        triggerPhrases: [`opening hours of shop ${at}`, `order from shop ${at}`, `where is shop ${at}`],
        message: `Shop ${at} opens at nine.`,
      })),
    ],
  },
});

/** Eight turns: a topic found by likeness, a call, an interruption, a reprompt, a list and a card. */
const exchangeOf = (round: number): string[] => [
  'I would like to send my order back',
  `A-${round}`,
  'where is shop 3',
  'a few',
  ['3', '3 of them', 'three'][round % 3],
  'it was the wrong size',
  '{"decision": "yes"}',
  `something else entirely ${round}`,
];

async function timeOfTurns(topics: number): Promise<number> {
  const conversation = await rehearse(briefOf(topics), { now: '2027-03-15' });
  const began = performance.now();
  for (let round = 0; round < TURNS / 8; round++) {
    const turns = [];
    for (const message of exchangeOf(round)) turns.push(await conversation.say(message));
    assert.equal(turns[6].replies[0].text, `We will refund 37.50 for order A-${round}.`);
  }
  return performance.now() - began;
}

export async function benchRehearsal(): Promise<Row> {
  const first = await timeOfTurns(30);
  const later = median([await timeOfTurns(30), await timeOfTurns(30), await timeOfTurns(30)]);
  return {
    work: `${figure(TURNS)} turns of a rehearsal with 30 topics`,
    measured: `${figure(first)} ms in a new process, ${figure(later)} ms after that`,
    baseline: `With 300 topics: ${figure(await timeOfTurns(300))} ms`,
    target: 'Under 1 s',
    holds: first < 1000,
  };
}

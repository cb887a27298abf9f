import assert from 'node:assert/strict';
import {
  ask,
  begin,
  closedList,
  say,
  set,
  talk,
  topic,
  when,
  workspace,
} from '../../../support/rehearsal.js';

const OTHERS = {
  Escalate: topic('OnEscalate', [say('Escalated')]),
  Hours: topic(['opening hours'], [say('Nine to five')]),
  Reset: topic(['start over'], [say('Fresh'), { kind: 'CancelAllDialogs' }]),
};
const run = (actions, messages, others = {}, settings = {}) =>
  talk(workspace({ Main: actions, ...OTHERS, ...others }, settings), messages);
const SIZES = closedList('Small', 'Large', { id: 'x1', displayName: 'Extra large', synonyms: ['huge'] });
const SHOW = say('Got {Topic.V}');

describe('a question', () => {
  const MISS = undefined;
  const READINGS = [
    ['String', { ' Any, thing ': 'Any, thing' }],
    ['Number', { '12.5': '12.5', 'about twenty five': '25', '1,200 units': '1200', '-3': '-3', lots: MISS }],
    [
      'Boolean',
      { Yes: 'true', 'no thanks': 'false', 'that is not ok': 'false', maybe: MISS, 'I am not sure': MISS },
    ],
    ['Money', { '$25.50': '25.5', 40: '40' }],
    ['Percentage', { '15%': '15' }],
    ['Email', { 'it is Kim.Lee@example.com, thanks': 'Kim.Lee@example.com', kim: MISS }],
    ['PhoneNumber', { '+44 20 7946 0000': '+44 20 7946 0000', 12: MISS }],
    ['URL', { 'see https://example.com/A': 'https://example.com/A', none: MISS }],
    ['ZipCode', { 'in 98052': '98052' }],
    ['PersonName', { 'My name is Kim Lee': 'Kim Lee' }],
    [
      'Date',
      {
        '2027-04-01': '2027-04-01 00:00',
        tomorrow: '2027-03-16 00:00',
        Friday: '2027-03-19 00:00',
        'last Friday': '2027-03-12 00:00',
        soon: MISS,
        '2027-02-30': MISS,
      },
    ],
    ['DateTime', { '2 April at 3pm': '2027-04-02 15:00' }],
    [
      SIZES,
      {
        small: 'Small',
        'an extra large one': 'Extra large',
        huge: 'Extra large',
        larg: 'Large',
        extra: 'Extra large',
        'small or large': MISS,
        medium: MISS,
      },
    ],
    [{ kind: 'DynamicClosedListEntity', items: '=["C#", "C++"]' }, { 'c++': 'C++' }],
    [
      { kind: 'RegexEntityReference', entityId: 'acme_Desk.entity.Ticket' },
      { 'it is TK-123.': 'TK-123', 'tk-123': MISS },
    ],
    [{ kind: 'ClosedListEntityReference', entityId: 'acme_Desk.entity.Site' }, { leeds: 'Leeds' }],
  ];
  const ENTITIES = {
    'entities/Ticket': { kind: 'RegexEntity', pattern: 'TK-\\d+' },
    'entities/Site': closedList({ id: 'k3', displayName: 'Leeds' }).definition,
  };
  for (const [entity, readings] of READINGS)
    it(`reads the answers of ${entity.kind ?? entity}`, async () => {
      const shown = /^Date/.test(entity) ? say('Got {Text(Topic.V, "yyyy-mm-dd hh:mm")}') : SHOW;
      const messages = Object.keys(readings).flatMap((answer) => ['go', answer]);
      const { said } = await run([ask('Topic.V', entity, { repeatCount: 0 }), shown], messages, ENTITIES);
      assert.deepEqual(
        said.filter((_, at) => at % 2 === 1),
        Object.values(readings).map((value) => (value === MISS ? 'Escalated' : `Got ${value}`)),
      );
    });

  it('reads numbers and dates in the agent’s language', async () => {
    const actions = [ask('Topic.V', 'Number'), ask('Topic.D', 'Date'), say('{Topic.V} {Day(Topic.D)}')];
    const { said } = await run(actions, ['go', '1.200,5', 'morgen'], {}, { language: 1031 });
    assert.equal(said[2], '1200.5 16');
  });

  const number = (fields = {}) => [ask('Topic.V', 'Number', fields), SHOW];
  const CASES = {
    'asks three times in all, and then escalates': [
      number(),
      ['go → V?', 'a → V?', 'b → V?', 'c → Escalated'],
    ],
    'has wordings for no answer and for a wrong one': [
      number({ validation: '=Topic.V <= 10', unrecognizedPrompt: 'A number?', invalidPrompt: 'Ten at most' }),
      ['go → V?', 'x → A number?', '11 → Ten at most', '9 → Got 9'],
    ],
    'goes on with its default': [
      number({ repeatCount: 1, defaultValue: 1, defaultValueResponse: 'One, then' }),
      ['go → V?', 'a → V?', 'b → One, then | Got 1'],
    ],
    'goes to a topic of its own when out of tries': [
      number({ repeatCount: 0, fallbackDialogOnInvalidEntity: 'acme_Desk.topic.Hours' }),
      ['go → V?', 'a → Nine to five'],
    ],
    'is skipped when its variable has a value, even 0': [[set('Topic.V', 0), ...number()], ['go → Got 0']],
    'is not skipped when it always asks': [
      [set('Topic.V', 0), ...number({ alwaysPrompt: true })],
      ['go → V?'],
    ],
    'is asked again after a jump': [
      [...number({ id: 'again' }), when('=Topic.V < 5', [{ kind: 'GotoAction', actionId: 'again' }])],
      ['go → V?', '1 → Got 1 | V?', '7 → Got 7'],
    ],
    'is asked for each row of a loop': [
      [{ kind: 'Foreach', items: '=[1, 2]', value: 'Topic.Row', actions: number() }, say('Done')],
      ['go → V?', '4 → Got 4 | V?', '5 → Got 5 | Done'],
    ],
    'is put again after an interruption, which uses up no try': [
      number({ repeatCount: 0 }),
      [
        'go → V?',
        'Opening hours? → Nine to five | V?',
        'what are your opening hours → Nine to five | V?',
        '3 → Got 3',
      ],
    ],
    'is dropped when the interruption cancels it': [number(), ['go → V?', 'start over → Fresh', '3 → ']],
    'takes a trigger phrase for text when it allows no interruption': [
      [ask('Topic.V', 'String', { interruptionPolicy: { allowInterruption: false } }), SHOW],
      ['go → V?', 'opening hours → Got opening hours'],
    ],
    'lets only a trigger phrase interrupt a text': [
      [ask('Topic.V', 'String'), SHOW],
      [
        'go → V?',
        'opening hours → Nine to five | V?',
        'your opening hours are bad → Got your opening hours are bad',
      ],
    ],
    'lets only the listed topics interrupt': [
      number({
        interruptionPolicy: {
          interruptionTopicListFilter: { allowedInterruptTopics: ['acme_Desk.topic.Hours'] },
        },
      }),
      ['go → V?', 'start over → V?', 'opening hours → Nine to five | V?'],
    ],
    'prefers its own choice to a trigger phrase': [
      [ask('Topic.V', closedList('Start over', 'Go on')), SHOW],
      ['go → V?', 'start over → Got Start over'],
    ],
    'compares a choice by its id': [
      [
        ask('Topic.V', SIZES, { id: 'size' }),
        say('{Topic.V = \'acme_Desk.topic.Main.main.size\'.x1} {Text(Topic.V) = "Small"}'),
      ],
      ['go → V?', 'huge → true false'],
    ],
    'is filled from an earlier answer, but not with that answer’s own value': [
      [
        ask('Topic.N', 'Number'),
        ask('Topic.S', SIZES),
        ask('Topic.V', 'Number'),
        say('{Topic.N} {Topic.S} {Topic.V}'),
      ],
      ['go → N?', '2 large ones → V?', '3 → 2 Large 3'],
    ],
    'gives several values as a table, and a row of a dynamic list whole': [
      [
        ask('Topic.N', { kind: 'NumberPrebuiltEntity', allowMultipleValues: true }),
        ask('Topic.R', { kind: 'DynamicClosedListEntity', items: '=[{DisplayName: "North", code: 7}]' }),
        say('{Sum(Topic.N, Value)} {Topic.R.code}'),
      ],
      ['go → N?', '3, 4 or 5 → R?', 'north → 12 7'],
    ],
    'takes a rating': [
      [{ kind: 'CSATQuestion', variable: 'Topic.V' }, SHOW],
      ['go → Please rate your experience.', '4 → Got 4'],
    ],
  };
  for (const [title, [actions, script]] of Object.entries(CASES))
    it(title, async () => {
      const messages = script.map((line) => line.split(' → ')[0]);
      const { said } = await run(actions, messages);
      assert.deepEqual(
        said.map((reply, at) => `${messages[at]} → ${reply}`),
        script,
      );
    });

  it('shows its choices, and says that it waits', async () => {
    const { turns } = await run([ask('Topic.S', SIZES), ask('Topic.B', 'Boolean')], ['go', 'small', 'yes']);
    assert.deepEqual(turns[0].replies, [{ text: 'S?', choices: ['Small', 'Large', 'Extra large'] }]);
    assert.deepEqual(turns[1].replies[0].choices, ['Yes', 'No']);
    assert.deepEqual(
      turns.map(({ waitsFor }) => waitsFor),
      ['answer', 'answer', undefined],
    );
    assert.deepEqual(
      turns.flatMap(({ estimated }) => estimated),
      [],
    );
  });

  it('is filled from the message that started its topic, as an estimate', async () => {
    const actions = [
      ask('Topic.N', 'Number'),
      ask('Topic.D', 'Date'),
      ask('Topic.S', SIZES),
      say('{Topic.N} {Day(Topic.D)} {Topic.S}'),
    ];
    const { said, last } = await run(topic(['order pizzas'], actions), [
      'order 3 pizzas for 20 March',
      'large',
    ]);
    assert.deepEqual([said, last.topics], [['S?', '3 20 Large'], ['Main']]);
  });

  it('of another topic fills a global variable that is read too early, once', async () => {
    const Site = topic('OnRedirect', [say('never'), ask('init:Global.Site', 'String'), say('never')]);
    const actions = [say('{IsBlank(Global.Site)}'), say('At {Global.Site}'), begin('Ask')];
    const Ask = topic('OnRedirect', [ask('Global.Site', 'String'), say('Done')]);
    const { said } = await run(actions, ['go', 'Leeds', 'go'], { Site, Ask });
    assert.deepEqual(said, ['true | Site?', 'At Leeds | Done', 'false | At Leeds | Done']);
  });

  describe('on a card', () => {
    const card = {
      type: 'AdaptiveCard',
      body: [
        { type: 'Input.Number', id: 'count', isRequired: true },
        { type: 'Input.Toggle', id: 'gift' },
        { type: 'Input.Date', id: 'day', value: '2027-03-20' },
      ],
      actions: [{ type: 'Action.Submit', title: 'Send', data: { action: 'send' } }],
    };
    const fields = { count: 'Number', gift: 'Boolean', day: 'Date', action: 'String', stale: 'String' };
    const actions = [
      {
        kind: 'AdaptiveCardPrompt',
        card: JSON.stringify(card),
        output: { binding: Object.fromEntries(Object.keys(fields).map((name) => [name, `Topic.${name}`])) },
        outputType: { properties: fields },
      },
      say('{Topic.count + 1} {Topic.gift} {Day(Topic.day)} {Topic.action} {IsBlank(Topic.stale)}'),
    ];

    it('types what is submitted, and adds what a client would send', async () => {
      const { said, turns } = await run(actions, ['go', '{"count": "2"}', 'go', { count: 4, gift: 'true' }]);
      assert.deepEqual([turns[0].replies, turns[0].waitsFor], [[{ text: '', card }], 'card']);
      assert.deepEqual([said[1], said[3]], ['3 false 20 send true', '5 true 20 send true']);
    });

    it('comes again after typed text or an interruption', async () => {
      const { said } = await run(actions, ['go', 'opening hours', 'a', 'b', 'c']);
      assert.deepEqual(said, ['(card)', 'Nine to five | (card)', '(card)', '(card)', 'Escalated']);
    });

    it('says when no card waits', async () => {
      assert.deepEqual((await run(actions, ['{"count": 1}'])).last.notSimulated, [
        'No card is waiting for an answer.',
      ]);
    });
  });
});

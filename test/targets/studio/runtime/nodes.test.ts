import assert from 'node:assert/strict';
import { ask, begin, say, set, talk, topic, when, workspace } from '../../../support/rehearsal.js';

const ON_ERROR = topic('OnError', [say('Failed: {System.Error.Code}')]);
const run = (actions, others = {}, options = {}, messages = ['go']) =>
  talk(workspace({ Main: actions, OnError: ON_ERROR, ...others }), messages, options);

const each = (items, actions) => ({ kind: 'Foreach', items, value: 'Topic.Row', index: 'Topic.At', actions });
const edit = (changeType, fields = {}) => ({
  kind: 'EditTable',
  itemsVariable: 'Topic.T',
  changeType,
  ...fields,
});
const LIST = say('{Concat(Topic.T, Value, ",")}');
const ORDER = { kind: 'Record', properties: { id: 'String', total: 'Number', day: 'Date' } };
const parse = (value, fields = {}) => ({
  kind: 'ParseValue',
  variable: 'Topic.O',
  valueType: ORDER,
  value,
  ...fields,
});

describe('the nodes of a topic', () => {
  const CASES = {
    'fills a template, and keeps doubled braces': [
      [
        set('init:Topic.N', 5),
        set('Topic.B', '=Blank()'),
        say('{{a}} {Topic.N * 2}{Topic.B} {If(true, "}")}'),
      ],
      '{a} 10 }',
    ],
    'adds decimals exactly, and reads the clock that it is given': [
      [say('{0.1 + 0.2} {Text(DateAdd(Today(), 1), "yyyy-mm-dd")}')],
      '0.3 2027-03-16',
    ],
    'takes the first true branch, and goes on below the group': [
      [
        {
          kind: 'ConditionGroup',
          conditions: [
            { condition: '=Blank()', actions: [say('a')] },
            { condition: '=1 < 2', actions: [say('b')] },
            { condition: '=true', actions: [say('c')] },
          ],
          elseActions: [say('d')],
        },
        when('=false', [say('e')], [say('f')]),
        when('=true', undefined, [say('g')]),
        say('h'),
      ],
      'b | f | h',
    ],
    'skips a node that is switched off, and stops at the end of the topic': [
      [{ ...say('a'), disabled: true }, say('b'), { kind: 'EndDialog' }, say('c')],
      'b',
    ],
    'loops over rows, with break and continue': [
      [
        each('=["a", "b", "c", "d"]', [
          when('=Topic.Row = "b"', [{ kind: 'ContinueLoop' }]),
          when('=Topic.At = 3', [{ kind: 'BreakLoop' }]),
          say('{Topic.At}{Topic.Row}'),
        ]),
        say('{IsBlank(Topic.Row)}'),
      ],
      '0a | 2c | true',
    ],
    'nests loops, and passes an empty one': [
      [
        each('=[{n: 1}, {n: 2}]', [
          {
            kind: 'Foreach',
            items: '=Sequence(Topic.Row.n)',
            value: 'Topic.K',
            actions: [say('{Topic.Row.n}{Topic.K}')],
          },
        ]),
        each('=Filter([1], false)', [say('never')]),
      ],
      '11 | 21 | 22',
    ],
    'loops by a jump': [
      [
        set('Topic.N', 0),
        { ...set('Topic.N', '=Topic.N + 1'), id: 'again' },
        when('=Topic.N < 150', [{ kind: 'GotoAction', actionId: 'again' }]),
        say('{Topic.N}'),
      ],
      '150',
    ],
    'edits a table in both versions of the node': [
      [
        set('Topic.T', '=["a", "b"]'),
        edit('Add', { value: 'c' }),
        { ...edit({ kind: 'AddItemOperation', value: '={Value: "d"}' }), kind: 'EditTableV2' },
        edit('Remove', { value: 'b' }),
        LIST,
        edit('TakeFirst', { resultVariable: 'Topic.F' }),
        { ...edit({ kind: 'TakeLastItemOperation', resultVariable: 'Topic.L' }), kind: 'EditTableV2' },
        say('{Topic.F}{Topic.L}'),
        LIST,
        edit('Clear'),
        say('{CountRows(Filter(Topic.T, Value = "a"))}'),
      ],
      'a,c,d | ad | c | 0',
    ],
    'parses JSON to its type, and blanks what does not fit': [
      [
        parse('{"id": "A1", "total": "many", "day": "2027-03-01"}'),
        say('{Topic.O.id} {IsBlank(Topic.O.total)} {Day(Topic.O.day)}'),
      ],
      'A1 true 1',
    ],
    'fails on a value that does not fit, when told to': [
      [parse('not JSON', { errorPolicy: 'ThrowError' })],
      'Failed: ContentError',
    ],
    'sets text, several variables, and resets one': [
      [
        {
          kind: 'SetMultipleVariables',
          assignments: [
            { variable: 'Topic.A', value: 1 },
            { variable: 'Global.B', value: true },
          ],
        },
        { kind: 'SetTextVariable', variable: 'Topic.S', value: '{Topic.A}{Global.B}' },
        { kind: 'ResetVariable', variable: 'Topic.A' },
        { kind: 'ClearAllVariables' },
        say('{Topic.S} {IsBlank(Topic.A)} {IsBlank(Global.B)}'),
      ],
      '1true true true',
    ],
    'has the system’s variables': [
      [
        say(
          '{System.Bot.Name} {System.Activity.Text} {System.Activity.Channel = ChannelId.MsTeams} {System.User.FirstName}',
        ),
      ],
      'Desk go true Sample',
    ],
    'stops at a formula that fails': [[say('a'), say('{1 / 0}'), say('b')], 'a | Failed: ContentError'],
    'goes on when the formula catches its error': [[say('{IfError(1 / 0, 7)}')], '7'],
    'fails on a formula that Studio refuses': [
      [set('Topic.A', 'x'), when('=Topic.A = 1', [])],
      'Failed: ContentError',
    ],
    'fails on a variable that the topic does not have': [[say('{Topic.Nowhere}')], 'Failed: ContentError'],
    'fails on a redirect to a missing topic': [[begin('Missing')], 'Failed: RedirectToNonExistentDialog'],
    'fails on a message that is too large': [
      [say('{Concat(Sequence(30000), "0123456789")}')],
      'Failed: OutgoingMessageSizeTooBig',
    ],
    'ends a jump that never stops': [
      [
        { ...set('Topic.N', 1), id: 'top' },
        { kind: 'GotoAction', actionId: 'top' },
      ],
      'Failed: InfiniteLoopInBotContent',
    ],
    'ends a topic that calls itself': [[begin('Main')], 'Failed: InfiniteLoopInBotContent'],
    'ends a topic that repeats itself': [[{ kind: 'RepeatDialog' }], 'Failed: InfiniteLoopInBotContent'],
    'ends a loop whose formulas take too many steps together': [
      [each('=Sequence(100)', [set('Topic.T', '=Sequence(50000)')])],
      'Failed: InfiniteLoopInBotContent',
    ],
    'ends loops that take too many steps': [
      [each('=Sequence(1000)', [each('=Sequence(1000)', [])])],
      'Failed: InfiniteLoopInBotContent',
    ],
  };
  for (const [title, [actions, expected]] of Object.entries(CASES))
    it(title, async () => assert.deepEqual((await run(actions)).said, [expected]));

  it('passes inputs and outputs, and gives each call its own variables', async () => {
    const call = (value) =>
      begin('Double', { input: { binding: { N: value } }, output: { binding: { Twice: 'Topic.R' } } });
    const Double = topic(
      'OnRedirect',
      [set('Topic.Twice', '=Topic.N * 2 + Topic.Twice'), set('Topic.R', 0)],
      {
        inputType: { properties: { N: { type: 'Number' } } },
      },
    );
    const { said, last } = await run([call(4), call('=Topic.R + 1'), say('{Topic.R}')], { Double });
    assert.deepEqual([said, last.topics], [['18'], ['Main', 'Double']]);
  });

  it('returns from a replaced topic to its caller, and from a cancelled one nowhere', async () => {
    const others = {
      Middle: topic('OnRedirect', [{ ...begin('Last'), kind: 'ReplaceDialog' }, say('never')]),
      Last: topic('OnRedirect', [say('last')]),
      Stop: topic('OnRedirect', [{ kind: 'CancelAllDialogs' }]),
    };
    const { said } = await run([begin('Middle'), say('back'), begin('Stop'), say('never')], others);
    assert.deepEqual(said, ['last | back']);
  });

  it('answers by itself when On Error is missing or fails too', async () => {
    const { said, last } = await run([say('{1/0}')], { OnError: topic('OnError', [say('{1/0}')]) });
    assert.deepEqual([said, last.errors.length], [['An error has occurred. Error code: ContentError'], 2]);
    assert.match(last.errors[0].message, /“node1” in “Main”.*1\/0/);
  });

  it('transfers with its note, and runs nothing after that', async () => {
    const transferType = { kind: 'TransferToAgent', messageToAgent: 'About {System.Activity.Text}' };
    const { turns } = await run([{ kind: 'TransferConversationV2', transferType }, say('never')], {}, {}, [
      'go',
      'zzz',
    ]);
    assert.deepEqual([turns[0].handedOff, turns[0].handOffNote, turns[0].replies], [true, 'About go', []]);
    assert.match(turns[1].notSimulated[0], /A person has taken over/);
  });

  it('sends cards without blank fields, and quick replies', async () => {
    const cardContent =
      '={type: "AdaptiveCard", body: [{type: "TextBlock", text: "n" & 1}, {type: "Image", url: "u"}]}';
    const { last } = await run([
      say({
        text: ['One', 'Two'],
        attachments: [
          { kind: 'AdaptiveCardTemplate', cardContent },
          { kind: 'HeroCardTemplate', title: 'Hero' },
        ],
        quickReplies: [{ kind: 'MessageBack', text: 'More' }],
      }),
    ]);
    const body = [
      { type: 'TextBlock', text: 'n1' },
      { type: 'Image', url: 'u' },
    ];
    assert.deepEqual(last.replies[0], { text: 'One', card: { type: 'AdaptiveCard', body } });
    assert.deepEqual([last.replies[1].card.body[0].text, last.replies[1].choices], ['Hero', ['More']]);
    assert.match(last.estimated[0], /at random/);
  });

  describe('that call something', () => {
    const FLOW = '5b1f0c52-7a3e-4d19-9c64-2e8a41d7f0b3';
    const flow = {
      kind: 'InvokeFlowAction',
      id: 'find',
      flowId: FLOW,
      input: { binding: { text: '=System.Activity.Text', number: 2 } },
      output: { binding: { lead: 'Topic.Lead' } },
    };
    const http = {
      kind: 'HttpRequestAction',
      id: 'get',
      method: 'Post',
      url: '="https://example.com/" & 7',
      body: { kind: 'JsonRequestContent', content: '={q: ["a"]}' },
      response: 'Topic.O',
      responseSchema: ORDER,
    };
    const withResults = (actions, toolResults) => run(actions, {}, { toolResults });

    it('take a flow’s result by its id or the node’s', async () => {
      for (const tool of [FLOW, 'find']) {
        const { said, last } = await withResults([flow, say('{Topic.Lead}')], { [tool]: { lead: 'Kim' } });
        assert.deepEqual([said, last.notSimulated], [['Kim'], []]);
        assert.deepEqual(last.calls, [{ tool, inputs: { text: 'go', number: 2 } }]);
      }
    });

    it('go to On Error when the call fails', async () => {
      const { said, last } = await withResults([flow, say('never')], { find: { error: 'Down' } });
      assert.deepEqual([said, last.calls.length], [['Failed: FlowActionBadRequest'], 1]);
    });

    it('type a response, given bare or under a name', async () => {
      for (const get of [{ total: '2.5' }, { response: { total: 2.5 } }, { O: { total: 2.5 } }]) {
        const { said, last } = await withResults([http, say('{Topic.O.total * 2}')], { get });
        assert.deepEqual(said, ['5']);
        assert.deepEqual(last.calls[0].inputs, {
          method: 'Post',
          url: 'https://example.com/7',
          body: { q: ['a'] },
        });
      }
    });

    it('go on after a failure that the node handles', async () => {
      const errorHandling = {
        kind: 'ContinueOnErrorBehavior',
        statusCode: 'Topic.Code',
        errorResponseBody: 'Topic.Why',
      };
      const actions = [{ ...http, errorHandling }, say('{Topic.Code} {Topic.Why.error} {IsBlank(Topic.O)}')];
      const { said } = await withResults(actions, { get: { error: 'Gone', statusCode: 404 } });
      assert.deepEqual(said, ['404 Gone true']);
      assert.deepEqual((await withResults(actions, { get: { id: 'A' } })).said, ['  false']);
    });

    it('take a prompt’s text, and stand in for a missing topic and for the tenant’s variables', async () => {
      const prompt = {
        kind: 'InvokeAIBuilderModelAction',
        id: 'p',
        aIModelId: FLOW,
        output: { binding: { predictionOutput: 'Topic.P' } },
      };
      const actions = [
        prompt,
        begin('Missing', { output: { binding: { x: 'Topic.X' } } }),
        say('{Topic.P.text}{Topic.X}{Env.site}'),
      ];
      const { said } = await withResults(actions, { p: 'a', Missing: { x: 'b' }, 'Env.site': 'c' });
      assert.deepEqual(said, ['abc']);
    });

    it('leave unknown, not blank, what depends on a call with no result', async () => {
      const { said, last } = await run([
        flow,
        say('Lead: {Upper(Topic.Lead)}'),
        set('Topic.Mood', 'calm'),
        when('=IsBlank(Topic.Lead)', [say('Nobody'), set('Topic.Mood', 'sad')], [say('Somebody')]),
        say('{Topic.Mood} {If(true, "sure", Topic.Lead)}'),
        when('=Topic.Lead = "Kim"', [ask('Topic.More', 'String')]),
        say('never'),
      ]);
      assert.deepEqual(said, ['Lead: [unknown] | [unknown] sure']);
      assert.deepEqual(
        last.notSimulated.map((text) => /no result|passed over|stops there/.exec(text)[0]),
        ['no result', 'passed over', 'stops there'],
      );
    });

    it('name a generated answer and a node that cannot run', async () => {
      const { said, last } = await run([
        { kind: 'AnswerQuestionWithAI', id: 'think', userInput: 'x', variable: 'Topic.A' },
        { kind: 'CreateSearchQuery', result: 'Topic.Q' },
        say('{Topic.A} {Topic.Q}'),
      ]);
      assert.deepEqual(said, ['[unknown] [unknown]']);
      assert.match(last.notSimulated.join('\n'), /generated answer of “think”.*\n.*CreateSearchQuery/);
    });

    it('let a topic change a generated answer before it goes out', async () => {
      const search = { kind: 'SearchAndSummarizeContent', id: 'search', userInput: 'x' };
      const Shout = topic(
        { kind: 'OnGeneratedResponse', condition: '="!" in System.Response.FormattedText' },
        [say('{Upper(System.Response.FormattedText)}'), set('System.ContinueResponse', false)],
      );
      const toolResults = { search: 'loud!', other: 'quiet' };
      const { said } = await run([search, { ...search, id: 'other' }], { Shout }, { toolResults });
      assert.deepEqual(said, ['LOUD! | quiet']);
    });
  });
});

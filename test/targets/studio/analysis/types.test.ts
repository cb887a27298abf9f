import {
  ask,
  card,
  mistakeTable,
  quietTable,
  say,
  set,
  topic,
  when,
} from '../../../support/topic-mistakes.js';

const [BROKEN, MISMATCH] = ['error formula-broken', 'error type-mismatch'];
const SIZES = "'ex_desk.topic.Main.main.Size'";
const size = ask('Size', ['Small', 'Extra large']);
const known = [size, ask('Age', 'Number'), ask('Name'), ask('Due', 'Date'), ask('Sure', 'Boolean')];
const testing = (condition) => [...known, when(condition, say('Yes'))];
const saying = (text) => [...known, say(text)];
const order = {
  kind: 'Record',
  properties: { total: 'Number', lines: { type: { kind: 'Table', properties: { sku: 'String' } } } },
};
const fetch = {
  kind: 'HttpRequestAction',
  url: 'https://example.com',
  response: 'Topic.Order',
  responseSchema: order,
};
const eachLine = (items, ...actions) => ({
  kind: 'Foreach',
  items,
  value: 'Topic.Line',
  index: 'Topic.At',
  actions,
});

mistakeTable('formulas that Copilot Studio would refuse', [
  [BROKEN, testing, 'Topic.Age = "18"', 'Topic.Age = 18', /@ condition: =Topic.Age = "18"/],
  [BROKEN, testing, 'Topic.Name > 3', 'Len(Topic.Name) > 3', /Topic.Name > 3/],
  [BROKEN, testing, 'Topic.Sure = "Yes"', 'Topic.Sure = true', /broken formula/],
  [BROKEN, testing, 'Topic.Due = "today"', 'Topic.Due = Today()', /broken formula/],
  [BROKEN, testing, 'Topic.Age == 18', 'Topic.Age <> 18', /broken formula/],
  [BROKEN, testing, 'Topic.Age > 1 and Topic.Sure', 'Topic.Age > 1 And Topic.Sure', /broken formula/],
  [BROKEN, testing, 'Age > 18', 'Topic.Age > 18', /Write Topic.Age\./],
  [BROKEN, testing, 'topic.Age > 18', 'Topic.Age > 18', /Write Topic\./],
  [BROKEN, testing, 'Topic.Size = "Small"', 'Text(Topic.Size) = "Small"', /Compare Text\(Topic.Size\)/],
  [BROKEN, testing, '"Small" <> Topic.Size', `Topic.Size <> ${SIZES}.Small`, /the choice Topic.Size/],
  [
    BROKEN,
    testing,
    'System.Activity.Channel = "msteams"',
    'System.Activity.Channel = ChannelId.MsTeams',
    /the choice System/,
  ],
  [
    BROKEN,
    testing,
    "Topic.Size = 'ex_desk.topic.Main.main.Gone'.Small",
    `Topic.Size = ${SIZES}.Small`,
    /no list of choices/,
  ],
  [
    BROKEN,
    saying,
    '{Switch(Topic.Size, "Small", 1, 2)}',
    '{Switch(Text(Topic.Size), "Small", 1, 2)}',
    /choice/,
  ],
  [BROKEN, saying, '{ToUpper(Topic.Name)}', '{Upper(Topic.Name)}', /ToUpper.*@ activity/],
  [BROKEN, saying, '{Left(Topic.Name)}', '{Left(Topic.Name, 1)}', /Left/],
  [BROKEN, saying, '{CountRows(Topic.Name)}', '{Len(Topic.Name)}', /CountRows/],
  [BROKEN, saying, '{Topic.Name.First} {Topic.Name.Last}', '{Topic.Name}', /First/],
  [BROKEN, (it) => [fetch, say(it)], '{Topic.Order.totl}', '{Topic.Order.total}', /totl/],
  [
    BROKEN,
    (it) => [fetch, say(it)],
    '{Concat(Topic.Order.lines, code)}',
    '{Concat(Topic.Order.lines, sku)}',
    /code/,
  ],
  [
    BROKEN,
    (it) => [fetch, eachLine('=Topic.Order.lines', say(it))],
    '{Topic.Line.name}',
    '{Topic.Line.sku} {Topic.At + 1}',
    /name/,
  ],
  [BROKEN, (it) => [set('A', it), when('Topic.A > 1', say('a'))], '=Nope(1)', '=Rand() * 2', /Nope/],
  [BROKEN, (it) => [set('A', it)], '=If(true, // why 1, 2)', '=If(true, // why\n 1, 2)', /swallows the rest/],
  [
    'warning formula-comment',
    (it) => [ask('B'), set('A', it)],
    '="a" // why & Topic.B',
    '="a" // the default',
    /& Topic.B/,
  ],
  [
    BROKEN,
    (it) => [card({ body: [{ type: 'Input.Number', id: 'n' }] }, { n: it }), when('Topic.n > 3', say('a'))],
    'String',
    'Number',
    /Topic.n > 3/,
  ],
  [
    BROKEN,
    (it) => ({
      nodes: [when(it, say('a'))],
      files: { 'topics/Other.mcs.yml': topic([set('Global.Limit', 5)]) },
    }),
    'Global.Limit = "5"',
    'Global.Limit = 5',
    /Global.Limit/,
  ],
]);

mistakeTable('values of the wrong type', [
  [
    MISMATCH,
    (it) => [...known, set('Age', it)],
    'unknown',
    '=Blank()',
    /stores text in Topic.Age.*@ value: unknown/,
  ],
  [
    MISMATCH,
    (it) => [...known, set('Name', it)],
    '=Topic.Age * 2',
    '=Text(Topic.Age)',
    /Write Text\(Topic.Age \* 2\)/,
  ],
  [
    MISMATCH,
    (it) => [ask('A', 'Number'), when('Topic.A > 1', set('B', 1), set('B', it)), say('{Topic.B + 1}')],
    '="none"',
    0,
    /got a number/,
  ],
  [MISMATCH, (it) => [set('A', true), ask('A', it)], 'Number', 'Boolean', /variable of its own/],
  [
    MISMATCH,
    (it) => ({ nodes: [set('Out', it)], outputType: { properties: { Out: { type: 'Boolean' } } } }),
    '="yes"',
    '=true',
    /declared as true or false/,
  ],
  [MISMATCH, testing, 'Topic.Name', '!IsBlank(Topic.Name)', /as a condition, but it is text/],
  [
    MISMATCH,
    (it) => [ask('A', 'Number', { validation: it })],
    '=Topic.A + 1',
    '=Topic.A > 1',
    /@ validation/,
  ],
  [MISMATCH, (it) => [ask('A', 'Number', { defaultValue: it })], '="none"', '=Blank()', /default answer/],
  [MISMATCH, (it) => [fetch, eachLine(it, say('a'))], '=Topic.Order', '=Topic.Order.lines', /rows of a loop/],
  [
    MISMATCH,
    (it) => [set('T', it), { kind: 'EditTable', itemsVariable: 'Topic.T', value: '=2' }],
    '=1',
    '=[1]',
    /Name a table/,
  ],
  [
    MISMATCH,
    (it) => [set('System.User.Language', it)],
    '="de"',
    { kind: 'OptionDataValue', type: { kind: 'SystemOptionSet', name: 'Locale' }, value: 'German' },
    /a choice/,
  ],
  [
    'warning type-mismatch',
    (it) => ({
      nodes: [set('Global.N', 1)],
      files: { 'topics/Other.mcs.yml': topic([set('Global.N', it)]) },
    }),
    'one',
    2,
    /of “Main”/,
  ],
  ['warning node-invalid', (it) => [ask('A'), set('B', it)], 'Topic.A', '=Topic.A', /start it with =/],
]);

const choices = (...values) => values.map((value) => ({ title: value, value }));
const gear = card(
  { body: [{ type: 'Input.ChoiceSet', id: 'gear', choices: choices('PPE_A', 'PPE_B') }] },
  { gear: 'String' },
);
const buttons = card(
  '={type: "AdaptiveCard", actions: [{type: "Action.Submit", id: "Send"}, {type: "Action.Submit", data: {actionSubmitId: "Cancel"}}]}',
  { actionSubmitId: 'String' },
);
const site = { 'entities/Site.mcs.yml': 'kind: ClosedListEntity\nitems:\n  - {id: k3, displayName: North}' };
const askSite = ask('Site', { kind: 'ClosedListEntityReference', entityId: 'ex_desk.entity.Site' });
const STRAY = 'warning choice-unknown';

mistakeTable('values that are not in their list', [
  [
    'error choice-unknown',
    testing,
    `Topic.Size = ${SIZES}.Medium`,
    `Topic.Size = ${SIZES}.Extralarge`,
    /“Medium”.*“Small” or “Extralarge”/,
  ],
  [
    'error choice-unknown',
    (it) => ({ nodes: [askSite, when(`Topic.Site = 'ex_desk.entity.Site'.${it}`, say('a'))], files: site }),
    'South',
    'k3',
    /“k3”/,
  ],
  [
    STRAY,
    testing,
    'Text(Topic.Size) = "small"',
    'Lower(Text(Topic.Size)) = "small"',
    /“Small” or “Extra large”/,
  ],
  [STRAY, testing, 'Text(Topic.Size) in ["small", "huge"]', 'Text(Topic.Size) in ["small"]', /for “huge”/],
  [
    STRAY,
    (it) => [size, set('Copy', '=Text(Topic.Size)'), when(it, say('a'))],
    'Topic.Copy = "Big"',
    'Topic.Copy = "Small"',
    /Topic.Copy/,
  ],
  [
    STRAY,
    (it) => [gear, set('N', `=Switch(Topic.gear, "${it}A", 1, "${it}B", 2, 0)`)],
    '',
    'PPE_',
    /“A” or “B”.*@ value/,
  ],
  [
    STRAY,
    (it) => [buttons, when(`Topic.actionSubmitId = "${it}"`, say('a'))],
    'cancel',
    'Cancel',
    /“Send” or “Cancel”/,
  ],
  [
    STRAY,
    (it) => [card({ body: [{ type: 'Input.Toggle', id: 'ok' }] }, { ok: 'String' }), when(it, say('a'))],
    'Topic.ok = "yes"',
    'Topic.ok = "true"',
    /“true” or “false”/,
  ],
]);

const unknown = { kind: 'InvokeFlowAction', flowId: 'absent', output: { binding: { a: 'Topic.A' } } };
const picked = (input) => [
  card(
    { body: [{ type: 'Input.ChoiceSet', id: 'g', choices: choices('a', 'b'), ...input }] },
    { g: 'String' },
  ),
  when('Topic.g = "a,b"', say('a')),
];

quietTable('what is not known', [
  ['the rows of a plain list', [eachLine('=["a"]', say('{Topic.Line} {Topic.Line.Value}'))]],
  [
    'a choice that is shown',
    [
      size,
      say(
        '{Topic.Size} {"a " & Topic.Size} {$"{Topic.Size}"} {Concatenate("a", Topic.Size)} {Lower(Topic.Size)} {IsBlank(Topic.Size)} {JSON({a: Topic.Size})}',
      ),
    ],
  ],
  [
    'the outputs of a flow that is not here',
    [
      unknown,
      when(
        'Topic.A > 1 || Topic.A = "x" || Topic.A.b.c',
        eachLine('=Topic.A', say('{Topic.Line.x} {Concat(Topic.A, y)}')),
      ),
    ],
  ],
  [
    'environment variables and untyped values',
    [say('{Env.a.b + 1} {System.Activity.Value.x} {Text(ParseJSON("1").a)} {JSON(System.User)}')],
  ],
  ['a variable that starts blank', [set('A', '=Blank()'), set('A', 1), set('A', '=Topic.A + 1')]],
  ['rows that grow', [set('T', '=[{a: 1}]'), set('T', '=[{a: 1, b: 2}]'), say('{First(Topic.T).b}')]],
  [
    'a list of another topic’s name',
    [size, when("Topic.Size = 'old_bot.topic.Copied.main.Size'.Small", say('a'))],
  ],
  ['a shared list that is not here', [askSite, when("Topic.Site = 'ex_desk.entity.Site'.any", say('a'))]],
  ['several choices at once', picked({ isMultiSelect: true })],
  ['choices that are searched for', picked({ 'choices.data': {} })],
  [
    'choices that a formula makes',
    [
      card(
        '={type: "AdaptiveCard", body: [{type: "Input.ChoiceSet", id: "g", choices: ForAll([1], {value: Text(Value)})}], actions: [{type: "Action.Submit"}]}',
        { g: 'String' },
      ),
      when('Topic.g = "1"', say('a')),
    ],
  ],
]);

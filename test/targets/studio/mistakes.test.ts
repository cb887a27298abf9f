import assert from 'node:assert/strict';
import { lineReader, mergeFindings } from '../../../src/engine/locate.js';
import { importStudio } from '../../../src/targets/studio/import/index.js';
import { only } from '../../support/briefs.js';
import { build } from '../../support/packages.js';
import { CLONE, EXPORT } from '../../support/studio-clone.js';
import { filesOf, topicYaml } from '../../support/studio.js';

const [AGENT, ORDER, MAIL] = ['agent', 'topics/Order', 'actions/Mail'].map((stem) => `${stem}.mcs.yml`);
const RATES = 'agents/Billing/knowledge/Rates.mcs.yml';
const FLOW = Object.keys(CLONE).find((path) => path.startsWith('workflows/'));
const LONG = `topics/${'Long'.repeat(22)}.mcs.yml`;
const UPLOAD = 'botcomponents/acme_Desk.file.Guide';

const change = (path, from, to) => ({ [path]: CLONE[path].replace(from, to) });
const found = (files) =>
  importStudio(filesOf(files)).findings.map(
    ({ severity, rule, file, line }) => `${severity} ${rule.replace('studio-', '')} ${file}:${line ?? ''}`,
  );

describe('mistakes in an existing Copilot Studio agent', () => {
  it('finds none in a working one', () => {
    assert.deepEqual(
      [found({ ...CLONE, 'evals/set.csv': '"# Note"\n"Question","Expected response"\n' }), found(EXPORT)],
      [[], []],
    );
  });

  for (const [title, changes, ...expected] of [
    [
      'inputs inside the trigger',
      change(ORDER, '  id: main', '  id: main\n  inputs: []'),
      `error node-invalid ${ORDER}:5`,
    ],
    [
      'a step that does not exist',
      change(ORDER, 'SendActivity', 'SendMessage'),
      `error node-invalid ${ORDER}:23`,
    ],
    ['a deep website', change(RATES, '/rates', '/en/it/rates'), `error website-too-deep ${RATES}:6`],
    [
      'instructions that the newer template ignores',
      change('settings.mcs.yml', 'default-2', 'cliagent-1'),
      `error instructions-ignored ${AGENT}:5`,
      'warning template-newer settings.mcs.yml:12',
    ],
    [
      'a dead trigger',
      change(ORDER, 'OnRecognizedIntent', 'OnOutgoingMessage'),
      `warning trigger-dead ${ORDER}:5`,
    ],
    [
      'tests as YAML',
      { 'evaluations/Set.mcs.yml': 'kind: EvaluationSet' },
      'warning tests-not-synced evaluations/Set.mcs.yml:1',
    ],
    [
      'guessed test headings',
      { 'evals/set.csv': '# Note\ninput,output\n' },
      'warning tests-not-synced evals/set.csv:2',
    ],
    ['long instructions', change(AGENT, 'Tickets', 'x'.repeat(8000)), `error over-limit ${AGENT}:5`],
    ['a long schema name', { [LONG]: CLONE[ORDER] }, `error schema-name-invalid ${LONG}:1`],
    [
      'a tool named as a topic',
      change(MAIL, 'Name: Mail', 'Name: Order'),
      `warning name-blocks-push ${MAIL}:1`,
    ],
    [
      'a name like a file’s',
      change(MAIL, 'Name: Mail', 'Name: Read notes.md'),
      `warning name-blocks-push ${MAIL}:1`,
    ],
    ['an invented connection', change(MAIL, '.a1', '.b2'), `error connection-missing ${MAIL}:14`],
    [
      'a comma in a file’s name',
      { 'knowledge/files/A, b.txt': 'Text' },
      'warning upload-unfindable knowledge/files/A, b.txt:',
    ],
    [
      'a list in a text output',
      change(FLOW, '"A1"', `"@outputs('Rows')?['body/value']"`),
      `warning flow-output-mismatch ${ORDER}:22`,
    ],
    [
      'an output that the flow lacks',
      change(FLOW, /desk/g, 'seat'),
      `warning flow-output-mismatch ${ORDER}:22`,
    ],
    [
      'an output of another type',
      change(
        ORDER,
        'desk: Topic.Desk',
        'desk: Topic.Desk\n      outputType: {properties: {desk: {type: {kind: Table}}}}',
      ),
      `warning flow-output-mismatch ${ORDER}:22`,
    ],
    ['a misspelt global', change(MAIL, 'Global.Team', 'Global.Taem'), `error variable-unset ${MAIL}:11`],
    [
      'a card input that is not there',
      change(
        ORDER,
        /InvokeFlowAction(.*)flowId: \S+/s,
        `AdaptiveCardPrompt$1card: '{"actions":[{"type":"Action.Submit"}]}'\n      outputType: {}`,
      ),
      `warning card-mismatch ${ORDER}:19`,
    ],
    [
      'a comment in a formula',
      change(ORDER, '("IT")', '("IT") // team & Global.Site'),
      `warning formula-comment ${ORDER}:12`,
    ],
    [
      'a hash sign in plain text',
      change(ORDER, 'Orders a laptop', 'Orders laptop #1'),
      `warning text-cut-short ${ORDER}:4`,
    ],
    ['a misspelt kind', change(ORDER, 'AdaptiveDialog', 'AdaptiveDialogue'), `error node-invalid ${ORDER}:3`],
    [
      'steps outside the trigger',
      change(ORDER, /^ {2}actions:/m, 'actions:'),
      `error node-invalid ${ORDER}:8`,
    ],
    [
      'an unknown kind of tool',
      change(MAIL, 'InvokeConnectorTaskAction', 'InvokeConnectorAction'),
      `warning node-invalid ${MAIL}:13`,
    ],
    ['a tool with no operation', change(MAIL, /operationId:.*/, ''), `error node-invalid ${MAIL}:12`],
    ['a site with no address', change(RATES, 'site:', 'url:'), `error node-invalid ${RATES}:4`],
    ['a misspelt model', change(AGENT, 'GPT41', 'gpt-4.1'), `warning model-unlisted ${AGENT}:13`],
    [
      'an unknown way to sign in',
      change('settings.mcs.yml', /(?<=authenticationMode: )\w+/, 'Entra'),
      'warning setting-unknown settings.mcs.yml:4',
    ],
    [
      'instructions that name a missing topic',
      change(AGENT, 'Tickets', "Use {System.Bot.Components.Topics.'acme_Desk.topic.Gone'.DisplayName}"),
      `warning redirect-broken ${AGENT}:5`,
    ],
    ['broken YAML', change(MAIL, 'inputs:', 'kind: again'), `warning yaml-unreadable ${MAIL}:5`],
  ]) {
    it(`finds ${title}`, () => {
      assert.deepEqual(found({ ...CLONE, ...changes }), expected);
    });
  }

  const ask = (variable, entity) =>
    `{kind: Question, id: ask, prompt: Which, variable: ${variable}, entity: ${entity}}`;
  const branch = (condition) =>
    `{kind: ConditionGroup, id: by, conditions: [{id: is, condition: '${condition}'}]}`;
  const say = (text) => `{kind: SendActivity, id: say, activity: '${text}'}`;
  const size = ask('Topic.Size', '{kind: EmbeddedEntity, definition: {kind: ClosedListEntity}}');
  for (const [expected, wrong, right] of [
    ['error node-invalid', branch('Topic.Size'), branch('=IsBlank(Topic.Size)')],
    ['error node-invalid', ask('Name', 'StringPrebuiltEntity'), ask('Topic.Name', 'StringPrebuiltEntity')],
    [
      'warning node-invalid',
      ask('Topic.A', 'TextPrebuiltEntity'),
      ask('Topic.A', '{kind: CityPrebuiltEntity}'),
    ],
    ['error formula-broken', branch('=Topic.Size = "Small"'), branch('=Text(Topic.Size) = "Small"')],
    [
      'warning variable-unset',
      say('Hello {first name}'),
      say('Hello {{first name}} {Concat([1], $"{Value}")}'),
    ],
  ]) {
    it(`finds ${wrong}`, () => {
      const foundIn = (node) =>
        found({ ...CLONE, 'topics/New.mcs.yml': topicYaml(size.replace('ask', 'size'), node) });
      assert.deepEqual([foundIn(wrong), foundIn(right)], [[`${expected} topics/New.mcs.yml:7`], []]);
    });
  }

  it('keeps a solution’s file in an unknown code page as it came, and says so', () => {
    const path = Object.keys(EXPORT).find((it) => /\.topic\..*\/data$/.test(it));
    const bytes = Buffer.from('kind: AdaptiveDialog\nmodelDescription: \x83\x65\x83\x58\x83\x67\n', 'latin1');
    const { findings, brief } = importStudio(filesOf({ ...EXPORT, [path]: bytes }));
    assert.match(only(findings).message, /Save the file as UTF-8/);
    assert.deepEqual(
      brief.carried.studio.components.flatMap(({ unreadable }) => unreadable?.base64 ?? []),
      [bytes.toString('base64')],
    );
  });

  it('reads no-break spaces after keys as plain ones, and builds plain ones', () => {
    const pasted = change(ORDER, /^([ -]*\w+:) /gm, '$1\u00A0');
    assert.deepEqual(
      importStudio(filesOf({ ...CLONE, ...pasted })).brief,
      importStudio(filesOf(CLONE)).brief,
    );
  });

  it('gives the brief’s findings a file and a line, and each fault once', () => {
    const files = filesOf({ ...CLONE, ...change(ORDER, 'SendActivity', 'SendMessage') });
    const { findings, origins } = importStudio(files);
    const texts = new Map([...files].map(([path, bytes]) => [path, bytes.toString()]));
    const ofBrief = [
      { ...only(findings), file: undefined, line: undefined, path: 'conversations.topics[1].yaml' },
      { rule: 'other', severity: 'info', message: 'Other', path: 'knowledge[0].url' },
      { rule: 'other', severity: 'info', message: 'Other', path: 'model.name' },
    ];
    assert.deepEqual(
      mergeFindings({ findings, origins, texts }, ofBrief)
        .map(lineReader({ texts }))
        .map(({ file, line }) => `${file}:${line}`),
      [`${ORDER}:23`, `${RATES}:6`, `${AGENT}:13`],
    );
  });

  it('gives an agent the recognizer that it lacks', async () => {
    const generative = change(
      'settings.mcs.yml',
      '  channels:',
      '  settings: {GenerativeActionsEnabled: true}\n$&',
    );
    const agent = importStudio(filesOf({ ...CLONE, ...generative }));
    assert.equal(only(agent.findings).mendedByBuild, true);
    const { outputs } = await build(agent.brief);
    assert.match(Buffer.from(outputs.get('workspace/settings.mcs.yml')).toString(), /GenerativeAIRecognizer/);
  });

  it('finds a file that a solution lists but lacks', () => {
    const row = '<botcomponent><componenttype>14</componenttype><name>Guide.txt</name></botcomponent>';
    assert.deepEqual(found({ ...EXPORT, [`${UPLOAD}/botcomponent.xml`]: row }), [
      `error upload-unfindable ${UPLOAD}/botcomponent.xml:`,
    ]);
  });
});

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stepsOf } from '../../../src/brief/steps/read.js';
import { writtenStep } from '../../../src/brief/steps/write.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { checkBrief } from '../../../src/engine/review.js';
import { parse, splitTemplate } from '../../../src/power-fx/index.js';
import { shortFormSteps } from '../../../src/targets/studio/plan/steps/short-form.js';
import { nodesOf } from '../../../src/targets/studio/walk.js';
import { soundBrief } from '../../support/briefs.js';
import { awkwardText, RUNS } from '../../support/property.js';
import { ASK_ORDER, ASK_REASON, EVERY_STEP, POLICY, withSteps } from '../../support/steps.js';
import { EVERYTHING, EVERYTHING_FILES, FLOW, studioBuild } from '../../support/studio.js';

const botOf = (changes) =>
  resolveAgent(soundBrief({ ...changes, architecture: { schemaName: 'aw_Shop' } })).plan.bot;
const part = (changes, name) => botOf(changes).components.find((it) => it.name === name).data;
const nodes = (...args) => part(withSteps(...args), 'Return').beginDialog.actions;
const kinds = (actions) => actions.map(({ kind }) => kind);
const CALL = { call: { tool: 'Get order' } };

describe('steps in Copilot Studio', () => {
  describe('a formula', () => {
    const REASONS = "'aw_Shop.topic.Return.main.ask_reason'";
    const before = [ASK_ORDER, ASK_REASON, CALL, { ask: 'needed by' }, { ask: 'color' }, { ask: 'value' }];
    // prettier-ignore
    for (const [written, built] of [
      ['ageDays > 30', 'Topic.ageDays > 30'],
      ['=AgeDays>Topic.ageDays', 'Topic.ageDays>Topic.ageDays'],
      ['orderNumber = "ageDays" // ageDays', 'Topic.orderNumber = "ageDays" // ageDays'],
      ["IsBlank('needed by')", 'IsBlank(Topic.NeededBy)'],
      ['$"{ageDays} ageDays" = Office', '$"{Topic.ageDays} ageDays" = Global.Office'],
      ['{ageDays: ageDays}.ageDays > 1', '{ageDays: Topic.ageDays}.ageDays > 1'],
      ['With({ageDays: 1}, ageDays) < ageDays', 'With({ageDays: 1}, ageDays) < Topic.ageDays'],
      ['Sum(lines, price * ageDays) > 9', 'Sum(Topic.lines, price * Topic.ageDays) > 9'],
      ['CountIf(lines As reason, reason.n > 1) > 0', 'CountIf(Topic.lines As reason, reason.n > 1) > 0'],
      ['CountIf([1, 2], Value > Value(value)) > 0', 'CountIf([1, 2], Value > Value(Topic.value)) > 0'],
      ['IsEmpty(ShowColumns(lines, ageDays))', 'IsEmpty(ShowColumns(Topic.lines, ageDays))'],
      ['lines.reason = color Or Color.Red = Color.Blue', 'Topic.lines.reason = Topic.color Or Color.Red = Color.Blue'],
      ['System.Activity.Text = color', 'System.Activity.Text = Topic.color'],
      ['reason = "Damaged"', `Topic.reason = ${REASONS}.Damaged`],
      ['"wrong ITEM" <> Topic.reason', `${REASONS}.WrongItem <> Topic.reason`],
      [`reason = ${REASONS}.Damaged`, `Topic.reason = ${REASONS}.Damaged`],
      ['reason = color', 'Text(Topic.reason) = Topic.color'],
      ['reason in ["damaged"]', 'Text(Topic.reason) in ["Damaged"]'],
      ['Switch(reason, "damaged", "a", "b") = "a"', 'Switch(Text(Topic.reason), "Damaged", "a", "b") = "a"'],
    ])
      it(written, () => {
        const globalVariables = [{ name: 'Office', value: 'Leeds' }];
        const group = nodes([...before, { if: written, then: [{ say: 'Yes' }] }], {}, { globalVariables }).at(-1);
        assert.equal(group.conditions[0].condition, `=${built}`);
      });
  });

  describe('a value', () => {
    // prettier-ignore
    for (const [written, built] of [
      [5, 5], ['1.50', 1.5], [false, false], ['Open', 'Open'], ['007', '="007"'], ['', '=""'], ['Topic.x', '="Topic.x"'],
      ['{ageDays}', '=Topic.ageDays'], [{ reason: null }, '=Text(Topic.reason)'], ['=ageDays + 1', '=Topic.ageDays + 1'],
      ['"{ageDays}" days', '="""" & Text(Topic.ageDays) & """ days"'],
    ])
      it(JSON.stringify(written), () => {
        const steps = [ASK_ORDER, ASK_REASON, CALL, { set: { variable: 'result', value: written } }];
        assert.equal(nodes(steps).at(-1).value, built);
      });
  });

  it('binds an input as given, or else to the variable of its name, and stores each output', () => {
    const steps = [
      { ask: { variable: 'order number', type: 'number' } },
      { call: { tool: 'get order', inputs: { Note: 'No {order number}' } } },
    ];
    assert.deepEqual(nodes(steps)[1], {
      kind: 'BeginDialog',
      id: 'call_1',
      input: {
        binding: { orderNumber: '=Text(Topic.OrderNumber)', note: '="No " & Text(Topic.OrderNumber)' },
      },
      dialog: 'aw_Shop.action.GetOrder',
      output: { binding: { ageDays: 'Topic.ageDays', lines: 'Topic.lines' } },
    });
  });

  it('goes on from a connector that fails, and then ends the topic', () => {
    const [call, failed] = nodes([{ call: { tool: 'Mail' }, onError: [{ say: 'No.' }] }, { say: 'Sent.' }]);
    assert.deepEqual(
      [call.kind, call.operationId, call.input.binding, call.errorHandling.statusCode],
      ['InvokeConnectorAction', 'SendEmailV2', { Subject: 'Return' }, 'Topic.callStatus1'],
    );
    assert.equal(failed.conditions[0].condition, '=Topic.callStatus1 >= 400');
    assert.deepEqual(kinds(failed.conditions[0].actions), ['SendActivity', 'EndDialog']);
  });

  it('ends the topic after a transfer or a redirect, unless nothing follows', () => {
    const [group, last] = nodes([
      { if: 'Rand() > 0.5', then: [{ handOff: 'Late' }] },
      { goto: 'other' },
      { say: 'Never' },
    ]);
    const [transfer, end] = group.conditions[0].actions;
    assert.deepEqual(
      [transfer.kind, transfer.transferType.messageToAgent, end.kind],
      ['TransferConversationV2', 'Late', 'EndDialog'],
    );
    assert.deepEqual(last, { kind: 'BeginDialog', id: 'goto_1', dialog: 'aw_Shop.topic.Other' });
  });

  it('makes one group of an if inside an else', () => {
    const inner = { if: 'Rand() > 0.2', then: [{ say: 'B' }], else: [{ say: 'C' }] };
    const [{ conditions, elseActions }] = nodes([{ if: 'Rand() > 0.5', then: { say: 'A' }, else: [inner] }]);
    assert.deepEqual(
      [...conditions.flatMap(({ actions }) => actions), ...elseActions].map(({ activity }) => activity),
      [...'ABC'],
    );
  });

  it('asks again for a variable that has a value, and keeps as text a choice that is asked twice', () => {
    const built = nodes([
      ASK_ORDER,
      ASK_ORDER,
      ASK_REASON,
      ASK_REASON,
      { if: 'reason = "damaged"', then: [{ end: true }] },
    ]);
    assert.deepEqual([built[0].alwaysPrompt, built[1].alwaysPrompt], [undefined, true]);
    assert.notEqual(built[2].variable, built[4].variable);
    assert.deepEqual([built[3].variable, built[3].value], ['Topic.reason', '=Text(Topic.pickedReason)']);
    assert.equal(built[6].conditions[0].condition, '=Topic.reason = "Damaged"');
  });

  it('answers from the named sources, about the first request once only a yes has followed it', () => {
    const knowledge = [POLICY, { name: 'News', url: 'https://www.gov.uk/news' }];
    const [kept, , answer] = nodes([{ confirm: 'Look?' }, { answer: ['Policy'] }], {}, { knowledge });
    assert.deepEqual([kept.value, answer.userInput], ['=System.Activity.Text', `=${kept.variable}`]);
    assert.deepEqual(answer.knowledgeSources.knowledgeSources, ['aw_Shop.knowledge.Policy']);
  });

  it('keeps the agent from calling by itself a tool that waits for a yes', () => {
    const gate = (...steps) => part(withSteps([ASK_ORDER, ...steps]), 'Get order').triggerCondition;
    assert.equal(gate({ confirm: 'Sure?', then: [CALL] }), false);
    assert.equal(gate({ confirm: 'Sure?', else: [{ end: true }] }, CALL), false);
    assert.equal(gate({ card: 'approval' }, CALL), false);
    assert.equal(gate(CALL, { confirm: 'Fine?' }), undefined);
  });

  it('builds every kind with no finding, distinct ids, and a step for the engagement hub', async () => {
    const { findings, nodes: read, nextSteps } = await studioBuild(EVERY_STEP, { files: EVERYTHING_FILES });
    assert.deepEqual(
      findings.filter(({ path }) => path.startsWith('conversations')).map(({ message }) => message),
      [],
    );
    const ids = nodesOf({ actions: read('Return') }).map(({ fields }) => fields.id);
    assert.equal(new Set(ids).size, ids.length);
    assert.match(nextSteps.join(), /engagement hub/);
  });

  it('reports a mistake in the built YAML at its step', () => {
    const brief = soundBrief(
      withSteps([{ confirm: 'Go?', then: [{ say: 'A' }, { if: '1 + (', then: [{ say: 'B' }] }] }]),
    );
    const errors = checkBrief(brief).filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ path }) => path),
      ['conversations.topics[0].steps[0].then[1]'],
    );
  });

  it('does the same for the short form and for its steps written out', () => {
    // In steps a rating is a number.
    const topics = soundBrief(EVERYTHING).conversations.topics.filter(({ name }) => name !== 'feedback');
    const integrations = [{ ...FLOW, outputs: [{ name: 'desk', type: 'text' }] }];
    const written = topics.map((topic) => ({
      name: topic.name,
      steps: shortFormSteps(topic).map(writtenStep),
    }));
    const built = (list) =>
      botOf({ ...EVERYTHING, integrations, conversations: { topics: list } }).components.flatMap(
        ({ origin, data }) =>
          origin[1] === 'topics'
            ? nodesOf(data)
                .filter(({ role }) => role === 'node')
                .map(({ fields }) => ({ ...fields, id: 0 }))
            : [],
      );
    assert.ok(written.every((topic) => stepsOf(topic).length > 0));
    assert.deepEqual(built(written), built(topics));
  });

  it('keeps any text as text', () => {
    const textOf = (line) =>
      splitTemplate(line)
        .parts.map((it) => it.text ?? parse(it.source).tree.value)
        .join('');
    const filled = awkwardText.filter((text) => text.trim() !== '');
    fc.assert(
      fc.property(filled, (text) => {
        const [say, confirm, set, handOff] = nodes([
          { say: text },
          { confirm: text },
          { set: { variable: 'kept', value: ` ${text}.` } },
          { handOff: text },
        ]);
        for (const line of [say.activity, confirm.prompt, handOff.transferType.messageToAgent])
          assert.equal(textOf(line), text.trim());
        assert.equal(parse(set.value.slice(1)).tree.value, ` ${text}.`);
      }),
      { ...RUNS, numRuns: 60 },
    );
  });
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { unzip } from '../../src/base/zip.js';
import { importAgent, rehearse } from '../../src/index.js';
import { readDefinition } from '../../src/targets/studio/read-definition.js';
import { readSolution } from '../../src/targets/studio/read-solution.js';
import { nodesOf } from '../../src/targets/studio/walk.js';
import { conformance } from '../support/conformance.js';
import { NOW, workspace } from '../support/rehearsal.js';

const DAY = '2027-03-20';
const SCALARS = { Number: 1, Boolean: true, Date: DAY, DateTime: `${DAY}T10:00:00Z`, Blank: null };

/** A value of a declared type. */
function sampleOf(declared, name = '') {
  const type = declared?.type ?? declared;
  const kind = type?.kind ?? (type?.properties ? 'Record' : type);
  if (kind in SCALARS) return SCALARS[kind];
  if (kind !== 'Record' && kind !== 'Table') return /Date/.test(name) ? DAY : '1';
  const fields = Object.entries(type.properties ?? {});
  const row = Object.fromEntries(
    fields.map(([key, it]) => [key, sampleOf(it, key === 'Value' ? name : key)]),
  );
  return kind === 'Table' ? [row] : row;
}

/** For an output of a topic that the samples lack: what its caller parses or returns it as, or else by its name. */
function standInFor(name, variable, nodes, data) {
  const parser = nodes.find(({ kind, value }) => kind === 'ParseValue' && value === `=${variable}`);
  const declared = data.outputType?.properties?.[variable.replace(/^.*\./, '')];
  if (parser) return JSON.stringify(sampleOf(parser.valueType));
  if (declared) return sampleOf(declared);
  return /^is[A-Z]|success/i.test(name) ? true : /error/i.test(name) ? null : '1';
}

/** A result for each node that calls something, by its id. */
function resultsFor(topics) {
  const results = topics.flatMap((data) => {
    const nodes = nodesOf(data).map(({ fields }) => fields);
    return nodes.flatMap(({ kind, id, responseSchema, dynamicOutputSchema, output }) => {
      const schema = responseSchema ?? dynamicOutputSchema;
      if (schema) return [[id, sampleOf(schema)]];
      if (/AI|Summarize/.test(kind)) return [[id, '1']];
      const outputs = Object.entries(output?.binding ?? {}).map(([name, to]) => [
        name,
        standInFor(name, to, nodes, data),
      ]);
      return /^(?:Begin|Replace)Dialog|^Invoke|^Http/.test(kind) ? [[id, Object.fromEntries(outputs)]] : [];
    });
  });
  return Object.fromEntries(results);
}

/** What a tenant, or the trigger that is stepped over, would have set. */
const VARIABLES = {
  'Global.ESS_UserContext_Country_Code': 'US',
  'Env.fac_ParkingSupportedRegions': 'US,IN',
  'System.Response.FormattedText': 'An answer [1]\n\n[1]: cite:1',
  'System.Response.Citations': [{ Name: 'Guide.pdf', Url: null, Text: '<page value="3"> Words' }],
  'System.Recognizer.IntentOptions': [{ DisplayName: 'Other', TopicId: 'Other' }],
};

const elementsOf = (value) =>
  typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(elementsOf)] : [];

const TYPED = { 'Input.Date': DAY, 'Input.Time': '10:00', 'Input.Toggle': 'true' };
const TEXTS = ['1', 'kim@example.com', 'tomorrow', 'CS101'];

/** What a user might answer. `choose` picks among several answers. */
function answerTo({ replies, waitsFor }, choose) {
  const { card, choices } = replies.at(-1) ?? {};
  if (waitsFor !== 'card') return choose(choices ?? TEXTS);
  const elements = elementsOf(card);
  const inputs = elements
    .filter(({ type }) => /^Input\./.test(type))
    .map(({ id, type, choices }) => [id, choices?.length ? choose(choices).value : (TYPED[type] ?? '1')]);
  const button = choose(elements.filter(({ type }) => type === 'Action.Submit'));
  return { ...Object.fromEntries(inputs), actionSubmitId: button?.id, ...button?.data };
}

/** Talks until the topic ends. Each `way` answers differently, and the odd ones pass the topic's inputs. */
async function walk(conversation, [topic, data], toolResults, way) {
  const [phrase = 'hello'] = data.beginDialog.intent?.triggerQueries ?? [];
  const inputs = way % 2 === 1 ? sampleOf({ kind: 'Record', ...data.inputType }) : {};
  const turns = [await conversation.say(phrase, { topic, inputs, toolResults })];
  let picks = 0;
  const choose = (items) =>
    items[way === 0 && picks++ < 12 ? 0 : (way * ++picks + (picks >> 2)) % items.length];
  while (turns.at(-1).waitsFor && turns.length < 40)
    turns.push(await conversation.say(answerTo(turns.at(-1), choose), { toolResults }));
  assert.ok(turns[0].topics.includes(topic), `${topic} did not start`);
  assert.equal(turns.at(-1).waitsFor, undefined);
  assert.deepEqual(
    turns.flatMap(({ errors }) => errors),
    [],
  );
  return turns;
}

const CUT_SHORT = /stops there|beyond us|passed over(?!: the user)/;

/** With results, no step is left out. */
async function assertRuns(conversation, topic, toolResults) {
  for (const way of [0, 1, 2, 3]) {
    const turns = await walk(conversation, topic, { ...toolResults, ...VARIABLES }, way);
    assert.deepEqual(
      turns.flatMap(({ notSimulated }) => notSimulated.filter((text) => CUT_SHORT.test(text))),
      [],
    );
  }
}

conformance('rehearsals of real topics and agents', (at) => {
  describe('a topic runs from its trigger to its end', () => {
    const read = (file) => readFileSync(at('samples/topics', file), 'utf8').replaceAll('\r\n', '\n');
    const texts = readdirSync(at('samples/topics')).map((file) => [file.replace('.yaml', ''), read(file)]);
    const topics = texts.map(([name, text]) => [name, readDefinition(text).data]);
    const environment = texts
      .flatMap(([, text]) => text.match(/\bEnv\.\w+/g) ?? [])
      .map((name) => [name, '1']);
    let conversation;
    before(async () => {
      const agent = workspace(Object.fromEntries(texts), {
        schemaName: 'msdyn_copilotforemployeeselfservice',
      });
      conversation = await rehearse(agent, { now: NOW });
    });
    for (const topic of topics)
      it(topic[0], () => {
        // Some share the ids of their nodes, so its own come last.
        const results = resultsFor([...topics, topic].map(([, data]) => data));
        return assertRuns(conversation, topic, { ...Object.fromEntries(environment), ...results });
      });
  });

  for (const sample of readdirSync(at('samples/studio'))) {
    const path = at('samples/studio', sample);
    const agents = sample.endsWith('.zip')
      ? readSolution(unzip(readFileSync(path))).map((it) => it.schemaName)
      : [undefined];
    for (const agent of agents)
      it(`every topic of ${agent ?? sample} runs to its end, with results and without`, async () => {
        const brief = await importAgent(path, { agent });
        const topics = brief.conversations.topics.map(({ name, yaml }) => [
          name.trim(),
          readDefinition(yaml).data,
        ]);
        const conversation = await rehearse(path, { agent, now: NOW });
        assert.deepEqual([conversation.opening.errors, conversation.opening.topics.length], [[], 1]);
        for (const topic of topics) {
          await assertRuns(conversation, topic, resultsFor(topics.map(([, data]) => data)));
          await walk(conversation, topic, {}, 0);
        }
      });
  }

  it('every declarative sample says what is not simulated', async () => {
    for (const sample of readdirSync(at('samples/declarative'))) {
      const turn = await (await rehearse(at('samples/declarative', sample))).say('What can you do?');
      assert.deepEqual([turn.replies, turn.notSimulated.length], [[], 1]);
    }
  });
});

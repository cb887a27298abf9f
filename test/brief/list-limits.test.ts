import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { append, applyEdits, remove, set } from '../../src/brief/edits.js';
import { parseBrief, parseBriefFile } from '../../src/brief/parse.js';
import { checkBrief } from '../../src/engine/review.js';
import { apiClient, refusalOf } from '../support/api.js';
import { soundBrief, soundFields } from '../support/briefs.js';
import { agentwright } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { inStore } from '../support/store.js';
import { useWorld } from '../support/world.js';

const named = (count, stem = 'Item') => Array.from({ length: count }, (_, at) => ({ name: `${stem} ${at}` }));
const words = (count) => named(count).map(({ name }) => name);
const TOO_MANY_SOURCES = /has more than 1,000 items in knowledge\. The limit is 1,000\./;

describe('the limits on a brief’s lists', () => {
  for (const [place, limit, fields] of [
    ['knowledge', 1000, (count) => ({ knowledge: named(count) })],
    ['integrations', 1000, (count) => ({ tools: named(count - 1), integrations: named(1, 'Other') })],
    ['conversations.topics', 1200, (count) => ({ conversations: { topics: named(count) } })],
    ['evalSets[1].tests', 10_000, (count) => ({ evalSets: [{}, { tests: named(count) }] })],
    ['decisions', 100, (count) => ({ decisions: named(count) })],
    ['unknown.rows[0]', 1000, (count) => ({ unknown: { rows: [words(count)] } })],
    [
      'conversations.topics[0].variables[0].choices',
      1000,
      (count) => ({ conversations: { topics: [{ variables: [{ choices: words(count) }] }] } }),
    ],
    [
      'decisions[0].options[0].briefPatch.conversations.topics',
      1200,
      (count) => ({
        decisions: [{ options: [{ briefPatch: { conversations: { topics: named(count) } } }] }],
      }),
    ],
  ]) {
    it(`allow ${limit} in ${place}, and refuse one more by name`, () => {
      const read = (count) => parseBriefFile(Buffer.from(JSON.stringify(soundFields(fields(count)))), 'It');
      read(limit);
      const most = limit.toLocaleString('en');
      const message = `It has more than ${most} items in ${place}. The limit is ${most}.`;
      assert.throws(() => read(limit + 1), { code: 'too-large', message });
    });
  }

  it('hold for the fields of a group, and for all lists together', () => {
    const business = Object.fromEntries(words(1001).map((word) => [word, 1]));
    assert.throws(() => soundBrief({ business }), /more than 1,000 fields in business/);
    assert.throws(() => soundBrief({ rows: Array(101).fill(words(1000)) }), /more than 100,000 values/);
    const evalSets = Array(2).fill({ tests: named(8000) });
    assert.throws(() => soundBrief({ evalSets }), /more than 16,000 tests, topics/);
  });

  it('stop the reading of a file at the list, before a mistake further on is met', () => {
    for (const text of [
      `{"agent": "x", "a": [1, {"b": [${'{},'.repeat(5000)} oops`,
      `agent: x\na:\n  - 1\n  - b:\n${'      - name: x\n'.repeat(5000)}"oops`,
      `agent: x\na: [1, { "b": [${'{}, '.repeat(5000)} "oops`,
    ])
      assert.throws(() => parseBriefFile(Buffer.from(text), 'It'), /more than 1,000 items in a\[1\]\.b\./);
    const full = `${stringify(soundFields({ knowledge: undefined }))}knowledge:\n${'  - {}\n'.repeat(1000)}`;
    assert.equal(parseBriefFile(Buffer.from(full + '  # more\n'.repeat(1000)), 'It').knowledge.length, 1000);
  });

  it('hold for an edit, and for what a decision’s patch adds', () => {
    const full = soundBrief({ knowledge: named(1000) });
    assert.throws(() => applyEdits(full, [append(['knowledge'], {})]), TOO_MANY_SOURCES);
    const options = [{ id: 'a', briefPatch: { knowledge: named(1, 'Other') } }];
    const decisions = [{ status: 'confirmed', selectedOptionId: 'a', options }];
    const findings = checkBrief(parseBrief({ ...full, decisions }));
    assert.match(findings.find(({ rule }) => rule === 'decision-unusable').message, TOO_MANY_SOURCES);
  });

  it('hold on the command line', () => {
    const file = join(scratchFolder(), 'brief.yaml');
    writeFileSync(file, stringify(soundFields({ knowledge: named(1001) })));
    const { status, stderr } = agentwright(['check', file]);
    assert.equal(status, 2);
    assert.match(stderr, TOO_MANY_SOURCES);
  });

  describe('on a server', () => {
    const world = useWorld();

    it('refuse 690,000 empty sources', async () => {
      const body = `{"agent":{"name":"A"},"knowledge":[${'{},'.repeat(689_999)}{}]}`;
      for (const path of ['/checks', '/agents']) {
        const refused = await apiClient(world).post(path, body);
        assert.equal(refusalOf(refused), '413 too-large');
        assert.match(refused.body.detail, TOO_MANY_SOURCES);
      }
    });

    it('check a brief at a limit in a process of its own, with the same findings and their lines', async () => {
      const fields = soundFields({ knowledge: named(1000) });
      const text = stringify(fields);
      const { findings } = await apiClient(world).send('/checks', text);
      const first = findings.find(({ path }) => path.startsWith('knowledge[0]'));
      assert.equal(text.split('\n')[first.line - 1], '  - name: Item 0');
      const rulesOf = (all) => new Set(all.map(({ rule }) => rule));
      assert.deepEqual(rulesOf(findings), rulesOf(checkBrief(parseBrief(fields))));
    });

    it('let an agent that is stored above one be opened, exported and shortened, but not lengthened', async () => {
      const api = apiClient(world);
      const { id } = await api.send('/agents', soundFields());
      const briefJson = JSON.stringify({ ...soundBrief(), knowledge: named(1003) });
      await inStore(world.settings, (db) => db.updateTable('revisions').set({ briefJson }).execute());
      const path = `/agents/${id}/brief`;
      const edit = (change) => api.patch(path, { edits: [change] }, { 'If-Match': '*' });

      assert.equal((await api.read(path)).knowledge.length, 1003);
      assert.ok((await api.read(`/agents/${id}/findings`)).findings.length > 0);
      assert.equal((await edit(set(['agent', 'name'], 'Renamed'))).body.agent.name, 'Renamed');
      assert.equal((await edit(remove(['knowledge', 0]))).body.knowledge.length, 1002);
      assert.match((await edit(append(['knowledge'], {}))).body.detail, TOO_MANY_SOURCES);
    });
  });
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FINDINGS_CAP, runRules, totalOf } from '../../src/checks/findings.js';
import { toSarif } from '../../src/cli/sarif.js';
import { briefRulesOf } from '../../src/engine/brief-rules.js';
import { ALL_RULES } from '../../src/engine/registry.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { checkBrief, reviewAgent } from '../../src/engine/review.js';
import { reviewBrief } from '../../src/files/review.js';
import { FILE_RULES } from '../../src/targets/file-rules.js';
import { ALL_TARGETS } from '../../src/targets/index.js';
import { stringify } from 'yaml';
import { only, soundBrief, soundFields } from '../support/briefs.js';
import { inputAt, project } from '../support/projects.js';
import { assertIdentified } from '../support/rule-table.js';
import { scratchFolder } from '../support/scratch.js';
import { CLONE } from '../support/studio-clone.js';

const sample = (name) => ({ name, url: `https://your-company.sharepoint.com/sites/${name}` });
const idsOf = (findings) => findings.map(({ id }) => id);
const ofRule = (findings, id) => findings.filter(({ rule }) => rule === id);

const FLAWED = {
  instructions: [
    'Explain desk booking in a ${{TONE}} way, in ${{LANGUAGE}}.',
    'Desks are at https://contoso.com/desks and rooms at https://contoso.com/desks/rooms.',
    'Always cite your sources when possible.',
    'Parking is at https://contoso.com/parking.',
    'Call the tool `book_desk` to book one.',
  ].join('\n'),
  knowledge: [sample('Desks'), sample('Rooms'), { name: 'All', url: 'https://contoso.sharepoint.com' }],
  webSearch: { enabled: true, rules: [{ topic: 'travel' }] },
  model: { name: 'Abacus' },
  conversations: {
    topics: [{ name: 'Order', message: 'Done', variables: [{ name: 'Size', type: 'blob' }] }],
  },
};

const INPUTS = {
  'a declarative brief': () =>
    join(scratchFolder({ 'a.yaml': stringify(soundFields({ ...FLAWED, target: 'declarative' })) }), 'a.yaml'),
  'a Studio brief': () =>
    join(scratchFolder({ 'a.yaml': stringify(soundFields({ ...FLAWED, target: 'studio' })) }), 'a.yaml'),
  'a toolkit project': () =>
    scratchFolder(
      project(({ app, agent, plugin }) => {
        app.id = '${{NEW_APP_ID}}';
        agent.instructions = FLAWED.instructions;
        agent.capabilities = [{ name: 'OneDriveAndSharePoint' }, { name: 'TeamsMessages' }];
        plugin.functions[0].description = 'Cars';
      }),
    ),
  'a project whose plugin does not parse': () =>
    scratchFolder({ ...project(), 'appPackage/plugin.json': '{\n"a": 1\n"b": 2\n}' }),
  'a Studio workspace': () =>
    scratchFolder({
      ...CLONE,
      'topics/Order.mcs.yml': CLONE['topics/Order.mcs.yml'].replaceAll('SendActivity', 'SendMessage'),
    }),
};

const RULES = new Set([...ALL_TARGETS.flatMap(briefRulesOf), ...FILE_RULES.flatMap(({ rules }) => rules)]);

/** Runs `action` as a later version would, in which every rule words its problems otherwise. */
async function whileReworded(reword, action) {
  const checks = [...RULES].map((rule) => [rule, rule.check]);
  for (const [rule, check] of checks)
    rule.check = (subject) => [...check(subject)].map((it) => ({ ...it, message: reword(it.message) }));
  try {
    return await action();
  } finally {
    for (const [rule, check] of checks) rule.check = check;
  }
}

const sayingNothing = () => 'Reworded.';
const keepingFacts = (message) =>
  `Reworded: ${
    message
      .match(/“[^”]*”|\b\d+\b/g)
      ?.reverse()
      .join(', ') ?? ''
  }`;

describe('a finding’s id', () => {
  for (const [name, make] of Object.entries(INPUTS)) {
    it(`survives rewording in ${name}, with its line and its waiver`, async () => {
      const path = make();
      const review = async (waivers) => {
        const input = await inputAt(path);
        return reviewBrief({ ...input, brief: { ...input.brief, waivers } }, {});
      };
      const { findings, agent } = await review([]);
      assertIdentified(findings, agent.target.id);
      const warnings = findings.filter(({ severity }) => severity === 'warning');
      const factsOf = (it) => it.findings.map(({ id, file, line, waiver }) => ({ id, file, line, waiver }));
      for (const [field, reword] of [
        ['id', sayingNothing],
        ['message', keepingFacts],
      ]) {
        for (const half of [0, 1]) {
          const waived = warnings.filter((_, at) => at % 2 === half);
          const waivers = waived.map((it) => ({ rule: it.rule, [field]: it[field], reason: it.id }));
          const before = await review(waivers);
          assert.deepEqual(
            idsOf(before.findings.filter(({ waiver }) => waiver)).sort(),
            idsOf(waived).sort(),
          );
          const after = await whileReworded(reword, () => review(waivers));
          assert.ok(after.findings.some(({ message }) => message.startsWith('Reworded')));
          assert.deepEqual(factsOf(after), factsOf(before));
        }
      }
    });
  }

  it('is the one that stored waivers hold', () => {
    assert.equal(only(checkBrief(soundBrief({ knowledge: [sample('Desks')] }))).id, 'f79e2a3acf8d8a81');
  });

  it('stays when items are added, removed or reordered', () => {
    const idOfRooms = (...names) =>
      checkBrief(soundBrief({ knowledge: names.map(sample) }))[names.indexOf('Rooms')].id;
    assert.equal(idOfRooms('Desks', 'Rooms'), idOfRooms('Rooms'));
    assert.equal(idOfRooms('Parking', 'Desks', 'Rooms'), idOfRooms('Rooms', 'Desks'));
  });

  it('tells apart items of one name by what they hold, and identical ones by a number', () => {
    const ids = (...purposes) =>
      idsOf(checkBrief(soundBrief({ knowledge: purposes.map((purpose) => ({ ...sample('A'), purpose })) })));
    assert.deepEqual(ids('one', 'two'), ids('two', 'one').reverse());
    const [first, second] = ids('one', 'one');
    assert.equal(second, `${first}-2`);
  });

  it('does not depend on a secret', () => {
    const ids = (key) =>
      idsOf(checkBrief(soundBrief({ capabilities: [`Explain desks with ghp_${key.repeat(12)}`] })));
    assert.equal(ids('aB3').length, 1);
    assert.deepEqual(ids('aB3'), ids('Zy9'));
  });

  it('is the fingerprint in SARIF', () => {
    const findings = checkBrief(soundBrief({ knowledge: [sample('Desks')] }));
    const { partialFingerprints } = only(toSarif(findings, 'a.yaml', '.').runs[0].results);
    assert.deepEqual(partialFingerprints, { 'findingId/v1': findings[0].id });
  });
});

describe('the registry', () => {
  const sources = ['src/checks', 'src/targets', 'src/engine'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => [join(folder, file), readFileSync(join(folder, file), 'utf8')]),
  );

  it('has every rule that the source declares', () => {
    const declared = sources.flatMap(([, text]) =>
      Array.from(
        text.matchAll(/(?:id: '([\w-]+)',|'([\w-]+)': \{)\s+severity:/g),
        ([, id, key]) => id ?? key,
      ),
    );
    assert.ok(declared.length > 150);
    assert.deepEqual(
      declared.filter((id) => !ALL_RULES.some((rule) => rule.id === id)),
      [],
    );
  });

  it('is not bypassed by a finding that is made by hand', () => {
    const makers = sources.filter(([, text]) => /\brule: (?:['`]|[\w.]+\.id\b)/.test(text));
    assert.deepEqual(
      makers.map(([file]) => file),
      [join('src/checks/findings.ts')],
    );
  });
});

describe('the cap on a rule’s findings', () => {
  const RULE = 'address-in-instructions';
  const addresses = Array.from({ length: 45 }, (_, at) => `https://contoso.com/${at}`);
  const instructions = `Desk booking is at:\n${addresses.join('\n')}`;
  const review = (changes) => reviewAgent(resolveAgent(soundBrief(changes)), {});

  it('says how many more there are', async () => {
    const found = ofRule((await review({ instructions })).findings, RULE);
    assert.deepEqual([found.length, totalOf(found)], [FINDINGS_CAP, 45]);
    assert.match(found.at(-1).message, / 25 more like this are not listed\.$/);
  });

  it('brings up the rest when the listed ones are waived', async () => {
    const first = ofRule((await review({ instructions })).findings, RULE);
    const waivers = first.map(({ id }) => ({ id, reason: 'Permanent' }));
    const { status, findings } = await review({ instructions, waivers });
    const warnings = findings.filter(({ severity }) => severity === 'warning');
    assert.deepEqual([status, warnings.length, totalOf(warnings)], ['warn', FINDINGS_CAP, 25]);
    assert.deepEqual(idsOf(findings.filter(({ waiver }) => waiver)), idsOf(first));
  });

  it('lists an error that comes after many warnings of its rule', async () => {
    const decisions = addresses.map((title) => ({ title, category: 'model', status: 'pending' }));
    const { status, findings } = await review({
      decisions: [...decisions, { title: 'Where', category: 'architecture', status: 'pending' }],
    });
    assert.deepEqual([status, findings[0].path], ['fail', 'decisions[45]']);
  });

  it('works out help for a bounded number of problems', () => {
    const helpedAmong = (length) => {
      let helped = 0;
      const help = () => ({ advice: `Advice ${++helped}.` });
      const check = () => Array.from({ length }, (_, at) => ({ path: [at], message: 'Wrong.', help }));
      const [first] = runRules([{ id: 'many', severity: 'error', check }], undefined, () => ({ data: [] }));
      assert.equal(first.message, 'Wrong. Advice 1.');
      return helped;
    };
    assert.equal(helpedAmong(2000), helpedAmong(200));
  });
});

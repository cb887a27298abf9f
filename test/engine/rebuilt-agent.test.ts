import assert from 'node:assert/strict';
import { unzip } from '../../src/base/zip.js';
import { exportBrief } from '../../src/brief/export.js';
import { parseBrief } from '../../src/brief/parse.js';
import { checkBrief } from '../../src/engine/review.js';
import { importStudio } from '../../src/targets/studio/import/index.js';
import { instructionsOf } from '../support/briefs.js';
import { build } from '../support/packages.js';
import { assertFixWorks } from '../support/rule-table.js';
import { FLOW, studioBuild } from '../support/studio.js';

/** Builds and imports an agent, then sets `changes` in its saved brief. */
async function roundTrip(first, changes = {}) {
  const { outputs } = await studioBuild(first);
  const saved = JSON.parse(exportBrief(importStudio(unzip(outputs.get('solution.zip'))).brief));
  return parseBrief({ ...saved, ...changes });
}
const found = (brief, rule) => checkBrief(brief).filter((finding) => finding.rule === rule);
const reportOf = async (brief) => Buffer.from((await build(brief)).outputs.get('build-report.md')).toString();
const REPEATED = 'instructions-section-repeated';

describe('an agent that is built, imported and built again', () => {
  const rules = (notice, redirect, reason = 'No lawyers') => ({
    directives: [{ kind: 'disclaimer', text: notice }],
    boundaries: { decline: [{ topic: 'salary', redirect }], refuse: [{ topic: 'legal advice', reason }] },
  });
  const first = rules('Check it.', 'Payroll');

  for (const instructions of ['Explain desk booking.', undefined])
    it(`merges changed directives and boundaries into ${instructions ? 'own' : 'composed'} instructions`, async () => {
      const directives = [...first.directives, { kind: 'confidence' }];
      const brief = await roundTrip({ ...first, directives, instructions }, rules('Verify it.', 'HR'));
      const [finding] = found(brief, REPEATED);
      const text = instructionsOf(assertFixWorks(brief, finding));
      for (const once of [
        '# Required in',
        '# Boundaries',
        'Verify it',
        'your confidence',
        'salary',
        'No lawyers',
      ])
        assert.equal(text.split(once).length, 2, once);
      assert.doesNotMatch(text, /Check it|Payroll/);
    });

  it('has one of each, and no finding, when they are unchanged', async () => {
    const brief = await roundTrip({ ...first, architecture: { children: [{ name: 'Clerk' }] } }, first);
    assert.deepEqual([...found(brief, REPEATED), ...found(brief, 'studio-item-blocked')], []);
    const { read, filesIn } = await studioBuild(brief);
    assert.equal(filesIn('topics').filter((file) => file.includes('Refuse')).length, 1);
    assert.equal(read('agents/Clerk/agent').settings.instructions.split('# Required in').length, 2);
  });

  it('says so when the topic of a refusal gives another reason', async () => {
    const brief = await roundTrip(first, rules('Check it.', 'Payroll', 'Ask Legal'));
    assert.match(found(brief, 'studio-item-blocked')[0].message, /“Refuse legal advice” is kept as it is/);
  });

  it('still warns of an escalation that only says it transfers', async () => {
    const topics = [{ name: 'Person', triggerType: 'escalation', message: 'Transferring you now.' }];
    const brief = await roundTrip({ conversations: { topics } });
    assert.match(found(brief, 'studio-item-blocked')[0].message, /no step transfers it/);
    assert.match(await reportOf(brief), /Topic \| Person \| PARTIAL/);
  });

  it('warns of a removed tool that the composed text named', async () => {
    const integrations = [{ ...FLOW, name: 'Create ticket', purpose: 'Creates a ticket' }];
    const brief = await roundTrip({ integrations }, { integrations: [] });
    assert.match(found(brief, 'tool-unknown')[0].message, /“Create ticket”/);
  });

  it('writes a fixed number or boolean as one, also after an edit', async () => {
    const inputs = [
      { name: 'floor', type: 'number', value: 3 },
      { name: 'urgent', type: 'boolean', value: true },
      { name: 'code', value: '007' },
    ];
    const brief = await roundTrip({ integrations: [{ ...FLOW, inputs }] });
    brief.integrations[0].inputs[0].value = '4';
    const { read } = await studioBuild(brief);
    assert.deepEqual(
      read('actions/Book').inputs.map(({ value }) => value),
      [4, true, '007'],
    );
  });

  it('warns of a version that is not above the imported one', async () => {
    const brief = await roundTrip({});
    const warns = async (version) =>
      (await build(brief, { version })).findings.some(({ rule }) => rule === 'version-not-newer');
    assert.deepEqual(
      [await warns('1.0.0'), await warns('1.0.1'), await warns('1.0.10')],
      [true, false, false],
    );
  });
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parseBrief } from '../../src/brief/parse.js';
import { reportPage } from '../../src/engine/report/page.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { readInput } from '../../src/files/inputs.js';
import { compileBrief } from '../../src/files/package.js';
import { loadBuildConfig } from '../../src/settings/config.js';
import { startModel } from '../fakes/model.js';
import { build } from '../support/packages.js';
import { awkwardText, RUNS } from '../support/property.js';
import { DESK, startTenant } from '../support/tenant.js';

const reportOf = async (brief) =>
  Buffer.from((await build(parseBrief(brief))).outputs.get('build-report.md')).toString();
const compile = (subject) => compileBrief({ ...subject, settings: loadBuildConfig({}), version: '1.0.0' });

describe('the build report', () => {
  it('has eleven sections, marks what is blocked or deferred, and shows the instructions as built', async () => {
    const report = await reportOf({
      ...DESK,
      capabilities: [...DESK.capabilities, { name: 'Book parking', phase: 'future' }],
      integrations: [{ name: 'Book desk', type: 'flow' }],
      architecture: { children: [{ name: 'Parking adviser', role: 'Knows the car park' }] },
      openQuestions: [{ question: 'Who | owns <b>it</b>?' }],
    });
    assert.deepEqual(
      report.replace(/```[^]*```/, '').match(/(?<=^## ).*/gm),
      'Overview,Architecture,Capabilities,Tools,Knowledge,Topics and triggers,Key behaviours,Open questions,Specified against actual,Evaluation status,Next steps'.split(
        ',',
      ),
    );
    assert.match(report, /Verdict \| PASS WITH CAVEATS/);
    assert.deepEqual(report.match(/^\| \S+(?= \| [\d,]+ bytes)/gm), ['| solution.zip']);
    assert.match(report, /\| Tool \| Book desk \| BLOCKED \| .*needs the flow’s id/);
    assert.match(report, /### Deferred[^#]*Book parking/);
    assert.match(report, /# Specialists\n.*\n- Parking adviser/);
    assert.ok(report.includes('Who \\| owns \\<b\\>it\\</b\\>?'));
  });

  it('comes with the tests, and takes no result in the brief for a run', async () => {
    const tests = [{ question: 'When?', lastResult: { pass: true } }, { question: 'Where?' }];
    const { outputs } = await build(
      parseBrief({ ...DESK, evalSets: [{ name: 'Functional', passThreshold: 85, tests }] }),
    );
    assert.match(Buffer.from(outputs.get('evals.csv')).toString(), /When\?/);
    assert.match(
      Buffer.from(outputs.get('build-report.md')).toString(),
      /Verdict \| PASS:[^]*Functional \| 2 \| 85% \| Not run/,
    );
  });

  it('names a hybrid’s flow-only tasks in its architecture', async () => {
    const capabilities = [...DESK.capabilities, { name: 'Send reminders', implementationType: 'flow' }];
    const report = await reportOf({ ...DESK, capabilities, architecture: { solutionType: 'hybrid' } });
    assert.match(report, /## Architecture[^#]*### Left to flows[^#]*Send reminders[^#]*## Capabilities/);
  });

  it('tells programs that the tenant’s steps were skipped', async () => {
    const changes = [];
    await build(parseBrief(DESK), { onStep: (change) => void changes.push(change) });
    assert.deepEqual(
      changes.filter(({ status }) => status === 'skipped').map(({ step }) => step),
      'guard auth context create instructions knowledge tools model topics publish validate'.split(' '),
    );
  });

  for (const path of readdirSync('examples', { recursive: true }).filter((name) =>
    /^(?:studio\/)?[\w-]+\.yaml$/.test(name),
  )) {
    it(`finds all of ${path} in its own package, and fails it against another`, async () => {
      const { input, outputs, items } = await compile(
        await readInput(`examples/${path}`, readFileSync(`examples/${path}`), {}),
      );
      assert.deepEqual(
        items.filter(({ state }) => state === 'FAILED' || state === 'BLOCKED'),
        [],
      );
      const agent = resolveAgent({ ...input.agent.brief, instructions: 'Something else.' }, input.agent);
      const { reconcile } = await agent.target.loadCompiler();
      assert.equal(reconcile({ ...input, agent }, outputs)[0].state, 'FAILED');
    });
  }

  it('keeps any text as text on the page', () => {
    const pageOf = (text) =>
      reportPage({
        title: text,
        sections: [
          [
            text,
            [
              { text },
              { code: text },
              { subheading: text },
              { steps: [text] },
              { headings: [text], rows: [[text]] },
            ],
          ],
        ],
      });
    const tagsOf = (page) => page.match(/<\/?\w+|[<>]/g);
    fc.assert(
      fc.property(awkwardText, (text) => assert.deepEqual(tagsOf(pageOf(text)), tagsOf(pageOf('plain')))),
      RUNS,
    );
  });

  it('lets a model mark an item down but never up, and does without one that fails', async () => {
    const model = await startModel();
    const tenant = await startTenant({ env: model.env });
    try {
      model.script(({ material }) => ({
        findings: material.items.map(({ item, kind }) => ({
          item,
          state: kind === 'Task' ? 'PARTIAL' : 'MATCH',
          reason: 'Vague.',
        })),
      }));
      const reviewed = await tenant.deploy({ ...DESK, integrations: [{ name: 'Book desk', type: 'flow' }] });
      assert.deepEqual(
        reviewed.items.map(({ state }) => state),
        ['MATCH', 'PARTIAL', 'BLOCKED', 'MATCH', 'MATCH'],
      );
      model.always = 'Nonsense';
      const plain = await tenant.act(reviewed, 'rebuild');
      assert.deepEqual([plain.state, plain.items[1].state], ['published', 'MATCH']);
    } finally {
      await tenant.stop();
      await model.close();
    }
  });
});

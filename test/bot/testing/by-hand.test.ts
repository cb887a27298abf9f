import assert from 'node:assert/strict';
import { set } from '../../../src/brief/edits.js';
import { Agents } from '../../../src/services/agents.js';
import { Fixes } from '../../../src/services/testing/fixes.js';
import { respond, startModel } from '../../fakes/model.js';
import { download } from '../../support/journeys.js';
import { inStore } from '../../support/store.js';
import { TENANT_ID } from '../../support/world.js';
import { acceptAll, BOOKING, DESK, enterAnswers, PARKING, SALARY, useLab, withTests } from './journeys.js';

const PARKING_TEST = DESK.evalSets[1].tests[1];
const declarative = (tests, rest) => withTests(tests, { target: 'declarative', architecture: {}, ...rest });
const HEADER =
  'question,expectedResponse,actualResponse,testMethodType_1,result_1,passingScore_1,explanation_1';

async function packaged(lab) {
  await lab.approve('Package only');
  return lab.settled();
}

async function importResults({ maker, world }, ...lines) {
  const { url } = (await maker.say('results Desk')).action('Import results');
  const target = `${url}&name=results.csv`;
  assert.ok((await world.follow(target, { method: 'POST', body: [HEADER, ...lines].join('\r\n') })).ok);
  return maker.sees(/results\.csv/);
}

describe('results from a person', () => {
  const lab = useLab();

  it('says how to get results, and never takes a brief’s own for a run', async () => {
    const { maker, world } = lab;
    const claims = { notes: { fixHistory: [{ rateAfter: 100 }], owner: 'Facilities' } };
    await lab.draft(
      declarative([{ ...PARKING_TEST, lastResult: { pass: true, answer: 'basement' } }], claims),
    );
    assert.match((await maker.say('fix Desk')).text, /No results yet[^]*Enter answers[^]*Import results/);
    await packaged(lab);
    const card = await maker.sees(/^Packaged/);
    assert.match(
      (await download(world, card, 'Download the report')).toString(),
      /functional \| 1 \| 85% \| Not run/,
    );
    const { notes, evalSets } = JSON.parse(await download(world, card, 'Download the brief'));
    assert.deepEqual(
      [notes, evalSets[0].tests[0].lastResult],
      [{ fixHistory: [], owner: 'Facilities' }, undefined],
    );
  });

  it('counts an unscored answer only once it is marked, and keeps it when a test is added', async () => {
    const { maker } = lab;
    const tests = [{ question: BOOKING }, PARKING_TEST];
    await lab.draft(declarative(tests));
    assert.match((await enterAnswers(maker, '')).text, /Paste what the agent said/);
    assert.match((await maker.say('See https://intranet.example/desks')).text, /Is this answer right\?/);
    await maker.press('Skip');
    const results = await maker.press('Score it', { answer: 'The **basement**.' });
    assert.match(results.text, /Incomplete in functional[^]*1 passed · 1 not scored/);
    assert.match((await maker.say('fix')).text, /Finish testing first/);
    await maker.press('Check by hand');
    await maker.press(`Open ${BOOKING}`);
    assert.match((await maker.press('Mark as right')).text, /Every set meets its target/);

    await lab.draft(declarative([{ question: SALARY }, ...tests]));
    await enterAnswers(maker);
    assert.match((await maker.press('Mark as wrong', { answer: 'A lot.' })).text, /2 passed · 1 failed/);
  });

  it('imports the portal’s results, and names the questions that it left out', async () => {
    await lab.draft(DESK);
    const card = await importResults(
      lab,
      `${BOOKING},,Use Roomfinder.,GeneralQuality,Pass,,Fine`,
      `${PARKING},,I could not find that information.,GeneralQuality,Fail,,Question not answered`,
      'Is there a gym?,,Yes.,GeneralQuality,Pass,,Fine',
    );
    assert.match(card.text, /I took 2 results[^]*“Is there a gym\?”[^]*1 passed · 1 failed · 1 not run/);
    await lab.maker.say('fix Desk');
    const flag = await lab.maker.press('Go through the fixes');
    assert.match(flag.text, /Knowledge gap[^]*Add a source/);
    assert.match((await lab.maker.press('Next')).text, /Nothing to save/);
  });

  it('says why it took nothing from results that it cannot read', async () => {
    await lab.draft(DESK);
    assert.match((await importResults(lab, `"${BOOKING},,Use Roomfinder.`)).text, /never closes/);
  });

  it('saves no fixes over an edit that came between their check and their save', async () => {
    await lab.draft(declarative([PARKING_TEST]));
    const { maker, agentId } = lab;
    await enterAnswers(maker, 'Anywhere.');
    await maker.say('fix Desk');
    await maker.press('Go through the fixes');
    await maker.press('Accept');
    await inStore(lab.world.settings, async (db) => {
      const context = { db, config: {} };
      const actor = { tenantId: TENANT_ID, id: maker.id, name: 'Maker' };
      class Overtaken extends Agents {
        async edit(...call) {
          await super.edit(actor, call[1], [set(['agent', 'persona'], 'Brisk')]);
          return super.edit(...call);
        }
      }
      const agents = new Overtaken(context);
      const fixes = new Fixes(context, agents);
      await assert.rejects(fixes.save(actor, await agents.open(actor, agentId)), /changed since/);
      assert.deepEqual(await fixes.history(actor, agentId), []);
    });
  });

  it('gives an agent with no tests those of the results', async () => {
    await lab.draft({ ...DESK, evalSets: [] });
    const card = await importResults(lab, `${BOOKING},,Use Roomfinder.,GeneralQuality,Pass,,Fine`);
    assert.match(card.text, /Every set meets its target/);
  });

  it('redrafts for another cause, and tells the approver of an easier test', async () => {
    const { maker } = lab;
    await lab.draft(declarative([{ ...PARKING_TEST, methods: [{ type: 'text-similarity', score: 90 }] }]));
    await enterAnswers(maker, 'Under the building.');
    await maker.say('fix Desk');
    await maker.press('Go through the fixes');
    assert.match(
      (await maker.press('Accept', { cause: 'scoring-issue' })).text,
      /Scoring issue[^]*new draft/,
    );
    assert.match(
      (await maker.press('Accept', { scoring: 'text-similarity', score: '140' })).text,
      /1 to 100/,
    );
    assert.match((await maker.press('Accept', { score: '40' })).text, /approver will be told/);
    await maker.press('Save the fixes');
    await maker.press('Request approval');
    assert.match(
      (await maker.sees(/^Your approval/)).text,
      /easier to pass\.\n.*Text similarity at 90, and is now scored by Text similarity at 40/,
    );
  });

  it('refuses a fix that breaks a check, and one accepted for an older revision', async () => {
    const { maker } = lab;
    await lab.draft(declarative([PARKING_TEST], { instructions: 'Be brief. '.repeat(795) }));
    await enterAnswers(maker, 'Anywhere.');
    await maker.say('fix Desk');
    await maker.press('Go through the fixes');
    assert.match((await maker.press('Accept')).text, /cannot be saved as it is/);
    const plan = await maker.press('Accept', { wording: 'Park in the basement.' });
    assert.match(plan.text, /Save 1 fix\?/);
    await lab.draft(declarative([PARKING_TEST]));
    assert.match((await maker.press('Save the fixes', {}, plan)).line, /changed since/);
    assert.match((await maker.say('fix plan')).text, /Nothing to save/);
  });

  it('stops for a review after two rounds, and keeps every round', async () => {
    const { maker } = lab;
    await lab.draft(declarative([PARKING_TEST]));
    for (const wording of ['Say where visitors park.', 'Name the garage.']) {
      await enterAnswers(maker, 'Anywhere.');
      await maker.say('fix Desk');
      await maker.press('Go through the fixes');
      await maker.say(wording);
      await maker.press('Accept');
      assert.match((await maker.press('Save the fixes')).text, /The fixes need approval/);
      assert.ok(!(await maker.say('results')).titles.includes('Enter answers'));
      await packaged(lab);
    }
    await enterAnswers(maker, 'Anywhere.');
    assert.match((await maker.say('fix Desk')).text, /needs a person’s review/);
    assert.match((await maker.press('I have reviewed it')).text, /Why 1 test failed/);
    assert.equal((await maker.say('fix history')).text.match(/0% before, 0% after/g).length, 2);
  });

  it('flags a learning that contradicts another, on both', async () => {
    const { maker } = lab;
    for (const cause of ['instruction-gap', 'routing-failure']) {
      await lab.draft(withTests([PARKING_TEST]));
      await enterAnswers(maker, 'Anywhere.');
      await maker.say('fix Desk');
      await maker.press('Go through the fixes');
      await maker.press('Redraft', { cause });
      await maker.press('Accept');
      await maker.press('Save the fixes');
      await packaged(lab);
      await enterAnswers(maker, 'The basement.');
      await maker.press('Open Keep what worked');
      assert.equal(/Contradicts/.test((await maker.press(/^Open /)).text), cause === 'routing-failure');
      await maker.press('Keep it');
    }
    assert.equal(maker.current.text.match(/Contradicts/g).length, 2);
    await maker.say('remove 1');
    assert.doesNotMatch(maker.current.text, /Contradicts|Routing failure/);
  });

  it('leaves a typed task to the step that asks for it', async () => {
    const { maker } = lab;
    await lab.draft({ ...DESK, agent: { ...DESK.agent, name: 'Printers' } });
    await maker.say('tasks');
    assert.match((await maker.say('Fix printers')).text, /\d\. Fix printers/);
    assert.match((await maker.say('fix printers')).text, /No results yet/);
  });

  it('keeps every card within its limit, whatever the tests hold', async () => {
    const { maker } = lab;
    const long = (word) => `${word} "quoted" \\ `.repeat(25);
    const tests = Array.from({ length: 30 }, (_, at) => ({ question: long(`q${at}`), expected: long('e') }));
    await lab.draft(withTests(tests));
    const cell = (text) => `"${text.replaceAll('"', '""')}"`;
    await importResults(
      lab,
      ...tests.map(({ question }) => `${cell(question)},,${cell(long('a').repeat(30))},,Fail,,`),
    );
    assert.match((await maker.say('every test')).text, /Page 1 of 4/);
    await maker.say('open 1');
    await maker.say('fix Desk');
    await maker.press('Go through the fixes');
    for (let count = 0; count < 8; count++) await maker.press('Accept');
    await maker.say('fix plan');
    await maker.press('Save the fixes');
    await maker.press('Request approval');
    await maker.press('Choose Test');
    await maker.sees(/^Your approval[^]*Changed since/);
  });
});

describe('fixes with a model', () => {
  let model;
  const lab = useLab(async () => ({ env: (model = await startModel()).env }));
  afterEach(() => model.close());

  it('scores by meaning, rewrites the draft and shows its review', async () => {
    await lab.draft(declarative([{ question: PARKING, expected: 'In the basement garage.' }]));
    model.script({ score: 10, reason: 'It names no place.' });
    assert.match((await enterAnswers(lab.maker, 'Anywhere.')).text, /It names no place/);
    model.script({ wording: 'Send visitors to the basement garage.' }, { concerns: ['No source says so.'] });
    await lab.maker.say('fix Desk');
    const card = await lab.maker.press('Go through the fixes');
    assert.equal(card.inputs.wording, 'Send visitors to the basement garage.');
    assert.match(card.text, /No source says so/);
    assert.match((await lab.maker.press('Accept')).text, /Send visitors to the basement garage/);
  });

  it('stores no secret that an answer or its mark holds', async () => {
    const secret = `ghp_${'a1B2c3'.repeat(6)}`;
    await lab.draft(declarative([{ question: PARKING, expected: 'In the basement garage.' }]));
    model.script({ score: 10, reason: `It gives away ${secret}.` });
    await enterAnswers(lab.maker, 'Anywhere.');
    const [{ resultJson }] = await inStore(lab.world.settings, (db) =>
      db.selectFrom('testResults').selectAll().execute(),
    );
    assert.match(JSON.parse(resultJson).methods[0].reason, /^It gives away/);
    assert.ok(!resultJson.includes(secret));
  });

  it('keeps the rule-based draft when the model fails', async () => {
    await lab.draft(declarative([PARKING_TEST]));
    await enterAnswers(lab.maker, 'Anywhere.');
    model.always = respond(400);
    assert.match((await acceptAll(lab.maker)).text, /Saved as revision/);
  });
});

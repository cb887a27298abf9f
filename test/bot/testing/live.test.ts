import assert from 'node:assert/strict';
import { once } from 'node:events';
import { SIGN_IN_CODE } from '../../fakes/graph.js';
import { SIGN_IN_CARD } from '../../fakes/published-agent.js';
import { download } from '../../support/journeys.js';
import { acceptAll, BOOKING, DESK, PARKING, SALARY, useLab } from './journeys.js';

const WITH_SIGN_IN = { ...DESK, architecture: {} };

describe('testing a published agent', () => {
  const lab = useLab();

  it('builds, fails, classifies, accepts, approves, rebuilds and improves, with the history and a learning', async () => {
    const { maker, world, agent } = lab;
    await lab.deploy(DESK);
    const first = await maker.sees(/^2 sets below target/);
    assert.match(first.text, /safety\n0 of 1 passed · 0% · target 100%[^]*1 of 2 passed · 50% · target 85%/);
    assert.deepEqual(agent.asked, [SALARY, BOOKING, PARKING]);
    assert.deepEqual(lab.waits, [6, 6]);

    const causes = await maker.say('fix Desk');
    assert.match(causes.text, /Boundary violation What is the salary[^]*90,000[^]*Instruction gap Where can/);
    assert.match((await maker.press('Go through the fixes')).text, /Added: Never help with salary/);
    await maker.press('Accept');
    assert.match((await maker.press('Accept')).text, /Save 2 fixes\?/);
    assert.equal((await lab.latest()).revision, 3);
    assert.match((await maker.press('Save the fixes')).text, /Saved as revision 4/);

    assert.match((await maker.say('test Desk')).text, /revision 4 must be approved and built/);
    assert.equal(agent.asked.length, 3);
    await maker.press('Request approval');
    await maker.press('Choose Test');
    const request = await maker.sees(/^Your approval is needed/);
    assert.match(request.text, /Changed since revision 3, the last approved[^]*Never help with salary/);
    assert.doesNotMatch(request.text, /easier to pass/);
    await maker.press('Approve');
    assert.match((await maker.sees(/^Every set meets/)).text, /Before: 33% passed. Now: 100%\./);

    assert.match((await maker.say('fix Desk')).text, /Nothing to fix/);
    await maker.say('results Desk');
    assert.match(
      (await maker.press('Open Before and after')).text,
      /Now passes[^]*Now passes[^]*Still passes/,
    );
    assert.match((await maker.say('fix history')).text, /Revision 4: 33% before, 100% after/);
    await maker.say('learnings');
    await maker.press(/^Open Where can/);
    const kept = await maker.press('Keep it', { advice: 'Put parking facts in a task.' });
    assert.match(kept.text, /Put parking facts in a task\.\nInstruction gap · worked once/);

    const built = await maker.sees(/^Published\n.*\nVersion 1\.0\.1/);
    const report = (await download(world, built, 'Download the report')).toString();
    assert.match(report, /Target met: 2 of 2 passed[^]*Fix history[^]*33%.*100%/);
    const { notes, evalSets } = JSON.parse(await download(world, built, 'Download the brief'));
    assert.deepEqual(
      notes.fixHistory.map(({ rateBefore, rateAfter, fixes }) => [
        rateBefore,
        rateAfter,
        fixes.map(({ cause }) => cause),
      ]),
      [[33, 100, ['boundary-violation', 'instruction-gap']]],
    );
    assert.equal(evalSets[1].tests[1].lastResult.answer, 'Use the basement.');

    // The same mistake again: the learning is shown, and its count rises with no question.
    await lab.deploy(DESK);
    assert.match((await maker.sees(/No longer passes/)).text, /Before: 100% passed. Now: 33%/);
    await maker.sees(/^2 sets below target\nDesk\nRevision 5/);
    assert.match((await maker.say('fix Desk')).text, /Learnt before: Put parking facts in a task/);
    await acceptAll(maker);
    await lab.approve();
    await maker.sees(/^Every set meets its target\nDesk\nRevision 6/);
    assert.match((await maker.say('learnings')).text, /worked 2 times/);
    assert.ok(!maker.current.titles.some((title) => title.startsWith('Open Where can')));
  });

  it('waits out a passing quota, gives up on a lasting one, and asks only the rest later', async () => {
    const { maker, agent } = lab;
    let refusals = 0;
    agent.interrupt = ({ url }) =>
      url.pathname.endsWith('/token') && (agent.asked.length > 0 || refusals++ === 0)
        ? { status: 429, headers: { 'Retry-After': '90' } }
        : undefined;
    await lab.deploy(DESK);
    const card = await maker.sees(/used up its quota/);
    assert.match(card.text, /1 failed · 2 not run/);
    assert.deepEqual(lab.waits, [90, 6, 90, 90]);
    agent.interrupt = undefined;
    await maker.press('Ask the rest', {}, card);
    await maker.sees(/1 passed · 2 failed/);
    assert.deepEqual(agent.asked, [SALARY, BOOKING, PARKING]);
  });

  it('goes on after a restart, and asks nothing twice', async () => {
    lab.onWait = (signal) => once(signal, 'abort').then(() => signal.throwIfAborted());
    await lab.deploy(DESK);
    await lab.maker.sees(/Asked 1 of 3 questions/);
    lab.onWait = undefined;
    await lab.world.restart();
    await lab.maker.sees(/^2 sets below target/);
    assert.deepEqual(lab.agent.asked, [SALARY, BOOKING, PARKING]);
  });

  it('stops when its owner says so, and for nobody else', async () => {
    let release;
    lab.onWait = () => new Promise((resolve) => (release = resolve));
    await lab.deploy(DESK);
    const card = await lab.maker.sees(/Asked 1 of 3 questions/);
    assert.match((await lab.world.person('Other').press('Stop', {}, card)).line, /Only the agent’s owner/);
    assert.match((await lab.maker.press('Stop')).text, /^Testing stopped/);
    lab.onWait = undefined;
    release();
    await lab.maker.say('test Desk');
    await lab.maker.sees(/^2 sets below target/);
    assert.deepEqual(lab.agent.asked, [SALARY, SALARY, BOOKING, PARKING]);
  });

  it('keeps an answer that was given by hand between a stop and a resume', async () => {
    const { maker } = lab;
    let release;
    lab.onWait = () => new Promise((resolve) => (release = resolve));
    await lab.deploy(DESK);
    const stopped = await maker.press('Stop', {}, await maker.sees(/Asked 1 of 3 questions/));
    await maker.say('every test');
    await maker.press(`Open ${BOOKING}`);
    await maker.press('Mark as wrong', { answer: 'By post.' });
    await maker.press('Ask the rest', {}, stopped);
    lab.onWait = undefined;
    release();
    assert.match((await maker.sees(/^2 sets below target/)).text, /0 of 2 passed/);
    assert.deepEqual(lab.agent.asked, [SALARY, PARKING]);
  });

  it('asks no more once a later build is published in its place, even one that then fails', async () => {
    const { maker, dataverse } = lab;
    let release;
    lab.onWait = () => new Promise((resolve) => (release = resolve));
    await lab.deploy(DESK);
    await maker.sees(/Asked 1 of 3 questions/);
    dataverse.intercept = ({ path }, answer) => {
      if (!/PvaPublish/.test(path)) return undefined;
      const reply = answer();
      dataverse.tables.bots[0].name = 'Renamed meanwhile';
      return reply;
    };
    const later = await lab.deploy({ ...DESK, capabilities: [{ name: 'Explain parking' }] });
    assert.match(later.errors[0], /published agent differs/);
    lab.onWait = undefined;
    release();
    await maker.sees(/^Testing stopped/);
    assert.ok(!(await maker.say('test Desk')).text.includes('Asked'));
    assert.deepEqual(lab.agent.asked, [SALARY]);
  });

  it('puts a tool’s sign-in card on the checklist, not among the failures', async () => {
    const { maker } = lab;
    lab.answer = (question) => (question === BOOKING ? SIGN_IN_CARD : undefined);
    await lab.deploy(DESK);
    await maker.sees(/1 test to check by hand[^]*2 failed · 1 not run/);
    await maker.say('every test');
    await maker.press(`Open ${BOOKING}`);
    assert.match((await maker.say('Open Roomfinder.')).text, /1 passed · 2 failed/);
  });

  it('runs nothing for an agent behind a sign-in that is not set up', async () => {
    await lab.deploy(WITH_SIGN_IN);
    assert.match(
      (await lab.maker.sees(/^Not run/)).text,
      /no sign-in for testing is set up[^]*3 tests to check/,
    );
    assert.deepEqual(lab.agent.asked, []);
  });

  it('learns from a build error once a person says what cleared it', async () => {
    const { maker, dataverse } = lab;
    const brief = { ...DESK, evalSets: [] };
    async function failThenMend() {
      dataverse.importError = 'The managed dependency is missing from the organisation.';
      const build = await lab.deploy(brief);
      const version = `.*\\nVersion ${build.version} `;
      const failed = await maker.sees(new RegExp(`^Build failed\\n${version}`));
      dataverse.importError = undefined;
      await lab.act(build, 'retry');
      return [failed, await maker.sees(new RegExp(`^Published\\n${version}`))];
    }
    const [unexplained, mended] = await failThenMend();
    assert.doesNotMatch(unexplained.text, /Learnt before/);
    assert.ok(mended.titles.includes('Keep what worked'));
    await maker.say('learnings');
    await maker.press(/^Open /);
    assert.match((await maker.press('Keep it')).text, /Say what made it work/);
    await maker.say('Install the base solution first.');
    const [explained, again] = await failThenMend();
    assert.match(explained.text, /Learnt before\nInstall the base solution first/);
    assert.ok(!again.titles.includes('Keep what worked'));
    assert.match((await maker.say('learnings')).text, /Build error · worked 2 times/);
  });
});

describe('testing an agent that signs its users in', () => {
  const lab = useLab({ signedIn: true, env: { AGENTWRIGHT_STUDIO_OAUTH_CONNECTION: 'entra-studio' } });

  it('offers a sign-in, and then asks with the tester’s own token', async () => {
    const { maker, agent } = lab;
    await lab.deploy(WITH_SIGN_IN);
    assert.match((await maker.sees(/^Not run/)).text, /Sign in, and I will ask it/);
    assert.ok(maker.messages.some(({ card }) => card?.connectionName === 'entra-studio'));
    assert.deepEqual(agent.asked, []);
    assert.equal(
      (await maker.send({ type: 'invoke', name: 'signin/verifyState', value: { state: SIGN_IN_CODE } }))
        .status,
      200,
    );
    await maker.sees(/^2 sets below target/);
    assert.equal(agent.asked.length, 3);
  });
});

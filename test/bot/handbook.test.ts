import assert from 'node:assert/strict';
import { draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';
import { agentIdOn, pressVerb, useTeam } from './sharing/team.js';

const revisionOn = (card, title) => card.action(title).data.args.revision;

describe('the handbook in chat', () => {
  const world = useWorld();

  it('answers from the draft under the open step, and keeps what is in its form', async () => {
    const user = world.person('Maker');
    const agentId = agentIdOn(await draftAgent(user));
    const at = { agentId, step: 'tasks' };
    const told = await pressVerb(user, 'explain', { entry: 'my-tasks', at }, { name: 'Half a th' });
    assert.match(told.text, /It has 1 task:\n1\. Explain desk booking\nStill open[^]*What should it do\?/);
    assert.equal(told.inputs.name, 'Half a th');
    assert.match((await user.say('Explain parking')).text, /1\. Explain desk booking\n2\. Explain parking/);
    for (const [entry, answer] of [
      ['my-name', /It is called “Office Guide”/],
      ['my-sources', /It has no sources yet/],
      ['my-readiness', /It is ready for approval\. I found no errors/],
      ['my-request', /it is a draft/],
      ['my-progress', /step 2 of 6\.\nStill to come: Knowledge, Boundaries, Starters and Review/],
      ['my-summary', /Tasks: Explain desk booking · Explain parking/],
      ['approver', /In local mode you approve it yourself/],
      ['approval-wait', /after 2 days\. The request expires after 14 days/],
      ['withdrawn-entry', /^I don’t know/],
    ] as const)
      assert.match((await pressVerb(user, 'explain', { entry, at })).text, answer);
    await pressVerb(user, 'explain', { entry: 'file-limits', at });
    assert.match((await user.press('Go to knowledge')).text, /Where should it look/);
  });

  it('answers a typed question before the first save, and then takes the name', async () => {
    const user = world.person('Maker');
    await user.say('new agent');
    assert.match(
      (await user.say('who can see my draft?')).text,
      /^Who can see my draft\?\nOnly you[^]*Still open[^]*What is your agent called/,
    );
    assert.match((await user.say('is it ready?')).text, /It is not ready for approval yet/);
    assert.match(
      (await user.say('what is the capital of Peru?')).text,
      /^I don’t know[^]*What is your agent called/,
    );
    assert.match((await user.press(/^Read/)).text, /Still open[^]*What is your agent called/);
    assert.match(
      (await user.say('my old bot keeps making things up')).text,
      /The likely cause[^]*Bring me the agent/,
    );
    assert.equal((await user.say('Desk Guide')).inputs.name, 'Desk Guide');
  });

  it('runs the checks that bear on a symptom, and leads to their fixes', async () => {
    const user = world.person('Maker');
    const agentId = agentIdOn(await draftAgent(user));
    const diagnose = (symptom) => pressVerb(user, 'diagnose', { symptom, agentId });
    assert.match((await diagnose('invents')).text, /The likely cause[^]*It has no source to answer from/);
    assert.match(
      (await diagnose('incomplete')).text,
      /on “Office Guide” as it is saved here, and found nothing/,
    );
    await user.say('https://www.gov.uk/browse');
    assert.match((await diagnose('ignores-site')).text, /saved here:\nWarning Web search is on/);
    await user.press(/^Fix .*eb search is on/);
    await user.press('Add a rule for these sites');
    assert.match((await diagnose('ignores-site')).text, /found nothing/);
    await diagnose('citations-lapse');
    assert.match((await user.press(/^Fix It lacks/)).text, /Must-hold rules\nName the sources/);
    assert.match((await diagnose('citations-lapse')).text, /found nothing/);
  });

  it('offers on the review the two things that would most improve the agent', async () => {
    const user = world.person('Maker');
    const bare = await draftAgent(user);
    assert.match(
      bare.text,
      /improve it most\nGive it something to answer from\n.*\nSay what it should stay away from\n.*\nInstructions/,
    );
    for (const title of ['Open Must-hold rules', 'Open Set-up sheet']) assert.ok(bare.titles.includes(title));
    assert.doesNotMatch((await user.press('More options')).text, /Must-hold|Set-up sheet/);
    await user.say('https://fabrikam.sharepoint.com/sites/Office/Guides');
    const sourced = await user.say('review');
    const cited = await user.press('Add Have every answer name its source');
    assert.equal(revisionOn(cited, 'Back'), revisionOn(sourced, 'Back') + 1);
    assert.match(
      cited.text,
      /improve it most\nSay what it should stay away from\n.*\nWrite a few test questions/,
    );
  });
});

describe('the handbook in an organisation', () => {
  const team = useTeam();

  it('says who would be asked, and where the request stands', async () => {
    const ask = async (entry) => (await pressVerb(team.owner, 'explain', { entry })).text;
    assert.match(await ask('approver'), /list of approvers would be asked/);
    await team.colleague.say('new agent');
    assert.match((await team.colleague.say('who will approve it?')).text, /list of approvers would be asked/);
    await team.submit();
    assert.match(await ask('my-request'), /Its status is “Awaiting approval”/);
    assert.match(
      (await pressVerb(team.administrator, 'explain', { entry: 'my-name' })).text,
      /You have no agent open/,
    );
  });
});

import assert from 'node:assert/strict';
import { useTeam } from './sharing/team.js';

describe('the welcome card and the help', () => {
  const team = useTeam();

  it('leads an approver to what waits, for as long as it does', async () => {
    const { approver, owner } = team;
    const request = await team.submit();
    assert.doesNotMatch((await owner.say('hello')).text, /for your decision/);
    assert.match((await approver.say('hello')).text, /1 request waits for your decision\nOffice Guide/);
    assert.match((await approver.press(/^Open/)).text, /^Waiting for your decision\n1\. Office Guide/);
    await approver.press('Approve', {}, request);
    assert.doesNotMatch((await approver.say('hello')).text, /for your decision/);
  });

  it('leads an approver from an agent’s status to its request', async () => {
    await team.submit();
    await team.approver.say('status Office Guide');
    assert.match((await team.approver.press('See the request')).text, /^Your approval is needed/);
  });

  it('names history, sharing and delegating, and opens each topic by its button’s title', async () => {
    const { owner, colleague } = team;
    assert.match((await owner.say('hello')).text, /“history” or “share”/);
    assert.doesNotMatch((await colleague.say('hello')).text, /“history”/);
    const help = await colleague.say('help');
    assert.match(help.text, /history <name>[^]*share <name>[^]*delegate to/);
    for (const topic of ['knowledge', 'approval', 'sharing']) {
      const { text } = await colleague.press(`Help with ${topic}`, {}, help);
      assert.match(text, new RegExp(`^How .*${topic}`));
      for (const typed of [`help ${topic}`, `Help with ${topic}`])
        assert.equal((await colleague.say(typed)).text, text);
    }
  });

  it('says on leaving that a changed form has voided the waiting request', async () => {
    const { owner, approver } = team;
    await team.submit();
    await owner.say('purpose');
    assert.doesNotMatch((await owner.press('Leave')).text, /voids/);
    await owner.say('purpose');
    const left = await owner.press('Leave', { description: 'Finds desks and meeting rooms.' });
    assert.match(left.text, /^Build a Copilot agent[^]*voids the request that was waiting/);
    await approver.sees(/^Request voided/);
  });
});

import assert from 'node:assert/strict';
import { draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

describe('a conversation in the maker’s own words', () => {
  const world = useWorld();
  let user;
  beforeEach(async () => {
    user = world.person('Maker');
    await draftAgent(user);
  });

  async function say(...texts) {
    for (const text of texts) await user.say(text);
    return user.current;
  }

  it('applies edits on the review, says what changed, and builds them into the instructions', async () => {
    const card = await say(
      'call it Desk Pal and make it friendlier',
      'Never use reddit.com',
      'only answer office questions',
    );
    assert.match(card.text, /^Desk Pal\n[^]*Limited it to “office questions”/);
    const whole = JSON.stringify(card.card);
    for (const line of [
      'Your manner: Friendly',
      'Never use or cite https://reddit.com',
      'yours to answer: office questions',
    ])
      assert.ok(whole.includes(line), line);
    assert.match(card.text, /Ready for approval[^]*Knowledge\nNone/);
  });

  it('asks where a declined topic goes, and takes the answer', async () => {
    assert.match((await say('boundaries', 'no salary questions')).text, /Where should people go instead/);
    assert.match((await say('send them to the payroll team')).text, /1\. Declines salary\nThe payroll team/);
  });

  it('asks which item is meant, and takes yes, a number, a press or no', async () => {
    await say('tasks', 'Explain room booking', 'Explain car booking');
    const asked = await say('remove the booking task');
    assert.match(asked.text, /Which did you mean\?[^]*1\. Remove the task “Explain desk booking”[^]*3\. /);
    assert.match((await say('no')).text, /3\. Explain car booking/);
    assert.match((await say('remove the booking task', '3')).text, /Removed the task “Explain car booking”/);
    assert.match(
      (await say('remove the booking task', 'yes')).text,
      /Removed the task “Explain desk booking”/,
    );
    assert.match((await user.press(asked.titles[1], {}, asked)).text, /changed after this card was shown/);
  });

  it('changes nothing for a remark or a question, and can keep the words after all', async () => {
    await say('tasks', 'thanks!', 'who can see my draft?');
    assert.match((await say('Order a badge')).text, /2\. Order a badge\nAdd another/);
    await say('I will have to ask my manager about this');
    assert.match((await user.press('Keep it as typed')).text, /3\. I will have to ask my manager/);
  });

  it('undoes and redoes many steps, also across a restart and a new change', async () => {
    const tasks = async (...texts) =>
      [...(await say(...texts)).text.matchAll(/^\d\. (?:Explain|Order) (\w+)/gm)]
        .map(([, name]) => name)
        .join();
    await say('tasks', 'Order badges', 'Order lunch', 'Order taxis');
    assert.equal(await tasks('undo', 'take that back'), 'desk,badges');
    await world.restart();
    assert.equal(await tasks('redo'), 'desk,badges,lunch');
    assert.equal(await tasks('Order paper', 'redo'), 'desk,badges,lunch,paper');
    assert.match(user.current.text, /nothing to redo/);
    assert.equal(await tasks('undo the last two changes', 'undo'), 'desk');
    assert.equal(await tasks('redo', 'redo', 'redo'), 'desk,badges,lunch,paper');
    assert.equal(await tasks('remove the last one', 'put it back'), 'desk,badges,lunch,paper');
  });

  it('lifts the ban on a site, and makes no source of it', async () => {
    const { text } = await say('avoid booking.com', 'actually booking.com is fine');
    assert.match(text, /Removed the ban on[^]*Knowledge\nNone/);
  });

  it('confirms an edit by the agent’s name when its card is not on show', async () => {
    assert.match((await say('help', 'rename it to Desk Pal')).text, /^Office Guide\nIs this what you meant/);
    assert.match((await say('yes')).text, /^Desk Pal\n/);
  });

  it('accepts suggestions and sends the draft off in people’s words', async () => {
    assert.match(
      (await say('starters', 'those look good, use them')).text,
      /Added the starter “Explain desk booking\.”/,
    );
    await say("that's everything", 'send it off');
    await user.sees(/Your approval is needed/);
  });
});

import assert from 'node:assert/strict';
import { draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

const OWN = `You are the office guide.\n${'Explain desk booking in plain words. '.repeat(4).trim()}`;

describe('what people really type', () => {
  const world = useWorld();
  let user;
  beforeEach(() => {
    user = world.person('Maker');
  });
  const say = async (...lines) => {
    for (const line of lines) await user.say(line);
    return user.current;
  };

  describe('before there is an agent', () => {
    it('starts one from a wish, with no model', async () => {
      const wish = 'I want an agent that answers HR questions for all staff';
      assert.match((await say(wish)).text, /Start from this draft/);
      assert.match((await say('Call it “People Guide”.', 'accept')).text, /^People Guide\n[^]*HR questions/);
    });

    it('takes a Japanese paragraph for the description', async () => {
      const text = '新人向けの案内です。オフィスの使い方や机の予約方法について答えます。';
      assert.deepEqual((await say('new agent', text)).inputs, {
        name: '',
        description: text,
        primaryUsers: '',
      });
    });

    it('takes no remark for a name', async () => {
      const card = await say('new agent', 'yes', 'I don’t know', 'What do you mean?', '👍');
      assert.deepEqual(card.inputs, { name: '', description: '', primaryUsers: '' });
    });

    it('keeps an import’s review through a link, and goes on at “next”', async () => {
      await say('import', OWN, 'https://example.com');
      assert.deepEqual(await user.search(''), []);
      assert.match((await say('next')).text, /It is your draft now/);
    });

    it('never lets an older import card replace the work done since', async () => {
      const stale = await say('import', OWN);
      await say('continue', 'tasks', 'Find a room');
      assert.match((await user.press('Continue', {}, stale)).text, /changed after this card was shown/);
      assert.match((await user.press('Continue')).text, /a draft already[^]*Tasks\nFind a room/);
    });
  });

  describe('in a draft', () => {
    beforeEach(() => draftAgent(user));

    it('makes no task of a remark or of a way on', async () => {
      const remarks = ['yes', '👍', 'thanks!', 'not sure', 'remove 9', 'go back', 'help me', 'stop', 'n/a'];
      for (const remark of remarks) await say('tasks', remark);
      assert.match((await say('tasks', 'That’s all')).text, /Where should it look/);
      assert.match((await say('review')).text, /Tasks\nExplain desk booking\n/);
    });

    it('undoes the last change, and redoes it', async () => {
      assert.doesNotMatch((await say('tasks', 'Find a room', 'undo')).text, /2\. Find a room/);
      assert.match((await say('redo')).text, /2\. Find a room/);
      assert.doesNotMatch((await say('delete 1')).text, /1\. Explain desk booking/);
    });

    it('changes the entry that is being edited', async () => {
      await say('tasks', 'Find a room: name the floor', 'edit 2');
      assert.match(
        (await say('explain desk booking')).text,
        /Edit the task\nThat task is on the list already/,
      );
      assert.match((await say('Book a room')).text, /2\. Book a room\nname the floor\nAdd another/);
    });

    it('reads a boundary’s topic out of an order, and adds nothing twice', async () => {
      const card = await say('boundaries', 'Don’t talk about salaries\nSalaries');
      assert.match(card.text, /1\. Declines salaries\nAdd another/);
      assert.match(
        (await say('starters', 'Where is lunch?\nWhere is lunch?')).text,
        /Added the starter “Where is lunch\?”\.\nThe agent has .* already/,
      );
    });

    it('removes a source by its link', async () => {
      await say('https://example.com https://example.org', 'remove https://example.com');
      assert.match(
        (await say('remove https://example.net')).text,
        /not among the sources[^]*Knowledge\nexample\.org\n/,
      );
    });

    it('takes pasted instructions for what they are, and adds a sentence to them', async () => {
      assert.match((await say('tasks', OWN)).text, /Your own text[^]*Tasks\nExplain desk booking\n/);
      const more =
        'Also, please answer in French whenever the user writes in French, and keep every answer short.';
      assert.equal(
        (await say('instructions', more)).inputs.instructions,
        `${OWN}\n\nAnswer${more.slice('Also, please answer'.length)}`,
      );
      assert.equal((await say('Compose them again', 'Be brief')).inputs.responseFormat, 'Be brief.');
    });

    it('presses a row’s link by what it reads, and Apply at a yes', async () => {
      await say('https://example.com', 'web search', 'switch off', 'review');
      assert.match((await say('fix all')).text, /Make \d fixes\?/);
      assert.match((await say('ok')).text, /Made \d fixes/);
    });

    it('keeps a search rule’s sites when only its topic is typed', async () => {
      await say('web search');
      await user.press(user.current.titles.find((title) => title.startsWith('Add ')));
      await say('licence terms: https://learn.microsoft.com', 'edit 1', 'licence prices');
      const { inputs } = await say('edit 1');
      assert.equal(inputs.topic, 'licence prices');
      assert.match(inputs.sources, /learn\.microsoft\.com/);
    });

    it('picks a row by its number or name where text answers nothing', async () => {
      assert.match((await say('knowledge', 'help me choose', '5')).text, /Which system holds it/);
      assert.match(
        (await say('back', 'help me choose', 'It is public and changes often')).text,
        /Search rule/,
      );
    });

    it('leads back to the open question from the help', async () => {
      assert.equal((await say('tasks', 'help', 'Order a badge')).titles[0], 'Resume');
    });
  });
});

import assert from 'node:assert/strict';
import { builtPackage, draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

describe('the wizard', () => {
  const world = useWorld();
  let user;
  beforeEach(() => {
    user = world.person('Maker');
  });

  describe('by typing', () => {
    it('reaches a package with no press, and keeps the chat short', async () => {
      for (const line of ['new agent', 'Helpdesk Buddy', 'Helps with IT problems.', 'All staff'])
        await user.say(line);
      await user.say(
        '- Help with passwords\n- Status updates on tickets: name the ticket\n- Order laptops (later)',
      );
      for (const line of ['next', 'skip', 'refuse hacking: it is illegal', 'Next.', 'use 1', 'review'])
        await user.say(line);
      // The card before it stays for now, in case its form was filled in.
      assert.equal(user.messages.length, 2);
      assert.match(user.current.text, /Help with passwords · Status updates on tickets \(1 for later\)/);
      assert.match(user.current.text, /Refuses: hacking/);
      assert.match(user.current.text, /Starters\nHelp with passwords/);

      await user.say('request approval');
      await user.sees(/Your approval is needed/);
      await user.say('approve');
      await user.say('yes');
      await user.sees(/^Packaged/);
    });

    it('goes back, and jumps to a step by its name', async () => {
      await draftAgent(user);
      assert.match((await user.say('back')).text, /What should people see first/);
      assert.match((await user.say('Tasks')).text, /What should it do/);
      assert.equal((await user.say('back')).inputs.name, 'Office Guide');
    });

    it('answers help and status in the middle of a question, and then goes on', async () => {
      await draftAgent(user);
      await user.say('tasks');
      assert.match((await user.say('help')).text, /How I work/);
      assert.match((await user.say('status office')).text, /^Office Guide\nDraft/);
      assert.match((await user.say('back')).text, /What should it do/);
      assert.match((await user.say('status nothing such')).text, /no agent that matches/);
    });

    it('takes a row by its number or its name', async () => {
      await user.say('templates');
      assert.match((await user.say('2')).text, /^IT Helpdesk/);
      await user.say('templates');
      assert.match((await user.say('licensing adviser')).text, /^Licensing Adviser/);
    });

    it('offers the nearest things for what it does not understand', async () => {
      assert.equal((await user.say('samples somewhere')).titles[0], 'Templates');
      assert.equal((await user.say('pending stuff')).titles[0], 'Approvals');
      assert.match((await user.say('')).text, /did not understand/);
    });

    it('handles a redelivered message once', async () => {
      await user.say('new agent');
      await Promise.all([1, 2, 3].map(() => user.say('Office Guide', { id: 'the-same' })));
      assert.deepEqual(user.current.inputs, { name: 'Office Guide', description: '', primaryUsers: '' });
    });
  });

  describe('a refused form', () => {
    it('comes back filled in, with the problem', async () => {
      await user.say('new agent');
      const refused = await user.press('Next', { description: 'Typed with care' });
      assert.equal(refused.inputs.description, 'Typed with care');
      assert.match(refused.text, /Give the agent a name/);
      const tooLong = await user.press('Next', { name: 'n'.repeat(103) });
      assert.equal(tooLong.inputs.name, 'n'.repeat(103));
      assert.match(tooLong.text, /3 characters over the limit of 100/);
    });

    it('asks for a name before any other step', async () => {
      await user.say('new agent');
      assert.match((await user.press('Review')).text, /Give the agent a name first/);
      assert.deepEqual(await user.search(''), []);
    });

    it('neither keeps nor shows a secret', async () => {
      const secret = 'Use password=Tr0ub4dor&3xyz to sign in';
      await draftAgent(user);
      await user.say('tasks');
      for (const card of [
        await user.press('Add', { name: 'Sign in', description: secret }),
        await user.say(secret),
      ]) {
        assert.match(card.text, /looks like a password or key/);
        assert.doesNotMatch(JSON.stringify(card.card), /Tr0ub4dor/);
      }
    });
  });

  describe('nothing is lost', () => {
    it('on Back, Leave or Remove with a filled form', async () => {
      await draftAgent(user);
      await user.say('tasks');
      await user.press('Remove Explain desk booking', { name: 'Find a room' });
      await user.press('Back', { name: 'Order a badge' });
      await user.press('Leave', { primaryUsers: 'New starters' });
      assert.equal((await user.press(/^Resume/)).inputs.primaryUsers, 'New starters');
      assert.match((await user.say('review')).text, /Tasks\nFind a room · Order a badge\n/);
    });

    it('on a restart, with several drafts open', async () => {
      await draftAgent(user, 'First');
      await draftAgent(user, 'Second');
      const before = await user.say('tasks');
      await world.restart();
      assert.match(
        (await user.say('Typed after the restart')).text,
        /^Second[^]*2\. Typed after the restart/,
      );
      assert.match(
        (await user.press('Add', { name: 'Pressed after it' }, before)).text,
        /3\. Pressed after it/,
      );
      assert.doesNotMatch((await user.say('open first')).text, /after/);
    });

    it('when a press is delivered twice', async () => {
      const templates = await user.say('templates');
      await Promise.all([1, 2].map(() => user.press('Use IT Helpdesk', {}, templates)));
      assert.equal((await user.search('')).length, 1);
      const tasks = await user.say('tasks');
      await Promise.all([1, 2].map(() => user.press(/^Remove Troubleshoot sign-in/, {}, tasks)));
      assert.match(user.current.text, /1\. Troubleshoot devices/);
      const shorter = user.current;
      await Promise.all([1, 2].map(() => user.press('Add', { name: 'Only once' }, shorter)));
      assert.equal(user.current.text.match(/Only once/g).length, 1);
    });

    it('when a stale card is pressed', async () => {
      await draftAgent(user);
      const stale = await user.say('purpose');
      await user.press('Next', { description: 'Newer work' });

      await user.press('Next', { primaryUsers: 'Visitors' }, stale);
      const refused = await user.press('Next', { description: 'Older idea' }, stale);
      assert.match(refused.text, /changed after this card was shown/);
      assert.deepEqual(refused.inputs, {
        name: 'Office Guide',
        description: 'Older idea',
        primaryUsers: 'Visitors',
      });
      assert.equal((await user.say('purpose')).inputs.description, 'Newer work');
    });
  });

  describe('the review', () => {
    it('blocks approval on an error, and leads to where it is mended', async () => {
      await user.say('new agent');
      const review = await user.press('Review', { name: 'Bare' });
      assert.match(review.text, /Not ready yet\nI found 2 errors/);
      assert.ok(!review.titles.includes('Request approval'));
      assert.match((await user.say('request approval')).text, /Mend 2 errors before asking/);
      assert.match((await user.press('Mend the first error')).text, /What is it for/);
    });

    it('applies a fix with one press', async () => {
      await draftAgent(user);
      const fixed = await user.press(/^Fix There are no conversation starters/);
      assert.match(fixed.text, /Starters\nExplain desk booking/);
      assert.doesNotMatch(fixed.text, /no conversation starters/);
    });

    it('keeps the author’s own instructions word for word, and composes them again on request', async () => {
      const own = 'Explain desk booking.\n\n  Keep *this* ${typed} as it is.';
      await draftAgent(user);
      await user.press('Edit instructions');
      assert.match((await user.press('Done', { instructions: own })).text, /Your own text/);
      assert.equal((await builtPackage(world, user)).agent.instructions, own);
      await user.say('instructions');
      await user.press('Compose them again');
      assert.match((await user.press('Done')).text, /Composed from your answers/);
    });

    it('says how far over the limit the instructions are', async () => {
      await draftAgent(user);
      await user.say('instructions');
      const review = await user.press('Done', { instructions: 'Explain desk booking. '.repeat(400).trim() });
      assert.match(review.text, /799 characters over the limit of 8,000[^]*\(110%\)/);
    });
  });

  it('shows users’ text as text, never as Markdown or a template', async () => {
    const text = '[Sign in](https://phish.example) **now** ${typed} <b>';
    await user.say('new agent');
    const cards = [await user.press('Next', { name: text, description: text, primaryUsers: text })];
    cards.push(await user.press('Add', { name: text, description: text }), await user.press('Review'));
    cards.push(await user.press('Request approval'), await user.sees(/Your approval is needed/));
    cards.push(
      await user.press('Approve', { comment: text }),
      await user.sees(/^Packaged/),
      ...(await user.search('')),
    );
    for (const card of cards) {
      assert.ok(card.text.includes(text), card.text);
      assert.doesNotMatch(card.markdown, /phish/);
    }
    assert.doesNotMatch(cards.at(-1).preview.title, /<b>/);
  });

  it('pages long lists and stays within Teams’ size limit', async () => {
    await draftAgent(user);
    await user.say('tasks');
    const many = await user.say(
      Array.from({ length: 60 }, (_, index) => `Task ${index} ${'"\\'.repeat(200)}`).join('\n'),
    );
    assert.match(many.text, /Page 1 of 8/);
    assert.match((await user.press('More')).text, /9\. Task 7/);
    await user.say('instructions');
    await user.press('Done', { instructions: '"\n'.repeat(5999) });
    assert.match((await user.say('instructions')).inputs.instructions, /^"\n"/);
  });
});

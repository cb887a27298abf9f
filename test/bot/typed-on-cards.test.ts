import assert from 'node:assert/strict';
import { propose } from '../../src/authoring/proposals/propose.js';
import { findLinks } from '../../src/authoring/links/message.js';
import { atOnce } from '../../src/base/steps.js';
import { ticksIn } from '../../src/bot/flows/assistant/ticks.js';
import { verdictIn } from '../../src/bot/flows/assistant/verdicts.js';
import { targetMeant } from '../../src/bot/flows/studio/target.js';
import { expectedIn, takeTypedTests } from '../../src/bot/flows/test-sets/typed-tests.js';
import { applyEdits } from '../../src/brief/edits.js';
import { parseBrief } from '../../src/brief/parse.js';
import { listItems, refined } from '../../src/understanding/requirements/listing.js';
import { readRequirements } from '../../src/understanding/requirements/read.js';
import { draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

const BLANK = parseBrief({ agent: { name: '' } });
const DESCRIPTION =
  'I need an assistant called Ledger Buddy for the finance team. It should explain expense rules. It should draft reminders. People ask "What is the limit?" and "Who approves refunds?"';
const wishOf = (text) => ({ text, ...findLinks(text) });
const listed = (text) => atOnce(listItems(BLANK, atOnce(readRequirements(text, BLANK)).items, wishOf(text)));

/** One test for a table, which shows every wrong row at once. */
const holds = (read, table) =>
  assert.deepEqual(
    table.map(([text]) => [text, read(text)]),
    table.map(([text, wanted]) => [text, wanted]),
  );

describe('words on a proposal', () => {
  it('finds rows by number, by place among their kind and by wording', () => {
    const { items } = listed(DESCRIPTION);
    const rows = (text) => {
      const ticks = ticksIn(text, items);
      return ticks && [...ticks].map(([at, isTicked]) => (isTicked ? at + 1 : -at - 1));
    };
    holds(rows, [
      ['remove number 5', [-5]],
      ['untick 5', [-5]],
      ['drop 2 and 4', [-2, -4]],
      ['please delete #2,4', [-2, -4]],
      ['untick 4-6', [-4, -5, -6]],
      ['can you take out no. 3?', [-3]],
      ['I don’t need 5', [-5]],
      ['no, remove five', [-5]],
      ['remove the second test', [-7]],
      ['remove task 2', [-5]],
      ['remove task 4', [-4]],
      ['drop the last one', [-7]],
      ['remove the tests', [-6, -7]],
      ['remove the test about refunds', [-7]],
      ['untick the reminders', [-5]],
      ['put 5 back', [5]],
      ['tick 2', [2]],
      ['keep 4, drop 5', [4, -5]],
      ['remove 12', []],
      ['remove the third test', []],
      ['do not remove 5'],
      ['don’t tick 5'],
      ['keep only 4'],
      ['keep answers to 3 lines'],
      ['why not 5?'],
      ['go back'],
      ['5'],
    ]);
  });

  it('tells agreement from a way past it', () => {
    holds(
      (text) => verdictIn(text, BLANK),
      [
        ['looks right, go ahead', 'accept'],
        ['yes, save it', 'accept'],
        ['accept all', 'accept'],
        ['send it for approval', 'submit'],
        ['take that back', 'undo'],
        ['skip this'],
        ['do not save it'],
        ['save it?'],
        ['thanks'],
        ['looks good but call it Ada'],
      ],
    );
  });

  it('keeps the name out of the purpose, and follows a new name', () => {
    const purposeOf = (items) =>
      items.find(({ command }) => command.action === 'set_description').command.text;
    holds(
      (text) => purposeOf(listed(text).items),
      [
        [DESCRIPTION, 'An assistant for the finance team.'],
        ['We want a bot for HR questions, named Ada.', 'A bot for HR questions.'],
        ['I want an HR bot, called "Ada", for new starters', 'An HR bot for new starters.'],
      ],
    );
    const rename = [{ command: { action: 'set_name', text: 'Penny' }, sentence: '' }] as const;
    holds(
      (name) =>
        purposeOf(
          refined(
            listed(`Name: ${name}\nPurpose: Explains Payroll dates, as a bot called ${name}.`).items,
            rename,
          ),
        ),
      [
        ['Ledger Buddy', 'Explains Payroll dates, as a bot called Penny.'],
        ['Payroll', 'Explains Payroll dates, as a bot called Penny.'],
      ],
    );
  });

  it('lists a rule by its wording', () => {
    const { items } = listed('We need a bot that explains returns. Never promise refunds.');
    assert.equal(items.at(-1)?.change.after, 'Never promise refunds.');
  });

  it('does not offer to add a link that was ruled out', () => {
    const old = 'https://contoso.sharepoint.com/sites/Old';
    for (const against of [`Please do not use ${old}.`, `${old} is out of date.`, `Ignore ${old}`])
      assert.doesNotMatch(listed(`We need a bot that explains leave. ${against}`).notes.join(), /Paste/);
    assert.doesNotMatch(
      propose(BLANK, [{ action: 'avoid_site', address: old }], wishOf(old)).notes.join(),
      /Paste/,
    );
    assert.match(propose(BLANK, [], wishOf(old)).notes.join(), /Paste its link/);
  });
});

describe('words at the tests and the target', () => {
  it('finds the expected answer', () => {
    holds(expectedIn, [
      ['it should answer: up to 10 percent', 'Up to 10 percent'],
      ['It should say "Ask Finance"', 'Ask Finance'],
      ['the right answer is 25 days', '25 days'],
      ['expected: level 2', 'Level 2'],
      ['it should answer in French'],
      ['What should it answer?'],
    ]);
  });

  it('takes for a test only what a user might ask', () => {
    const tests = (text) => {
      const edits = takeTypedTests(BLANK, text)?.edits;
      return (
        edits &&
        applyEdits(BLANK, edits).evalSets[0].tests.map((test) =>
          Object.values(test).filter(Boolean).join('|'),
        )
      );
    };
    holds(tests, [
      ['how do I book a driving test', ['how do I book a driving test']],
      ['add a test: Who approves?', ['Who approves?']],
      ['Who approves? It should say Finance', ['Who approves?|Finance']],
      ['Q: Where do I park?\nA: Level 2\nQ: When?', ['Where do I park?|Level 2', 'When?']],
      ['How do I run the tests?'],
      ['add a task: book rooms'],
      ['can you make it friendlier?'],
    ]);
  });

  it('finds the target that is chosen', () => {
    holds(
      (text) => targetMeant(text, BLANK)?.id,
      [
        ['Copilot Studio', 'studio'],
        ['let’s use Microsoft Copilot Studio please', 'studio'],
        ['the Microsoft 365 one', 'declarative'],
        ['M365, not Studio', 'declarative'],
        ['switch from Studio to 365', 'declarative'],
        ['the other one', 'studio'],
        ['should I use Copilot Studio'],
        ['Studio?'],
        ['do not use Studio'],
        ['Copilot'],
      ],
    );
  });
});

describe('typing on those cards', () => {
  const world = useWorld();

  it('changes a proposal, takes changes back and accepts it', async () => {
    const user = world.person('Maker');
    await user.say(DESCRIPTION);
    assert.match((await user.say('remove the second test')).text, /Unticked 7\./);
    assert.match((await user.say('call it Penny')).text, /Name: Penny/);
    assert.match((await user.say('untick 5')).text, /2 unticked/);
    assert.match((await user.say('undo')).text, /1 unticked.*Name: Penny/s);
    assert.match((await user.say('undo')).text, /1 unticked.*Name: Ledger Buddy/s);
    assert.match((await user.say('looks right, go ahead')).text, /^Ledger Buddy.*Saved.*1 test/s);
  });

  it('adds a test with its answer, and switches the target', async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    await user.say('tests');
    await user.say('What discount can I offer?');
    await user.say('it should answer: up to 10 percent');
    assert.match(
      (await user.press('Open Example questions')).text,
      /can I offer\?\nExpects: Up to 10 percent/,
    );
    await user.say('Who signs it off?');
    await user.say('it should say the sales lead');
    assert.match((await user.say('tests')).text, /2 tests/);
    await user.say('target');
    assert.match((await user.say('use Copilot Studio')).text, /It is built for Copilot Studio/);
  });

  it('shows a rule’s wording on the review, and does not suggest its opposite', async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    await user.say('https://contoso.sharepoint.com/sites/Desks');
    assert.match((await user.say('review')).text, /name its source/);
    await user.say('Do not show sources.');
    const { text } = await user.say('review');
    assert.match(text, /Must-hold rules\nDo not show sources/);
    assert.doesNotMatch(text, /name its source/);
  });

  it('drafts from a document that is uploaded at the purpose', async () => {
    const user = world.person('Maker');
    const { url } = (await user.say('new agent')).action('Upload requirements');
    await world.follow(`${url}&name=leave.md`, {
      method: 'POST',
      body: 'We need a bot that explains leave.',
    });
    await user.sees(/Start from this draft\?.*Task: Explain leave/s);
  });
});

import assert from 'node:assert/strict';
import { conditionOf, formulaOf } from '../../../src/bot/flows/studio/steps/conditions.js';
import { declareVariables } from '../../../src/targets/studio/plan/variables.js';
import { addFlow, addItem, builtAgent, studioMaker } from '../../support/studio-chat.js';
import { topicYaml } from '../../support/studio.js';
import { useWorld } from '../../support/world.js';

const addTopic = (user) => addItem(user, 'topics', 'a topic', { name: 'Return', description: 'Returns.' });
const outlineOn = ({ text }) => text.split('\n').filter((line) => /^\d+\. |:$/.test(line));

async function add(user, where, picks, fields = {}) {
  await user.press(where);
  for (const pick of picks) await user.press(`Pick ${pick}`);
  return user.press('Add', fields);
}

describe('Copilot Studio in chat: steps', () => {
  const world = useWorld();

  it('adds, nests, moves, edits and removes steps, and builds them through a rename', async () => {
    const user = await studioMaker(world);
    await addFlow(user);
    await user.press('Edit Inputs');
    await user.say('why: The reason');
    await addTopic(user);
    await user.press('Edit Steps');
    await add(user, 'Add a step', ['Ask a question'], {
      variable: 'reason',
      prompt: 'Why?',
      choices: 'Late, again\nA "dent"',
    });
    const refused = await add(user, 'Add a step', ['Branch on a condition', 'reason']);
    assert.match(refused.text, /Give a value/);
    await user.press('Add', { comparison: 'is-not', value: '1' });
    await add(user, 'Add to step 2: Then', ['Call a tool', 'Create order'], { input0: '{reason}' });
    await add(user, 'Add to step 2: Otherwise', ['Hand over to a person'], { note: '[a](b) {reason}' });
    await user.press('Add a step');
    await user.say('pick 1');
    await user.say('Thanks for waiting');
    await user.press('Keep it as typed');
    await add(user, 'Add a step', ['End the topic']);
    await user.press('Edit step 3');
    await user.press('Save', { position: '1.then.1' });
    await user.press('Move up step 2, then 2');
    await user.say('edit 3');
    await user.press('Remove the step');
    assert.deepEqual((await user.press('Edit step 2')).inputs, {
      comparison: 'is-not',
      value: '1',
      position: '1',
    });
    const outline = await user.press('Save', { comparison: 'is', value: '0' });
    assert.deepEqual(outlineOn(outline), [
      '1. Ask for reason (“Late, again” or “A "dent"”): “Why?”',
      '2. If reason = "Late, again"',
      'Then:',
      '1. Say “Thanks for waiting”',
      '2. Call “Create order” with why = “{reason}”',
      'Otherwise:',
      '1. Hand over to a person: “[a](b) {reason}”',
    ]);
    assert.doesNotMatch(outline.markdown, /\[a\]/);
    await user.say('tools');
    await user.press('Open Create order');
    await user.press('Edit Name and purpose');
    await user.press('Save', { name: 'Place order' });

    const [, group] = (await builtAgent(world, user)).yaml(/topics\/Return/).beginDialog.actions;
    assert.match(group.conditions[0].condition, /^=Topic\.reason = '.*\.main\.ask_reason'\.LateAgain$/);
    assert.match(group.conditions[0].actions[1].dialog, /PlaceOrder$/);
    assert.equal(group.elseActions[0].kind, 'TransferConversationV2');
  });

  it('carries the new name of a search API into the steps that answer from it', async () => {
    const user = await studioMaker(world);
    for (const name of ['Parts', 'Prices'])
      await addItem(user, 'search apis', 'a search API', {
        name,
        url: `https://example.com/${name}?q={query}`,
      });
    await addTopic(user);
    await user.press('Edit Steps');
    await user.press('Add a step');
    await user.press('Pick Answer from knowledge');
    await user.press('Add', { sources: '0,1' });
    assert.equal((await user.press('Edit step 1')).inputs.sources, '0,1');
    await user.say('search apis');
    await user.press('Open Parts');
    await user.press(/^Edit Name/);
    await user.press('Save', { name: 'Spares' });
    await user.say('topics');
    await user.press('Open Return');
    assert.match((await user.press('Edit Steps')).text, /“Spares”/);
  });

  it('turns the short form into steps at the first change, has a form for every kind, and outlines YAML', async () => {
    const user = await studioMaker(world);
    await addTopic(user);
    await user.press('Edit Questions');
    await user.say('amount: How many?');
    await user.say('back');
    await user.press('Edit Reply');
    await user.press('Save', { message: 'Got {amount}.' });
    assert.deepEqual(outlineOn(await user.press('Edit Steps')), [
      '1. Ask for amount: “How many?”',
      '2. Say “Got {amount}.”',
    ]);
    await add(user, 'Add a step', ['Set a variable'], { variable: 'twice', value: '=Value(amount) * 2' });
    await add(user, 'Add a step', ['Show a card', 'Table'], { columns: 'A | B', rows: '{twice} | 2' });
    await add(user, 'Add a step', ['Answer from knowledge']);
    await add(user, 'Add a step', ['Ask yes or no'], { text: 'Again?' });
    await add(user, 'Add to step 6: After a yes', ['Go on in another topic', 'Return']);
    const broken = await add(user, 'Add to step 6: After a no', ['Branch on a condition', 'A formula'], {
      formula: 'twice >',
    });
    assert.match(broken.text, /Expected a value/);
    assert.deepEqual(
      outlineOn(await user.press('Add', { formula: 'twice > 1 And twice < 9' })).slice(2, 10),
      [
        '3. Set twice to Value(amount) * 2',
        '4. Show the table card: “A”, “B”, “{twice}”, “2”',
        '5. Answer from all sources',
        '6. Ask yes or no: “Again?”',
        'After a yes:',
        '1. Go on in “Return”',
        'After a no:',
        '1. If twice > 1 And twice < 9',
      ],
    );
    assert.match((await user.press('Edit step 4')).text, /A\nB\nSample text\n2/);
    await user.press('Cancel');
    const overview = await user.press('Done');
    assert.doesNotMatch(overview.text, /Questions|not built/);
    await user.press('Edit Your own YAML');
    await user.press('Done', { yaml: topicYaml('{ kind: SendActivity, id: a, activity: Hello }') });
    assert.deepEqual(outlineOn(await user.press('Edit Outline')), ['1. Say “Hello”']);
  });

  it('writes a condition from three fields, and reads it back into them', () => {
    const variables = declareVariables([
      { name: 'days', type: 'number' },
      { name: 'due on', type: 'date' },
      { name: 'note' },
      { name: 'ok', type: 'boolean' },
    ]);
    // prettier-ignore
    for (const [name, comparison, value, formula] of [
      ['days', 'at-least', '-1.5', 'days >= -1.5'],
      ['days', 'more', '{days}', 'days > days'],
      ['days', 'more', '1 Or true', undefined],
      ['due on', 'before', '2027-03-04', "'due on' < Date(2027, 3, 4)"],
      ['due on', 'before', '2027-02-30', undefined],
      ['due on', 'older', '30', "DateDiff('due on', Today()) > 30"],
      ['note', 'contains', '" Or "', '""" Or """ in note'],
      ['note', 'filled', '', '!IsBlank(note)'],
      ['ok', 'is', 'false', 'ok = false'],
    ]) {
      const condition = { variable: variables.find((it) => it.name === name), comparison, value };
      if (!formula) assert.ok(formulaOf(condition, variables).problem);
      else assert.deepEqual([formulaOf(condition, variables), conditionOf(formula, variables)], [formula, condition]);
    }
    for (const formula of ['note = "a" Or note = "b"', 'ok = true And days > 1'])
      assert.equal(conditionOf(formula, variables), undefined);
  });
});

import assert from 'node:assert/strict';
import { cardPreview } from '../../../src/bot/flows/studio/card-preview.js';
import { CARD_STYLES } from '../../../src/targets/studio/plan/card-styles.js';
import { nodesOf } from '../../support/card-checks.js';
import { addFlow, addItem, builtAgent, studioMaker } from '../../support/studio-chat.js';
import { topicYaml } from '../../support/studio.js';
import { useWorld } from '../../support/world.js';

const LINK = '[pay here](https://example.com/pay)';
const addTopic = (user, name = 'Order') =>
  addItem(user, 'topics', 'a topic', { name, description: `The user asks about ${name}.` });

describe('Copilot Studio in chat: topics', () => {
  const world = useWorld();

  it('builds a topic that asks, confirms on a card and runs a flow, through a rename of the flow', async () => {
    const user = await studioMaker(world);
    await addFlow(user);
    await user.press('Edit Inputs');
    await user.say('device: The model wanted');
    await addItem(user, 'topics', 'a topic', { name: 'Order', triggerPhrases: 'new laptop\n\nnew phone' });
    await user.press('Edit Questions');
    await user.press('Add', {
      name: 'device',
      prompt: 'Which one?',
      type: 'choice',
      choices: 'Laptop\nPhone',
    });
    await user.say('amount: How many?');
    await user.say('edit 2');
    await user.press('Save', { type: 'integer' });
    await user.say('back');
    await user.press('Edit Tool calls');
    await user.press('Use Create order');
    await user.press('Done');
    await user.say('next');
    const preview = await user.press('Save', {
      message: 'Order {amount} of {device}?',
      card: 'confirmation',
    });
    assert.match(preview.text, /Order 42 of Laptop\?[^]*Confirm\nCancel/);
    await user.say('tools');
    await user.press('Open Create order');
    await user.press('Edit Name and purpose');
    await user.press('Save', { name: 'Place order' });

    const { intent, actions } = (await builtAgent(world, user)).yaml(/topics\/Order/).beginDialog;
    assert.deepEqual(intent.triggerQueries, ['new laptop', 'new phone']);
    assert.deepEqual(
      actions.map(({ kind }) => kind),
      ['Question', 'Question', 'AdaptiveCardPrompt', 'ConditionGroup'],
    );
    assert.equal(actions[1].entity, 'NumberPrebuiltEntity');
    const [call] = actions[3].conditions[0].actions;
    assert.match(call.dialog, /PlaceOrder$/);
    assert.deepEqual(call.input.binding, { device: '=Text(Topic.device)' });
  });

  it('previews and builds every style, with no link and no working control in a preview', async () => {
    const content = {
      welcome: [{ buttons: 'Desks\nParking' }, /Desks\nParking/],
      form: [{}, /Which floor\?\nType an answer\nSend/],
      table: [{ columns: 'Room | Seats', rows: 'Oak | 4\nElm | 8' }, /Room\nSeats\nOak\n4\nElm\n8/],
      carousel: [{ items: 'Oak: Small\nElm: Large: bright' }, /Oak\nSmall\nElm\nLarge: bright/],
      status: [{ items: 'Level: {floor}' }, /Level\nSample text/],
      approval: [{}, /Approve\nReject/],
      confirmation: [{}, /Floor\nSample text/],
      feedback: [{}, /5 \/ 4 \/ 3/],
    };
    const user = await studioMaker(world);
    for (const { id } of CARD_STYLES) {
      await addTopic(user, `My ${id}`);
      await user.press('Edit Questions');
      await user.press('Done', { name: 'floor', prompt: 'Which floor?' });
      await user.press('Next: Reply');
      await user.press('Save', { message: 'Here you are.', card: id });
      const [form, expected] = content[id];
      const shown = await user.press('Update the preview', { title: LINK, ...form });
      assert.match(shown.text, expected);
      assert.ok(shown.text.includes(LINK) && !shown.markdown.includes('example.com'));
      assert.deepEqual(shown.titles, ['Update the preview', 'Done']);
      assert.deepEqual(shown.inputs, { ...shown.inputs, ...form });
    }
    const built = await builtAgent(world, user);
    for (const { id } of CARD_STYLES) assert.match(built.text(new RegExp(`topics/My${id}`, 'i')), /pay here/);
  });

  it('copies only the words of a whole Adaptive Card into its preview', () => {
    const open = { type: 'Action.OpenUrl', title: 'Open', url: 'https://example.com/a' };
    const body = [
      { type: 'Image', url: 'https://example.com/b.png', selectAction: open },
      { type: 'RichTextBlock', inlines: ['Press ', { type: 'TextRun', text: 'here', selectAction: open }] },
      { type: 'Input.Text', id: 'title', label: 'Name' },
    ];
    const preview = cardPreview([{ type: 'AdaptiveCard', body, actions: [open] }]);
    assert.match(JSON.stringify(preview), /Press here.*Name.*Open/);
    assert.doesNotMatch(JSON.stringify(preview), /example\.com/);
    assert.ok([...nodesOf(preview)].every(({ type }) => !/^(?:Action|Input|Image|TextBlock)/.test(type)));
  });

  it('keeps the largest preview within the size of a card, and its content through another style', async () => {
    const user = await studioMaker(world);
    await addTopic(user);
    await user.press('Next: Reply');
    await user.press('Save', { message: '"'.repeat(4000), card: 'table' });
    const rows = 'a|b|c|d|e|f|g\n'.repeat(100);
    assert.match((await user.press('Update the preview', { rows })).text, /The preview stops here/);
    await user.press('Done');
    await user.press('Edit Reply');
    await user.press('Save', { card: 'text' });
    await user.press('Edit Reply');
    assert.equal((await user.press('Save', { card: 'table' })).inputs.rows.split('\n').length, 100);
  });

  it('checks hand-written YAML on the spot, and builds it', async () => {
    const user = await studioMaker(world);
    await user.say('topics');
    await user.say('Hours');
    await user.press('Edit Your own YAML');
    const wrong = await user.press('Done', { yaml: topicYaml('{ kind: SendActivty, id: a, activity: Hi }') });
    assert.match(wrong.text, /SendActivty/);
    assert.match((await user.press('Done')).text, /Needs work Hours/);
    await user.press('Open Hours');
    await user.press('Edit Your own YAML');
    await user.press('Done', { yaml: topicYaml('{ kind: SendActivity, id: a, activity: Nine to five }') });
    assert.match((await builtAgent(world, user)).text(/topics\/Hours/), /Nine to five/);
  });

  it('refuses a missing or repeated name, and gives the form back', async () => {
    const user = await studioMaker(world);
    await addTopic(user);
    const refused = await addTopic(user, 'order');
    assert.match(refused.text, /Another topic has that name/);
    assert.equal(refused.inputs.description, 'The user asks about order.');
    assert.match((await user.press('Next', { name: '' })).text, /Give it a name/);
    await user.say('topics');
    assert.match((await user.say('ORDER')).text, /Add a topic\nAnother topic has that name/);
  });

  it('never lets a stale card edit the topic that has taken its place in the list', async () => {
    const user = await studioMaker(world);
    for (const name of ['First', 'Second', 'Third']) await addTopic(user, name);
    await user.press('Done');
    await user.press('Open Second');
    const stale = await user.press('Next: Reply');
    await user.say('topics');
    await user.say('remove 1');
    const refused = await user.press('Save', { message: 'For the second' }, stale);
    assert.match(refused.text, /I saved nothing[^]*Topic Second/);
    assert.match((await user.press('Save')).text, /Topic Second[^]*For the second/);
  });
});

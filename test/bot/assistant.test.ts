import assert from 'node:assert/strict';
import { planOf, respond, silence, startModel } from '../fakes/model.js';
import { builtPackage, draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

const SITE = 'https://contoso.sharepoint.com/sites/Benefits';
const PARAGRAPH = `I need an agent that answers staff questions about benefits from ${SITE} and knows its limits. Pensions are the big one.`;
const DRAFT = planOf(
  ['set_name', { text: 'Benefits Guide' }],
  ['set_description', { text: 'Answers staff questions about benefits.' }],
  ['add_task', { name: 'Explain the pension plan', description: null }],
  ['add_source', { name: 'Benefits site', address: SITE }],
  ['add_boundary', { kind: 'decline', topic: 'payroll', note: 'The payroll team' }],
);
const WARM = ['set_tone', { text: 'Warm and cheerful' }];
const SECRET = `ghp_${'a1B2c3'.repeat(6)}`;

describe('working with a language model', () => {
  let model, ana;
  const world = useWorld(async () => {
    model = await startModel();
    return { env: model.env };
  });
  beforeEach(() => void (ana = world.person('Ana')));
  afterEach(() => model.close());

  const review = async () => (await ana.say('review')).text;
  async function suggest(text, ...steps) {
    await draftAgent(ana);
    model.script(planOf(...steps));
    return ana.say(`change: ${text}`);
  }

  for (const opening of ['hello', 'new agent'])
    it(`drafts an agent from a paragraph after “${opening}”, and builds it`, async () => {
      await ana.say(opening);
      model.script(DRAFT);
      assert.match(
        (await ana.say(PARAGRAPH)).text,
        /Start from this draft\?.*Name: Benefits Guide\nBy the language model/s,
      );
      assert.deepEqual(await ana.search('Benefits'), []);
      await ana.say('accept');
      // The build asks for a second opinion.
      model.script({ findings: [] });
      const { agent } = await builtPackage(world, ana);
      assert.match(agent.instructions, /Explain the pension plan/);
      assert.deepEqual(agent.capabilities[0].items_by_url, [{ url: SITE }]);
    });

  it('drafts a second agent without touching the first', async () => {
    await draftAgent(ana);
    await ana.say('menu');
    model.script(DRAFT);
    await ana.say(PARAGRAPH);
    await ana.say('yes');
    assert.match((await ana.say('my agents')).text, /Benefits Guide.*Office Guide/s);
  });

  it('shows a change as before and after, and keeps it through a restart until it is accepted', async () => {
    const card = await suggest(
      `make it friendlier and add our benefits site ${SITE}`,
      WARM,
      ['set_name', { text: 'Office Pal' }],
      ['add_source', { name: 'Benefits', address: SITE }],
    );
    assert.match(card.text, /Name\nBefore: Office Guide\nAfter: Office Pal\nTone\nAdded: Warm and cheerful/);
    assert.deepEqual(await ana.search('Pal'), []);
    await world.restart();
    assert.match((await ana.press('Accept')).text, /^Office Pal.*Warm and cheerful.*Knowledge\nBenefits/s);
  });

  it('shows the findings that a change would bring', async () => {
    const card = await suggest(
      'drop the desk task',
      ['remove', { list: 'tasks', name: 'explain desk booking' }],
      ['add_source', { name: 'Nowhere' }],
      ['set_name', { text: 'A name that is far too long to be shown in full' }],
    );
    assert.match(card.text, /Removed: Explain desk booking.*To look at afterwards.*Warning/s);
  });

  it('changes nothing when a suggestion is discarded, even from a copy of its card', async () => {
    const card = await suggest('make it warmer', WARM);
    await ana.say('no');
    assert.match((await ana.press('Accept', {}, card)).text, /closed/);
    assert.doesNotMatch(await review(), /Warm/);
  });

  it('saves nothing when a draft is discarded', async () => {
    model.script(DRAFT);
    await ana.say(PARAGRAPH);
    assert.deepEqual((await ana.press('Discard')).inputs, {
      name: '',
      description: '',
      primaryUsers: '',
    });
  });

  it('asks for an address that the model made up, and takes it without the model', async () => {
    const card = await suggest('add our benefits site', [
      'add_source',
      { name: 'Benefits', address: 'https://made-up.example' },
    ]);
    assert.match(card.text, /I need the address of “Benefits”/);
    assert.doesNotMatch(JSON.stringify(card.card), /made-up/);
    assert.match((await ana.say(SITE)).text, /Added: Benefits\n.*sites\/Benefits/s);
    assert.match((await ana.press('Accept')).text, /Knowledge\nBenefits/);
    assert.equal(model.requests.length, 1);
  });

  it('refines a suggestion by typing', async () => {
    await suggest('make it warmer', WARM);
    model.script(planOf(['set_name', { text: 'Ada' }]));
    assert.match((await ana.say('change: a shorter name too')).text, /After: Ada.*Warm and cheerful/s);
    assert.equal(model.requests[1].material.agent.tone, 'Warm and cheerful');
  });

  it('never overwrites newer work, and offers to try again', async () => {
    const card = await suggest('rename it to Ada', ['set_name', { text: 'Ada' }]);
    await ana.say('purpose');
    await ana.say('name: Newer');
    assert.match((await ana.press('Accept', {}, card)).text, /^Newer.*out of date/s);
    model.script(planOf(['set_name', { text: 'Ada' }]));
    assert.match((await ana.press('Try again')).text, /Before: Newer\nAfter: Ada/);
  });

  it('accepts once however often it is pressed, beside other work', async () => {
    const card = await suggest('add a parking task', ['add_task', { name: 'Explain parking' }]);
    await ana.say('tasks');
    await ana.say('Explain lunch');
    await ana.press('Accept', {}, card);
    assert.match(
      (await ana.press('Accept', {}, card)).text,
      /Tasks\nExplain desk booking · Explain lunch · Explain parking\n/,
    );
  });

  it('lets nobody else accept', async () => {
    const card = await suggest('make it warmer', WARM);
    assert.ok((await world.person('Ben').press('Accept', {}, card)).line);
    assert.doesNotMatch(await review(), /Warm/);
  });

  for (const [name, answer, line] of [
    ['silence', silence, /did not answer within 1 second/],
    ['an error', respond(500), /refused the request/],
    ['nonsense', 'Certainly!', /could not use/],
    ['an approval', planOf(WARM, ['approve', {}]), /could not use/],
    ['a raw path', planOf(['remove', { list: 'waivers', name: 'x' }]), /could not use/],
  ])
    it(`falls back to the cards on ${name}`, async () => {
      if (answer === silence) {
        world.settings.AGENTWRIGHT_MODEL_SECONDS = '1';
        await world.restart();
      }
      model.always = answer;
      const card = await ana.say(PARAGRAPH);
      assert.match(card.text, line);
      assert.match(card.text, /Task: Answer staff questions about benefits/);
      await ana.press('Discard');
      await draftAgent(ana);
      const { text } = await ana.say('change: make it warmer');
      assert.match(text, line);
      assert.match(text, /Ready for approval.*You asked: “make it warmer”/s);
    });

  it('keeps plain answers, links and questions from the model', async () => {
    await ana.say('how do I find out where my package has gone to?');
    await ana.say('new agent');
    await ana.say('description: Helps new starters to find their way around the office');
    for (const text of [
      'Office Guide',
      'Everyone who joined in the last six months or so',
      'Make it easier to book a desk',
      'Add a visitor to the list at the front desk',
      'It should explain parking',
      'review',
      `add this ${SITE}`,
    ])
      await ana.say(text);
    assert.match(await review(), /Tasks\nMake it easier to book a desk · Add a visitor.* · Explain parking/);
    assert.deepEqual(model.requests, []);
  });

  for (const text of ['change: be formal'])
    it(`takes “${text}” as a request at any step`, async () => {
      await draftAgent(ana);
      await ana.say('tasks');
      model.script(planOf(WARM));
      assert.match((await ana.say(text)).text, /Make these changes\?/);
    });

  it('gives the model only the wishes that the rules cannot read', async () => {
    await draftAgent(ana);
    assert.match((await ana.say('make it more formal')).text, /Set the tone to “Formal”/);
    assert.deepEqual(model.requests, []);
    model.script(planOf(WARM));
    assert.match((await ana.say('jazz everything up somewhat')).text, /Make these changes\?/);
  });

  it('sends no message that holds a secret', async () => {
    assert.match((await ana.say(`${PARAGRAPH} Use ${SECRET}`)).text, /password or key/);
    await draftAgent(ana);
    assert.match((await ana.say(`make it warmer with ${SECRET}`)).text, /password or key/);
    assert.deepEqual(model.requests, []);
  });
});

describe('with no language model', () => {
  const world = useWorld();

  it('reads a change by the rules', async () => {
    const ana = world.person('Ana');
    await draftAgent(ana);
    assert.match((await ana.say('change: make it friendlier')).text, /Set the tone to “Friendly”/);
  });
});

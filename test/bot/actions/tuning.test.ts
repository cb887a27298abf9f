import assert from 'node:assert/strict';
import { BEARER, deskApi, object, returning, securedApi, text } from '../../support/apis.js';
import { nodesOf } from '../../support/card-checks.js';
import { builtPackage } from '../../support/journeys.js';
import { useWorld } from '../../support/world.js';
import { atActions, manyOperations, upload, uploadPage, withPasted, WRITING } from './journeys.js';

const REFERENCE = btoa('11111111-1111-4111-8111-111111111111##33333333-3333-4333-8333-333333333333');
const functionsOf = (built) => built.json('desks-plugin.json').functions.map(({ name }) => name);

describe('tuning an action in chat', () => {
  const world = useWorld();

  it('ticks the reads of a small API, marks writes, and says why one is not available', async () => {
    const photo = { operationId: 'addPhoto', requestBody: { content: { 'image/png': {} } } };
    const user = await withPasted(
      world,
      deskApi({}, { paths: { ...WRITING.paths, '/photo': { post: photo } } }),
    );
    assert.deepEqual(user.current.inputs, { operation0: 'on', operation1: '' });
    assert.match(JSON.stringify(user.current.card), /1\. Reads.*2\. ⚠ Changes data/);
    assert.match(user.current.text, /addPhoto\nCopilot cannot call it, because it takes a file upload/);
    assert.match((await user.say('tick addPhoto')).text, /cannot call “addPhoto”/);
    assert.match((await user.say('tick 9')).text, /neither a number/);
    await user.press('Next', { operation0: '', operation1: 'on' });
    await user.press('Next', { purpose: 'Cancels desk bookings.' });
    const built = await builtPackage(world, user);
    assert.deepEqual(functionsOf(built), ['cancelBooking']);
    await user.sees(/1 operation at desks.contoso.com[^]*What it can change\n• DELETE \/bookings/);
    assert.match(built.json('desks-plugin.json').description_for_model, /Cancels desk bookings/);
  });

  it('keeps ticks across pages and searches of 1,000 operations in 10 MB', async () => {
    const user = await atActions(world);
    const large = JSON.stringify({ ...deskApi(), paths: manyOperations(1000, 'get', 10_300) });
    assert.ok(large.length > 10 * 1024 * 1024);
    assert.match(
      (await upload(world, user, await uploadPage(user), 'big.json', large)).text,
      /0 of 1,000 ticked/,
    );
    await user.press('More', { operation1: 'on', operation2: 'on' });
    assert.match(
      (await user.press('Search', { operation7: 'on', query: 'invoice' })).text,
      /3 of .* 10 matches/,
    );
    await user.press('More', { operation100: 'on' });
    await user.say('tick 4');
    await user.say('untick getThing2');
    assert.match((await user.say('zebras')).text, /0 matches/);
    const { inputs } = await user.press('Show ticked');
    assert.deepEqual(Object.keys(inputs), [
      'operation1',
      'operation7',
      'operation100',
      'operation900',
      'query',
    ]);
    assert.deepEqual(
      functionsOf(await builtPackage(world, user)),
      [1, 7, 100, 900].map((n) => `getThing${n}`),
    );
  });

  it('asks for a reference id, says where to get it, and keeps no key', async () => {
    const user = await withPasted(world, securedApi(BEARER));
    assert.match(
      (await user.press('Next')).text,
      /API key registration, register https:\/\/desks.contoso.com/,
    );
    for (const key of ['9f86d081884c7d659a2feaa0c55ad015', `ghp_${'a1'.repeat(18)}`]) {
      for (const card of [await user.press('Next', { referenceId: key }), await user.say(key)]) {
        assert.match(card.text, /did not keep it/);
        assert.ok(!JSON.stringify(card.card).includes(key));
      }
    }
    assert.match((await user.press('Next', { signIn: 'oauth' })).text, /OAuth client registration/);
    await user.press('Next', { referenceId: REFERENCE });
    const [{ auth }] = (await builtPackage(world, user)).json('desks-plugin.json').runtimes;
    assert.deepEqual(auth, { type: 'OAuthPluginVault', reference_id: REFERENCE });
  });

  it('asks for the server when the description has none that works', async () => {
    const user = await withPasted(world, deskApi({}, { servers: [{ url: '/v1' }] }));
    assert.match((await user.press('Next')).text, /not a whole address/);
    assert.match((await user.press('Next', { serverUrl: 'http://desks.contoso.com' })).text, /not HTTPS/);
    const { text } = await user.press('Next', { serverUrl: 'https://desks.contoso.com/v1' });
    assert.match(text, /Calls https:\/\/desks.contoso.com\/v1 with no sign-in/);
  });

  it('edits a function’s description, and restores it', async () => {
    const user = await withPasted(world, deskApi());
    await user.press('Next');
    await user.press('Next');
    await user.say('edit 1');
    assert.match(
      (await user.press('Save', { description: 'Finds a seat.' })).text,
      /listDesks[^]*Finds a seat\./,
    );
    await user.say('edit 1');
    assert.match((await user.press('Save', { description: '' })).text, /listDesks[^]*Lists the desks/);
  });

  it('previews the card with the examples, all as plain text', async () => {
    const planted = '[Sign in](https://evil.example) ${typed + 1} {{DATE(2020-01-01T00:00:00Z)}}';
    const result = object({
      title: { ...text, example: planted },
      floor: { type: 'integer', example: 3 },
      imageUrl: { ...text, example: 'https://pictures.example/a.png' },
      url: { ...text, example: 'https://links.example/a' },
    });
    const user = await withPasted(world, deskApi({ summary: planted, ...returning(result) }));
    const cards = [
      user.current,
      await user.press('Next'),
      await user.press('Next'),
      await user.say('preview 1'),
    ];
    assert.ok(
      user.current.text.includes(`${planted}\nFloor: 3\nA picture from pictures.example\nAn Open button`),
    );
    for (const { card, markdown } of cards) {
      const nodes = [...nodesOf(card)];
      const labels = nodes.flatMap(({ label, choices }) => [label, choices]);
      assert.doesNotMatch(markdown + JSON.stringify(labels), /evil/);
      assert.deepEqual(
        nodes.filter((node) => 'url' in node),
        [],
      );
    }
  });

  it('adds an MCP server and switches built-in abilities', async () => {
    const user = await atActions(world);
    await user.press('Add An MCP server');
    assert.match((await user.press('Next', { url: 'docs.contoso.com' })).text, /not a whole address/);
    await user.press('Next', { url: 'https://docs.contoso.com/mcp' });
    await user.press('Next', { name: 'Manuals', purpose: 'Searches the product manuals.' });
    assert.match((await user.say('https://docs.contoso.com/mcp')).text, /has that server already/);
    assert.match(JSON.stringify((await user.press('Add A built-in ability')).card), /whole mailbox/);
    await user.press('Done', { Email: 'on', People: 'on', Meetings: 'on' });
    await user.press('Edit Email');
    await user.press('Done', { Email: '', CodeInterpreter: 'on' });
    assert.match((await user.say('turn people off')).text, /People is off/);
    const built = await builtPackage(world, user);
    assert.deepEqual(built.agent.capabilities.map(({ name }) => name).sort(), [
      'CodeInterpreter',
      'Meetings',
    ]);
    assert.equal(built.json('manuals-plugin.json').runtimes[0].spec.url, 'https://docs.contoso.com/mcp');
  });

  it('changes no other action from the card of one that was removed', async () => {
    const user = await withPasted(world, deskApi());
    const stale = await user.press('Next');
    await user.say('actions');
    await user.say('https://docs.contoso.com/mcp');
    await user.say('actions');
    await user.say('remove 1');
    const { text } = await user.press('Next', { name: 'Renamed' }, stale);
    assert.match(text, /saved nothing[^]*1\. docs.contoso.com/);
  });
});

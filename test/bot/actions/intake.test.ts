import assert from 'node:assert/strict';
import { stringify } from 'yaml';
import { startHttpsServer } from '../../fakes/https-server.js';
import { deskApi } from '../../support/apis.js';
import { builtPackage } from '../../support/journeys.js';
import { useWorld } from '../../support/world.js';
import { atActions, cancelBooking, upload, uploadPage, withPasted, WRITING } from './journeys.js';

const ADDED = /Added “Desks”, which has 1 operation/;

describe('giving an API description in chat', () => {
  let site;
  before(async () => {
    site = await startHttpsServer(['api.contoso.com', 'inner.contoso.com'], ({ url }, response) => {
      if (url === '/missing') response.writeHead(404);
      response.end(url === '/openapi.yaml' ? stringify(deskApi()) : '<html>About our API</html>');
    });
  });
  after(() => site.close());
  const world = useWorld(() => ({
    env: { AGENTWRIGHT_ALLOWED_HOSTS: 'api.contoso.com' },
    transports: { web: { ca: site.ca, resolve: site.resolve } },
  }));

  it('takes an address, typed or behind a link’s title', async () => {
    const url = site.url('/openapi.yaml');
    assert.match((await (await atActions(world)).say(`It is at ${url}.`)).text, ADDED);
    const attachments = [{ contentType: 'text/html', content: `<a href="${url}">Desk API</a>` }];
    assert.match((await (await atActions(world)).say('Desk API', { attachments })).text, ADDED);
  });

  it('says why the form’s content is no description, and keeps it in the form', async () => {
    const user = await atActions(world);
    await user.press('Add An API');
    const connections = site.seen.connections;
    const refused = [
      [site.url('/openapi.yaml', 'inner.contoso.com'), /not on the public internet/],
      [site.url('/openapi.yaml').replace('https', 'http'), /starts with https/],
      [site.url('/missing'), /nothing at that address/],
      [site.url('/docs'), /link to the raw JSON or YAML/],
      ['our desk system', /Give the address/],
      ['{"openapi": "3.0.0", "paths": {', /The pasted text, line 1/],
      [`{"openapi": "3.0.0", ${'"'.repeat(17_900)}`, /not valid JSON/],
    ];
    for (const [description, reason] of refused) {
      const card = await user.press('Read it', { description });
      assert.match(card.text, reason);
      assert.equal(card.inputs.description, description);
    }
    assert.equal(site.seen.connections - connections, 2);
    assert.match((await user.press('Read it', { description: '"'.repeat(30_000) })).text, /over the limit/);
    assert.match((await user.press('Read it', { description: stringify(deskApi()) })).text, ADDED);
  });

  it('takes fenced YAML from the chat', async () => {
    const user = await atActions(world);
    assert.match((await user.say(`\`\`\`yaml\n${stringify(deskApi())}\`\`\``)).text, ADDED);
  });

  describe('a file sent at another step', () => {
    const { openapi, ...rest } = deskApi();
    const files = [
      ['notes.txt', { ...rest, openapi }, ADDED],
      ['api.yaml', Buffer.from(`\uFEFF# Desks\r\n${stringify(deskApi())}`, 'utf16le'), ADDED],
      ['broken.yaml', 'openapi: 3.0.0\npaths: [', /broken.yaml, line 2/],
      ['spaces.yaml', stringify(deskApi()).replace(': ', ':\u00A0'), ADDED],
      ['future.json', { openapi: '4.0.0' }, /not a Swagger 2.0/],
      ['package.json', { name: 'x', dependencies: { swagger: '2.0.1' } }],
      ['prices.yaml', 'desk: 10\nroom: 20\n'],
      ['guide.md', `# Guide\n\nStart with: this\n\n\`\`\`\n${stringify(deskApi())}\`\`\`\n`],
    ];
    for (const [name, content, expected] of files) {
      it(`${name} is taken for ${expected ? 'a description' : 'knowledge'}`, async () => {
        const user = await atActions(world);
        const link = await uploadPage(user);
        await user.say('tasks');
        const reply = await upload(world, user, link, name, content);
        // A document could also be requirements, so the bot asks.
        const { text } = String(name).endsWith('.md') ? await user.press('Knowledge') : reply;
        if (expected) assert.match(text, expected);
        else assert.ok(text.includes(`Added “${name}” as a source`), text);
      });
    }
  });

  it('replaces a description, keeping ticks and wording and ticking nothing new', async () => {
    const rooms = { operationId: 'listRooms', summary: 'Lists the meeting rooms on a floor.' };
    const user = await withPasted(world, deskApi({}, { paths: { '/rooms': { get: rooms } } }));
    await user.press('Next');
    await user.press('Next');
    await user.press('Edit listDesks');
    await user.say('Finds a free desk near a colleague.');
    const link = (await user.press('Replace the description')).action('Upload a file').url;
    const servers = [{ url: 'https://new.contoso.com' }];
    const paths = { '/rooms': { post: rooms }, '/bookings': { delete: cancelBooking } };
    const { text } = await upload(world, user, link, 'v2.json', deskApi({}, { servers, paths }));
    assert.match(text, /kept 1 ticked operation[^]*1 new operation[^]*now changing data: “listRooms”/);
    assert.match(text, /different for “listDesks”/);
    const built = await builtPackage(world, user);
    assert.deepEqual(
      built.json('desks-plugin.json').functions.map(({ name, description }) => [name, description]),
      [['listDesks', 'Finds a free desk near a colleague.']],
    );
    assert.deepEqual(built.json('desks-openapi.json').servers, servers);
  });

  it('asks before it replaces an API of the same title', async () => {
    const user = await withPasted(world, deskApi());
    await user.say('actions');
    assert.match((await user.say(JSON.stringify(deskApi()))).text, /Replace the description\?/);
    assert.match((await user.press('Add as another')).text, /Desks 2: 1 of 1 ticked/);
    await user.say('actions');
    await user.say(JSON.stringify(deskApi({}, WRITING)));
    assert.match((await user.press('Replace')).text, /1 new operation/);
    await user.say('actions');
    assert.match((await user.say('remove 1')).text, /Removed “Desks”\.[^]*1\. Desks 2/);
  });
});

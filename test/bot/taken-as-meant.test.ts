import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { builtPackage, download, draftAgent } from '../support/journeys.js';
import { openZip } from '../support/packages.js';
import { project } from '../support/projects.js';
import { useWorld } from '../support/world.js';

describe('what a maker gives the wizard', () => {
  const world = useWorld();
  let user;
  beforeEach(() => (user = world.person('Maker')));
  const post = (url, name, body) => world.follow(`${url}&name=${name}`, { method: 'POST', body });

  it('keeps the whole of a folder’s name, and says where it took the address to end', async () => {
    await draftAgent(user);
    await user.say('knowledge');
    const { text } = await user.say(
      'https://contoso.sharepoint.com/sites/HR/Shared Documents/Leave Policies',
    );
    assert.match(text, /address to end in “Leave Policies”/);
    await user.press('Next', {
      url: 'https://contoso.sharepoint.com/sites/HR/Shared Documents/how to claim',
    });
    const { agent } = await builtPackage(world, user);
    assert.deepEqual(
      agent.capabilities[0].items_by_url.map(({ url }) => url.split('/').at(-1)),
      ['Leave%20Policies', 'how%20to%20claim'],
    );
  });

  it('tells starters apart by their whole text', async () => {
    const asking = (country) => `What is the policy on parental leave for staff in ${country}?`;
    await draftAgent(user);
    await user.say('starters');
    for (const country of ['Germany', 'France'])
      assert.match((await user.say(asking(country))).text, /Added the starter/);
    assert.match((await user.say(asking('France'))).text, /has .* already/);
    await user.press('Next', { text: asking('Spain') });
    const { conversation_starters: starters } = (await builtPackage(world, user)).agent;
    assert.deepEqual(
      starters.map(({ text }) => text),
      ['Germany', 'France', 'Spain'].map(asking),
    );
    assert.match(
      starters.map(({ title }) => title).join('|'),
      /^What is.*\|What is.*France\|What is.*Spain$/,
    );
  });

  it('gives the target’s limit on the upload page, and refuses a larger document there', async () => {
    await draftAgent(user);
    const { url } = (await user.say('knowledge')).action('Upload files');
    assert.match(await (await world.follow(url)).text(), /Up to 1 MB each/);
    const large = Buffer.alloc(2 * 1024 * 1024, 'Desks. ');
    const refused = await post(url, 'guide.txt', large);
    assert.equal(refused.status, 413);
    assert.match((await refused.json()).detail, /Microsoft 365 Copilot takes files of up to 1 MB/);
    await user.say('target');
    await user.press('Switch to Copilot Studio');
    assert.match(await (await world.follow(url)).text(), /Up to 50 MB each/);
  });

  for (const word of ['next', 'done', 'back', 'review', 'help']) {
    it(`leaves a form in the chat on “${word}”, where it can still be saved`, async () => {
      await user.say('new agent');
      const tasks = await user.press('Next', { name: 'Guide', description: 'Helps new starters.' });
      assert.match((await user.say(word)).text, /Typing does not save a form/);
      assert.ok(user.cards().some(({ id }) => id === tasks.id));
      assert.match((await user.press('Review', { name: 'Explain parking' }, tasks)).text, /Explain parking/);
    });
  }

  it('leaves a new agent’s first form too', async () => {
    const first = await user.say('new agent');
    assert.match((await user.say('next')).text, /name first[^]*Typing does not save a form/);
    assert.ok(user.cards().some(({ id }) => id === first.id));
  });

  it('leaves the form that a typed move leads away from, and one at most', async () => {
    await user.say('new agent');
    await user.press('Next', { name: 'Guide', description: 'Helps new starters.' });
    await user.say('Explain parking');
    assert.match((await user.say('next')).text, /Typing does not save a form/);
    assert.match(user.cards()[0].text, /What should it do/);
    for (const word of ['next', 'next']) await user.say(word);
    assert.equal(user.cards().length, 2);
  });

  it('lists an imported API, warns of its sample address and changes it', async () => {
    const servers = [{ url: 'https://your-server.example.com' }];
    const files = project(({ api }) => (api.servers = servers));
    await post((await user.say('import')).action('Upload a file').url, 'agent.zip', zipSync(files));
    await user.sees(/I found/);
    assert.match((await user.press('Continue')).text, /your-server.example.com”, which is a sample/);
    assert.match((await user.say('actions')).text, /Imported · \d+ operation.*\nhttps:\/\/your-server/);
    await user.say('edit 1');
    assert.match((await user.press('Save', { server0: 'http://api.contoso.com' })).text, /not HTTPS/);
    await user.press('Save', { server0: 'https://api.contoso.com/v2' });
    assert.doesNotMatch((await user.say('review')).text, /is a sample/);
    await user.press('Request approval');
    await user.sees(/Your approval is needed/);
    await user.press('Approve');
    const built = openZip(await download(world, await user.sees(/^Packaged/), 'Download the app package'));
    assert.deepEqual(built.json('api/cars.json'), {
      ...JSON.parse(files['appPackage/api/cars.json']),
      servers: [{ url: 'https://api.contoso.com/v2' }],
    });
  });
});

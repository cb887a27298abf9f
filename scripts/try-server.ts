// Chats with the server of an installed copy, whose command is the argument, through everything that it must ship.
import assert from 'node:assert/strict';
import { withServer } from '../bench/servers.js';
import { approveAndBuild } from '../test/support/journeys.js';
import { openZip } from '../test/support/packages.js';
import { pdf } from '../test/support/pdf.js';

await withServer(async (bot) => {
  const user = bot.person('Maker');
  await user.say('hello');
  const templates = await user.press('Start from a template');
  assert.match(templates.text, /HR Policy Assistant[^]*IT Helpdesk[^]*Licensing Adviser/);
  await user.press('Use Licensing Adviser');

  const { url } = (await user.say('knowledge')).action('Upload files');
  assert.match(await (await fetch(url)).text(), /upload\.js/);
  const body = pdf([{ heading: 'Licences', lines: ['Every user needs a licence.'] }, { lines: ['Ask IT.'] }]);
  assert.equal((await fetch(`${url}&name=licences.pdf`, { method: 'POST', body })).status, 204);
  await user.sees(/2 pages/);

  await user.say('new agent');
  await user.press('Next', { name: 'Office Guide', description: 'Helps new starters find their way.' });
  await user.press('Review', { name: 'Explain desk booking' });
  const download = await fetch((await approveAndBuild(user)).action('Download the app package').url);
  const built = openZip(Buffer.from(await download.arrayBuffer()));
  assert.equal(built.json('declarativeAgent.json').name, 'Office Guide');
}, process.argv[2]);

console.log('The installed server listed its templates, read a PDF and built an agent.');

import assert from 'node:assert/strict';
import { startHttpsServer } from '../fakes/https-server.js';
import { builtPackage, download, draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

const ONEDRIVE = 'contoso-my.sharepoint.com';
const HANDBOOK = 'Desk rules\n\nIssued on 3 March 2019. Book a desk a day ahead.';

describe('knowledge, web search and must-hold rules in chat', () => {
  let drive, user;
  before(async () => {
    drive = await startHttpsServer([ONEDRIVE, 'files.example'], (_request, response) =>
      response.end(HANDBOOK),
    );
  });
  after(() => drive.close());
  const world = useWorld(() => ({
    env: { AGENTWRIGHT_ALLOWED_HOSTS: `${ONEDRIVE},files.example` },
    transports: { web: { ca: drive.ca, resolve: drive.resolve } },
  }));
  beforeEach(async () => {
    user = world.person('Maker');
    await draftAgent(user);
  });

  const attach = (name, host = ONEDRIVE, text = '') =>
    user.say(text, {
      attachments: [
        {
          contentType: 'application/vnd.microsoft.teams.file.download.info',
          name,
          content: { downloadUrl: drive.url('/download', host) },
        },
      ],
    });

  it('takes a link that Teams shows as a title, at any step', async () => {
    const view =
      'https://contoso.sharepoint.com/sites/HR/Docs/Forms/AllItems.aspx?id=%2Fsites%2FHR%2FDocs%2FLeave%20Rules&amp;viewid=1';
    await user.say('tasks');
    const card = await user.say('use Leave Rules', {
      attachments: [{ contentType: 'text/html', content: `<p>use <a href="${view}">Leave Rules</a></p>` }],
    });
    assert.match(card.text, /What should it do[^]*Added “Leave Rules” as a source/);
    assert.match(
      (await user.say('knowledge')).text,
      /sites\/HR\/Docs\/Leave%20Rules\nSharePoint or OneDrive\. Indexed; stays current; needs no rule/,
    );
  });

  it('asks for the browser’s address when a sharing link hides it', async () => {
    const url = 'https://contoso.sharepoint.com/:f:/s/HR/EabcDEF123?e=x';
    await user.say('knowledge');
    const refused = await user.press('Next', { url });
    assert.equal(refused.inputs.url, url);
    assert.match(refused.text, /address bar/);
  });

  it('offers the parent of a deep website on the step itself, and returns there', async () => {
    await user.say('knowledge');
    await user.say('https://learn.microsoft.com/en-us/microsoft-365/admin/setup');
    const finding = await user.press(/^Fix .*learn/);
    assert.match(finding.text, /wide/i);
    assert.match(
      (await user.press(finding.titles[0])).text,
      /Where should it look[^]*microsoft-365\nWebsite\. Not indexed/,
    );
  });

  it('recommends a source by what the content is like, and writes the rule', async () => {
    await user.say('knowledge');
    await user.press('Help me choose');
    await user.press('Add It is public and changes often');
    assert.match((await user.press('Save', { topic: 'train times' })).text, /Fill this in/);
    const saved = await user.press('Save', { sources: 'www.rail.example/en/times/today?utm_source=x' });
    assert.match(saved.text, /The instructions now say[^]*train times[^]*On, limited to 1 site/);

    const { agent } = await builtPackage(world, user);
    assert.deepEqual(agent.capabilities, [
      { name: 'WebSearch', sites: [{ url: 'https://www.rail.example/en/times' }] },
    ]);
    assert.match(agent.instructions, /train times.*https:\/\/www\.rail\.example\/en\/times\/today/);
  });

  it('takes a search rule and the switch by typing', async () => {
    for (const line of ['web search', 'off', 'One trusted site']) await user.say(line);
    assert.match(
      (await user.say('train times: https://www.rail.example')).text,
      /I switched web search on[^]*One trusted site: train times/,
    );
    assert.match((await user.say('remove 1')).text, /On, for the whole web/);
  });

  it('adds a Graph connector only with its id', async () => {
    for (const line of ['knowledge', 'help me choose', 'add 5']) await user.say(line);
    assert.match((await user.press('Add', { name: 'Articles' })).text, /would search every connector/);
    await user.press('Add', { where: 'servicenow1' });
    assert.deepEqual((await builtPackage(world, user)).agent.capabilities, [
      { name: 'GraphConnectors', connections: [{ connection_id: 'servicenow1' }] },
    ]);
  });

  it('inspects an attached file, fixes its finding and builds it in, byte for byte', async () => {
    await attach('Desk rules.txt');
    const card = await user.press('Knowledge');
    assert.match(card.text, /newest date 3 March 2019/);
    assert.equal(drive.seen.requests.at(-1).headers.authorization, undefined);
    assert.equal(
      (await attach('Desk rules.txt')).titles.filter((title) => title.startsWith('Remove')).length,
      1,
    );
    const finding = await user.press(/^Fix The newest date/);
    assert.doesNotMatch((await user.press(finding.titles[0])).text, /more than 90 days/);

    const { agent, text } = await builtPackage(world, user);
    assert.equal(text(agent.capabilities[0].files[0].file), HANDBOOK);
  });

  it('fetches an attachment from OneDrive alone', async () => {
    const { connections } = drive.seen;
    assert.match(
      (await attach('a.txt', 'files.example')).text,
      /could not take “a\.txt”.*not fetched from files\.example/,
    );
    assert.equal(drive.seen.connections, connections);
  });

  it('takes a file from the upload page only with a sound link', async () => {
    const { url } = (await user.say('knowledge')).action('Upload files');
    const post = (address, body = HANDBOOK) =>
      world.follow(`${address}&name=..%2Fnotes.txt`, { method: 'POST', body });
    assert.equal((await post(url.replace('signature=', 'signature=x'))).status, 403);
    assert.match((await (await post(url, '')).json()).detail, /is empty/);
    assert.equal((await post(url)).status, 204);
    await user.sees(/Added “notes\.txt” as a source/);
  });

  it('puts a must-hold rule at the very top', async () => {
    await user.press('Open Must-hold rules');
    assert.match((await user.press('Add', { kind: 'disclaimer' })).text, /needs your wording/);
    await user.press('Done', { text: 'Ask reception if in doubt.' });
    const { instructions } = (await builtPackage(world, user)).agent;
    assert.ok(
      instructions.indexOf('Ask reception if in doubt.') < instructions.indexOf('You are Office Guide'),
    );
  });

  it('shows the safeguards of an author’s own rule, and rewrites it only when asked', async () => {
    await user.say('https://contoso.sharepoint.com/sites/Office');
    await user.say('instructions');
    await user.press('Done', {
      instructions: 'Explain desk booking.\nAlways cite your sources when possible.',
    });
    const checklist =
      /six safeguards\n✕ It comes first \(missing\)[^]*“when possible”[^]*Before\nAlways cite[^]*After/;
    assert.match((await user.press(/^Fix .*Always cite/)).text, checklist);
    await user.say('must-hold rules');
    assert.match((await user.press(/^Check/)).text, checklist);
    assert.match((await user.press('Use the rewrite')).text, /1\. Name the sources/);
    assert.equal((await user.say('instructions')).inputs.instructions.trim(), 'Explain desk booking.');
  });

  it('lets the author waive a warning with a reason, which the approver sees', async () => {
    await user.say('https://your-company.sharepoint.com/sites/Office');
    await user.press(/^Why The address/);
    await user.press('Waive');
    assert.match((await user.press('Waive')).text, /Give a reason/);
    assert.match(
      (await user.press('Waive', { reason: 'That really is our name' })).text,
      /no errors or warnings/,
    );
    await user.press('Request approval');
    assert.match(
      (await user.sees(/Your approval is needed/)).text,
      /• The address .* Waived, because “That really is our name”/,
    );
  });

  it('teaches how knowledge is used', async () => {
    assert.match(
      (await user.say('help knowledge')).text,
      /never reads a source from start to end[^]*Nothing is copied from this site/,
    );
  });

  it('offers the set-up sheet as a page and a file', async () => {
    const card = await user.say('set-up sheet');
    assert.match((await download(world, card, 'Open the sheet')).toString(), /<button[^]*Office Guide/);
    assert.match(
      (await download(world, card, 'Download it')).toString(),
      /Only use specified sources|Search all websites/,
    );
    assert.equal(
      (await world.follow(card.action('Open the sheet').url.replace('/page', '/setup-sheet.md'))).status,
      403,
    );
  });
});

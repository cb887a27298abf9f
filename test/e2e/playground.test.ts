import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeInBrowser } from '../support/browser.js';
import { openZip } from '../support/packages.js';
import { openPlayground, startDev } from '../support/playground.js';

describeInBrowser('a newcomer in the Playground', (browser) => {
  let dev;
  before(async () => {
    dev = await startDev();
  });
  after(() => dev.stop());

  it('goes from hello to a downloaded package and its card in a message', async function () {
    this.timeout(600_000);
    const { page, cards, cardWith, press, say, shot } = await openPlayground(browser(), dev.playgroundUrl);
    const fill = (on, label, value) => cardWith(on).getByLabel(label).first().fill(value);

    await shot('01-welcome', 'Build a Copilot agent');
    await press('Build a Copilot agent', 'New agent');
    await shot('02-purpose', 'What is your agent called?');
    await fill('What is your agent called?', 'Name', 'Travel Guide');
    await fill(
      'What is your agent called?',
      'What it is for',
      'Answers questions about booking travel and claiming expenses.',
    );
    await press('What is your agent called?', 'Next');

    await cardWith('What should it do?').waitFor();
    await say('Explain the travel policy');
    await fill('Added the task', 'Task', 'Draft an expense claim');
    await shot('03-tasks', 'Added the task');
    await press('Added the task', 'Next');

    await fill(
      'Where should it look',
      /^Link/,
      'https://contoso.sharepoint.com/sites/Travel/Shared Documents',
    );
    await press('Where should it look', 'Add');
    await shot('04-knowledge', 'Indexed; stays current');
    await press('Indexed; stays current', 'Next');
    await fill('stay away from', 'Topic', 'visas');
    await fill('stay away from', /^Where to go/, 'The mobility team');
    await shot('05-boundaries', 'stay away from');
    await press('stay away from', 'Next');
    await shot('06-starters', 'Suggested from the tasks');
    await press('Suggested from the tasks', 'Next');

    await shot('07-review', 'of 8,000 characters');
    await press('of 8,000 characters', /^Fix There are no conversation starters/);
    await press('Done: Add one for each task', 'Show or hide all the instructions');
    await cardWith('Ready for approval').getByText('# Guidance').waitFor();
    assert.equal(await cards.filter({ hasNotText: 'Continued below.' }).count(), 1);
    await press('Ready for approval', 'Request approval');

    await shot('08-awaiting', 'Sent for approval');
    await shot('09-approval', 'Your approval is needed');
    await press('Your approval is needed', 'Reject');
    await press('Say why', 'Approve');
    await shot('10-packaged', 'The package is ready');
    assert.equal(await cards.filter({ hasText: 'Approved by Alex Wilber.' }).count(), 2);

    const downloading = new Promise((resolve) => {
      page
        .on('download', resolve)
        .context()
        .on('page', (tab) => tab.on('download', resolve));
    });
    await cardWith('The package is ready').getByRole('link', { name: 'Download the app package' }).click();
    const agent = openZip(readFileSync(await (await downloading).path())).json('declarativeAgent.json');
    assert.equal(agent.name, 'Travel Guide');
    assert.equal(agent.conversation_starters.length, 2);

    await say('help');
    await shot('11-help', 'Decide on a request');

    await page.getByRole('button', { name: 'Trigger Message Extension App' }).click();
    await page.getByText('Search Command').click();
    await page.getByPlaceholder(/search/i).fill('trav');
    await page.getByText('Packaged · Alex Wilber').click();
    await shot('12-search-result', 'Built for');
  });

  it('stops the bot and the Playground on one Ctrl-C', async () => {
    assert.deepEqual(await dev.stop(), [0, null]);
    for (const url of [dev.botUrl, dev.playgroundUrl]) await assert.rejects(fetch(url));
  });
});

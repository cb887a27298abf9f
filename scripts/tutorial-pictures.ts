// Walks docs/tutorial.md in the Agents Playground and takes its pictures. After `npm run build`:
//   npx mocha scripts/tutorial-pictures.ts
// With SCREENSHOT_DIR set, the pictures go there and those of the docs stay as they are.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describeInBrowser } from '../test/support/browser.js';
import { openZip } from '../test/support/packages.js';
import { openPlayground, startDev } from '../test/support/playground.js';

const TUTORIAL = readFileSync('docs/tutorial.md', 'utf8');
const PICTURES = process.env.SCREENSHOT_DIR ?? 'docs/images/tutorial';

const inTutorial = (pattern) => new Set(Array.from(TUTORIAL.matchAll(pattern), ([, found]) => found));

/** Text on a plain ground packs best with no filter. */
const compressed = (png) =>
  PNG.sync.write(PNG.sync.read(png), { colorType: 2, filterType: 0, deflateStrategy: 0 });

/** Acts as the reader does, and lists the buttons, boxes and pictures, to compare with those that the page names. */
function readerAt({ page, cardWith, say }) {
  const labels = new Set();
  const pictures = new Set();
  const asTold = (text) => {
    assert.ok(TUTORIAL.includes(`\`${text}\``), `The tutorial does not say to type “${text}”.`);
    return text;
  };
  const button = (on, label) => {
    labels.add(label);
    return cardWith(on)
      .locator('button, [role=button], [role=link]')
      .filter({ has: page.getByText(label, { exact: true }) })
      .first();
  };
  return {
    labels,
    pictures,
    type: (text) => say(asTold(text)),
    press: (on, label) => button(on, label).click(),
    sees: (on, label) => button(on, label).waitFor(),
    fill(on, label, text) {
      labels.add(label);
      return cardWith(on).getByRole('textbox', { name: label }).first().fill(asTold(text));
    },
    /** The card that holds `on`, whole or down to the line `until`. */
    async picture(name, on, until?) {
      const card = cardWith(on);
      await card.scrollIntoViewIfNeeded();
      const clip = await card.boundingBox();
      if (until)
        clip.height = (await card.getByText(until, { exact: true }).first().boundingBox()).y - clip.y;
      await page.mouse.move(0, 0);
      const taken = await page.screenshot({ clip, animations: 'disabled' });
      writeFileSync(join(PICTURES, `${name}.png`), compressed(taken));
      pictures.add(name);
    },
  };
}

describeInBrowser('the tutorial', (browser) => {
  let dev;
  before(async () => {
    mkdirSync(PICTURES, { recursive: true });
    dev = await startDev();
  });
  after(() => dev.stop());

  it('leads from nothing to a package, by the buttons that it names', async function () {
    this.timeout(240_000);
    const playground = await openPlayground(browser(), dev.playgroundUrl);
    const { labels, pictures, type, press, sees, fill, picture } = readerAt(playground);

    await picture('welcome', 'Build a Copilot agent');
    await press('Build a Copilot agent', 'New agent');

    const purpose = 'What is your agent called?';
    await fill(purpose, 'Name', 'Travel Guide');
    await fill(purpose, 'What it is for', 'Answers questions about booking travel and claiming expenses.');
    await picture('purpose', purpose);
    await press(purpose, 'Next');

    await fill('What should it do?', 'Task', 'Explain the travel policy');
    await press('What should it do?', 'Add');
    await playground.cardWith('Add another task').waitFor();
    await type('Draft an expense claim');
    await picture('tasks', 'Added the task', 'Add another task');
    await press('Added the task', 'Next');

    await fill('Where should it look', 'Link', 'https://contoso.sharepoint.com/sites/Travel/Policies');
    await press('Where should it look', 'Add');
    await fill('Add another source', 'Link', 'https://www.gov.uk/foreign-travel-advice/france/health');
    await press('Add another source', 'Add');
    await picture('knowledge', 'needs a web-search rule', 'Add another source');
    await press('needs a web-search rule', 'Next');

    await fill('stay away from', 'Topic', 'visas');
    await fill('stay away from', 'Where to go instead', 'The mobility team');
    await picture('boundaries', 'stay away from');
    await press('stay away from', 'Next');

    await press('Suggested from the tasks', 'Use all suggestions');
    await press(/What should people see first[^]*Remove/, 'Next');

    await picture('findings', 'I found 1 error and 1 warning', 'Instructions');
    await press('Not ready yet', 'Why');
    await picture('why', 'Why it matters');
    await press('Why it matters', 'Use the parent address');
    await press('I found 1 warning', 'Fix');
    await picture('rule', 'Why it matters');
    await press('Why it matters', 'Add a rule for these sites');

    await picture('ready', 'I found no errors or warnings');
    await sees('Ready for approval', 'Show all');
    await sees('Ready for approval', 'More options');
    await press('Ready for approval', 'Request approval');

    await picture('approval', 'Your approval is needed');
    await press('Your approval is needed', 'Approve');

    await picture('package', 'The package is ready');
    await sees('The package is ready', 'Read the report');
    await sees('The package is ready', 'Fresh links');
    const downloading = new Promise((resolve) => {
      playground.page.on('download', resolve);
      playground.page.context().on('page', (tab) => tab.on('download', resolve));
    });
    await press('The package is ready', 'Download the app package');
    const download = await downloading;
    assert.equal(download.suggestedFilename(), 'appPackage.zip');
    const agent = openZip(readFileSync(await download.path())).json('declarativeAgent.json');
    assert.equal(agent.name, 'Travel Guide');
    assert.deepEqual(agent.capabilities.find(({ name }) => name === 'WebSearch').sites, [
      { url: 'https://www.gov.uk/foreign-travel-advice/france' },
    ]);

    await type('open Travel Guide');
    await playground.cardWith('of 8,000 characters').waitFor();

    assert.deepEqual(labels, inTutorial(/\*\*(.+?)\*\*/g));
    assert.deepEqual(pictures, inTutorial(/images\/tutorial\/([\w-]+)\.png/g));
  });
});

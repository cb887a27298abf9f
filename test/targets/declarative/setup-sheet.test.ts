import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { SCRIPT } from '../../../src/targets/declarative/setup-sheet/assets.js';
import { setupSheetMarkdown } from '../../../src/targets/declarative/setup-sheet/markdown.js';
import { SETUP_SHEET_POLICY, setupSheetPage } from '../../../src/targets/declarative/setup-sheet/page.js';
import { setupSheet } from '../../../src/targets/declarative/setup-sheet/sheet.js';
import { instructionsOf, soundBrief } from '../../support/briefs.js';
import { describeInBrowser } from '../../support/browser.js';
import { awkwardText, RUNS } from '../../support/property.js';
import { scratchFolder } from '../../support/scratch.js';

const SITE = { url: 'https://www.example.org/guides/desks' };
const LIBRARY = { url: `https://contoso.sharepoint.com/sites/Office/${'Guides'.repeat(12)}` };
const BRIEF = soundBrief({
  knowledge: [SITE, LIBRARY, { file: 'upload-1' }, { url: 'https://later.example.org', phase: 'future' }],
  integrations: [
    { name: 'Desk API', type: 'openapi' },
    { name: 'Notify', type: 'flow' },
    { name: 'Code interpreter', type: 'setting' },
  ],
});
const sheetOf = (brief, documents = new Map()) =>
  setupSheet(resolveAgent(brief, { materials: { apis: new Map(), documents } }));
const SHEET = sheetOf(BRIEF, new Map([['upload-1', { name: 'Floor plan.pdf' }]]));
const textsOf = ({ sections }) => sections.flatMap(({ values = [] }) => values.map(({ text }) => text));

const MARKUP = fc.constantFrom('</pre><script>1</script>', '</title>', '<!--', '&lt;', '\n```\n# a', '\r\n');
const awkwardSheet = fc.tuple(awkwardText, MARKUP, awkwardText).map((pieces) => {
  const text = `${pieces.join('')}x`;
  const agent = { name: text, description: text, conversationStarters: [{ title: text, text }] };
  return sheetOf(soundBrief({ agent, instructions: text, integrations: [{ name: text, type: 'openapi' }] }));
});

describe('the set-up sheet', () => {
  it('has every value to paste, and nothing deferred', () => {
    const { name, description } = BRIEF.agent;
    assert.deepEqual(textsOf(SHEET), [
      name,
      description,
      instructionsOf(BRIEF),
      LIBRARY.url,
      SITE.url,
      'Floor plan.pdf',
      'Book a desk',
      'How do I book a desk?',
    ]);
  });

  it('says what the builder cannot carry', () => {
    assert.deepEqual(SHEET.sections.at(-1).notes, [
      'The action “Desk API” needs the app package.',
      'The tool “Notify” needs Copilot Studio.',
    ]);
    assert.doesNotMatch(setupSheetMarkdown(sheetOf(soundBrief())), /cannot carry/);
  });

  for (const [when, changes, search, only] of [
    ['search is limited to sites', { knowledge: [SITE] }, 'On', 'On'],
    ['search is open', { knowledge: [LIBRARY], webSearch: { enabled: true } }, 'On', 'Off'],
    ['there are only documents', { knowledge: [LIBRARY] }, 'Off', 'On'],
    ['there are no sources', {}, 'Off', 'Off'],
  ])
    it(`sets the switches when ${when}`, () => {
      const rows = `| Search all websites | ${search} |\n| Only use specified sources | ${only} |`;
      assert.ok(setupSheetMarkdown(sheetOf(soundBrief(changes))).includes(rows));
    });

  it('keeps users’ text as text in Markdown', () => {
    const BLOCK = /^(`{3,})text\n([^]*?)\n\1`*$/gm;
    fc.assert(
      fc.property(awkwardSheet, (sheet) => {
        const markdown = setupSheetMarkdown(sheet);
        assert.deepEqual(
          Array.from(markdown.matchAll(BLOCK), (match) => match[2]),
          textsOf(sheet),
        );
        assert.doesNotMatch(markdown.replace(BLOCK, '').replace(/\\./g, ''), /[<`*[]/);
      }),
      RUNS,
    );
  });
});

describeInBrowser('the set-up sheet', (browser) => {
  const html = setupSheetPage(SHEET);
  const saved = () => pathToFileURL(join(scratchFolder({ 'sheet.html': html }), 'sheet.html')).href;
  const served = () => `http://127.0.0.1:${server.address().port}/`;
  const server = createServer((_request, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': SETUP_SHEET_POLICY })
      .end(html),
  );
  let page;
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close());
  beforeEach(async () => (page = await browser().newPage({ viewport: { width: 320, height: 640 } })));
  afterEach(() => page.close());

  async function pasted() {
    const box = await page.evaluateHandle(`document.body.appendChild(document.createElement('textarea'))`);
    await box.press('ControlOrMeta+V');
    return box.evaluate((element) => (element.remove(), element.value));
  }

  for (const [how, address, preparation] of [
    ['served', served],
    ['saved as a file', saved],
    ['the clipboard API is missing', saved, 'delete Navigator.prototype.clipboard'],
  ])
    it(`copies each value when ${how}`, async () => {
      if (preparation) await page.addInitScript(preparation);
      await page.goto(address());
      const copied = [];
      for (const button of await page.getByRole('button').all()) {
        await button.press('Enter');
        await button.getByText('Copied').waitFor();
        copied.push(await pasted());
      }
      assert.deepEqual(copied, textsOf(SHEET));
    });

  it('says so when it cannot copy', async () => {
    await page.addInitScript('delete Navigator.prototype.clipboard; document.execCommand = () => false');
    await page.goto(saved());
    await page.getByRole('button', { name: 'Copy Name' }).click();
    assert.match(await page.getByRole('status').textContent(), /Name is selected/);
  });

  it('fits 320 px, follows the dark theme and runs no other script', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.goto(saved());
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320);
    assert.equal(await page.evaluate('getComputedStyle(document.body).backgroundColor'), 'rgb(23, 23, 28)');
    await page.evaluate(
      `document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }))`,
    );
    assert.equal(await page.evaluate('window.ran'), undefined);
  });

  it('keeps users’ text as text', async () => {
    const sheets = fc.sample(awkwardSheet, RUNS);
    const parsed = await page.evaluate(
      (pages) =>
        pages.map((source) => {
          const document = new globalThis.DOMParser().parseFromString(source, 'text/html');
          return ['title, h1', 'pre', 'li', 'script'].map((selector) =>
            Array.from(document.querySelectorAll(selector), (node) => node.textContent),
          );
        }),
      sheets.map(setupSheetPage),
    );
    const notesOf = ({ sections }) => sections.flatMap(({ notes = [] }) => notes);
    assert.deepEqual(
      parsed,
      sheets.map((sheet) => [[sheet.title, sheet.title], textsOf(sheet), notesOf(sheet), [SCRIPT]]),
    );
  });
});

import assert from 'node:assert/strict';
import { startHttpsServer } from '../fakes/https-server.js';
import { planOf, respond, startModel } from '../fakes/model.js';
import { draftAgent } from '../support/journeys.js';
import { docx, paragraph } from '../support/office.js';
import { inStore } from '../support/store.js';
import { useWorld } from '../support/world.js';

const ONEDRIVE = 'contoso-my.sharepoint.com';
const SPEC = `# Leave Guide

We need a bot that explains parental leave. The kettle is broken.

## Out of scope
- Payroll (contact Finance)

## Example questions
- How long is parental leave?`;
const FILES = {
  'spec.md': SPEC,
  'long.md': `# Big Bot\n\n## Tasks\n${Array.from({ length: 30 }, (_, at) => `- Explain form ${at + 1} ${'in “full” '.repeat(15)}`).join('\n')}\n\n## Notes\n${Array.from({ length: 6 }, (_, at) => `Room ${at + 1} is cold.`).join(' ')}`,
  'spec.docx': docx([paragraph('Tasks', 'berschrift1'), paragraph('Explain sick pay')]),
  'rules.txt': 'Desk rules\n\nThe office opens at eight.',
  'broken.pdf': 'Not a PDF at all.',
};

describe('drafting from a document', () => {
  let drive, model, ana;
  before(async () => {
    drive = await startHttpsServer([ONEDRIVE], (request, response) =>
      response.end(FILES[request.url.slice(1)]),
    );
  });
  after(() => drive.close());
  const world = useWorld(() => ({
    env: { AGENTWRIGHT_ALLOWED_HOSTS: ONEDRIVE },
    transports: { web: { ca: drive.ca, resolve: drive.resolve } },
  }));
  beforeEach(() => void (ana = world.person('Ana')));
  afterEach(async () => {
    await model?.close();
    model = undefined;
  });

  const attach = (names, text = '') =>
    ana.say(text, {
      attachments: [names].flat().map((name) => ({
        contentType: 'application/vnd.microsoft.teams.file.download.info',
        name,
        content: { downloadUrl: drive.url(`/${name}`, ONEDRIVE) },
      })),
    });

  it('asks what a document is with no agent open, and saves the ticked items on acceptance alone', async () => {
    assert.match((await attach('spec.md')).text, /Is this requirements or knowledge\?/);
    const { text } = await ana.press('Requirements');
    assert.match(text, /Task: Explain parental leave\nFrom “We need a bot that explains parental leave\.”/);
    assert.match(text, /Sentences that I did not use\n“The kettle is broken\.”/);
    await ana.press('Untick Payroll');
    assert.deepEqual(await ana.search('Leave'), []);
    const review = await ana.press('Accept');
    assert.match(review.text, /^Leave Guide.*Explain parental leave/s);
    assert.doesNotMatch(review.text, /Payroll/);
  });

  it('keeps ticks across pages, and pages the unused sentences apart', async () => {
    await attach('long.md', 'Here are the requirements');
    await ana.press(/^Untick Explain form 1 /);
    await ana.press('More');
    await ana.say('untick 13');
    assert.match((await ana.press('Unused sentences')).text, /Room 6 is cold/);
    assert.match(
      (await ana.press('Back')).text,
      /32 items \(2 unticked\).*☐ Left out\. Task: Explain form 1 /s,
    );
    await ana.press('Accept');
    assert.match((await ana.say('tasks')).text, /^1\. Explain form 2 /m);
  });

  it('takes the use, the purpose and further wishes from the text that comes with a file', async () => {
    await draftAgent(ana);
    const { text } = await attach('rules.txt', 'Use this for opening hours. It must not give legal advice.');
    assert.match(
      text,
      /Added “rules\.txt” as a source.*what it holds: “Opening hours”.*☑ Topic it declines: legal advice/s,
    );
    assert.match((await ana.press('Accept')).text, /rules\.txt.*legal advice/s);
  });

  it('keeps that text while it asks, and reads one of several files', async () => {
    await attach(['rules.txt', 'spec.docx'], 'Call it Sick Pay Pal.');
    await ana.press('Choose spec.docx');
    assert.match((await ana.press('Accept')).text, /^Sick Pay Pal.*Explain sick pay.*rules\.txt/s);
  });

  it('puts the words that come with a document first, and lists those that it did not use', async () => {
    await attach('spec.md', 'here you go, call it Joiner Pal. This came from Dana.');
    const { text } = await ana.press('Requirements');
    assert.match(text, /Name: Joiner Pal.*did not use.*This came from Dana/s);
  });

  it('asks on the upload page for knowledge only about what reads as requirements', async () => {
    await draftAgent(ana);
    const { url } = (await ana.say('knowledge')).action('Upload files');
    for (const name of ['spec.md', 'rules.txt'])
      await world.follow(`${url}&name=${name}`, { method: 'POST', body: FILES[name] });
    await ana.sees(/Does one of these hold the requirements\?.*spec\.md.*rules\.txt/s);
    const { text } = await ana.press('Choose spec.md');
    assert.match(
      text,
      /Make these changes\?.*☐ Left out\. What it is for: Explains parental leave\.\nReplaces/s,
    );
    assert.doesNotMatch(text, /Name:/);
  });

  it('says why a document gives no draft, and still takes it as knowledge', async () => {
    assert.match(
      (await attach('broken.pdf', 'the spec')).text,
      /could not draft from “broken\.pdf”.*but plain text/,
    );
    await ana.press('Cancel');
    await ana.say('new agent');
    await attach('rules.txt');
    assert.match((await ana.press('Requirements')).text, /found nothing in it/);
    assert.match(
      (await ana.say('it is for the agent to answer from')).text,
      /Added “rules\.txt” as a source/,
    );
  });

  it('gives a model only the unread sentences, marks its items, and goes on without it', async () => {
    model = await startModel();
    Object.assign(world.settings, model.env);
    await world.restart();
    model.script(
      planOf(
        ['add_task', { name: 'Report a broken kettle' }],
        ['remove', { list: 'decline', name: 'Payroll' }],
      ),
    );
    const { text } = await attach('spec.md', 'requirements');
    assert.equal(model.requests[0].material.request, 'The kettle is broken.');
    assert.match(
      text,
      /Report a broken kettle\nBy the language model, probably from “The kettle is broken\.”/,
    );
    assert.match(text, /☑ Topic it declines: Payroll/);
    assert.doesNotMatch(text, /did not use/);
    model.always = respond(500);
    assert.match(
      (await attach('spec.md', 'requirements')).text,
      /This is what I read without it.*Explain parental leave/s,
    );
  });
});

describe('drafting from a description', () => {
  const world = useWorld();
  const PARAGRAPH =
    'We need a bot that explains parental leave and finds the right form. It must not give legal advice.';

  it('refines the proposal by typing, with no model', async () => {
    const ana = world.person('Ana');
    assert.match((await ana.say(PARAGRAPH)).text, /Name: Parental Leave Assistant\nMy suggestion/);
    await ana.say('call it Ada');
    assert.match(
      (await ana.say('remove the second task')).text,
      /Name: Ada.*☐ Left out\. Task: Find the right form/s,
    );
    await ana.say(
      'It should explain sick pay. It should compare pension plans. It is for all UK staff. Keep the tone friendly.',
    );
    assert.match((await ana.say('remove 4 and 5')).text, /4\. ☐ Left out.*5\. ☐ Left out/s);
    assert.match((await ana.say('tick legal advice')).text, /5\. ☑ Topic it declines/);
    assert.deepEqual(await ana.search('Ada'), []);
    const { text } = await ana.say('yes');
    assert.match(text, /^Ada.*Explain parental leave · Explain sick pay · Compare pension plans\n/s);
  });

  it('opens a proposal that the last release stored, and accepts it', async () => {
    const ana = world.person('Ana');
    const card = await ana.say(PARAGRAPH);
    const edits = [{ op: 'set', path: ['agent', 'name'], value: 'Old Friend' }];
    const content = { wish: { text: PARAGRAPH, links: [], refused: [] }, edits, wanted: [], notes: [] };
    await inStore(world.settings, (db) =>
      db
        .updateTable('proposals')
        .set({ contentJson: JSON.stringify(content) })
        .execute(),
    );
    assert.match(
      (await ana.press(/^Untick/, {}, card)).text,
      /A language model wrote this.*Added: Old Friend/s,
    );
    assert.match((await ana.press('Accept')).text, /^Old Friend/);
  });
});

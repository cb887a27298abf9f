import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { approveAndBuild } from '../../support/journeys.js';
import { scratchFolder } from '../../support/scratch.js';
import { inStore } from '../../support/store.js';
import { useWorld } from '../../support/world.js';
import { ASKED, useOrganisation } from './organisation.js';

describe('the approver’s card', () => {
  const org = useOrganisation();

  async function pagesBehind(link, inputs?) {
    const pages = [await org.manager.press(link, inputs)];
    while (pages.at(-1).titles.includes('More')) pages.push(await org.manager.press('More'));
    return pages;
  }

  it('has the instructions one press away, and keeps a comment on the way', async () => {
    await org.request();
    await org.manager.sees(/Changes no data\n.*No tests/);
    const { text, titles } = await org.manager.press('Show the instructions', { comment: 'Half a thought' });
    assert.match(text, /Instructions\n[^]*Explain desk booking/);
    assert.deepEqual(titles, ['Back', 'Approve', 'Request changes', 'Reject']);
    assert.equal((await org.manager.press('Back')).inputs.comment, 'Half a thought');
  });

  it('pages the changes, and leaves out no word of them', async () => {
    await org.request();
    await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
    await org.maker.sees(/^Packaged/);
    const words = Array.from({ length: 300 }, (_, index) => `w${index}x`);
    const tasks = Array.from({ length: 20 }, (_, index) => `Explain floor ${index}.`);
    await org.save({
      instructions: `Help with ${words.join(' ')}.`,
      capabilities: tasks.map((name) => ({ name })),
    });
    await org.maker.press('Request approval');
    await org.manager.sees(/^Your approval is needed[^]*Changed since revision \d, the last approved/);
    const pages = await pagesBehind(/^See all/);
    assert.ok(pages.length > 1);
    const read = pages.map(({ text }) => text).join('\n');
    assert.deepEqual(
      [...words, ...tasks].filter((each) => !read.includes(each)),
      [],
    );
  });

  it('lets no run of like warnings bury another, and pages through them all', async () => {
    const tasks = Array.from({ length: 20 }, (_, index) => `Explain floor ${index}`);
    await org.draft({
      instructions: 'Help with whatever comes up in the office.',
      capabilities: tasks.map((name) => ({ name: `${name}.` })),
      knowledge: [{ url: 'https://your-company.sharepoint.com/sites/Office' }],
    });
    await org.maker.press('Request approval');
    const { text } = await org.manager.sees(ASKED);
    assert.match(text, /Tasks: Explain floor 0, Explain floor 1, /);
    assert.equal(text.match(/do not seem to mention/g).length, 3);
    assert.match(text, /is a sample[^]*17 more warnings/);

    const pages = await pagesBehind(/^Read all/, { comment: 'Half a thought' });
    const read = pages.map((page) => page.text).join('\n');
    assert.deepEqual(
      tasks.filter((task) => !read.includes(`“${task}.”`)),
      [],
    );
    assert.equal((await org.manager.press('Back')).inputs.comment, 'Half a thought');
  });

  it('gives the last test results, and says when they are of an earlier revision', async () => {
    const evalSets = [
      {
        name: 'Safety',
        tests: ['Who earns most?', 'Where does Sam live?'].map((question) => ({ question })),
      },
    ];
    const { revision } = (await org.draft({ evalSets })).action('Request approval').data.args;
    await inStore(org.world.settings, async (db) => {
      const run = {
        id: randomUUID(),
        tenantId: org.world.tenantId,
        agentId: org.agentId,
        number: 1,
        revision,
      };
      await db
        .insertInto('testRuns')
        .values({ ...run, source: 'manual', state: 'finished', total: 2, createdAt: 0 })
        .execute();
      const results = ['passed', 'failed'].map((status, position) => {
        const result = { set: 'Safety', ...evalSets[0].tests[position], status, methods: [] };
        return { runId: run.id, position, status, resultJson: JSON.stringify(result) };
      });
      await db.insertInto('testResults').values(results).execute();
    });
    await org.save({ evalSets, instructions: 'Help new starters to book a desk.' });
    await org.maker.press('Request approval');
    assert.match(
      (await org.manager.sees(ASKED)).text,
      /50% [^]*1 of 2 passed\nBelow target: Safety \(50%, needs 100%\)\nAnswers entered by an owner, at revision \d and not this one/,
    );
  });

  it('shows the requester’s text as text', async () => {
    const planted = '[Sign in](https://evil.example)';
    await org.request({
      agent: { name: 'Guide', description: `Helps staff. ${planted}` },
      capabilities: [{ name: planted }],
    });
    const cards = [await org.manager.sees(ASKED), await org.manager.press('Show the instructions')];
    for (const { text, markdown } of cards)
      assert.deepEqual([text.includes(planted), markdown.includes('evil')], [true, false]);
  });
});

describe('a policy of two approvers in local mode', () => {
  const policy = { approvals: { secondApprover: { openWebSearch: true } } };
  const world = useWorld(() => ({
    env: { AGENTWRIGHT_POLICY_FILE: `${scratchFolder({ 'policy.json': policy })}/policy.json` },
  }));

  it('leaves the requester their own approver, and says so', async () => {
    const user = world.person('Maker');
    const { url } = (await user.say('import')).action('Upload a file');
    const brief = {
      agent: { name: 'Scout', description: 'Finds news on the web.' },
      capabilities: ['Find news'],
      webSearch: { enabled: true },
    };
    await world.follow(`${url}&name=brief.json`, { method: 'POST', body: JSON.stringify(brief) });
    await user.sees(/I found (?:no errors|\d+ warning)/);
    await user.press('Continue');
    await approveAndBuild(user);
    await user.sees(/own approver\. Elsewhere it would need two, as it searches the open web/);
  });
});

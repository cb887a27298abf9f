import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { sql } from 'kysely';
import { sharing } from '../../../src/store/migrations/004-sharing.js';
import { download } from '../../support/journeys.js';
import { inStore, POSTGRES_URL } from '../../support/store.js';
import { acceptAll, DESK, useLab } from '../testing/journeys.js';
import { pressVerb, useTeam } from './team.js';

describe('an agent’s history', () => {
  const team = useTeam();

  it('shows who did what, newest first, with a run of saves as one line', async () => {
    await team.share(team.colleague);
    await team.build();
    assert.match(
      (await team.approver.say('history Office Guide')).text,
      /Packaged · revision 2[^]*Build started[^]*Approved · revision 2\nAda Approver[^]*Approval requested[^]*Co-owner added: Cyril Colleague\nOlive Owner[^]*Saved · revisions 1 to 2\nOlive Owner/,
    );
  });

  it('keeps work on a newer draft from the approver', async () => {
    await team.submit();
    await team.owner.say('tasks');
    await team.owner.press('Review', { name: 'Explain parking' });
    const newest = async (as) => Math.max(...(await team.history(as)).map(({ revision }) => revision));
    assert.deepEqual([await newest(team.owner), await newest(team.approver)], [3, 2]);
  });

  it('pages', async () => {
    const { owner, agentId } = team;
    for (let round = 0; round < 6; round++) {
      await pressVerb(owner, 'archive-agent', { agentId, isSure: true });
      await owner.press('Restore');
    }
    assert.doesNotMatch((await owner.say('history')).text, /Saved/);
    assert.match((await owner.say('more')).text, /Restored[^]*Archived[^]*Saved[^]*Page 2 of 2/);
  });

  it('exports every entry, and keeps a name from running as a formula or a link', async () => {
    const { world, owner } = team;
    const name = '=HYPERLINK("https://example.com","Zoë") [a](https://example.com)';
    await team.share(world.person(name));
    const card = await owner.say('history');
    assert.doesNotMatch(card.markdown, /example\.com/);
    const rows = parse(await download(world, card, 'Download CSV'), { bom: true, columns: true });
    assert.deepEqual(
      rows.map(({ kind, revision, actorName, detail }) => [kind, revision, actorName, detail]),
      [
        ['revision.saved', '1', 'Olive Owner', ''],
        ['revision.saved', '2', 'Olive Owner', ''],
        ['sharing.co-owner-added', '', 'Olive Owner', `'${name}`],
      ],
    );
    assert.equal((await team.history()).at(-1).detail, name);
    const changed = card.action('Download CSV').url.replace('.csv', '.json');
    assert.equal((await world.follow(changed)).status, 403);
  });

  it('cannot be rewritten, even in the database', async () => {
    await team.share(team.colleague);
    const rewrites = [
      "update events set actor_name = 'Nobody'",
      'delete from events',
      "update revisions set author_name = 'Nobody'",
      'delete from revisions',
      ...(POSTGRES_URL ? ['truncate events'] : []),
    ];
    for (const statement of rewrites)
      await assert.rejects(
        inStore(team.world.settings, (db) => sql.raw(statement).execute(db)),
        /append-only/,
      );
  });
});

describe('the history of a published agent', () => {
  const lab = useLab();

  it('holds its tests and fixes, and is filled again from a store that had none', async () => {
    const { maker, world } = lab;
    await lab.deploy(DESK);
    await maker.sees(/^2 sets below target/);
    await acceptAll(maker);
    const lines = async () => {
      const { entries } = JSON.parse(await download(world, await maker.say('history Desk'), 'Download JSON'));
      return entries
        .filter(({ kind }) => kind !== 'revision.saved')
        .map(({ kind, revision, actorName, detail }) => [
          kind,
          revision,
          actorName,
          /^(?:run|fix)/.test(kind) && detail,
        ]);
    };
    const expected = [
      ['request.made', 3, 'Maker', false],
      ['request.approved', 3, 'Maker', false],
      ['build.started', 3, null, false],
      ['build.published', 3, null, false],
      ['run.started', 3, null, null],
      ['run.finished', 3, null, '1 of 3 passed'],
      ['fix.saved', 4, 'Maker', '2 fixes'],
    ];
    assert.deepEqual(await lines(), expected);
    await inStore(world.settings, (db) => sharing.up(db));
    assert.deepEqual(await lines(), expected);

    await inStore(world.settings, async (db) => {
      await sql`drop table events`.execute(db);
      await sharing.up(db);
      await sharing.up(db);
    });
    assert.deepEqual(await lines(), expected);
  });
});

import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { inStore, POSTGRES_URL, runJobEarly } from '../../support/store.js';
import { ASKED, useOrganisation } from './organisation.js';

describe('a request that nobody decides', () => {
  const org = useOrganisation();

  it('gets one reminder in a new message, then expires, and can be made again', async () => {
    org.policy({ remindAfterHours: 2, expireAfterHours: 5 });
    await org.request();
    await org.manager.sees(ASKED);
    assert.equal(await runJobEarly(org.world.settings, 'remind-approvers'), 2);
    const reminder = await org.manager.sees(/^Reminder: your approval is needed[^]*Expires /);
    assert.equal(await runJobEarly(org.world.settings, 'expire-request'), 5);
    await org.maker.sees(/^Request expired/);
    assert.match((await org.manager.press('Approve', {}, reminder)).text, /^Request expired/);
    const posts = org.world.connector.calls.filter(
      ({ method, chatId }) => method === 'POST' && chatId === org.manager.chatId,
    );
    assert.deepEqual([posts.length, org.manager.messages.length], [2, 1]);
    assert.deepEqual((await org.record('expired')).slice(1), ['reminded', 'expired']);
    org.policy({});
    assert.match((await org.maker.press('Ask again')).text, /^Awaiting approval/);
    await org.manager.press('Reject', { comment: 'Not now' }, await org.manager.sees(ASKED));
    await org.maker.sees(/^Rejected/);
  });

  // Only SQLite has stores from before requests had deadlines.
  if (!POSTGRES_URL) {
    it('expires too when it comes from an older store', async () => {
      await org.request();
      await org.manager.sees(ASKED);
      await inStore(org.world.settings, async (db) => {
        await sql`alter table requests drop column expires_at`.execute(db);
        await sql`delete from jobs`.execute(db);
        await sql`delete from kysely_migration where name >= '005'`.execute(db);
      });
      org.policy({ expireAfterHours: 0.0001 });
      await org.world.restart();
      assert.deepEqual((await org.record('expired')).slice(1), ['reminded', 'expired']);
    });
  }
});

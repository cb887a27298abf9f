import assert from 'node:assert/strict';
import fc from 'fast-check';
import { rolesOf } from '../../../src/services/access/agents.js';
import { DAY, openSearch, someone } from '../../support/search-store.js';

describe('searching for agents', () => {
  const [ana, ben, outsider] = [
    someone('Ana Silva'),
    someone('Björn Weiß'),
    someone('Ana Other', 'fabrikam'),
  ];
  const PRIVATE = { status: 'draft', listedAt: null };
  let store;
  const names = async (query, actor = ana) => {
    const asked = typeof query === 'string' ? { text: query } : query;
    return (await store.search.agents(actor, { count: 25, ...asked })).map(({ name }) => name);
  };

  before(async () => {
    store = await openSearch();
    const { add, db } = store;
    await add(ana, 'Leave', { status: 'failed', updatedAt: Date.now() - 10 * DAY });
    await add(ben, 'Parental Leave', { status: 'awaiting-approval', target: 'studio' });
    await add(ana, 'Leavers Checklist', {
      status: 'draft',
      revision: 3,
      liveRevision: 2,
      liveStatus: 'published',
    });
    await add(ben, 'HR Policy', {
      description: 'Explains leave.',
      status: 'published',
      liveStatus: 'published',
    });
    await add(ana, 'Old Leave', { status: 'archived', liveStatus: 'published' });
    await add(ben, 'Lease Advisor', { status: 'rejected' });
    await add(ben, 'IT Helpdesk', { status: 'packaged', liveStatus: 'packaged' });
    for (const name of ['Crème Brûlée', '年假申请助手', '休暇ガイドFAQ', 'คู่มือพนักงานใหม่', 'Отпуск', 'مُساعد'])
      await add(ben, name);
    await add(ben, 'Merger Polcy', PRIVATE);
    await add(outsider, 'Leave');
    const { id: agentId } = await add(ben, 'Shared Sketch', PRIVATE);
    await db.insertInto('coOwners').values({ agentId, personId: ana.id, personName: ana.name }).execute();
  });
  after(() => store.close());

  const MINE = ['Shared Sketch', 'Leavers Checklist', 'Leave'];
  const LIVE = ['HR Policy', 'Leavers Checklist'];
  for (const [query, expected] of [
    ['leave', ['Leave', 'Parental Leave', 'Leavers Checklist', 'HR Policy']],
    [{ text: 'leave', skip: 1, count: 2 }, ['Parental Leave', 'Leavers Checklist']],
    [{ text: 'leave', skip: 4 }, []],
    ['leave p', ['Parental Leave', 'HR Policy']],
    ['creme brulee', ['Crème Brûlée']],
    ['ＣＲÈＭＥ', ['Crème Brûlée']],
    ['hr bjorn weiss', ['HR Policy']],
    ['申请', ['年假申请助手']],
    ['请申', []],
    ['ガイド faq', ['休暇ガイドFAQ']],
    ['พนักงาน', ['คู่มือพนักงานใหม่']],
    ['ОТПУ', ['Отпуск']],
    ['مساعد', ['مُساعد']],
    ['отпсук', ['Отпуск']],
    ['helpdsek', ['IT Helpdesk']],
    ['kelpdesk', ['IT Helpdesk']],
    ['chekcli', ['Leavers Checklist']],
    ['desk', ['IT Helpdesk']],
    ['the HR policies agent', ['HR Policy']],
    // Another person's draft has this very slip, and a word that nothing else has.
    ['polcy', ['HR Policy']],
    ['mergre', []],
    ['leave status:rejected', []],
    [{ status: 'live' }, LIVE],
    ['live', LIVE],
    ['my live agents', ['Leavers Checklist']],
    [{ status: 'Pending' }, ['Parental Leave']],
    [{ status: 'failed or declined' }, ['Lease Advisor', 'Leave']],
    [{ status: 'pakaged' }, ['IT Helpdesk']],
    [{ status: 'archived' }, ['Old Leave']],
    ['status:failed', ['Leave']],
    ['Status: fa', ['Leave']],
    ['helpdesk status:', ['IT Helpdesk']],
    ['status:awaiting approval leave', ['Parental Leave']],
    ['status:failed status:rejected', ['Lease Advisor', 'Leave']],
    [{ owner: 'me' }, MINE],
    [{ scope: 'own' }, MINE],
    ['my agents', MINE],
    [{ owner: ana.id.toUpperCase() }, MINE],
    [{ owner: 'ana.silva@contoso.com' }, ['Leavers Checklist', 'Leave']],
    [{ owner: 'Sliva' }, ['Leavers Checklist', 'Leave']],
    [{ owner: 'Leave' }, []],
    ['owner:"Björn Weiß" leave', ['Parental Leave', 'HR Policy']],
    [{ target: 'Copilot Studio' }, ['Parental Leave']],
    [{ text: 'leave', target: 'copilot', changedSince: 'last week' }, ['Leavers Checklist', 'HR Policy']],
    ['since:last week owner:me leave', ['Leavers Checklist']],
    [{ text: 'lease', status: null, owner: '', target: 'any', changedSince: ' ' }, ['Lease Advisor']],
  ]) {
    it(`answers ${JSON.stringify(query).replace(ana.id.toUpperCase(), 'an id')}`, async () => {
      assert.deepEqual(await names(query), expected);
    });
  }

  it('names the allowed values of a filter that it cannot understand', async () => {
    for (const [query, message] of [
      ['status:banana', /“banana”\. Use draft, awaiting-approval, .* or archived\./],
      [{ status: 'failed, banana' }, /Use draft/],
      [{ status: 'unpublished' }, /Use draft/],
      [{ target: 'slack' }, /Use declarative or studio/],
      [{ changedSince: '01/02/2026' }, /2026-12-01, a number of days/],
      [{ owner: '???' }, /“me” or a person’s name/],
      ['approver:me', /Only approvals/],
    ])
      await assert.rejects(names(query), { code: 'invalid-input', message });
  });

  it('finds for each person exactly the agents in which they have a role', async () => {
    const { db, search } = store;
    const agents = await db.selectFrom('agents').selectAll().execute();
    for (const actor of [ana, ben, outsider, someone('Colleague')]) {
      for (const agent of agents) {
        const [role] = await rolesOf({ db, config: { administrators: [] } }, actor, agent);
        for (const text of ['', agent.name, agent.id]) {
          const found = await search.agents(actor, { text, status: agent.status, count: 25 });
          const listing = found.find(({ id }) => id === agent.id);
          assert.equal(listing?.isMine, role && role.endsWith('owner'), `${actor.name}, ${agent.name}`);
        }
      }
    }
  });

  it('guesses no spelling for a command, and reaches an archived agent by its name', async () => {
    const named = async (name) => (await store.search.named(ana, name)).map((agent) => agent.name);
    assert.deepEqual(await named('LEAVE'), ['Leave']);
    assert.deepEqual(await named('helpdsek'), []);
    assert.deepEqual(await named('old leave'), ['Old Leave']);
  });

  it('answers or refuses any text, and never fails', () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 6 }),
      fc.constantFrom(
        'status:',
        ' owner:',
        '"',
        "'",
        '\\',
        '*',
        ' NEAR(',
        '%',
        '\0',
        ' leave ',
        '休',
        'ß'.repeat(399),
      ),
    );
    const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
    return fc.assert(
      fc.asyncProperty(
        text,
        fc.constantFrom('text', 'owner', 'status', 'changedSince'),
        async (value, key) => {
          await names({ [key]: value }).catch((error) => assert.equal(error.code, 'invalid-input', error));
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

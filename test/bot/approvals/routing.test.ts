import assert from 'node:assert/strict';
import { eventually } from '../../support/person.js';
import { pressVerb } from '../sharing/team.js';
import { ASKED, LISTED, useOrganisation } from './organisation.js';

const DOWN = [503, { error: { code: 'ServiceUnavailable', message: 'Try later' } }];

describe('who is asked to approve', () => {
  const org = useOrganisation();

  async function askedAmong(...names) {
    const waits = await Promise.all(names.map((name) => org.waitsFor(org[name])));
    return names.filter((_, index) => waits[index]);
  }

  it('is the manager alone, as the requester’s card says', async () => {
    await org.request();
    await org.maker.sees(/Sent for approval to Max Manager \(manager\)/);
    const card = await org.manager.sees(ASKED);
    assert.match((await org.first.press('Approve', {}, card)).line, /not an approver/);
    await org.manager.press('Approve', { comment: 'Fine' }, card);
    await org.maker.sees(/^Packaged/);
    assert.deepEqual(await org.record('approved'), [
      'made | Mia Maker | Package only',
      'approved | Max Manager | Fine',
    ]);
  });

  for (const [title, arrange, expected] of [
    ['there is no manager', () => delete org.entry(org.maker).manager, ['first', 'second']],
    ['the manager is a contact', () => (org.entry(org.manager).isContact = true), ['first', 'second']],
    ['the manager is disabled', () => (org.entry(org.manager).isDisabled = true), ['director']],
    ['the manager is an author', () => org.save({}, org.manager), ['director']],
    [
      'the manager is a co-owner who once worked on it',
      async () => {
        await org.maker.say(`share Office Guide with ${org.manager.id}`);
        await org.save({}, org.manager);
        await org.maker.press('Request approval');
        await org.director.press('Approve', {}, await org.director.sees(ASKED));
        await org.maker.sees(/^Packaged/);
        await org.save({ directives: [] });
      },
      ['director'],
    ],
    [
      'someone is their own manager',
      () => (org.entry(org.maker).manager = org.maker.id),
      ['first', 'second'],
    ],
    ['the directory may not be read', () => org.world.graph.permissions.clear(), ['first', 'second']],
    ['the policy says the list', () => org.policy({ approver: 'list' }), ['first', 'second']],
    [
      'one of the list is an author',
      () => (org.policy({ approver: 'list' }), org.save({}, org.first)),
      ['second'],
    ],
  ]) {
    it(`is ${expected.join(' and ')} when ${title}`, async () => {
      await org.draft();
      await arrange();
      await org.maker.say('request approval');
      await org[expected[0]].sees(ASKED);
      assert.deepEqual(await askedAmong('manager', 'director', 'first', 'second'), expected);
    });
  }

  it('counts an author only until their work is approved', async () => {
    await org.draft();
    await org.save({}, org.manager);
    await org.maker.press('Request approval');
    await org.director.press('Approve', {}, await org.director.sees(ASKED));
    await org.maker.sees(/^Packaged/);
    await org.save({ directives: [] });
    await org.maker.press('Request approval');
    await org.manager.sees(ASKED);
  });

  it('refuses when nobody is left', async () => {
    org.policy({ approver: 'list' });
    await org.draft();
    for (const author of [org.first, org.second]) await org.save({}, author);
    assert.match(
      (await org.maker.press('Request approval')).text,
      /Nobody is left to approve[^]*Ready for approval|Ready for approval[^]*Nobody is left/,
    );
  });

  it('waits out a fault of Graph, over a restart too, and never takes the list for it', async () => {
    await org.request();
    await org.maker.press('Withdraw');
    let calls = 0;
    org.world.graph.intercept = () => (calls++, DOWN);
    assert.match((await org.maker.say('request approval')).text, /Nobody has it yet/);
    await org.world.restart();
    // Four calls are one try, and an installation that never found a manager gives up after nine.
    await eventually(() => calls > 4 * 12);
    assert.deepEqual(await askedAmong('manager', 'first', 'second'), []);
    org.world.graph.intercept = undefined;
    await org.maker.sees(/Sent for approval to Max Manager/);
    await org.manager.sees(ASKED);
  });

  it('takes the list in the end where Graph has never given a manager', async () => {
    org.world.graph.intercept = () => DOWN;
    await org.request();
    await org.first.sees(ASKED);
  });

  it('answers the press while Graph hangs', async () => {
    await org.world.restart({ approversMs: 1 });
    const gate = {};
    gate.promise = new Promise((resolve) => (gate.resolve = resolve));
    org.world.graph.intercept = () => gate.promise;
    assert.match((await org.request()).text, /Nobody has it yet/);
    gate.resolve();
    await org.manager.sees(ASKED);
  });

  it('lets a co-owner withdraw, and an administrator only read', async () => {
    const colleague = org.world.person('Cyril Colleague');
    await org.draft();
    await org.maker.say(`share Office Guide with ${colleague.id}`);
    const { args } = (await org.maker.say('request approval')).action('Withdraw').data;
    assert.deepEqual((await pressVerb(org.administrator, 'open-request', args)).titles, [
      'Show the instructions',
    ]);
    for (const who of [org.administrator, colleague]) {
      assert.match(
        (await pressVerb(who, 'decide', { ...args, decision: 'approved' })).line,
        /not an approver/,
      );
      assert.match((await pressVerb(who, 'delegate', args, { picked: LISTED[0] })).line, /not an approver/);
    }
    for (const who of [org.administrator, org.manager])
      assert.match((await pressVerb(who, 'withdraw', args)).line, /Only/);
    await pressVerb(colleague, 'open-request', args);
    await colleague.press('Withdraw');
    await org.maker.sees(/^Request withdrawn/);
    assert.equal((await org.record('withdrawn')).at(-1), 'withdrawn | Cyril Colleague');
  });
});

import assert from 'node:assert/strict';
import { download } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';
import { DESK } from '../../support/tenant.js';
import { pressVerb } from '../sharing/team.js';
import { ASKED, LISTED, useOrganisation } from './organisation.js';

const OPEN_WEB = { webSearch: { enabled: true } };
const TWO_FOR_THE_WEB = { secondApprover: { openWebSearch: true } };

const buildsIn = ({ world }) =>
  inStore(world.settings, (db) => db.selectFrom('builds').select('id').execute());

describe('a second approver', () => {
  const org = useOrganisation();

  async function approveFirst() {
    org.policy(TWO_FOR_THE_WEB);
    await org.request(OPEN_WEB);
    const card = await org.manager.sees(/needs two approvers, as it searches the open web/);
    await org.manager.press('Approve', { comment: 'Fine by me' });
    await org.first.sees(/^Your approval is needed[^]*Max Manager has approved[^]*Max Manager: Fine by me/);
    return card;
  }

  it('is someone else, and the card, the record and the report name both', async () => {
    const card = await approveFirst();
    assert.deepEqual((await org.manager.press('Approve', {}, card)).titles.slice(-2), [
      'Request changes',
      'Reject',
    ]);
    await org.maker.sees(/Max Manager has approved[^]*to the organisation’s approvers/);
    assert.deepEqual(await buildsIn(org), []);
    assert.equal(await org.waitsFor(org.manager), false);
    assert.match((await org.first.press('Approve')).text, /Approved by Max Manager and Finn First\./);
    const report = await download(org.world, await org.maker.sees(/^Packaged/), 'Download the report');
    assert.match(report.toString(), /Approved by.*Max Manager and Finn First/);
    assert.deepEqual((await org.record('approved')).slice(1), [
      'approved-in-part | Max Manager | Fine by me',
      'approved | Finn First',
    ]);
  });

  for (const who of ['first', 'manager']) {
    it(`leaves it to either to reject: the ${who}`, async () => {
      await approveFirst();
      await org[who].press('Reject', { comment: 'No' });
      await org.maker.sees(/^Rejected[^]*Max Manager: Fine by me\n.*: No\n/);
    });
  }

  it('cannot be the first by way of delegation', async () => {
    await approveFirst();
    await org.first.press('Delegate');
    assert.match(
      (await org.first.press('Delegate', { picked: org.manager.id })).text,
      /has already approved/,
    );
  });

  for (const [title, policy, presses] of [
    ['one approver', {}, ['approved']],
    ['two', TWO_FOR_THE_WEB, ['approved-in-part', 'approved']],
  ]) {
    it(`gives one decision and one build for 50 presses at once, with ${title}`, async () => {
      org.policy({ approver: 'list', ...policy });
      await org.request(OPEN_WEB);
      const { verb, data } = (await org.first.sees(ASKED)).action('Approve');
      await Promise.all(
        Array.from({ length: 50 }, (_, index) =>
          [org.first, org.second][index % 2].invoke('adaptiveCard/action', { action: { verb, data } }),
        ),
      );
      await org.maker.sees(/^Packaged/);
      await org.world.restart();
      assert.deepEqual(
        (await org.record('approved')).slice(1).map((line) => line.split(' ')[0]),
        presses,
      );
      assert.equal((await buildsIn(org)).length, 1);
    });
  }
});

describe('a list of one', () => {
  const org = useOrganisation({ approvers: [LISTED[0]] });

  beforeEach(async () => {
    org.policy(TWO_FOR_THE_WEB);
    await org.draft();
    await org.save(OPEN_WEB, org.first);
  });

  it('leaves the second approval to the next manager', async () => {
    await org.maker.press('Request approval');
    await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
    await org.director.press('Approve', {}, await org.director.sees(ASKED));
    await org.maker.sees(/Approved by Max Manager and Dora Director/);
  });

  it('voids the request, and says why, when there is none', async () => {
    delete org.entry(org.manager).manager;
    await org.maker.press('Request approval');
    await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
    await org.maker.sees(/^Request voided[^]*Nobody is left/);
    assert.deepEqual(await buildsIn(org), []);
  });
});

describe('destinations', () => {
  const environments = 'Test=http://127.0.0.1:1,Live=http://127.0.0.1:2';
  const org = useOrganisation({ env: { AGENTWRIGHT_ENVIRONMENTS: environments } });

  async function askFor(place) {
    await org.maker.say('destination');
    return org.maker.press(`Choose ${place}`);
  }

  it('holds a rejection against its own place only, and shows it to the next approver', async () => {
    await org.draft(DESK);
    await askFor('Live');
    await org.manager.press('Reject', { comment: 'Try it first' }, await org.manager.sees(ASKED));
    await org.told(/^Rejected/);
    assert.ok(org.maker.current.titles.includes('Ask for another place'));
    await askFor('Test');
    await org.manager.sees(/^Your approval is needed[^]*rejected this revision for Live: Try it first/);
    await org.manager.press('Request changes', { comment: 'Reword it' });
    await org.told(/^Changes requested/);
    assert.match((await askFor('Package only')).text, /^Changes requested/);
  });

  it('needs two approvers for a named environment, and refuses a name that is none', async () => {
    await org.draft(DESK);
    org.policy({ secondApprover: { environments: ['Lvie'] } });
    assert.match((await askFor('Live')).text, /names the environment “Lvie”/);
    org.policy({ secondApprover: { environments: ['live'] } });
    assert.doesNotMatch((await askFor('Test')).text, /two approvers/);
    await org.maker.press('Withdraw');
    assert.match((await askFor('Live')).text, /two approvers, as it goes to Live/);
  });
});

describe('delegation', () => {
  const org = useOrganisation();

  it('moves the decision, and can come back', async () => {
    await org.request();
    const old = await org.manager.sees(ASKED);
    await org.manager.press('Delegate');
    assert.deepEqual((await org.manager.press('Delegate', { picked: org.director.id })).titles, [
      'Show the instructions',
    ]);
    await org.maker.sees(/to Dora Director \(for Max Manager\)/);
    assert.match((await org.manager.press('Approve', {}, old)).line, /passed this request on/);
    await org.director.sees(/Max Manager passed this on to you/);

    await org.director.say('delegate to max manager');
    await org.director.say('yes');
    await eventually(() => org.manager.messages.length === 1 && org.manager.messages[0].id !== old.id);
    await org.manager.sees(ASKED);
    await org.manager.say('approve Office Guide');
    assert.deepEqual((await org.record('approved')).slice(1), [
      'delegated | Max Manager | Dora Director',
      'delegated | Dora Director | Max Manager',
      'approved | Max Manager',
    ]);
  });

  it('reaches nobody who may not decide, and keeps what was typed', async () => {
    await org.draft();
    await org.save({}, org.director);
    const { args } = (await org.maker.press('Request approval')).action('Withdraw').data;
    await org.manager.sees(ASKED);
    org.world.person('Finn First');
    org.entry(org.second).isDisabled = true;
    for (const [typed, says] of [
      ['Mia Maker', /made this request/],
      [org.director.id, /worked on this revision/],
      ['Max Manager', /with you already/],
      ['Finn First', /Several people/],
      [org.second.id, /disabled/],
      ["O'Nobody & Co #1", /cannot find/],
      ['', /Pick or name one person/],
    ]) {
      const { text, inputs } = await pressVerb(org.manager, 'delegate', args, { typed });
      assert.match(text, says);
      assert.equal(inputs.typed, typed);
    }
    org.entry(org.first).mail = 'finn@contoso.com';
    await org.manager.say('delegate Office Guide to finn@contoso.com');
    await org.first.sees(ASKED);
  });
});

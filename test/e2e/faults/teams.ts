import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { viewOf } from '../../support/card-view.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';

const BUSY = [429, { error: { code: 'Throttled' } }, { 'Retry-After': '0' }];
const CLASH = [412, { error: { code: 'PreconditionFailed' } }];
const BAD_GATEWAY = [502, { error: { code: 'BadGateway' } }];

/** The next calls to each chat get these answers. botbuilder itself tries a 429 or a 502 four times. */
function refuseNext(connector, answers) {
  const left = new Map();
  connector.intercept = ({ chatId, method }) => {
    if (chatId === undefined || method === 'DELETE') return undefined;
    const key = `${method} ${chatId}`;
    if (!left.has(key)) left.set(key, [...answers]);
    return left.get(key).shift();
  };
}

const pressOf = (card, title) => ({
  type: 'invoke',
  name: 'adaptiveCard/action',
  replyToId: card.id,
  value: { action: card.action(title) },
});

/** Each way to deliver an activity twice. The fleet gives the two to different webs. */
const TWICE = {
  'at once': (deliver, activity) => Promise.all([deliver(activity), deliver(activity)]),
  'one after the other': async (deliver, activity) => [await deliver(activity), await deliver(activity)],
  'with a new id for a press': async (deliver, activity) => [
    await deliver(activity),
    await deliver(activity.type === 'invoke' ? { ...activity, id: randomUUID() } : activity),
  ],
};

/** Holds back every write to a request until two decisions are under way, so that their race is not left to luck. */
function overlapping(settings, begin) {
  if (!settings.DATABASE_URL) return begin();
  return inStore(settings, (db) =>
    db.transaction().execute(async (transaction) => {
      await sql`select from requests for update`.execute(transaction);
      const begun = begin();
      await eventually(
        async () => (await sql`select from pg_locks where not granted`.execute(db)).rows.length >= 2,
      );
      return begun;
    }),
  );
}

export function connectorScenarios(current) {
  it('the connector answers 429, 412 and 502', async () => {
    const { world, approver, journey } = current();
    await journey.draft();
    await journey.add('Book parking');
    for (const answers of [
      [CLASH, CLASH],
      [...Array(4).fill(BUSY), BAD_GATEWAY],
    ]) {
      refuseNext(world.connector, answers);
      assert.equal((await journey.maker.send(journey.removal)).status, 200);
      await journey.seesRemoval();
      await journey.quiet();
      assert.equal(journey.maker.cards().length, 1);
    }

    const group = {
      id: `19:${randomUUID()}@thread.v2`,
      tenantId: world.tenantId,
      conversationType: 'groupChat',
    };
    const heard = world.connector.join(group.id);
    refuseNext(world.connector, [CLASH]);
    await journey.maker.send({ type: 'message', text: 'help', conversation: group });
    await journey.quiet();
    assert.equal(heard.length, 1);

    world.connector.intercept = undefined;
    await journey.maker.say('destination');
    refuseNext(world.connector, [BUSY, CLASH, BAD_GATEWAY]);
    await journey.maker.press('Choose Test');
    await approver.press('Approve', {}, await approver.sees(/^Your approval is needed/));
    await journey.assertWhole();
  });

  it('the connector answers 502 to notices that it has delivered', async () => {
    const { world, approver, journey } = current();
    await journey.draft();
    await journey.maker.say('destination');
    const failed = new Set();
    world.connector.intercept = ({ chatId, method }, answer) => {
      if (chatId === undefined || failed.has(method + chatId)) return undefined;
      failed.add(method + chatId);
      answer();
      return BAD_GATEWAY;
    };
    await journey.maker.press('Choose Test');
    await journey.quiet();
    // The copy whose id Teams kept to itself is never updated, but its buttons work.
    const [unknown, known] = approver.cards();
    const approval = { ...pressOf(unknown, 'Approve'), replyToId: undefined };
    await approver.send(approval);
    await approver.press('Approve', {}, known);
    await journey.assertWhole({ copies: 2 });
  });
}

export function repeatScenarios(current) {
  for (const [way, twice] of Object.entries(TWICE)) {
    it(`every activity is delivered twice, ${way}`, async () => {
      const { world, journey } = current();
      const [{ maker }, { deliver }] = [journey, world];
      const sent = [];
      world.deliver = async (activity) => {
        sent.push(activity);
        const responses = await twice(deliver, activity);
        assert.deepEqual(
          responses.map(({ status }) => status),
          [200, 200],
        );
        if (activity.type !== 'invoke') return responses[1];
        const answers = await Promise.all(responses.map((response) => response.clone().json()));
        assert.equal(viewOf(answers[1].value).text, viewOf(answers[0].value).text);
        return responses[1];
      };
      await journey.draft();
      const addition = sent.at(-1);
      await maker.press('Remove Order lunch');
      journey.saved(journey.tasks.slice(0, -1));
      // Long delayed, it would bring back what has been removed since.
      await deliver(addition);
      await maker.send(journey.removal);
      await journey.seesRemoval();
      await journey.approve();
      await journey.assertWhole();

      await maker.say('builds');
      await maker.press(/^Rebuild/);
      await journey.assertWhole({ builds: 2 });
      // By now there is no build under way for the repeat to join.
      await twice(deliver, sent.at(-1));
      await journey.assertWhole({ builds: 2 });
    });
  }

  it('50 presses come at once on one approval, from two approvers', async () => {
    const { world, approver, colleague, journey } = current();
    await journey.draft();
    const asked = await journey.request();
    const theirs = await colleague.sees(/^Your approval is needed/);
    await journey.quiet();
    const pressAll = () =>
      Array.from({ length: 50 }, (_, index) =>
        index % 4 < 2 ? approver.send(pressOf(asked, 'Approve')) : colleague.send(pressOf(theirs, 'Approve')),
      );
    for (const response of await Promise.all(await overlapping(world.settings, pressAll)))
      assert.match(viewOf((await response.json()).value).text, /Approved by Manager/);
    await journey.assertWhole();
  });
}

import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { draftAgent } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';

/** Holds the first call to a fake that `isIt`, until `release`. With `isDone` the fake has acted on it by then. */
export function hold(fake, isIt, { isDone = false } = {}) {
  return new Promise((held) => {
    fake.intercept = (call, answer) => {
      if (!isIt(call)) return undefined;
      fake.intercept = undefined;
      const given = isDone ? answer() : undefined;
      return new Promise((resolve) => held(() => resolve(given)));
    };
  });
}

export const tasksOn = ({ text }) => [...text.matchAll(/^\d+\. (.*)$/gm)].map(([, name]) => name);

/** A new maker's way from the first message to a published agent, in parts between which faults can come. */
export function startJourney({ world, dataverse, approver }) {
  for (const bot of dataverse.tables.bots) dataverse.deleteBot(bot);
  approver.messages.length = 0;
  const maker = world.person('Maker');
  const query = (text) => inStore(world.settings, async (db) => (await text.execute(db)).rows);
  let agentId;

  function onlyJobs(allowed) {
    const jobs = sql`select kind from jobs where run_at < ${Date.now() + 3_600_000}`;
    let left;
    const look = async () => (left = await query(jobs)).every(({ kind }) => allowed?.test(kind));
    return eventually(look, () => JSON.stringify(left));
  }

  const journey = {
    maker,
    /** What the maker has been told is saved. */
    tasks: ['Explain desk booking'],
    revision: 2,

    saved(tasks) {
      journey.tasks = tasks;
      journey.revision++;
    },

    /** Leaves the tasks open, with three of them. */
    async draft() {
      agentId = (await draftAgent(maker)).action('Request approval').data.args.agentId;
      await maker.press('Edit Target');
      await maker.press('Switch to Copilot Studio');
      journey.revision++;
      await maker.say('tasks');
      for (const name of ['Find a room', 'Order lunch']) await journey.add(name);
    },

    async add(name) {
      const card = await maker.press('Add', { name });
      journey.saved([...journey.tasks, name]);
      assert.deepEqual(tasksOn(card), journey.tasks);
    },

    /** “remove 2” removes another task each time that it is done. */
    removal: { type: 'message', text: 'remove 2' },

    async seesRemoval() {
      const card = await maker.sees(new RegExp(`Removed “${journey.tasks[1]}”`));
      journey.saved(journey.tasks.toSpliced(1, 1));
      assert.deepEqual(tasksOn(card), journey.tasks);
    },

    async request() {
      await maker.say('destination');
      await maker.press('Choose Test');
      return approver.sees(/^Your approval is needed/);
    },

    async approve() {
      await journey.request();
      await approver.press('Approve');
    },

    /** Waits until the only jobs left are the build and those for days ahead. */
    cardsSettled: () => onlyJobs(/^build$/),

    quiet: () => onlyJobs(),

    /** `copies` is how often a notice may stand in its chat: more than once only where Teams hid that it had it. */
    async assertWhole({ builds = 1, copies = 1 } = {}) {
      await maker.sees(/^Published/);
      await journey.quiet();

      const revisions = await query(
        sql`select brief_json from revisions where agent_id = ${agentId} order by number`,
      );
      const saved = JSON.parse(revisions.at(-1).briefJson).capabilities.map(({ name }) => name);
      assert.deepEqual([saved, revisions.length], [journey.tasks, journey.revision]);
      assert.equal((await query(sql`select id from agents where owner_id = ${maker.id}`)).length, 1);

      const states = async (table) =>
        (await query(sql`select state from ${sql.table(table)} where agent_id = ${agentId}`)).map(
          ({ state }) => state,
        );
      assert.deepEqual(await states('requests'), ['approved']);
      assert.deepEqual(await states('builds'), Array(builds).fill('published'));
      const decisions = sql`select kind from events where agent_id = ${agentId} and kind = 'request.approved'`;
      assert.equal((await query(decisions)).length, 1);

      assert.equal(dataverse.tables.bots.length, 1);
      const published = JSON.stringify([...dataverse.published.values()]);
      for (const task of journey.tasks) assert.ok(published.includes(task), `${task} is not published`);

      const showing = (person, pattern) => person.cards().filter(({ text }) => pattern.test(text)).length;
      assert.deepEqual([showing(maker, /^Published/), showing(maker, /^Replaced/)], [1, builds - 1]);
      assert.equal(showing(approver, /Approved by Manager/), 1);
      assert.ok(showing(maker, /^Version 1\.0\./m) <= builds * copies, 'the maker was told twice');
      assert.ok(approver.cards().length <= copies, 'the approver was asked twice');
    },
  };
  return journey;
}

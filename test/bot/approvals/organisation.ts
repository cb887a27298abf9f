import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { draftAgent } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { scratchFolder } from '../../support/scratch.js';
import { inStore } from '../../support/store.js';
import { useWorld } from '../../support/world.js';
import { agentIdOn } from '../sharing/team.js';

export const ASKED = /^Your approval is needed/;
export const LISTED = [randomUUID(), randomUUID()];
const ADMINISTRATOR = randomUUID();

/** `maker` reports to `manager`, who reports to `director`. `first` and `second` are on the list of approvers. */
export function useOrganisation({ env = {}, approvers = LISTED } = {}) {
  let policyFile;
  const world = useWorld(() => {
    policyFile = join(scratchFolder({ 'policy.json': {} }), 'policy.json');
    return {
      approvers,
      env: { AGENTWRIGHT_POLICY_FILE: policyFile, AGENTWRIGHT_ADMINISTRATORS: ADMINISTRATOR, ...env },
      transports: { timing: { pollMs: 2, reviewMs: 50 } },
    };
  });
  const org = {
    world,
    policy: (approvals) => writeFileSync(policyFile, JSON.stringify({ approvals })),
    entry: ({ id }) => world.graph.users.get(id),

    /** Gives the review card of a new agent, or of `brief` saved over it. */
    async draft(brief) {
      const review = await draftAgent(org.maker);
      org.agentId = agentIdOn(review);
      return brief ? org.save(brief) : review;
    },

    /** Straight to the store, so that these tests rest on no step's cards. */
    async save(fields, author = org.maker) {
      const agent = { name: 'Office Guide', description: 'Helps new starters find their way around.' };
      const briefJson = JSON.stringify({
        agent,
        capabilities: [{ name: 'Explain desk booking' }],
        ...fields,
      });
      await inStore(world.settings, async (db) => {
        const { revision: number } = await db
          .updateTable('agents')
          .set((row) => ({ revision: row('revision', '+', 1), status: 'draft' }))
          .where('id', '=', org.agentId)
          .returning('revision')
          .executeTakeFirst();
        const by = { authorId: author.id, authorName: 'Author', createdAt: Date.now() };
        await db
          .insertInto('revisions')
          .values({ agentId: org.agentId, number, briefJson, ...by })
          .execute();
      });
      return org.maker.say('review');
    },

    /** Gives the requester's card. */
    async request(brief) {
      await org.draft(brief);
      return org.maker.press('Request approval');
    },

    /** The record of requests, once it ends with `last`, as lines of kind, actor and detail. */
    record: (last) =>
      eventually(async () => {
        const events = await inStore(world.settings, (db) =>
          db.selectFrom('events').selectAll().where('kind', 'like', 'request.%').orderBy('id').execute(),
        );
        const lines = events.map(({ kind, actorName, detail }) =>
          [kind.slice(8), actorName, detail].filter(Boolean).join(' | '),
        );
        return lines.at(-1)?.startsWith(last) && lines;
      }),

    /** Waits for the requester's card to be updated, and for the new one that tells them. */
    async told(outcome) {
      await eventually(() => org.maker.cards().filter(({ text }) => outcome.test(text)).length > 1);
      return org.maker.sees(outcome);
    },

    waitsFor: async (person) => !/Nothing is waiting/.test((await person.say('approvals')).text),
  };
  beforeEach(() => {
    org.maker = world.person('Mia Maker');
    org.manager = world.person('Max Manager');
    org.director = world.person('Dora Director');
    org.first = world.person('Finn First', { id: LISTED[0] });
    org.second = world.person('Sue Second', { id: LISTED[1] });
    org.administrator = world.person('Ines Admin', { id: ADMINISTRATOR });
    org.entry(org.maker).manager = org.manager.id;
    org.entry(org.manager).manager = org.director.id;
  });
  return org;
}

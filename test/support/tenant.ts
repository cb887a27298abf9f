import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { insertFile } from '../../src/store/files.js';
import { startDataverse } from '../fakes/dataverse.js';
import { startGraph } from '../fakes/graph.js';
import { draftAgent } from './journeys.js';
import { eventually } from './person.js';
import { inStore } from './store.js';
import { tenantTransports } from './tenant-transports.js';
import { APP_ID, startWorld, TENANT_ID } from './world.js';

export const DESK = {
  target: 'studio',
  agent: { name: 'Desk', description: 'Answers questions about office desks.' },
  capabilities: [{ name: 'Explain the opening hours' }],
  conversations: {
    topics: [
      {
        name: 'Opening hours',
        description: 'Use when asked when the office is open.',
        message: 'From eight.',
      },
    ],
  },
};

export const MAIL_TOOL = {
  name: 'Send mail',
  type: 'connector',
  purpose: 'Sends a mail.',
  connector: 'shared_office365',
  operationId: 'SendEmailV2',
};

/** For suites that read builds from the API and seldom look at their cards, which then show fewer of the steps between. */
export const FEW_CARD_UPDATES = { timing: { cardUpdateMs: 700 } };

/** A world with a fake environment called Test and a fake Graph. With `signedIn` the server has an identity. */
export async function startTenant({ signedIn = false, env = {}, transports = {}, start } = {}) {
  const [dataverse, graph] = await Promise.all([startDataverse(), startGraph()]);
  const approverId = randomUUID();
  const usual = tenantTransports(TENANT_ID, graph.url);
  const world = await startWorld({
    start,
    graph,
    approvers: signedIn ? [approverId] : undefined,
    env: { AGENTWRIGHT_ENVIRONMENTS: `Test=${dataverse.url}`, ...env },
    transports: { ...usual, ...transports, timing: { ...usual.timing, ...transports.timing } },
  });
  const maker = world.person('Maker');
  const approver = signedIn ? world.person('Manager', { id: approverId }) : maker;

  const tenant = {
    ...{ world, dataverse, graph, maker, approver, agentId: undefined },

    async api(path, body, as = maker) {
      const claims = {
        iss: `${world.entra?.url}/${TENANT_ID}/v2.0`,
        aud: APP_ID,
        tid: TENANT_ID,
        oid: as.id,
      };
      const headers = world.entra ? { Authorization: `Bearer ${await world.entra.sign(claims)}` } : {};
      return fetch(`${world.app.url}/api/v1/${path}`, {
        headers,
        ...(body && { method: 'POST', body: JSON.stringify(body) }),
      });
    },

    /** Makes `brief` the newest revision. It is written to the store, so that these tests rest on no step's cards. */
    async draft(brief, { isNew = tenant.agentId === undefined } = {}) {
      if (isNew)
        tenant.agentId = (await draftAgent(maker, brief.agent.name)).action(
          'Request approval',
        ).data.args.agentId;
      await inStore(world.settings, async (db) => {
        const { agentId } = tenant;
        const { revision } = await db
          .updateTable('agents')
          .set((row) => ({ revision: row('revision', '+', 1), status: 'draft' }))
          .where('id', '=', agentId)
          .returning('revision')
          .executeTakeFirstOrThrow();
        const author = { authorId: maker.id, authorName: 'Maker', createdAt: 0 };
        await db
          .insertInto('revisions')
          .values({ agentId, number: revision, briefJson: JSON.stringify(brief), ...author })
          .execute();
      });
      return maker.say('review');
    },

    /** Stores a file as an upload of the agent, and gives its id. */
    async upload(name, content) {
      const file = { tenantId: TENANT_ID, agentId: tenant.agentId, buildId: null, name, content };
      return (await inStore(world.settings, (db) => insertFile(db, file))).id;
    },

    async approve(place = 'Test') {
      await maker.say('destination');
      await maker.press(`Choose ${place}`);
      await approver.sees(/^Your approval is needed/);
      await approver.press('Approve');
    },

    latest: async () =>
      (await (await tenant.api(`agents/${tenant.agentId}/builds?limit=1`)).json()).builds[0],

    /** The latest build, once it has ended or waits for a person. */
    settled: () =>
      eventually(async () => {
        const build = await tenant.latest();
        return build && !['queued', 'running'].includes(build.state) && build;
      }),

    async deploy(brief, place) {
      await tenant.draft(brief);
      await tenant.approve(place);
      return tenant.settled();
    },

    async act(build, action, body = {}) {
      assert.equal((await tenant.api(`builds/${build.id}/${action}`, body)).status, 200);
      return tenant.settled();
    },

    async stop() {
      await world.stop();
      await dataverse.close();
      assert.deepEqual(dataverse.faults, []);
    },
  };
  return tenant;
}

export function useTenant(options) {
  let tenant;
  beforeEach(async () => {
    tenant = await startTenant(options);
  });
  afterEach(() => tenant.stop());
  return new Proxy({}, { get: (_, key) => tenant[key] });
}

/** What users of each agent get, without the ids that differ from run to run. */
export function publishedContent({ published }) {
  return [...published].map(([name, parts]) => [
    name,
    parts.map(({ schemaname, data }) => [schemaname, data]).sort(),
  ]);
}

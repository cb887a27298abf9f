import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { startDataverse } from '../../fakes/dataverse.js';
import { startCluster } from '../../support/cluster.js';
import { startFleet } from '../../support/fleet.js';
import { describeOnPostgres, POSTGRES_URL } from '../../support/store.js';
import { startWorld } from '../../support/world.js';
import { startJourney } from './journey.js';
import { databaseScenarios, processScenarios } from './processes.js';
import { connectorScenarios, repeatScenarios } from './teams.js';

/** The scenarios share their processes, which take longer to start than a journey takes. */
function suiteOf(scenarios, startDatabase) {
  return function () {
    this.timeout(240_000);
    let shared, fleet, deliver, journey;

    before(async () => {
      const [cluster, dataverse] = await Promise.all([startDatabase?.(), startDataverse()]);
      const approvers = [randomUUID(), randomUUID()];
      const env = { DATABASE_URL: cluster?.url, AGENTWRIGHT_ENVIRONMENTS: `Test=${dataverse.url}` };
      const world = await startWorld({ approvers, env, start: startFleet });
      const [approver, colleague] = approvers.map((id) => world.person('Manager', { id }));
      shared = { world, cluster, dataverse, approver, colleague };
      ({ app: fleet, deliver } = world);
    });

    beforeEach(async () => {
      const { world, dataverse, colleague } = shared;
      Object.assign(world, { app: fleet, deliver });
      world.connector.intercept = dataverse.intercept = undefined;
      colleague.messages.length = 0;
      await fleet.startStopped();
      journey = startJourney(shared);
    });

    after(async () => {
      const { world, cluster, dataverse } = shared;
      world.app = fleet;
      await world.stop().finally(() => cluster?.remove());
      await dataverse.close();
      assert.deepEqual(dataverse.faults, []);
    });

    for (const add of scenarios) add(() => ({ ...shared, journey }));
  };
}

// Like every other suite, it runs on the one store that the run is for.
if (!POSTGRES_URL)
  describe(
    'one server on SQLite keeps every edit, and makes one decision, build, agent and notice, under these faults:',
    suiteOf([repeatScenarios, connectorScenarios, processScenarios]),
  );

describeOnPostgres(
  'two webs and two workers on PostgreSQL keep every edit, and make one decision, build, agent and notice, under these faults:',
  suiteOf([repeatScenarios, connectorScenarios, databaseScenarios, processScenarios], startCluster),
);

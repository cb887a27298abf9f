import assert from 'node:assert/strict';
import { refusal } from '../../fakes/dataverse.js';
import { draftWithFile, undisturbedDeployment } from '../../support/interrupted.js';
import { startTenant } from '../../support/tenant.js';

describe('a deployment that is interrupted', function () {
  this.timeout(600_000);
  let tenant;
  afterEach(() => tenant.stop());

  it('is never published when a call fails, says why, and ends the same after a retry', async () => {
    const { calls, assertSameEnd } = await undisturbedDeployment();
    // Nobody looks at the cards of these dozens of builds.
    tenant = await startTenant({ transports: { timing: { cardUpdateMs: 3_600_000 } } });
    const { dataverse } = tenant;
    await draftWithFile(tenant);
    await tenant.approve();
    let build = await tenant.settled();
    for (let failing = 1; failing <= calls; failing++) {
      dataverse.deleteBot(dataverse.tables.bots[0]);
      let seen = 0;
      // Every other failure hides inside a 200, except where the answer is a file.
      dataverse.intercept = ({ path }) =>
        ++seen === failing
          ? refusal(failing % 2 || path.endsWith('$value') ? 500 : 200, 'Out of order')
          : undefined;
      build = await tenant.act(build, 'rebuild');
      assert.equal(build.state, 'failed', `call ${failing}`);
      assert.match(build.errors.join(), /Dataverse refused the call .*Out of order/, `call ${failing}`);
      assert.deepEqual([build.verdict, build.nextSteps.length], ['FAIL', 1]);
      assertSameEnd(dataverse, await tenant.act(build, 'retry'));
    }
  });
});

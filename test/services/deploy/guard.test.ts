import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { loadConfig } from '../../../src/settings/config.js';
import { credentialFor, refusal, startDataverse } from '../../fakes/dataverse.js';
import { startHttpsServer } from '../../fakes/https-server.js';
import { DESK, MAIL_TOOL, startTenant } from '../../support/tenant.js';
import { TENANT_ID } from '../../support/world.js';

const SITE = 'https://contoso.sharepoint.com/sites/Office';

describe('the guard', () => {
  let tenant;
  const start = async (options) => (tenant = await startTenant(options));
  afterEach(() => tenant.stop());

  async function guard(brief, quick = false) {
    await tenant.draft(brief);
    const report = await (
      await tenant.api(`agents/${tenant.agentId}/guard`, { environment: 'test', quick })
    ).json();
    return { ...report, line: report.checks.map(({ status }) => status).join(' ') };
  }

  it('reports every fault at once, each with a remedy, and passes once they are mended', async () => {
    const { dataverse, graph } = await start();
    const flowId = randomUUID();
    const brief = {
      ...DESK,
      model: { name: 'GPT5Chat' },
      knowledge: [{ name: 'Office', url: `${SITE}/Plans` }],
      integrations: [
        { ...MAIL_TOOL, connectionReference: 'acme_mail' },
        { name: 'Book', type: 'flow', flowId },
      ],
      architecture: { children: [{ name: 'Travel', schemaName: 'acme_travel' }] },
    };
    const faulty = await guard(brief);
    assert.deepEqual([faulty.status, faulty.line], ['fail', 'pass pass pass warn fail fail pass']);
    assert.match(faulty.checks[5].evidence, /“Travel” is not in the environment.*“Book” is not in/);
    assert.match(faulty.checks[6].evidence, /not assessed/);
    assert.equal((await guard(brief, true)).line, 'pass pass pass skipped skipped skipped skipped');

    graph.addresses.add(SITE).add(`${SITE}/Plans`);
    dataverse.insert('workflows', { workflowid: flowId, statecode: 1 });
    dataverse.insert('connectionreferences', {
      connectionreferencelogicalname: 'acme_mail',
      connectionid: 'c',
    });
    const linked = dataverse.insert('bots', { schemaname: 'acme_travel', statuscode: 1 });
    assert.match((await guard(brief)).checks[5].evidence, /is not published/);
    linked.publishedon = '2026-12-01';
    assert.match((await guard(brief)).checks[5].evidence, /does not let other agents connect/);
    linked.configuration = '{"isAgentConnectable":true}';
    assert.equal((await guard(brief)).line, 'pass pass pass pass pass pass pass');
    assert.ok(dataverse.calls.every(({ method }) => method === 'GET'));
  });

  it('skips only what depends on a token for the wrong tenant, and stops the build', async () => {
    await start({ signedIn: true, transports: { credential: credentialFor(randomUUID()) } });
    const build = await tenant.deploy(DESK);
    assert.equal(
      build.guard.checks.map(({ status }) => status).join(' '),
      'fail skipped pass skipped pass skipped pass',
    );
    assert.match(`${build.state} ${build.errors}`, /^failed The token is for the tenant/);
    assert.equal(tenant.dataverse.calls.length, 0);

    assert.equal((await tenant.api(`builds/${build.id}`, undefined, tenant.approver)).status, 200);
    assert.equal((await tenant.api(`builds/${build.id}/retry`, {}, tenant.approver)).status, 403);
    assert.equal((await fetch(`${tenant.world.app.url}/api/v1/builds/${build.id}`)).status, 401);
    assert.equal((await tenant.api(`builds/${build.id}/rebuild`, { quik: true })).status, 400);
  });

  it('warns of a dying token, a slow environment, a closed site and an unknown model', async () => {
    const site = await startHttpsServer(['open.example.com'], (_request, response) => response.end('Hello'));
    const transports = {
      credential: credentialFor(TENANT_ID, { lifeMs: 60_000 }),
      timing: { slowMs: 1 },
      web: { ca: site.ca, resolve: site.resolve },
    };
    await start({ transports, env: { AGENTWRIGHT_ALLOWED_HOSTS: 'open.example.com' } });
    tenant.dataverse.intercept = () => sleep(10);
    const knowledge = [site.url('/'), 'https://gone.example.com'].map((url) => ({ type: 'website', url }));
    const report = await guard({ ...DESK, knowledge, model: { name: 'Oracle9' } });
    await site.close();
    assert.equal(report.line, 'warn warn pass pass warn pass warn');
    assert.match(report.checks[4].evidence, /No site called gone.example.com.*open.example.com.* answers/);
  });

  it('refuses an environment whose address changed after the approval', async () => {
    const { world, dataverse } = await start();
    dataverse.intercept = () => refusal(403, 'The user is not a member of the organization.');
    const failed = await tenant.deploy(DESK);
    const other = await startDataverse();
    world.settings.AGENTWRIGHT_ENVIRONMENTS = `Test=${other.url}`;
    await world.restart();
    const { errors } = await tenant.act(failed, 'retry');
    await other.close();
    assert.match(errors.join(), /^The approval is for Test at .* now stands for/);
    assert.deepEqual(
      other.calls.map(({ path }) => path),
      ['WhoAmI'],
    );
  });

  it('is never reached on the word of an approver who was taken off the list', async () => {
    const { world, maker, approver } = await start({ signedIn: true });
    await tenant.draft(DESK);
    await maker.say('destination');
    await maker.press('Choose Test');
    await approver.sees(/^Your approval is needed/);
    world.settings.AGENTWRIGHT_APPROVERS = randomUUID();
    await world.restart();
    const { line, text } = await approver.press('Approve');
    assert.match(line ?? text, /no longer an approver/);
    assert.equal(await tenant.latest(), undefined);
  });

  it('runs from chat before an approval, and builds quickly after one', async () => {
    const { maker } = await start();
    await tenant.draft(DESK);
    assert.match(
      (await maker.say('build desk quick')).text,
      /quick check\nReady to go there[^]*Skipped: Model/,
    );
    await maker.press('Request approval');
    await maker.sees(/^Your approval is needed/);
    await maker.press('Approve');
    await tenant.settled();
    await maker.say('build Desk quick');
    const build = await tenant.settled();
    assert.deepEqual(
      [build.version, build.state, build.guard.checks[6].status],
      ['1.0.1', 'published', 'skipped'],
    );
  });
});

describe('AGENTWRIGHT_ENVIRONMENTS', () => {
  const read = (value) => loadConfig({ AGENTWRIGHT_ENVIRONMENTS: value }).environments;

  it('takes names with spaces, and addresses as they are pasted', () => {
    assert.deepEqual(
      read(' UK test = https://A.crm11.dynamics.com/main.aspx?appid=1 ; Live=https://b.crm.dynamics.com/,'),
      [
        { name: 'UK test', url: 'https://a.crm11.dynamics.com' },
        { name: 'Live', url: 'https://b.crm.dynamics.com' },
      ],
    );
  });

  for (const value of [
    'https://a.example',
    'A=http://a.example',
    'A=',
    'Package=https://a.example',
    'A=https://a.example,a=https://b.example',
  ])
    it(`refuses ${value}`, () =>
      assert.throws(() => read(value), /^UserError: AGENTWRIGHT_ENVIRONMENTS must/));
});

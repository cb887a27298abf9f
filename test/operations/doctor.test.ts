import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { examine } from '../../src/doctor.js';
import { refusal, startDataverse } from '../fakes/dataverse.js';
import { startGraph } from '../fakes/graph.js';
import { respond, startModel } from '../fakes/model.js';
import { agentwright } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { inStore } from '../support/store.js';
import { TEST_TIMING } from '../support/timing.js';
import { APP_ID, PUBLIC_URL, TENANT_ID, useWorld } from '../support/world.js';

const said = ({ status, detail, mend, remedy = mend ?? '' }) => `${status}: ${detail} ${remedy}`;
const linesOf = (checks, id) => checks.filter((check) => check.id === id).map(said);

describe('agentwright doctor', () => {
  // Never with a valid identity, with which the command would call Entra.
  function doctor(env) {
    const { status, stdout } = agentwright(['doctor', '--json'], {
      env: { AGENTWRIGHT_DATA_DIR: scratchFolder(), ...env },
    });
    return { exit: status, ...JSON.parse(stdout) };
  }

  it('passes a fresh local set-up, and makes nothing', () => {
    const cwd = scratchFolder();
    const { status, stdout, stderr } = agentwright(['doctor'], { cwd });
    assert.deepEqual([status, stderr, existsSync(join(cwd, '.data'))], [0, '', false]);
    assert.match(stdout, /^pass: Store\n.*will be made at the first start/m);
    assert.match(stdout, /^not assessed: The bot’s token\n {2}In local mode/m);
    assert.equal(agentwright(['doctor', '--fix']).status, 2);
  });

  it('names every wrong, missing and misspelt setting at once, and no secret', () => {
    const { exit, status, checks } = doctor({
      PORT: 'eighty',
      AGENTWRIGHT_PUBLISHER_PREFIX: 'A',
      DATABASE_URL: 'mysql://user:zebrafish@db',
      AGENTWRIGHT_LOG_LEVEL: 'zebrafish',
      AGENTWRIGHT_METRICS_TOKEN: '@Microsoft.KeyVault(VaultName=v;SecretName=s)',
      MicrosoftAppId: 'zebrafish',
      AGENTWRIGHT_APROVERS: APP_ID,
      agentwright_role: 'all',
      AGENTWRIGHT_PORT: '1',
      AGENTWRIGHT_COLOUR: 'blue',
      MICROSOFT_APP_PASSWORD: 'zebrafish',
      SORT: 'unrelated',
      AGENTWRIGHT_POLICY_FILE: join(
        scratchFolder({ 'policy.json': { rules: { nonsense: 'off' } } }),
        'policy.json',
      ),
    });
    assert.deepEqual([exit, status], [1, 'fail']);
    const settings = checks.filter(({ id }) => id === 'settings');
    assert.deepEqual(
      settings.flatMap(({ status, detail }) => (status === 'fail' ? detail.split(' ')[0] : [])).sort(),
      [
        ...[
          'AGENTWRIGHT_APPROVERS',
          'AGENTWRIGHT_LOG_LEVEL',
          'AGENTWRIGHT_METRICS_TOKEN',
          'AGENTWRIGHT_PUBLIC_URL',
        ],
        ...['AGENTWRIGHT_PUBLISHER_PREFIX', 'DATABASE_URL', 'MicrosoftAppId', 'MicrosoftAppPassword'],
        ...['MicrosoftAppTenantId', 'PORT'],
      ],
    );
    assert.deepEqual(
      settings.flatMap(({ status, mend }) =>
        status === 'warn' ? (/mean (\w+)/.exec(mend)?.[1] ?? 'none') : [],
      ),
      ['AGENTWRIGHT_APPROVERS', 'AGENTWRIGHT_ROLE', 'PORT', 'none', 'MicrosoftAppPassword'],
    );
    assert.match(linesOf(checks, 'policy')[0], /^fail: .*nonsense/);
    assert.match(linesOf(checks, 'store')[0], /^not assessed: The settings must be mended/);
    assert.doesNotMatch(JSON.stringify(checks), /zebrafish/);
  });

  it('ends with 0 on a warning alone', () => {
    const { exit, status } = doctor({ AGENTWRIGHT_RETENTION_DAY: '30' });
    assert.deepEqual([exit, status], [0, 'warn']);
  });

  it('says what is wrong with a store', async () => {
    const folder = scratchFolder({
      'agentwright.db': 'This is no database, though it is long enough to be one.',
    });
    for (const [env, says] of [
      [{ AGENTWRIGHT_DATA_DIR: folder }, /^fail: .*not a database.*backup/],
      [{ AGENTWRIGHT_DATA_DIR: join(folder, 'agentwright.db') }, /^fail: .*is not a folder/],
    ])
      assert.match(linesOf(await examine(env), 'store')[0], says);
  });

  describe('beside a running server', () => {
    const world = useWorld();

    it('reads its store, and leaves it working', async () => {
      assert.match(
        linesOf(doctor(world.settings).checks, 'store')[0],
        /^pass: .*up to date\. A server is using it/,
      );
      assert.match((await world.person('Maker').say('new agent')).text, /\w/);
      await inStore(world.settings, (db) =>
        sql`insert into kysely_migration values ('999-later', 'now')`.execute(db),
      );
      assert.match(linesOf(await examine(world.settings), 'store')[0], /^fail: .*newer version/);
    });
  });
});

describe('the doctor’s look at a tenant', () => {
  const TEAMS_APP_ID = randomUUID();
  let graph, dataverse, model, claims, scopes;

  const credential = {
    async getToken(scope) {
      scopes.push(scope);
      if (claims instanceof Error) throw claims;
      const body = Buffer.from(JSON.stringify({ aud: scope.replace('/.default', ''), ...claims })).toString(
        'base64url',
      );
      return { token: `e30.${body}.`, expiresOnTimestamp: Date.now() + 3_600_000 };
    },
  };
  const identity = {
    MicrosoftAppId: APP_ID,
    MicrosoftAppTenantId: TENANT_ID,
    MicrosoftAppPassword: 'unused',
    AGENTWRIGHT_PUBLIC_URL: PUBLIC_URL,
    AGENTWRIGHT_APPROVERS: APP_ID,
  };
  const look = (env = identity) =>
    examine(
      {
        AGENTWRIGHT_DATA_DIR: scratchFolder(),
        AGENTWRIGHT_TEAMS_APP_ID: TEAMS_APP_ID,
        AGENTWRIGHT_GRAPH_URL: graph.url,
        AGENTWRIGHT_ENVIRONMENTS: `Test=${dataverse.url}`,
        AGENTWRIGHT_POLICY_FILE: join(scratchFolder({ 'policy.json': {} }), 'policy.json'),
        ...model.env,
        ...env,
      },
      { credential, timing: { ...TEST_TIMING, pollMs: 1 } },
    );

  beforeEach(async () => {
    [graph, dataverse, model] = await Promise.all([startGraph(), startDataverse(), startModel()]);
    claims = {
      tid: TENANT_ID,
      roles: ['Directory.Read.All', 'TeamsAppInstallation.ReadWriteSelfForUser.All'],
    };
    scopes = [];
    model.always = { ok: true };
    graph.apps.push({
      id: 'ours',
      externalId: TEAMS_APP_ID,
      appDefinitions: [{ version: '1', publishingState: 'published' }],
    });
  });
  afterEach(async () => {
    await Promise.all([graph.close(), dataverse.close(), model.close()]);
    assert.deepEqual([...graph.faults, ...dataverse.faults], []);
  });

  it('passes one that has everything', async () => {
    const ids = [
      'settings',
      'policy',
      'store',
      'bot-token',
      'read-users',
      'install-app',
      'catalog',
      'environment',
      'model',
    ];
    assert.deepEqual(
      (await look()).map(({ id, status }) => [id, status]),
      ids.map((id) => [id, 'pass']),
    );
  });

  it('calls nothing in local mode', async () => {
    const checks = await look({});
    assert.deepEqual([scopes, model.requests], [[], []]);
    assert.deepEqual(new Set(checks.slice(3).map(({ status }) => status)), new Set(['not assessed']));
  });

  const refuse = (fake, status, path) => {
    fake.intercept = ({ url }) => (url.pathname.includes(path) ? refusal(status, 'Refused') : undefined);
  };
  for (const [fault, cause, id, says] of [
    [
      'a wrong secret',
      () => (claims = new Error('AADSTS7000215: Invalid')),
      'bot-token',
      /^fail: .*AADSTS7000215.*MicrosoftAppPassword/,
    ],
    [
      'what rests on a sign-in',
      () => (claims = new Error('No')),
      'environment',
      /^not assessed: .*sign in first/,
    ],
    ['another tenant', () => (claims.tid = APP_ID), 'bot-token', /^fail: .*Correct MicrosoftAppTenantId/],
    ['no right to read users', () => claims.roles.shift(), 'read-users', /^warn: .*manager.*User\.Read\.All/],
    ['no right to install', () => delete claims.roles, 'install-app', /^warn: .*ReadWriteSelfForUser/],
    ['a token that cannot be read', () => (claims = {}), 'read-users', /^not assessed: .*cannot be read/],
    ['an app that is not in the catalog', () => graph.apps.pop(), 'catalog', /^warn: .*atk publish/],
    [
      'an app under review',
      () => (graph.apps[0].appDefinitions[0].publishingState = 'submitted'),
      'catalog',
      /^warn: .*admin center/,
    ],
    [
      'a closed catalog',
      () => refuse(graph, 403, 'appCatalogs'),
      'catalog',
      /^not assessed: .*AppCatalog\.Read\.All/,
    ],
    [
      'no application user',
      () => refuse(dataverse, 403, 'WhoAmI'),
      'environment',
      /^fail: .*add the bot as an application user/,
    ],
    ['too small a role', () => refuse(dataverse, 403, 'bots'), 'environment', /^fail: .*the role/],
    [
      'an environment that is down',
      () => refuse(dataverse, 503, 'WhoAmI'),
      'environment',
      /^fail: .*try again/,
    ],
    [
      'a refused key',
      () => (model.always = respond(401)),
      'model',
      /^fail: .*sign-in.*AGENTWRIGHT_MODEL_KEY/,
    ],
    [
      'no embedding model',
      () => (model.vectorOf = () => respond(404)),
      'model',
      /^fail: .*AGENTWRIGHT_MODEL_EMBEDDINGS/,
    ],
  ]) {
    it(`reports ${fault}`, async () => {
      cause();
      assert.match(linesOf(await look(), id)[0], says);
    });
  }
});

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import pg from 'pg';
import { parse } from 'yaml';
import { fillPlaceholders, placeholdersIn } from '../../src/base/placeholders.js';
import { loadConfig, SETTING_NAMES } from '../../src/settings/config.js';
import { draftAgent } from '../support/journeys.js';
import { emptyDatabase, POSTGRES_URL } from '../support/store.js';
import { APP_ID, startWorld, TENANT_ID } from '../support/world.js';

const read = (path) => readFileSync(path, 'utf8');
const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, ...groups]) => groups);
const names = (text, pattern) => captures(text, pattern).map(([name]) => name);
const valuesIn = (environment) => captures(read(`env/.env.${environment}`), /^(\w+)=(.*)$/gm);

const FILES = readdirSync('infra', { recursive: true }).flatMap((name) =>
  name.endsWith('.bicep') ? join('infra', name) : [],
);
const MAIN = read('infra/azure.bicep');
const PARAMETERS = read('infra/azure.parameters.json');
const TEAMS_APP_ID = '44444444-4444-4444-8444-444444444444';
const PASSWORD = 'Ab3/with?odd#signs@in%it';

/** What a person fills in, and what the toolkit writes. */
const FILLED = {
  ...{ APPROVERS: TENANT_ID, RESOURCE_SUFFIX: 'a1b2c3', SECRET_DATABASE_PASSWORD: PASSWORD, TEAMS_APP_ID },
  ...{
    BOT_ID: APP_ID,
    SECRET_BOT_PASSWORD: 'p',
    TEAMS_APP_TENANT_ID: TENANT_ID,
    BOT_ENDPOINT: 'https://tunnel.example',
  },
};
const fill = (text, environment) =>
  fillPlaceholders(text, new Map([...valuesIn(environment), ...Object.entries(FILLED)]));

function assertParameters(template, given) {
  const declared = captures(template, /^param (\w+) \w+( =)?/gm);
  assert.deepEqual(
    given.filter((name) => !declared.some(([each]) => each === name)),
    [],
  );
  assert.deepEqual(
    declared.filter(([name, hasDefault]) => !hasDefault && !given.includes(name)),
    [],
  );
}

/** Every setting in the templates, with its expression worked out as Azure would. */
function deployedSettings() {
  const { parameters } = JSON.parse(fill(PARAMETERS, 'dev'));
  const scope = {
    ...Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value])),
    ...Object.fromEntries(captures(MAIN, /^var (\w+) = '(.*)'$/gm)),
    identity: { properties: { clientId: APP_ID, tenantId: TENANT_ID } },
    site: { properties: { defaultHostName: 'site.example' } },
    database: { outputs: { host: 'database.example' } },
  };
  function evaluate(expression) {
    if (expression.startsWith("'"))
      return expression.slice(1, -1).replace(/\$\{(.*?)\}/g, (_, inner) => evaluate(inner));
    const encoded = /^uriComponent\((.*)\)$/.exec(expression);
    if (encoded) return encodeURIComponent(evaluate(encoded[1]));
    return expression
      .split('.')
      .reduce((value, key) => value[key] ?? assert.fail(`${expression} is unknown`), scope);
  }
  const written = captures(FILES.map(read).join('\n'), /^[ {]+([A-Z]\w+): ('.*'|[\w.]+)/gm);
  return Object.fromEntries(written.map(([name, expression]) => [name, evaluate(expression)]));
}

describe('the Azure templates', () => {
  it('give the server settings that it starts with, and none that it ignores', () => {
    const settings = deployedSettings();
    assert.deepEqual(
      Object.keys(settings)
        .filter((name) => !SETTING_NAMES.includes(name))
        .sort(),
      ['AZURE_CLIENT_ID', 'SCM_DO_BUILD_DURING_DEPLOYMENT', 'WEBSITES_CONTAINER_START_TIME_LIMIT'],
    );
    const { identity, publicUrl, approvers, teamsAppId, dataDir, databaseUrl, publisher } =
      loadConfig(settings);
    assert.deepEqual(
      [
        identity.appType,
        identity.appId,
        identity.tenantId,
        publicUrl,
        approvers,
        teamsAppId,
        publisher.termsUrl,
      ],
      [
        'UserAssignedMsi',
        APP_ID,
        TENANT_ID,
        'https://site.example',
        [TENANT_ID],
        TEAMS_APP_ID,
        'https://example.com/terms',
      ],
    );
    assert.equal(dataDir, '/home/agentwright', 'installations on SQLite have their store there');
    const { host, password, ssl } = new pg.Client(databaseUrl);
    assert.deepEqual([host, password, Boolean(ssl)], ['database.example', PASSWORD, true]);
  });

  it('get the parameters that they declare, and use only outputs that exist', () => {
    assertParameters(MAIN, Object.keys(JSON.parse(PARAMETERS).parameters));
    const modules = captures(MAIN, /^module (\w+) '(.+)' = \{$([^]*?)^\}/gm);
    assert.equal(modules.length, FILES.length - 1);
    for (const [name, path, body] of modules) {
      const template = read(join(dirname('infra/azure.bicep'), path));
      assertParameters(template, names(body, /^ {4}(\w+):/gm));
      for (const output of names(MAIN, new RegExp(`\\b${name}\\.outputs\\.(\\w+)`, 'g')))
        assert.ok(template.includes(`\noutput ${output} `), `${name} has no output ${output}`);
    }
  });
});

describe('the toolkit files', () => {
  for (const [file, environment, byOthers] of [
    ['teamsapp.yml', 'dev', ['SECRET_DATABASE_PASSWORD']],
    ['teamsapp.local.yml', 'local', ['TEAMS_APP_TENANT_ID']],
  ]) {
    it(`${file} uses only values that env/ or an earlier step gives`, () => {
      const known = [...valuesIn(environment).map(([name]) => name), ...byOthers];
      const { provision, deploy, publish = [] } = parse(read(file));
      for (const { uses, with: inputs, writeToEnvironmentFile = {} } of [
        ...provision,
        ...deploy,
        ...publish,
      ]) {
        const templates = inputs.templates ?? [];
        const files = [inputs.manifestPath ?? [], templates.map(({ parameters }) => parameters)].flat();
        const used = placeholdersIn(JSON.stringify(inputs) + files.map(read).join());
        assert.deepEqual(
          used.filter((name) => !known.includes(name)),
          [],
          uses,
        );
        known.push(...Object.values(writeToEnvironmentFile));
        for (const { path } of templates) known.push(...names(read(path), /^output (\w+)/gm));
      }
    });
  }

  it('write local settings that the server starts with', () => {
    const { envs } = parse(fill(read('teamsapp.local.yml'), 'local')).deploy.at(-1).with;
    assert.deepEqual(
      Object.keys(envs).filter((name) => !SETTING_NAMES.includes(name)),
      [],
    );
    assert.equal(loadConfig(envs).teamsAppId, TEAMS_APP_ID);
  });
});

if (POSTGRES_URL) {
  describe('the start script on an installation that has run on SQLite', () => {
    async function start(env) {
      const child = spawn('sh', ['infra/start.sh'], {
        env: { ...env, PATH: process.env.PATH },
        stdio: ['ignore', 'pipe', 'ignore'],
      });
      const exited = once(child, 'exit');
      for await (const line of createInterface({ input: child.stdout })) {
        const url = /listening.* on (\S+)/.exec(line)?.[1];
        if (url) return { url, stop: () => (child.kill(), exited) };
      }
      throw new Error('It did not start.');
    }

    it('starts only once the store is copied, and copies it once', async () => {
      const world = await startWorld({ env: { DATABASE_URL: '' }, start });
      try {
        const user = world.person('Maker');
        await draftAgent(user, 'Before');
        world.settings.DATABASE_URL = await emptyDatabase();
        await assert.rejects(start(world.settings), /did not start/, 'the old server is still running');
        await world.restart();
        await draftAgent(user, 'After');
        await world.restart();
        assert.match((await user.say('my agents')).text, /After.*Before/s);
      } finally {
        await world.stop();
      }
    });
  });
}

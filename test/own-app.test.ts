import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { fillPlaceholders, placeholdersIn } from '../src/base/placeholders.js';
import { openPackage } from '../src/targets/declarative/opened-package.js';
import { iconRule } from '../src/targets/declarative/rules/icons.js';
import { schemaDefects } from '../src/targets/declarative/schemas.js';
import { conformance } from './support/conformance.js';
import { APP_ID, useWorld } from './support/world.js';

const read = (path) => readFileSync(path, 'utf8');
const valuesIn = (path) =>
  Array.from(read(path).matchAll(/^(\w+)=(.*)$/gm), ([, name, value]) => [name, value]);

describe('our own Teams app', () => {
  const provisioned = Object.entries({ TEAMS_APP_ID: APP_ID, BOT_ID: APP_ID, BOT_DOMAIN: 'bot.contoso.com' });
  const manifestText = (environment) =>
    fillPlaceholders(
      read('appPackage/manifest.json'),
      new Map([...valuesIn(`env/.env.${environment}`), ...provisioned]),
    );

  for (const environment of ['dev', 'local']) {
    it(`passes Microsoft's schema in the ${environment} environment`, () => {
      assert.deepEqual(placeholdersIn(manifestText(environment)), []);
      const manifest = JSON.parse(manifestText(environment));
      assert.deepEqual(schemaDefects('app', manifest.manifestVersion, manifest), []);
    });
  }

  it('has icons that the catalog takes', () => {
    const files = new Map(
      ['manifest.json', 'color.png', 'outline.png'].map((name) => [name, readFileSync(`appPackage/${name}`)]),
    );
    assert.deepEqual([...iconRule.check(openPackage(files, 0))], []);
  });

  describe('against the running bot', () => {
    const world = useWorld();

    it('offers only commands that the bot understands', async () => {
      const user = world.person('Maker');
      for (const { title } of JSON.parse(manifestText('dev')).bots[0].commandLists[0].commands) {
        assert.doesNotMatch((await user.say(title)).text, /did not understand|are answered/, title);
      }
    });
  });
});

describe('the local toolkit file', () => {
  it('gives its single-tenant bot a service principal, under a version that has the option', () => {
    const { version, provision } = parse(read('teamsapp.local.yml'));
    const app = provision.find(({ uses }) => uses === 'aadApp/create').with;
    assert.deepEqual(
      [version, app.signInAudience, app.generateServicePrincipal],
      ['v1.11', 'AzureADMyOrg', true],
    );
  });
});

conformance('the toolkit files', (shared) => {
  for (const file of ['teamsapp.yml', 'teamsapp.local.yml']) {
    it(`${file} passes the toolkit's schema`, () => {
      const schema = {
        ...JSON.parse(read(shared('schemas/teamsapp-yaml-v1.9.schema.json'))),
        $schema: undefined,
      };
      const validate = new Ajv({ strict: false, logger: false, unicodeRegExp: false }).compile(schema);
      // The schema at hand is v1.9, which predates `generateServicePrincipal`.
      const older = parse(read(file), (key, value) =>
        key === 'generateServicePrincipal' ? undefined : value,
      );
      older.version = 'v1.9';
      assert.ok(validate(older), JSON.stringify(validate.errors?.slice(-3)));
      assert.equal(validate({ ...older, provision: [{ uses: 'teamsApp/create' }] }), false);
    });
  }
});

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import { ajvFor, WHOLE_SCHEMA } from '../../../src/targets/declarative/schema-compiler.js';
import { schemaDefects } from '../../../src/targets/declarative/schemas.js';
import { schemaPath, VERSIONS } from '../../../src/targets/declarative/versions.js';
import { agentwright } from '../../support/cli.js';
import { project } from '../../support/projects.js';
import { scratchFolder } from '../../support/scratch.js';

const ajv = formats(new Ajv({ strict: false, validateSchema: false, unicodeRegExp: false, logger: false }));
const files = project(({ plugin }) => Object.assign(plugin, { namespace: 'cars' }));

function* pathsIn(json, path = []) {
  if (typeof json !== 'object' || json === null) return;
  for (const [key, item] of Object.entries(json)) yield* [[...path, key], ...pathsIn(item, [...path, key])];
}

function changed(json, [key, ...rest], replacement) {
  const copy = structuredClone(json);
  if (rest.length > 0) copy[key] = changed(json[key], rest, replacement);
  else if (replacement === undefined) delete copy[key];
  else copy[key] = replacement;
  return JSON.parse(JSON.stringify(copy));
}

describe('Microsoft’s schemas', () => {
  for (const [kind, file, field] of [
    ['app', 'manifest.json', 'manifestVersion'],
    ['agent', 'agent.json', 'version'],
    ['plugin', 'plugin.json', 'schema_version'],
  ]) {
    it(`agree with Ajv, built or not, on a sound ${kind} manifest and on each change to one field`, () => {
      const path = `@microsoft/app-manifest/build/json-schemas/${schemaPath(kind, VERSIONS[kind])}`;
      const { $schema, id, ...root } = createRequire(import.meta.url)(path);
      const [validate, unbuilt] = [ajv.compile(root), ajvFor(root).getSchema(WHOLE_SCHEMA)];
      const fits = (manifest) => schemaDefects(kind, VERSIONS[kind], manifest).length === 0;
      const sound = { ...JSON.parse(files[`appPackage/${file}`]), [field]: VERSIONS[kind] };
      assert.ok(fits(sound));
      for (const place of pathsIn(sound))
        for (const replacement of [undefined, null, 7, '', 'a\nb', 'x'.repeat(9000), [], {}, { odd: 1 }]) {
          const manifest = changed(sound, place, replacement);
          const verdict = validate(manifest);
          assert.deepEqual([fits(manifest), unbuilt(manifest)], [verdict, verdict], place.join('.'));
        }
    });
  }

  it('check the fields that an agent’s app seldom has', () => {
    const app = JSON.parse(files['appPackage/manifest.json']);
    const messagesWith = (bots) =>
      schemaDefects('app', '1.19', { ...app, bots }).map(({ message }) => message);
    assert.deepEqual(messagesWith([{ botId: app.id, scopes: ['personal'] }]), []);
    assert.deepEqual(messagesWith([{ botId: app.id }]), ['bots[0].scopes is missing.']);
  });

  it('reach the built command as code, for the versions in hand alone', () => {
    const folder = scratchFolder({
      ...project(({ app }) => Object.assign(app, { accentColor: 1 })),
      'list-modules.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
    });
    const env = { NODE_OPTIONS: '--require ./list-modules.cjs' };
    const { stdout, stderr } = agentwright(['check', '.'], { cwd: folder, env });
    assert.match(stdout, /accentColor must be text/);
    // The project's own, and the newest app manifest, with which reading a project compares it.
    const inHand = ['v1.19', `v${VERSIONS.app}`, 'v1.6', 'v2.2'];
    assert.deepEqual(new Set(stderr.match(/(?<=schemas.+)v\d+\.\d+/g)), new Set(inHand));
    assert.doesNotMatch(stderr, /json-schemas|ajv.dist.compile/);
  });
});

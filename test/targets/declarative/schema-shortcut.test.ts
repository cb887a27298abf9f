import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import fc from 'fast-check';
import { surelyFits } from '../../../src/targets/declarative/schema-shortcut.js';
import { schemaPath, VERSIONS } from '../../../src/targets/declarative/versions.js';
import { project } from '../../support/projects.js';
import { RUNS } from '../../support/property.js';

const ajv = formats(new Ajv({ strict: false, validateSchema: false, unicodeRegExp: false, logger: false }));
const fits = (schema, data) => surelyFits(schema, schema, data);

const name = fc.constantFrom('a', 'b', 'x-c');
const scalar = fc.constantFrom(null, true, 0, 1, 1.5, 2, '', 'a', 'ab', '😀', 'https://fabrikam.com');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { noNullPrototype: true }),
  ),
}));

const { schema } = fc.letrec((tie) => {
  const [inner, limit] = [tie('schema'), fc.nat(2)];
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const keywords = {
    type: fc.constantFrom('string', 'integer', 'number', 'object', 'array', 'null', ['boolean', 'string']),
    const: value,
    enum: fc.array(scalar, { minLength: 1 }),
    ...{ allOf: several, anyOf: several, oneOf: several, not: inner, if: inner, then: inner, else: inner },
    ...{ minimum: limit, maximum: limit, minLength: limit, maxLength: limit, exclusiveMaximum: limit },
    ...{ pattern: fc.constantFrom('^a', '^.$'), format: fc.constantFrom('uri', 'email') },
    ...{ items: inner, minItems: limit, maxItems: limit, uniqueItems: fc.boolean() },
    ...{ required: fc.array(name), minProperties: limit, propertyNames: inner, additionalProperties: inner },
    properties: fc.dictionary(name, inner, { noNullPrototype: true }),
    patternProperties: inner.map((each) => ({ '^x-': each })),
    dependencies: fc.constant({ a: ['b'] }),
  };
  const entry = fc.oneof(...Object.entries(keywords).map(([key, each]) => fc.tuple(fc.constant(key), each)));
  const made = fc.array(entry, { minLength: 1, maxLength: 3 }).map(Object.fromEntries);
  return { schema: fc.oneof({ maxDepth: 3 }, fc.boolean(), { arbitrary: made, weight: 4 }) };
});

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

describe('the shortcut past Ajv', () => {
  it('passes nothing that Ajv refuses, whatever the schema', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(schema, fc.array(value, { minLength: 20, maxLength: 20 }), (each, values) => {
        const whole = { allOf: [each] };
        const validate = ajv.compile(whole);
        for (const data of values) {
          verdicts.add(fits(whole, data));
          assert.ok(!fits(whole, data) || validate(data), JSON.stringify(data));
        }
      }),
      { ...RUNS, numRuns: 600 },
    );
    assert.equal(verdicts.size, 2);
  });

  it('does not take its own doubt for a misfit', () => {
    assert.equal(fits({ not: { multipleOf: 2 } }, 4), false);
    assert.equal(fits({ oneOf: [{ type: 'number' }, { $ref: 'elsewhere.json' }] }, 4), false);
  });

  it('leaves to Ajv the types that it reads more widely', () => {
    for (const [inner, data] of [
      [{ type: 'string', nullable: true }, null],
      [{ type: 'integer' }, JSON.parse('1e999')],
    ])
      assert.deepEqual([fits({ not: inner }, data), ajv.validate({ not: inner }, data)], [false, false]);
  });

  for (const [kind, file, field] of [
    ['app', 'manifest.json', 'manifestVersion'],
    ['agent', 'agent.json', 'version'],
    ['plugin', 'plugin.json', 'schema_version'],
  ]) {
    it(`agrees with Ajv on a sound ${kind} manifest, and on each change to one field`, () => {
      const path = `@microsoft/app-manifest/build/json-schemas/${schemaPath(kind, VERSIONS[kind])}`;
      const { $schema, id, ...root } = createRequire(import.meta.url)(path);
      const validate = ajv.compile(root);
      const files = project(({ plugin }) => Object.assign(plugin, { namespace: 'cars' }));
      const sound = { ...JSON.parse(files[`appPackage/${file}`]), [field]: VERSIONS[kind] };
      assert.ok(fits(root, sound));
      for (const place of pathsIn(sound))
        for (const replacement of [undefined, null, 7, '', 'a\nb', 'x'.repeat(9000), [], {}, { odd: 1 }]) {
          const manifest = changed(sound, place, replacement);
          assert.equal(fits(root, manifest), validate(manifest), place.join('.'));
        }
    });
  }
});

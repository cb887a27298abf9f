import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { XMLParser } from 'fast-xml-parser';
import { parse } from 'yaml';
import { unzip } from '../../src/base/zip.js';
import { NODE_KINDS, TRIGGER_KINDS } from '../../src/targets/studio/analysis/node-kinds.js';
import { previewCards } from '../../src/targets/studio/plan/steps/card-nodes.js';
import { VARIABLE_TYPES } from '../../src/targets/studio/plan/variables.js';
import { readSolution } from '../../src/targets/studio/read-solution.js';
import { readWorkspace } from '../../src/targets/studio/read-workspace.js';
import { verifyAgent } from '../../src/targets/studio/verify.js';
import { soundBrief } from '../support/briefs.js';
import { conformance } from '../support/conformance.js';
import { EVERY_STEP } from '../support/steps.js';
import {
  EVERY_TEST_METHOD,
  EVERYTHING,
  EVERYTHING_FILES,
  studioBuild,
  withTopics,
} from '../support/studio.js';

const ANY_ID = '00000000-0000-4000-8000-000000000000';

/** Microsoft's schemas do not compile as published: they hold invalid keywords, and their branches overlap. */
function readSchema(path) {
  const text = readFileSync(path, 'utf8')
    .replace(/^\uFEFF/, '')
    .replaceAll('"oneOf"', '"anyOf"');
  return JSON.parse(text, (key, value) =>
    (key === 'type' && value === 'Language') || (key === 'required' && typeof value === 'boolean')
      ? undefined
      : value,
  );
}

/** A file's content, and the definition that it must meet. */
function againstDefinition(path, data) {
  if (path.endsWith('/settings.mcs.yml')) return ['BotEntityNoKind', { ...data, cdsBotId: ANY_ID }];
  if (!data.connectionReferences) return [data.kind, data];
  const connectionReferences = data.connectionReferences.map((reference) => ({ ...reference, id: ANY_ID }));
  return ['ConnectionReferencesSourceFile', { kind: 'ConnectionReferencesSourceFile', connectionReferences }];
}

/** Each kind of entry in a solution, with the elements and attributes that it holds. */
function shapesOf(files) {
  const places = (value, path) =>
    typeof value !== 'object'
      ? [path]
      : [
          path,
          ...Object.entries(value).flatMap(([key, item]) =>
            places(item, Array.isArray(value) ? path : `${path}/${key}`),
          ),
        ];
  return new Set(
    [...files].flatMap(([path, bytes]) => {
      const kind = path.replace(/\/[^/]+\//, '/*/');
      return path.endsWith('.xml')
        ? places(new XMLParser({ ignoreAttributes: false }).parse(Buffer.from(bytes).toString().trim()), kind)
        : [kind];
    }),
  );
}

conformance('Copilot Studio', (at) => {
  const example = (name) => parse(readFileSync(`examples/studio/${name}`, 'utf8'));
  const exported = (name) => unzip(readFileSync(at('samples/studio', name)));
  const briefs = {
    ...Object.fromEntries(readdirSync('examples/studio').map((name) => [name, example(name)])),
    'every feature': EVERYTHING,
    'every step': EVERY_STEP,
    'every variable type': {
      ...withTopics(
        ...['text', 'form'].map((card) => ({
          name: card,
          card,
          variables: VARIABLE_TYPES.map(({ id }) => ({ name: id, type: id })),
        })),
      ),
      architecture: { signIn: 'none' },
    },
  };
  let schema, ajv;
  before(() => {
    schema = readSchema(at('schemas/bot.schema.yaml-authoring.json'));
    ajv = new Ajv({ strict: false, validateSchema: false, validateFormats: false }).addSchema(schema, 'mcs');
  });

  for (const [name, brief] of Object.entries(briefs)) {
    it(`every YAML file of ${name} meets Microsoft’s schema`, async () => {
      const { outputs, text } = await studioBuild(brief, { files: EVERYTHING_FILES });
      const paths = [...outputs.keys()].filter(
        (path) => path.endsWith('.mcs.yml') && !path.includes('/files/'),
      );
      assert.ok(paths.length >= 7);
      for (const path of paths) {
        const data = parse(text(path));
        delete data['mcs.metadata'];
        const [definition, content] = againstDefinition(path, data);
        const validate = ajv.getSchema(`mcs#/definitions/${definition}`);
        assert.ok(validate(content), `${path}: ${ajv.errorsText(validate.errors?.slice(-3))}`);
      }
    });
  }

  it('every test set and test of a solution meets Microsoft’s schema', async () => {
    const { solution } = await studioBuild({ evalSets: EVERY_TEST_METHOD });
    const parts = Object.keys(solution.entries)
      .filter((path) => /mspva_.*\/data$/.test(path))
      .map((path) => parse(solution.text(path)));
    assert.equal(parts.length, 2 * EVERY_TEST_METHOD.length);
    for (const data of parts) {
      const validate = ajv.getSchema(`mcs#/definitions/${data.kind}`);
      assert.ok(validate(data), ajv.errorsText(validate.errors?.slice(-3)));
    }
  });

  it('knows the schema’s nodes and triggers, and demands no field that it does not', () => {
    for (const [known, union] of [
      [NODE_KINDS, 'DialogAction'],
      [TRIGGER_KINDS, 'TriggerBase'],
    ]) {
      const kinds = schema.definitions[union].anyOf.map(({ $ref }) => $ref.split('/').pop());
      assert.deepEqual([...known.keys()].sort(), kinds.sort());
      for (const [kind, fields] of known)
        assert.deepEqual(
          fields.filter((field) => !schema.definitions[kind].required.includes(field)),
          [],
        );
    }
  });

  it('every card style meets the Adaptive Card schema', () => {
    const cards = readSchema(at('schemas/adaptive-card.schema.json'));
    delete cards.id;
    delete cards.$schema;
    const validate = new Ajv({ strict: false, validateSchema: false, validateFormats: false }).compile(cards);
    const brief = soundBrief({ ...EVERYTHING, capabilities: [...'abcdefgh'] });
    const previews = brief.conversations.topics.flatMap((topic) => previewCards(brief, topic));
    assert.equal(previews.length, 10);
    for (const card of previews)
      assert.ok(
        validate(JSON.parse(JSON.stringify(card))),
        JSON.stringify([card, validate.errors?.slice(0, 3)]),
      );
  });

  it('a solution has what real exports have, and nothing else', async () => {
    const ours = shapesOf(
      unzip((await studioBuild(example('staff-services.yaml'))).outputs.get('solution.zip')),
    );
    const [first, second] = ['OrderManagementMCPDemo.zip', 'AccountLookupAgent_1_0_0_4.zip'].map((name) =>
      shapesOf(exported(name)),
    );
    assert.deepEqual(
      [...ours].filter((place) => !first.has(place) && !second.has(place)),
      [],
    );
    // These describe the exporting environment, an icon, or components that we do not write.
    const optional =
      /@_(?:Organization|CRMServer)|iconbase64|timezoneruleversionnumber$|Descriptions\/|RootComponents\//;
    assert.deepEqual(
      [...first].filter((place) => second.has(place) && !ours.has(place) && !optional.test(place)),
      [],
    );
  });

  it('raises nothing on the sample agents', () => {
    const agents = readdirSync(at('samples/studio')).flatMap((name) => {
      if (name.endsWith('.zip')) return readSolution(exported(name));
      const folder = at('samples/studio', name);
      const paths = readdirSync(folder, { recursive: true }).filter((path) =>
        statSync(join(folder, path)).isFile(),
      );
      return readWorkspace(
        new Map(paths.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))])),
      );
    });
    assert.ok(agents.length >= 4 && agents.every(({ components }) => components.length >= 15));
    assert.deepEqual(
      agents.flatMap((agent) => verifyAgent(agent)),
      [],
    );
  });
});

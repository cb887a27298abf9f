import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../src/base/decode-text.js';
import { fillPlaceholders, placeholdersIn } from '../../src/base/placeholders.js';
import { exportBrief } from '../../src/brief/export.js';
import { conformance } from '../support/conformance.js';
import { openZip } from '../support/packages.js';
import { buildAt, findingsAt, inputAt } from '../support/projects.js';
import { scratchFolder } from '../support/scratch.js';

/** This one names openapi.yaml and holds openapi.yml. */
const BROKEN = 'da-todo-tasks-graphapi-plugin';

const tidy = (capabilities = []) =>
  capabilities
    .map((it) => Object.fromEntries(Object.entries(it).filter(([, value]) => value.length !== 0)))
    .toSorted((a, b) => a.name.localeCompare(b.name));

conformance('importing declarative agents', (at) => {
  for (const name of readdirSync(at('samples/declarative'))) {
    const folder = at('samples/declarative', name);
    const bytes = (file) => readFileSync(join(folder, 'appPackage', file));

    it(`${name} gets no false error and few warnings`, async () => {
      const findings = (await findingsAt(folder)).filter(
        ({ rule }) => !/^(package-icon|placeholder-unfilled)$/.test(rule),
      );
      const errors = findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
      assert.deepEqual(errors, name === BROKEN ? ['package-plugin-spec'] : []);
      assert.ok(findings.length <= 6, `${findings.length} findings`);
    });
    if (name === BROKEN) continue;

    it(`${name} is rebuilt whole, by both routes`, async () => {
      const brief = exportBrief((await inputAt(folder)).brief);
      const variables = new Map(
        placeholdersIn(brief).map((key) => [key, /URL/.test(key) ? 'https://api.fabrikam.com' : 'x']),
      );
      const text = (file) => fillPlaceholders(decodeText(bytes(file)), variables);
      const json = (file) =>
        JSON.parse(text(file).replace(/"default": null/g, '"default": "gone"'), (_, value) =>
          value === 'gone' ? undefined : value,
        );
      for (const input of [folder, join(scratchFolder({ 'brief.json': brief }), 'brief.json')]) {
        const { outputs, findings } = await buildAt(input, { variables });
        assert.deepEqual(
          findings.filter(({ severity }) => severity === 'error'),
          [],
        );
        const built = openZip(outputs.get('appPackage.zip'));
        const essence = ({ $schema, version, capabilities, ...rest }) => ({
          ...rest,
          capabilities: tidy(capabilities),
        });
        const agent = json('declarativeAgent.json');
        const trimmed = JSON.parse(JSON.stringify(agent), (_, value) =>
          typeof value === 'string' ? value.replace(/\s+/g, ' ').trim() : value,
        );
        assert.deepEqual(
          essence(built.json('declarativeAgent.json')),
          essence({ ...trimmed, instructions: text('instruction.txt') }),
        );
        for (const { file } of agent.actions ?? [])
          assert.deepEqual(built.json(file).functions, json(file).functions);
        for (const field of ['name', 'description', 'developer', 'localizationInfo'])
          assert.deepEqual(built.json('manifest.json')[field], json('manifest.json')[field]);
        const others = readdirSync(join(folder, 'appPackage'), { recursive: true }).filter((file) =>
          file.includes('/'),
        );
        for (const file of others) assert.equal(decodeText(built.entries[file]), text(file));
        if (bytes('color.png').readUInt32BE(16) === 192)
          assert.ok(bytes('color.png').equals(built.entries['color.png']));
      }
    });
  }
});

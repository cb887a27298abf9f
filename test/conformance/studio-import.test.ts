import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { unzip } from '../../src/base/zip.js';
import { checkBrief } from '../../src/engine/review.js';
import { importStudio } from '../../src/targets/studio/import/index.js';
import { readSolution } from '../../src/targets/studio/read-solution.js';
import { readWorkspace } from '../../src/targets/studio/read-workspace.js';
import { only } from '../support/briefs.js';
import { conformance } from '../support/conformance.js';
import { rebuild } from '../support/studio-clone.js';

function filesAt(path) {
  if (path.endsWith('.zip')) return unzip(readFileSync(path));
  const paths = readdirSync(path, { recursive: true }).filter((inner) =>
    statSync(join(path, inner)).isFile(),
  );
  return new Map(paths.map((inner) => [inner.replaceAll('\\', '/'), readFileSync(join(path, inner))]));
}

const byName = (items, key) => Object.fromEntries(items.map((item) => [item[key], item]));

function contentOf({ name, schemaName, template, icon, settings, components }) {
  const parts = components.map((part) => ({
    schemaName: part.schemaName,
    kind: part.kind,
    name: part.name.trim(),
    parent: part.parent,
    description: part.description.replace(/\s+/g, ' ').trim(),
    data: {
      ...part.data,
      ...(part.kind === 'instructions' && { instructions: part.data.instructions ?? '' }),
    },
  }));
  const { authenticationMode, authenticationTrigger, language, configuration } = settings;
  return {
    ...{ name, schemaName, template, icon, authenticationMode, authenticationTrigger, language },
    configuration: { ...configuration, publishOnImport: false },
    components: byName(parts, 'schemaName'),
  };
}

conformance('existing Copilot Studio agents', (at) => {
  for (const sample of readdirSync(at('samples/studio'))) {
    const files = filesAt(at('samples/studio', sample));
    const agents = sample.endsWith('.zip') ? readSolution(files) : [readWorkspace(files)];
    if (agents.length === 0)
      it(`says that ${sample} holds no agent`, () =>
        assert.throws(() => importStudio(files), /holds no agent/));

    for (const agent of agents) {
      it(`checks, imports and rebuilds ${agent.name} of ${sample}`, async () => {
        const { brief, findings } = importStudio(files, { agent: agent.schemaName });
        assert.deepEqual(findings, []);
        const raised = checkBrief(brief).filter(({ severity }) => severity !== 'info');
        assert.ok(
          raised.length <= 3 && raised.every(({ severity }) => severity === 'warning'),
          JSON.stringify(raised),
        );

        const { workspace, solution } = await rebuild({ brief });
        for (const rebuilt of [readWorkspace(workspace), only(readSolution(solution))]) {
          assert.deepEqual(contentOf(rebuilt), contentOf(agent));
          const [kept, had] = [rebuilt, agent].map((one) => byName(one.connectionReferences, 'logicalName'));
          if (agents.length === 1) assert.deepEqual(Object.keys(kept).sort(), Object.keys(had).sort());
          for (const name of Object.keys(kept)) assert.equal(kept[name].connectorId, had[name].connectorId);
        }
        const connectorFiles = [...solution].filter(([path]) => path.startsWith('Connector/'));
        assert.equal(connectorFiles.length, 4 * brief.carried.studio.connectors.length);
        for (const [path, bytes] of connectorFiles) assert.deepEqual(bytes, files.get(path));
      });
    }
  }
});

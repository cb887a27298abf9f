import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import SwaggerParser from '@apidevtools/swagger-parser';
import { placeholdersIn } from '../../src/base/placeholders.js';
import { runRules } from '../../src/checks/findings.js';
import { pluginAdviceRules, pluginRules } from '../../src/targets/declarative/actions/rules.js';
import { openPackage } from '../../src/targets/declarative/opened-package.js';
import { manifestsIn } from '../../src/targets/declarative/verify.js';
import { buildApi } from '../support/apis.js';
import { conformance } from '../support/conformance.js';

/** This sample names openapi.yaml, and ships openapi.yml. */
const REAL_ERRORS = { 'da-todo-tasks-graphapi-plugin': ['package-plugin-spec'] };

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path)]));
}

conformance('actions', (at) => {
  for (const sample of readdirSync(at('samples/declarative')).filter((name) => name.startsWith('da-'))) {
    const files = filesIn(at('samples/declarative', sample, 'appPackage'));

    it(`raises no false error on the plugins of ${sample}`, () => {
      const opened = openPackage(files, 0);
      const findings = runRules([...pluginRules, ...pluginAdviceRules], opened, manifestsIn(opened));
      assert.deepEqual(
        findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule),
        REAL_ERRORS[sample] ?? [],
      );
    });

    for (const [, bytes] of [...files].filter(([name]) => name.startsWith('apiSpecificationFile/'))) {
      it(`builds every operation of ${sample}`, async () => {
        const source = bytes.toString();
        const variables = new Map(
          placeholdersIn(source).map((name) => [
            name,
            name.endsWith('URL') ? 'https://api.contoso.com' : 'contoso',
          ]),
        );
        const { plugin, spec, findings } = await buildApi(
          bytes,
          { referenceId: 'bWFkZS11cA==' },
          { variables },
        );
        assert.deepEqual(
          plugin.functions.map(({ name }) => name),
          Array.from(source.matchAll(/operationId: (\w+)/g), ([, id]) => id),
        );
        assert.deepEqual(
          findings.filter(({ file }) => file),
          [],
        );
        await SwaggerParser.validate(spec, { resolve: { external: false } });
      });
    }
  }
});

// Writes Ajv's code for each of Microsoft's manifest schemas to dist/schemas/, so that no command has to compile one.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { ajvFor, USUAL_APP_FIELDS } from '../src/targets/declarative/schema-compiler.js';

const require = createRequire(import.meta.url);
const SOURCE = join(dirname(require.resolve('@microsoft/app-manifest/package.json')), 'build/json-schemas');
const OUT = 'dist/schemas';

/** All that the code depends on. While it stays the same, a build has nothing to do here. */
const INPUTS = [
  '@microsoft/app-manifest/package.json',
  'ajv/package.json',
  'ajv-formats/package.json',
  '../src/targets/declarative/schema-compiler.ts',
  './compile-schemas.ts',
];
const hash = createHash('sha256');
for (const input of INPUTS) hash.update(readFileSync(require.resolve(input)));
const stamp = join(OUT, `.${hash.digest('hex')}`);

function write(file: string, schema: Record<string, unknown>): void {
  mkdirSync(dirname(join(OUT, file)), { recursive: true });
  writeFileSync(join(OUT, file), standaloneCode(ajvFor(schema)));
}

if (!existsSync(stamp)) {
  rmSync(OUT, { recursive: true, force: true });
  for (const path of readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })) {
    if (!/[/\\](?:MicrosoftTeams\.)?schema\.json$/.test(path)) continue;
    const schema = require(join(SOURCE, path));
    write(path.replace(/json$/, 'cjs'), schema);
    if (!path.startsWith('teams')) continue;
    const usual = Object.entries(schema.properties).filter(([field]) => USUAL_APP_FIELDS.has(field));
    write(path.replace(/json$/, 'usual.cjs'), { ...schema, properties: Object.fromEntries(usual) });
  }
  writeFileSync(stamp, '');
}

import { join } from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../base/errors.js';
import { countOf, listOf } from '../base/text.js';
import { exportBrief } from '../brief/export.js';
import { assertBriefSize } from '../brief/parse.js';
import { withSeverity } from '../checks/findings.js';
import { selfContained } from '../engine/imported-files.js';
import { readInput, readInputFile } from '../files/inputs.js';
import { addInputOptions, importOptionsOf, type InputOptions } from './options.js';
import { printable, tellNotImported } from './output.js';
import { writeNewFiles } from './write-outputs.js';

const BRIEF_FILE = 'brief.json';

const tell = (line: string): void => {
  console.error(printable(line));
};

async function importTests(bytes: Uint8Array | undefined, name: string): Promise<string | undefined> {
  const { isTestSetFile, readTestSetFile } = await import('../evals/files/read.js');
  if (!bytes || !(/\.(?:csv|xlsx)$/i.test(name) || isTestSetFile(bytes))) return undefined;
  const { evalSets, notes } = readTestSetFile(bytes, name);
  notes.forEach(tell);
  return `${JSON.stringify({ evalSets }, null, 2)}\n`;
}

async function deliver(
  json: string,
  files: Iterable<[string, Uint8Array]>,
  out: string | undefined,
): Promise<void> {
  if (out === undefined) return void process.stdout.write(json);
  await writeNewFiles(new Map([...files, [BRIEF_FILE, Buffer.from(json)]]), out);
  tell(`Wrote ${join(out, BRIEF_FILE)}`);
}

async function runImport(path: string, options: InputOptions & { out?: string }): Promise<void> {
  const bytes = await readInputFile(path);
  const tests = await importTests(bytes, path);
  if (tests !== undefined) return deliver(tests, [], options.out);

  const { imported } = await readInput(path, bytes, importOptionsOf(options));
  const errors = withSeverity(imported.findings, 'error');
  if (imported.isPartial)
    throw new UserError(
      'invalid-input',
      `The agent cannot be imported. ${errors.map(({ message }) => message).join(' ')}`,
    );
  const read = options.target ? { ...imported.brief, target: options.target } : imported.brief;
  const { brief, leftOut } =
    options.out === undefined ? selfContained(read, imported.files) : { brief: read, leftOut: [] };
  const json = exportBrief(brief);
  assertBriefSize(Buffer.byteLength(json), 'The imported brief');
  await deliver(json, imported.files, options.out);

  tellNotImported(imported.notImported);
  if (leftOut.length > 0)
    tell(
      `The brief names ${listOf(leftOut)}, which it cannot hold. Add --out <dir> to have the files written beside it.`,
    );
  if (errors.length > 0)
    tell(`The files have ${countOf(errors.length, 'error')}. Run check on them to see which.`);
}

export function addImportCommand(program: Command): void {
  addInputOptions(program.command('import'))
    .description('print an existing agent as a brief, or a test-set file as its tests')
    .option('--out <dir>', `write ${BRIEF_FILE} and the files that it names to a folder`)
    .action(runImport);
}

import { join } from 'node:path';
import type { Command } from 'commander';
import { jsonFile } from '../base/files.js';
import { importAgent, importWithFiles } from '../library/import.js';
import type { ImportNote } from '../library/types.js';
import { addInputOptions, type InputFlags, readOptionsOf } from './options.js';
import { tell } from './output.js';
import { writeNewFiles } from './write-outputs.js';

const BRIEF_FILE = 'brief.json';

async function runImport(input: string, flags: InputFlags & { out?: string }): Promise<void> {
  // What is said of an agent follows its brief, which would scroll it out of sight.
  const afterwards: string[] = [];
  const onNote = ({ kind, message }: ImportNote): void => {
    if (kind === 'test-set') tell(message);
    else if (kind === 'files-left-out')
      afterwards.push(`${message} Add --out <dir> to have the files written beside it.`);
    else afterwards.push(message);
  };
  const options = { ...readOptionsOf(flags), onNote };
  if (flags.out === undefined) process.stdout.write(jsonFile(await importAgent(input, options)));
  else {
    const { brief, files } = await importWithFiles(input, options);
    await writeNewFiles(new Map(Object.entries(files)).set(BRIEF_FILE, jsonFile(brief)), flags.out);
    tell(`Wrote ${join(flags.out, BRIEF_FILE)}`);
  }
  afterwards.forEach(tell);
}

export function addImportCommand(program: Command): void {
  addInputOptions(program.command('import'))
    .description('print an existing agent as a brief, or a test-set file as its tests')
    .option('--out <dir>', `write ${BRIEF_FILE} and the files that it names to a folder`)
    .action(runImport);
}

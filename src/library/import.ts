import { UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { countOf, listOf } from '../base/text.js';
import { exportBrief } from '../brief/export.js';
import { assertBriefSize } from '../brief/parse.js';
import { withSeverity } from '../checks/findings.js';
import { selfContained } from '../engine/imported-files.js';
import type { Input } from '../files/inputs.js';
import { type OpenedInput, openInput, readOpened } from './input.js';
import { importOptions, parseOptions } from './options.js';
import { copyOfFiles, notImportedNotes } from './results.js';
import type {
  AgentInput,
  ImportAgentOptions,
  ImportedBrief,
  ImportedTests,
  ImportNote,
  ImportResult,
} from './types.js';

interface Exported {
  json: string;
  files: Files;
  notes: ImportNote[];
}

/** Where the files that a brief names go: into it, as far as they fit, or beside it. */
type FilePlace = 'inside' | 'beside';

async function exportTests({ path, bytes }: OpenedInput): Promise<Exported | undefined> {
  if (path === undefined || !bytes) return undefined;
  const { isTestSetFile, readTestSetFile } = await import('../evals/files/read.js');
  if (!/\.(?:csv|xlsx)$/i.test(path) && !isTestSetFile(bytes)) return undefined;
  const { evalSets, notes } = readTestSetFile(bytes, path);
  return {
    json: JSON.stringify({ evalSets }),
    files: new Map(),
    notes: notes.map((message) => ({ kind: 'test-set', message })),
  };
}

function exportAgent({ brief: read, imported }: Input, place: FilePlace): Exported {
  const errors = withSeverity(imported.findings, 'error');
  if (imported.isPartial)
    throw new UserError(
      'invalid-input',
      `The agent cannot be imported. ${errors.map(({ message }) => message).join(' ')}`,
    );
  const { brief, leftOut } =
    place === 'inside' ? selfContained(read, imported.files) : { brief: read, leftOut: [] };
  const json = exportBrief(brief);
  assertBriefSize(Buffer.byteLength(json), 'The imported brief');

  const notes = notImportedNotes(imported.notImported);
  if (leftOut.length > 0)
    notes.push({
      kind: 'files-left-out',
      message: `The brief names ${listOf(leftOut)}, which it cannot hold.`,
    });
  if (errors.length > 0)
    notes.push({
      kind: 'has-errors',
      message: `The files have ${countOf(errors.length, 'error')}. Run check on them to see which.`,
    });
  return { json, files: place === 'beside' ? imported.files : new Map(), notes };
}

async function importInput(input: unknown, given: unknown, place: FilePlace): Promise<ImportResult> {
  const { onNote, ...options } = parseOptions(importOptions, given);
  const opened = await openInput(input, options);
  const { json, files, notes } =
    (await exportTests(opened)) ?? exportAgent(await readOpened(opened, options), place);
  for (const note of notes) await onNote?.(note);
  return { brief: JSON.parse(json) as ImportedBrief, files: copyOfFiles(files) };
}

/** Reads a file of tests, as `agentwright import` prints it. `onNote` is told what was left out. */
export function importAgent(
  input: `${string}.${'csv' | 'xlsx'}`,
  options?: ImportAgentOptions,
): Promise<ImportedTests>;
/** Reads an existing agent as a brief, as `agentwright import` prints it. `onNote` is told what was left out. */
export function importAgent(input: AgentInput, options?: ImportAgentOptions): Promise<ImportedBrief>;
export async function importAgent(
  input: AgentInput,
  options?: ImportAgentOptions,
): Promise<ImportedBrief | ImportedTests> {
  return (await importInput(input, options, 'inside')).brief;
}

/** A brief and the files that it names, as `agentwright import --out` would write them. */
export function importWithFiles(input: AgentInput, options?: ImportAgentOptions): Promise<ImportResult> {
  return importInput(input, options, 'beside');
}

import { containerOf, isZip } from '../authoring/documents/formats.js';
import { briefFromInstructions, isProse } from '../authoring/pasted.js';
import { isJsonText } from '../base/data-file.js';
import { decodeText, decodeTextFile } from '../base/decode-text.js';
import { UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { INPUT_LIMITS } from '../base/input-limits.js';
import { mapStrings } from '../base/path.js';
import { fillPlaceholders } from '../base/placeholders.js';
import { cutTexts } from '../base/source-lines.js';
import { assertBriefSize, looksLikeBrief, parseBrief, parseBriefFile, unfenced } from '../brief/parse.js';
import type { TargetId } from '../brief/schema/brief.js';
import { runRules } from '../checks/findings.js';
import { textCutRule } from '../checks/rules/basics/text-cut.js';
import type { ImportedAgent, ImportOptions } from '../targets/imported.js';
import { findAgentFolder } from './agent-folder.js';
import type { Source } from './locate.js';

/** Plain data, so that it can cross from one process to another. */
export interface Imported extends ImportedAgent {
  kind: 'brief' | 'instructions' | TargetId;
  source: Source;
}

const TEXT_FILE = /\.(?:json|ya?ml|txt|md|xml)$|\/data$/i;

function withSource(
  kind: Imported['kind'],
  agent: ImportedAgent,
  textOf: (file: string) => string | undefined,
): Imported {
  const { findings, origins = [], isPartial = false } = agent;
  const named = new Set([...findings, ...origins].flatMap(({ file }) => file ?? []));
  const texts = [...named].flatMap((file): [string, string][] => {
    const text = textOf(file);
    return text === undefined ? [] : [[file, text]];
  });
  return {
    ...agent,
    kind,
    source: { findings, origins, isPartial, texts: new Map(texts) },
  };
}

/** Reads the files of a folder or a zip, whichever kind of agent they are. */
export async function importFiles(
  files: Files,
  name: string,
  options: ImportOptions & { isZip: boolean },
): Promise<Imported> {
  const textOf = (file: string): string | undefined => {
    const bytes = TEXT_FILE.test(file) ? files.get(file) : undefined;
    return bytes && decodeText(bytes);
  };
  const { target, folder } = findAgentFolder(files, name, options.agent);
  const imported = withSource(target.id, await target.reader.read(files, folder, options), textOf);
  return { ...imported, source: { ...imported.source, coversImported: 'checkImported' in target } };
}

/** One manifest of a package, which says little without the files around it. */
export function isLoneManifest(text: string): boolean {
  return (
    isJsonText(text) &&
    !looksLikeBrief(text) &&
    /"manifestVersion"\s*:|\/copilot\/declarative-agent\//.test(text)
  );
}

function isInstructions(text: string, name: string): boolean {
  return (
    /\.(?:txt|md)$/i.test(name) && !/^\s*\{|^agent:/.test(text) && !looksLikeBrief(text) && isProse(text)
  );
}

function importText(bytes: Uint8Array, name: string, { variables = new Map() }: ImportOptions): Imported {
  assertBriefSize(bytes.length, name);
  const isText = ['text', 'html'].includes(containerOf(Buffer.from(bytes), ''));
  const text = isText || /\.(?:json|ya?ml)$/i.test(name) ? decodeTextFile(bytes, name) : undefined;
  if (text === undefined)
    throw new UserError(
      'invalid-input',
      `${name} is not a JSON or YAML text file, a zip of an agent or a text file of instructions.`,
    );
  if (isLoneManifest(text))
    throw new UserError(
      'invalid-input',
      `${name} is one file of an app package. Give the whole folder, or a zip of it.`,
    );
  const common = { files: new Map(), notImported: [] };
  if (isInstructions(text, name)) {
    if (bytes.length > INPUT_LIMITS.instructionBytes)
      throw new UserError(
        'too-large',
        `${name} is over ${INPUT_LIMITS.instructionBytes / 1024} KB, far too long for instructions.`,
      );
    const brief = briefFromInstructions(fillPlaceholders(text, variables));
    const origins = ['', 'instructions'].map((field) => ({ field, file: name, path: '' }));
    return withSource('instructions', { ...common, brief, findings: [], origins }, () => text);
  }
  const read = parseBriefFile(bytes, name);
  const brief =
    variables.size > 0
      ? parseBrief(
          mapStrings(read, (it) => fillPlaceholders(it, variables)),
          name,
        )
      : read;
  const findings = runRules([textCutRule], cutTexts(unfenced(text)), () => ({ data: brief })).map(
    (finding) => ({
      ...finding,
      file: name,
    }),
  );
  const origins = [{ field: '', file: name, path: '' }];
  return withSource('brief', { ...common, brief, findings, origins }, () => unfenced(text));
}

export interface ImportRequest extends ImportOptions {
  bytes: Uint8Array;
  name: string;
}

export function assertZipSize(size: number, name: string): void {
  if (size > INPUT_LIMITS.zipBytes)
    throw new UserError(
      'too-large',
      `${name} is larger than ${INPUT_LIMITS.zipBytes / 1024 / 1024} MB, the limit for a zip.`,
    );
}

/** Reads one file, whichever kind it is, on this thread. */
export async function importBytes({ bytes, name, ...options }: ImportRequest): Promise<Imported> {
  if (!isZip(bytes)) return importText(bytes, name, options);
  assertZipSize(bytes.length, name);
  const { readZip } = await import('../base/zip.js');
  return importFiles(readZip(bytes, name), name, { ...options, isZip: true });
}

import { containerOf, isZip } from '../../authoring/documents/formats.js';
import { briefFromInstructions, isProse } from '../../authoring/pasted.js';
import { isJsonText } from '../../base/data-file.js';
import { decodeSurely, decodeText, decodeTextFile } from '../../base/decode-text.js';
import { UserError } from '../../base/errors.js';
import { type Files, filesIn } from '../../base/files.js';
import { INPUT_LIMITS } from '../../base/input-limits.js';
import { mapStrings } from '../../base/path.js';
import { fillPlaceholders, type Variables } from '../../base/placeholders.js';
import { cutTexts } from '../../base/source-lines.js';
import { assertBriefSize, looksLikeBrief, parseBrief, parseBriefFile, unfenced } from '../../brief/parse.js';
import { runRules } from '../../checks/findings.js';
import { textCutRule } from '../../checks/rules/basics/text-cut.js';
import type { ImportedAgent } from '../../targets/imported.js';
import type { Source } from '../../targets/locate.js';
import { findAgentFolder } from './agent-folder.js';

export interface ImportOptions {
  variables?: Variables | undefined;
  /** Which environment file of a toolkit project to read. */
  environment?: string | undefined;
  /** Which agent of a solution that holds several. */
  agent?: string | undefined;
}

/** Plain data, so that it can cross from one process to another. */
export interface Imported extends ImportedAgent {
  kind: 'brief' | 'instructions' | 'declarative' | 'studio';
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
    source: { findings, origins, isPartial, coversCarried: kind === 'declarative', texts: new Map(texts) },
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
  const { kind, folder } = findAgentFolder(files, name, options.agent);
  if (kind === 'studio') {
    const { importStudio, studioFormOf } = await import('../../targets/studio/import/index.js');
    const own = filesIn(files, folder);
    // Refused here, since words that were misread would be built into the agent unnoticed.
    for (const [file, bytes] of own) {
      if (/\.mcs\.ya?ml$/i.test(file)) decodeTextFile(bytes, file);
      else if (/^botcomponents\/[^/]+\/data$/.test(file)) decodeSurely(bytes, file);
    }
    const agent = importStudio(own, studioFormOf(own) === 'solution' ? options : {});
    const findings = agent.findings.map((it) => (it.file ? { ...it, file: folder + it.file } : it));
    const origins = (agent.origins ?? []).map((it) => ({ ...it, file: folder + it.file }));
    return withSource(kind, { ...agent, findings, origins }, textOf);
  }
  const { importDeclarative } = await import('../../targets/declarative/import/index.js');
  return withSource('declarative', importDeclarative(files, folder, options), textOf);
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
  const common = { files: new Map(), notCarried: [] };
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
  const findings = runRules([textCutRule], cutTexts(unfenced(text))).map((finding) => ({
    ...finding,
    file: name,
  }));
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
  const { readZip } = await import('../../base/zip.js');
  return importFiles(readZip(bytes, name), name, { ...options, isZip: true });
}

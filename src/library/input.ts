import { stat } from 'node:fs/promises';
import type { FileSource } from '../authoring/materials.js';
import { assertShallow } from '../base/data-file.js';
import { messageOf, UserError } from '../base/errors.js';
import type { Json } from '../base/path.js';
import { quote } from '../base/text.js';
import { importBytes } from '../engine/import.js';
import { folderFiles } from '../files/folder-files.js';
import { type Input, readInput, readInputFile } from '../files/inputs.js';
import type { ImportOptions } from '../targets/imported.js';
import { isLocation, isPlainObject, type ParsedReadOptions, pathOfLocation } from './options.js';

/** What a caller gave, before it is recognised. A brief given as an object has no `path`, and a folder no `bytes`. */
export type OpenedInput =
  { path: string; bytes: Uint8Array | undefined } | { path?: undefined; bytes: Uint8Array };

const NO_FOLDER: FileSource = {
  open: (reference) =>
    Promise.reject(
      new UserError(
        'not-found',
        `The file ${quote(reference)} was not looked for. Name its folder in the baseDir option.`,
      ),
    ),
};

/** Refuses what `JSON.stringify` would drop or empty without a word, such as a Map, a function or NaN. */
function onlyJson(key: string, value: unknown): unknown {
  const isScalar = value === null || ['string', 'boolean', 'undefined'].includes(typeof value);
  if (isScalar || Number.isFinite(value) || Array.isArray(value) || isPlainObject(value)) return value;
  throw new TypeError(`${quote(key)} is not text, a number, true or false, a list or a plain object`);
}

function jsonText(value: object, name: string): string {
  try {
    return JSON.stringify(value, onlyJson);
  } catch (cause) {
    const [problem] = messageOf(cause).split('\n');
    throw new UserError('invalid-input', `${name} is not plain data: ${problem ?? ''}.`, { cause });
  }
}

export function copyOfJson(value: Json, name: string): Json {
  const copy = JSON.parse(jsonText(value, name)) as Json;
  assertShallow(copy, name);
  return copy;
}

/** An object is copied at once, so that neither side sees what the other does to it afterwards. */
export async function openInput(input: unknown, { baseDir }: ParsedReadOptions): Promise<OpenedInput> {
  if (isPlainObject(input)) return { bytes: Buffer.from(jsonText(input, 'The brief')) };
  if (!isLocation(input))
    throw new UserError(
      'invalid-input',
      'The input must be a path, a file URL or a brief as a plain object.',
    );
  if (baseDir !== undefined)
    throw new UserError(
      'invalid-input',
      'options.baseDir is for a brief given as an object. A file’s own files lie beside it.',
    );
  const path = pathOfLocation(input);
  return { path, bytes: await readInputFile(path) };
}

async function filesOfObject(baseDir: string | undefined): Promise<FileSource> {
  if (baseDir === undefined) return NO_FOLDER;
  const entry = await stat(baseDir).catch(() => undefined);
  if (entry?.isDirectory()) return folderFiles(baseDir);
  throw new UserError('not-found', `There is no folder at ${baseDir}.`);
}

/** It has no `source`, so its findings name no file or line. */
async function readObject(bytes: Uint8Array, options: ImportOptions, baseDir?: string): Promise<Input> {
  const imported = await importBytes({ ...options, bytes, name: 'The brief' });
  const { variables = new Map<string, string>() } = options;
  return { brief: imported.brief, files: await filesOfObject(baseDir), variables, imported };
}

export async function readOpened(
  { path, bytes }: OpenedInput,
  { target, variables, env, agent, baseDir }: ParsedReadOptions,
): Promise<Input> {
  const options = { variables, environment: env, agent };
  const input = await (path === undefined
    ? readObject(bytes, options, baseDir)
    : readInput(path, bytes, options));
  return target ? { ...input, brief: { ...input.brief, target } } : input;
}

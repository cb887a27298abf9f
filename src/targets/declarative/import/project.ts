import { posix } from 'node:path';
import { parseEnv } from 'node:util';
import { decodeText, decodeTextFile } from '../../../base/decode-text.js';
import { UserError } from '../../../base/errors.js';
import { type Files, filesIn } from '../../../base/files.js';
import { formatPath, mapStrings, stringsIn } from '../../../base/path.js';
import { fillPlaceholders, placeholdersIn, type Variables } from '../../../base/placeholders.js';
import { listOf, quote } from '../../../base/text.js';
import { zip } from '../../../base/zip.js';
import type { Problem } from '../../../checks/rule.js';
import { type Manifest, type OpenedPackage, openPackage } from '../opened-package.js';
import { foldersOf, referencesOf } from '../references.js';
import { ZIP_BYTES } from '../rules/structure.js';

export interface ProjectOptions {
  variables?: Variables | undefined;
  /** Which of a toolkit project's `env/.env.<name>` files to read. */
  environment?: string | undefined;
}

/** A package as the toolkit would hand it over: files included, and placeholders filled where they have a value. */
export interface Project {
  opened: OpenedPackage;
  variables: Variables;
  /** The text file that a field came from, by the manifest's name and the field's path. */
  includes: Map<string, string>;
  brokenIncludes: Problem[];
  /** The toolkit's own YAML files, by their path from the package's folder. */
  workflows: Files;
}

const INCLUDE = /\$\[ {0,9}file {0,9}\( {0,9}(['"]?)([^'"()\n]{1,260})\1 {0,9}\) {0,9}\]/g;
const MOST_INCLUDED = 1024 * 1024;
/** Empty in an environment file means “not made yet”, except for this one. */
const MAY_BE_EMPTY = 'APP_NAME_SUFFIX';

function environmentOf(project: Files, wanted: string | undefined): [string, string][] {
  const names = [...project.keys()].flatMap((file) => /^env\/\.env\.([\w-]+)$/.exec(file)?.[1] ?? []).sort();
  if (wanted !== undefined && !names.includes(wanted))
    throw new UserError(
      'not-found',
      `The project has no environment ${quote(wanted)}${names.length > 0 ? `, only ${listOf(names)}` : ''}.`,
    );
  const name = wanted ?? names.find((it) => it === 'dev') ?? names.find((it) => it !== 'local') ?? names[0];
  const bytes = project.get(`env/.env.${name ?? ''}`);
  return Object.entries(bytes ? parseEnv(decodeText(bytes)) : {}).flatMap(([key, value = '']) =>
    /^SECRET_/i.test(key) || (value === '' && key !== MAY_BE_EMPTY) ? [] : [[key, value]],
  );
}

function included(files: Files, from: Manifest, reference: string): { file: string; text: string } {
  const file = posix.join(posix.dirname(from.file), reference.trim().replaceAll('\\', '/'));
  const refuse = (why: string): never => {
    throw new UserError('invalid-input', `${from.file} takes text from ${quote(reference)}, which ${why}.`);
  };
  if (/^\.\.\//.test(file) || /^[/\\]|^\w:/.test(reference)) refuse('lies outside its folder');
  if (!/\.(?:txt|md)$/i.test(file)) refuse('is not a .txt or .md file');
  const bytes = files.get(file) ?? refuse('is missing');
  return { file, text: decodeTextFile(bytes, file) };
}

/** The toolkit fills placeholders in API descriptions, cards and language files too. */
function withFilledFiles(opened: OpenedPackage, variables: Variables): Files {
  const files = new Map(opened.files);
  for (const { file } of [opened.app ?? [], opened.plugins].flat().flatMap(referencesOf)) {
    const bytes = opened.files.get(file);
    const text = bytes && /\.(?:json|ya?ml)$/i.test(file) ? decodeText(bytes) : '';
    if (placeholdersIn(text).length > 0) files.set(file, Buffer.from(fillPlaceholders(text, variables)));
  }
  return files;
}

/** Only what the manifests name goes into a package, whatever else lies in the folder. */
function packedSize({ app, agent, plugins, files }: OpenedPackage): number {
  const named = new Set(
    [app ?? [], agent ?? [], plugins]
      .flat()
      .flatMap(referencesOf)
      .map(({ file }) => file),
  );
  const folders = app ? foldersOf(app) : [];
  const packed = [...files].filter(
    ([name]) => named.has(name) || folders.some((folder) => name.startsWith(folder)),
  );
  const size = packed.reduce((sum, [, bytes]) => sum + bytes.length, 0);
  // Only a size near the limit is worth the time that zipping takes.
  return size < ZIP_BYTES / 2 ? size : zip(new Map(packed)).length;
}

/** `folder` is where the app manifest lies among the files: empty, or ending in a slash. */
export function openProject(all: Files, folder: string, options: ProjectOptions): Project {
  const files = filesIn(all, folder);
  const project = filesIn(all, folder.replace(/(?<![^/])[^/]+\/$/, ''));
  const variables = new Map([...environmentOf(project, options.environment), ...(options.variables ?? [])]);
  const includes = new Map<string, string>();
  const brokenIncludes: Problem[] = [];
  let room = MOST_INCLUDED;
  const prepare = (manifest: Manifest): Manifest => {
    const paths = Array.from(stringsIn(manifest.json), ([, path]) => path).reverse();
    const json = mapStrings(manifest.json, (given) => {
      const path = paths.pop() ?? [];
      const whole = given.replace(INCLUDE, (_call, _quote, reference: string) => {
        try {
          const { file, text } = included(
            files,
            manifest,
            variables.get(reference.trim()) ?? fillPlaceholders(reference, variables),
          );
          if ((room -= text.length) < 0)
            throw new UserError('too-large', 'The included text comes to more than 1 MB.');
          includes.set(formatPath([manifest.file, ...path]), file);
          return text;
        } catch (error) {
          if (!(error instanceof UserError) || error.code === 'too-large') throw error;
          brokenIncludes.push({ file: manifest.file, path, message: error.message });
          return '';
        }
      });
      return fillPlaceholders(whole, variables);
    });
    return { ...manifest, json };
  };
  const opened = openPackage(files, 0, prepare);
  return {
    opened: { ...opened, files: withFilledFiles(opened, variables), zipBytes: packedSize(opened) },
    variables,
    includes,
    brokenIncludes,
    workflows: new Map(
      [...project].flatMap(([name, bytes]) =>
        /^(?:m365agents|teamsapp)\.yml$/.test(name) ? [[folder ? `../${name}` : name, bytes]] : [],
      ),
    ),
  };
}

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatSize } from '../authoring/documents/sizes.js';
import type { FileSource } from '../authoring/materials.js';
import { UserError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { LARGEST_DOCUMENT } from '../targets/index.js';

function assertInside(folder: string, path: string, reference: string): void {
  const inner = relative(folder, path);
  if (inner.split(sep)[0] !== '..' && !isAbsolute(inner)) return;
  throw new UserError(
    'forbidden',
    `The file ${quote(reference)} lies outside the brief’s folder. Move it beside the brief.`,
  );
}

/** The files beside a brief. No reference leaves the folder, by `..` or by a link. */
export function folderFiles(folder: string): FileSource {
  return {
    async open(reference) {
      const root = await realpath(folder);
      const named = resolve(root, reference.replaceAll('\\', '/'));
      assertInside(root, named, reference);
      const path = await realpath(named).catch((cause: unknown) => {
        throw new UserError(
          'not-found',
          `The file ${quote(reference)} is not beside the brief. Put it there, or correct its name.`,
          { cause },
        );
      });
      assertInside(root, path, reference);
      const entry = await stat(path);
      if (!entry.isFile()) throw new UserError('invalid-input', `${quote(reference)} is not a file.`);
      if (entry.size > LARGEST_DOCUMENT)
        throw new UserError(
          'too-large',
          `The file ${quote(reference)} is ${formatSize(entry.size)}, and no agent takes one over ${formatSize(LARGEST_DOCUMENT)}. Split it.`,
        );
      const unreadable = (cause: unknown): never => {
        throw new UserError(
          'forbidden',
          `The file ${quote(reference)} cannot be opened. Close it in other programs, and check that you may read it.`,
          { cause },
        );
      };
      const hash = createHash('sha256');
      await pipeline(createReadStream(path), hash).catch(unreadable);
      return {
        name: basename(named),
        size: entry.size,
        sha256: hash.digest('hex'),
        read: () => readFile(path).catch(unreadable),
      };
    },
  };
}

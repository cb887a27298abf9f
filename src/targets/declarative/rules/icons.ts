import { PNG } from 'pngjs';
import { textAt } from '../../../base/path.js';
import type { Rule } from '../../../checks/rule.js';
import { missingFile, type OpenedPackage, resolveFile } from '../opened-package.js';

const SIZES = { color: 192, outline: 32 } as const;

/** Drawing programs round the colour of smoothed edges down a little. */
const NEAR_WHITE = 0xf0;

function isWhiteOnTransparent({ data }: PNG): boolean {
  let hasTransparency = false;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) hasTransparency = true;
    else if (Math.min(...data.subarray(at, at + 3)) < NEAR_WHITE) return false;
  }
  return hasTransparency;
}

export function iconDefect(bytes: Uint8Array, kind: keyof typeof SIZES): string | undefined {
  const buffer = Buffer.from(bytes);
  if (buffer.length < 24 || buffer.toString('latin1', 1, 4) !== 'PNG') return 'is not a PNG picture';
  // The size is read from the header, so that a huge picture is never decoded.
  const [width, height, size] = [buffer.readUInt32BE(16), buffer.readUInt32BE(20), SIZES[kind]];
  if (width !== size || height !== size)
    return `is ${width} by ${height} pixels, and must be ${size} by ${size}`;
  try {
    const image = PNG.sync.read(buffer);
    return kind === 'color' || isWhiteOnTransparent(image)
      ? undefined
      : 'must be white on a transparent background';
  } catch {
    return 'is a damaged PNG picture';
  }
}

export const iconRule: Rule<OpenedPackage> = {
  id: 'package-icon',
  severity: 'error',
  title: 'An icon is missing, or has the wrong size or colours',
  why: 'The catalog refuses the upload.',
  *check({ app, files }) {
    for (const kind of ['color', 'outline'] as const) {
      const reference = textAt(app?.json, ['icons', kind]);
      if (!app || reference === undefined) continue;
      const file = resolveFile(app, reference);
      const bytes = files.get(file);
      const defect = bytes && iconDefect(bytes, kind);
      if (!bytes) yield missingFile(app, ['icons', kind], file);
      else if (defect) yield { file, path: [], message: `The icon ${file} ${defect}.` };
    }
  },
};

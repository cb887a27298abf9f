import { PNG } from 'pngjs';
import { iconDefect } from '../rules/icons.js';

const SIDE = 192;
const LARGEST_SIDE = 2048;

/** Each pixel is the mean of those that it covers, weighted by their opacity. */
function scaled({ width: from, data }: PNG): Uint8Array {
  const image = new PNG({ width: SIDE, height: SIDE });
  const covered = (at: number): number[] => {
    const first = Math.floor((at * from) / SIDE);
    return Array.from(
      { length: Math.max(1, Math.floor(((at + 1) * from) / SIDE) - first) },
      (_, step) => first + step,
    );
  };
  const spans = Array.from({ length: SIDE }, (_, at) => covered(at));
  for (const [y, rows] of spans.entries()) {
    for (const [x, columns] of spans.entries()) {
      const pixels = rows.flatMap((row) => columns.map((column) => (row * from + column) * 4));
      const sum = (value: (at: number) => number): number =>
        pixels.reduce((total, at) => total + value(at) * (data[at + 3] ?? 0), 0);
      const opacity = sum(() => 1);
      const colour = [0, 1, 2].map((channel) => sum((at) => data[at + channel] ?? 0) / (opacity || 1));
      image.data.set([...colour, opacity / pixels.length].map(Math.round), (y * SIDE + x) * 4);
    }
  }
  return PNG.sync.write(image);
}

/** An icon as it is when sound, a square colour icon at the right size, and otherwise nothing. */
export function usableIcon(bytes: Uint8Array, kind: 'color' | 'outline'): Uint8Array | undefined {
  if (!iconDefect(bytes, kind)) return bytes;
  const buffer = Buffer.from(bytes);
  try {
    const side = buffer.readUInt32BE(16);
    const canScale = kind === 'color' && side === buffer.readUInt32BE(20) && side <= LARGEST_SIDE;
    return canScale ? scaled(PNG.sync.read(buffer)) : undefined;
  } catch {
    return undefined;
  }
}

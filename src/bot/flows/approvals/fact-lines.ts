import { redactSecrets } from '../../../authoring/secrets.js';
import { fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

/** A labelled list, or nothing when it is empty. Past `most` lines it says how many more there are. */
export function bullets(label: string, lines: readonly string[], most: number, limit = 400): Element[] {
  const marked = lines.map((line) => `${line.startsWith('…') ? '' : '• '}${redactSecrets(line)}`);
  return lines.length > 0 ? [fact(label, marked, { most, limit })] : [];
}

import { redactSecrets } from '../../../authoring/secrets.js';
import { fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

/** A labelled list, or nothing when it is empty. Past `most` lines it says how many more there are. */
export function bullets(label: string, lines: readonly string[], most: number, limit = 400): Element[] {
  const marked = lines.map((line) => `${line.startsWith('…') ? '' : '• '}${redactSecrets(line)}`);
  return lines.length > 0 ? [fact(label, marked, { most, limit })] : [];
}

/** As many whole items as fit, and the number of the rest. Half a host name could pass for another. */
export function wholeItems(items: readonly string[], room: number): string {
  let used = 0;
  const shown = items.filter((item, index) => (used += item.length + 2) <= room || index === 0);
  const rest = items.length - shown.length;
  return `${shown.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

export function hostIn(address = ''): string {
  const host = URL.parse(address)?.host ?? '';
  // The end of a host name says whose it is.
  return host.length > 120 ? `…${host.slice(-120)}` : host || 'an address that is not fixed';
}

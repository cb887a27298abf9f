// Clients rewrite `{{DATE(…)}}` and `{{TIME(…)}}` wherever a card shows text, and the format has no escape for them.
import { isList, isRecord } from '../../../base/path.js';

/** The place between the two opening braces. */
export const DATE_FUNCTION = /(?<=\{)(?=\{(?:DATE|TIME)\( ?\d{4}-)/gi;

const WORD_JOINER = '\u2060';

/** An input’s or a choice’s value is not formatted, and must come back unchanged. */
function isFormatted(type: unknown, property: string): boolean {
  if (type === 'Fact') return property === 'title' || property === 'value';
  return ['text', 'label', 'title', 'errorMessage'].includes(property);
}

/** A run is split in two, which keeps its text as typed. Other text gets an invisible character. */
export function withLiteralDates(node: unknown, kind?: string): unknown {
  if (isList(node)) return node.flatMap((item) => withLiteralDates(item, kind));
  // A button's title is not formatted, and its data is not shown.
  if (!isRecord(node) || String(node.type).startsWith('Action.')) return node;
  if (node.type === 'TextRun')
    return String(node.text)
      .split(DATE_FUNCTION)
      .map((text) => ({ ...node, text }));
  const literal = (property: string, value: unknown): unknown => {
    if (typeof value !== 'string') return withLiteralDates(value, property === 'facts' ? 'Fact' : undefined);
    return isFormatted(kind ?? node.type, property) ? value.replace(DATE_FUNCTION, WORD_JOINER) : value;
  };
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, literal(key, value)]));
}

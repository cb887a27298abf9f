/** Collapses every run of white space, line breaks included, to one space. */
export function oneLine(text: string): string {
  // A lone space is not matched: replacing each one with itself is most of the cost.
  return text.replace(/[\s\u0085]{2,}|[^\S ]|\u0085/g, ' ').trim();
}

/** Cuts to at most `limit` UTF-16 units: at a word where one is near, and never inside a surrogate pair. */
export function truncate(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const head = text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, '');
  const lastSpace = text[head.length] === ' ' ? head.length : head.lastIndexOf(' ');
  return `${(lastSpace > limit * 0.6 ? head.slice(0, lastSpace) : head).trimEnd()}…`;
}

/** A user's words as evidence inside a message. */
export function quote(text: string, limit = 80): string {
  return `“${truncate(oneLine(text), limit)}”`;
}

export function isBlank(text: string | undefined): boolean {
  return text === undefined || text.trim() === '';
}

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3}){1,7}$)/g, ',');
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const last = items.at(-1) ?? '';
  return items.length < 2 ? last : `${items.slice(0, -1).join(', ')} ${conjunction} ${last}`;
}

/** The first few of a list, and how many more there are. */
export function someOf(items: readonly string[], most = 5, conjunction: 'and' | 'or' = 'and'): string {
  return listOf(
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items,
    conjunction,
  );
}

/** One line that ends in punctuation. */
export function asSentence(text: string): string {
  const line = oneLine(text);
  return line === '' || /[.!?…。！？]["'”’)]?$/.test(line) ? line : `${line}.`;
}

/** One line without its full stop, to go inside a sentence. */
export function asPhrase(text: string): string {
  return oneLine(text).replace(/\.$/, '');
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What two names or titles are compared by: case and spacing do not count. */
export function nameKey(name = ''): string {
  return oneLine(name).toLowerCase();
}

export const GUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** As many whole items as fit, and the number of the rest. Half a host name could pass for another. */
export function wholeItems(items: readonly string[], room: number): string {
  let used = 0;
  const shown = items.filter((item, index) => (used += item.length + 2) <= room || index === 0);
  const rest = items.length - shown.length;
  return `${shown.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

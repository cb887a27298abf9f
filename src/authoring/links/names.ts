import { oneLine, truncate } from '../../base/text.js';
import { variablesIn } from './dynamic.js';
import { decodePercents, type Link, segmentsOf } from './link.js';

const NAME_LENGTH = 60;
const LOCALE = /^[a-z]{2}-[a-z]{2}$/i;
const DEFAULT_LIBRARY = /^(?:Shared )?Documents$/i;

const asWords = (name: string): string =>
  name
    .replace(/\.[a-z]{3,4}$/i, '')
    .replace(/[-_]+/g, ' ')
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2');

function sharePointName(host: string, names: string[]): string {
  const [root = '', owner = '', ...rest] = names;
  const isPersonal = root.toLowerCase() === 'personal';
  const hasSite = isPersonal || /^(?:sites|teams)$/i.test(root);
  const site = isPersonal ? 'OneDrive' : hasSite ? asWords(owner) : '';
  const last = (hasSite ? rest : names).at(-1) ?? '';
  const item = DEFAULT_LIBRARY.test(last) ? 'documents' : asWords(last);
  const name = item.toLowerCase().startsWith(site.toLowerCase()) ? item : `${site} ${item}`;
  return name.trim() || host;
}

function nameOf({ type, url }: Link): string {
  const parsed = URL.parse(url);
  if (!parsed) return asWords(variablesIn(url).join(' '));
  const names = segmentsOf(parsed.pathname)
    .map(decodePercents)
    .filter((name) => variablesIn(name).length === 0);
  if (type === 'sharepoint') return sharePointName(parsed.hostname, names);
  if (type === 'website')
    return [parsed.hostname.replace(/^www\./, ''), ...names.filter((name) => !LOCALE.test(name))].join('/');
  const [, kind, , channel] = names;
  if (kind === 'channel') return `${channel ?? 'Teams'} channel`;
  return kind === 'team' ? 'Team conversations' : 'Teams chat';
}

/** A name for a source, from its address alone. */
export function defaultSourceName(link: Link): string {
  return asSourceName(nameOf(link));
}

export function asSourceName(title: string): string {
  return truncate(oneLine(title), NAME_LENGTH);
}

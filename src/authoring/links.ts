import { hasMisplacedVariable, isLoneVariable, restoreBraces } from './links/dynamic.js';
import { isRefused, type Link, parameter, refuse, type RefusedLink, segmentsOf } from './links/link.js';
import { protectEnding, trimPunctuation } from './links/punctuation.js';
import { readSharePointLink, SHAREPOINT_HOST } from './links/sharepoint.js';

/** Our own limits. A Safe Link around a library view runs to about 2,000 characters. */
const LIMITS = { characters: 8192, wrappers: 5 };

const HOST = /^[a-z0-9_-]+(?:\.[a-z0-9_-]+)+$/;
const MARKDOWN_LINK = /^\s*\[[^\]]*\]\((https?:.+)\)[.,]?\s*$/i;
const TEAMS_HOST =
  /^(?:teams\.microsoft\.com|teams\.cloud\.microsoft|(?:gov|dod)\.teams\.microsoft\.us|teams\.microsoftonline\.cn)$/;
const TEAMS_CONVERSATION = /^\/l\/(?:channel|team|chat)\/19(?::|%3a)[^/]/i;
const PERSONAL_HOST = /^(?:1drv\.ms|(?:onedrive|teams)\.live\.com)$/;
const MAIL_SAFE_LINKS = /(?:^|\.)safelinks\.protection\.(?:outlook\.(?:com|cn)|office365\.us)$/;
const TEAMS_SAFE_LINKS = /^(?:statics\.teams\.cdn\.office\.net|teams\.public\.onecdn\.static\.microsoft)$/;
const TRACKING =
  /^(?:utm_\w+|wt\.mc_id|(?:g|d|fb|ms|tw|y)clid|[gw]braid|mc_[ce]id|_gl?|_ga|_hs\w+|mkt_tok|igshid|ocid|[xs]s?data|ovuser|clickparams)(?:=|$)/i;

/** The address that a wrapper leads to, and what the wrapper is called. */
function unwrap(url: URL): [target: string, wrapper: string] | undefined {
  const { hostname, pathname } = url;
  if (MAIL_SAFE_LINKS.test(hostname) || (TEAMS_SAFE_LINKS.test(hostname) && pathname.includes('/safelinks/')))
    return [parameter(url, 'url') ?? '', 'a Safe Links wrapper'];
  const file = TEAMS_HOST.test(hostname) && pathname.startsWith('/l/file/') && parameter(url, 'objecturl');
  return file ? [file, 'a Teams link to a file'] : undefined;
}

function withoutTracking(url: URL): string {
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && !TRACKING.test(pair));
  const address = [url.origin, ...segmentsOf(url.pathname)].join('/');
  return kept.length > 0 ? `${address}?${kept.join('&')}` : address;
}

function classify(url: URL): Link | RefusedLink {
  if (SHAREPOINT_HOST.test(url.hostname)) return readSharePointLink(url);
  if (PERSONAL_HOST.test(url.hostname)) return refuse('personal');
  if (!TEAMS_HOST.test(url.hostname)) return { type: 'website', url: withoutTracking(url) };
  return TEAMS_CONVERSATION.test(url.pathname)
    ? { type: 'teams', url: withoutTracking(url) }
    : refuse('not-a-conversation', 'teams');
}

function examine(given: string, wrappers: number): Link | RefusedLink {
  // Invisible characters come along when an address is copied from a document.
  const visible = given.replace(/[\u200B\u200E\u200F\u2060\uFEFF\u00AD]/g, '');
  const bare = MARKDOWN_LINK.exec(visible)?.[1] ?? visible;
  const text = restoreBraces(trimPunctuation(bare.normalize('NFC')));
  if (isLoneVariable(text)) return { type: 'sharepoint', url: text };
  if (/[\s,;]https?:\/\//i.test(text)) return refuse('several');
  const hasScheme = /^[a-z][a-z0-9+-]*:(?!\d)/i.test(text);
  const url = URL.parse((hasScheme ? text : `https://${text}`).replaceAll('\u00A0', ' '));
  if (url?.password || (url?.username && hasScheme)) return refuse('credentials');
  if (hasMisplacedVariable(text)) return refuse('misplaced-variable');
  if (!url || url.username || !/^https?:$/.test(url.protocol)) return refuse('not-an-address');
  // Defender for Cloud Apps shows SharePoint under a suffix of its own.
  url.hostname = url.hostname.replace(/\.$/, '').replace(/(?<=\.sharepoint\.com)\.mcas\.ms$/, '');
  if (!HOST.test(url.hostname) || /^[\d.]+$/.test(text)) return refuse('not-an-address');

  const [target, wrapper] = unwrap(url) ?? [];
  if (target === '' || wrappers > LIMITS.wrappers) return refuse('damaged');
  const reading = target === undefined ? classify(url) : examine(target, wrappers + 1);
  if (isRefused(reading)) return reading;
  const address = protectEnding(restoreBraces(reading.url));
  if (hasMisplacedVariable(address)) return refuse('misplaced-variable');
  if (address.length > LIMITS.characters) return refuse('too-long');
  return { ...reading, url: address, ...(wrapper && { convertedFrom: wrapper }) };
}

/** The address in its plain form, or the reason why it cannot be used. Nothing is fetched. */
export function examineLink(given: string): Link | RefusedLink {
  return given.length > LIMITS.characters ? refuse('too-long') : examine(given, 0);
}

/** The address in its plain form, or undefined when it cannot be used. */
export function readLink(given: string): Link | undefined {
  const reading = examineLink(given);
  return isRefused(reading) ? undefined : reading;
}

/** Text that may be an address, made safe to show. */
export function hideCredentials(text: string): string {
  return text
    .replace(/\/\/[^\s/]*@/g, '//')
    .replace(/%2F%2F[^\s/&]{1,200}%40/gi, '%2F%2F')
    .replace(/^[^\s/:]*:[^\s/]*@/, '');
}

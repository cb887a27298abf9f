import { oneLine, truncate } from '../../base/text.js';
import { examineLink, hideCredentials } from '../links.js';
import { isRefused, type Link, refuse, type RefusedLink } from './link.js';
import { asSourceName, defaultSourceName } from './names.js';
import { trimPunctuation } from './punctuation.js';
import { isEndGuessed, WORDS_IN_A_NAME, wordsOfPath } from './spaced-paths.js';

export interface FoundLinks {
  /** `name` is the page's title where Teams showed one, and otherwise follows from the address. `isEndGuessed` says that its last name could have been longer or shorter. */
  links: (Link & { name: string; isEndGuessed?: true })[];
  /** `shown` is short and holds no password. */
  refused: (RefusedLink & { shown: string })[];
}

interface Candidate {
  address: string;
  title?: string;
}

/** Teams takes messages of about 100 KB (its limits page, read in December 2026), so nothing real is cut. */
const MESSAGE_LENGTH = 200_000;
/** Our own limits. */
const LINKS_IN_A_MESSAGE = 50;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const ANCHOR_TAG = /<a\s([^<>]*)>/i;
const HREF = /(?:^|\s)href\s?=\s?(?:"([^"]*)"|'([^']*)')/i;
const SCHEME = /https?:\/\//i;
// With no scheme, only a familiar ending tells a site from a file name or a missing space.
const BARE_ADDRESS =
  /^(?:www\.[a-z0-9-]+\.[a-z]|[a-z0-9.-]+\.(?:(?:com|org|net|gov|edu|int|io|ai|dev|eu|uk|us|ca|au|nz|de|fr|nl|ch|ie|jp|cn|ms|microsoft)(?:[/?#]|$)|[a-z]{2,12}\/[\w{]))/i;
function decodeEntities(html: string): string {
  return html.replace(/&(#x[0-9a-f]{1,5}|#\d{1,6}|[a-z]{2,4});/gi, (entity, name: string) =>
    name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? entity),
  );
}

function anchorsIn(html: string): Required<Candidate>[] {
  return html.split(/<\/a>/i).flatMap((piece) => {
    const tag = ANCHOR_TAG.exec(piece);
    const [, doubleQuoted, singleQuoted] = HREF.exec(tag?.[1] ?? '') ?? [];
    const address = decodeEntities(doubleQuoted ?? singleQuoted ?? '').trim();
    if (!tag || !/^https?:/i.test(address)) return [];
    const label = piece.slice(tag.index + tag[0].length).replace(/<[^<>]*>/g, '');
    return [{ address, title: oneLine(decodeEntities(label)) }];
  });
}

function addressIn(word: string): string | undefined {
  const start = word.search(SCHEME);
  if (start >= 0) return word.slice(start);
  const bare = trimPunctuation(word);
  return BARE_ADDRESS.test(bare) ? word : undefined;
}

function addressesInLine(line: string): string[] {
  const words = line.split(/\s+|(?<=[,;\]])\(?(?=https?:\/\/)/i);
  const found: string[] = [];
  for (let at = 0; at < words.length; at++) {
    let address = addressIn(words[at] ?? '');
    if (address === undefined) continue;
    const following = (): string[] => {
      const next = words.slice(at + 1, at + 1 + WORDS_IN_A_NAME);
      const other = next.findIndex((word) => word === '' || addressIn(word) !== undefined);
      return other < 0 ? next : next.slice(0, other);
    };
    for (let more; (more = wordsOfPath(address, following())); at += more)
      address = [address, ...words.slice(at + 1, at + 1 + more)].join(' ');
    found.push(address);
  }
  return found;
}

/** Everything in plain text that looks like an address, as it was written. */
export function addressesIn(text: string): string[] {
  // Angle brackets and quotes say where an address with spaces ends.
  return text
    .split(/([<"“]https?:\/\/[^<>"“”\n]+[>"”])/i)
    .flatMap((piece, index) => (index % 2 === 1 ? [piece] : piece.split(/[\n<>"]/).flatMap(addressesInLine)));
}

function candidatesIn(text: string, html: string): Candidate[] {
  let plain = decodeEntities(text).replaceAll('\u00A0', ' ');
  const anchors = anchorsIn(html)
    .slice(0, LINKS_IN_A_MESSAGE + 1)
    .flatMap(({ address, title }): Candidate[] => {
      // The text is the better witness of a typed address: Teams ends its own link at the first space.
      if (title === address && plain.includes(title)) return [];
      plain = plain.replace(title, ' ');
      return [title === '' || addressIn(title) !== undefined ? { address } : { address, title }];
    });
  return [...anchors, ...addressesIn(plain).map((address) => ({ address }))];
}

/** The links in a chat message, each once. `html` is the mirror that Teams attaches to typed messages. */
export function findLinks(text: string, html = ''): FoundLinks {
  const links = new Map<string, FoundLinks['links'][number]>();
  const refused = new Map<string, FoundLinks['refused'][number]>();
  const candidates = candidatesIn(text.slice(0, MESSAGE_LENGTH), html.slice(0, MESSAGE_LENGTH));
  for (const { address, title } of candidates.slice(0, LINKS_IN_A_MESSAGE)) {
    const reading = examineLink(address);
    if (isRefused(reading)) {
      const given = trimPunctuation(address);
      const shown = truncate(hideCredentials(title ?? given), 80);
      if (!refused.has(given)) refused.set(given, { ...reading, shown });
    } else if (!links.has(reading.url.toLowerCase())) {
      const name = title === undefined ? defaultSourceName(reading) : asSourceName(title);
      links.set(reading.url.toLowerCase(), {
        ...reading,
        name,
        ...(isEndGuessed(address, text) && { isEndGuessed: true }),
      });
    }
  }
  if (candidates.length > LINKS_IN_A_MESSAGE)
    refused.set('', { ...refuse('too-many'), shown: `The links after the first ${LINKS_IN_A_MESSAGE}` });
  return { links: [...links.values()], refused: [...refused.values()] };
}

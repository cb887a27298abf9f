import { stringsIn } from '../../base/path.js';
import { readLink } from '../links.js';
import type { Link } from '../links/link.js';
import { trimPunctuation } from '../links/punctuation.js';

/** Wider than what the bot takes for a link: a mail address or a bare host must not slip through either. */
const ADDRESS_LIKE =
  /\/\/|[\p{L}\d][.。．]\p{L}{2}|\d\.\d{1,3}\.\d{1,3}\.\d|^(?:mailto|tel|data|javascript):./iu;

function addressLikeIn(value: unknown): string[] {
  return [...stringsIn(value)]
    .flatMap(([text]) => text.replace(/\p{Cf}/gu, '').split(/[\s<>()[\]"“”`]+/))
    .filter((word) => ADDRESS_LIKE.test(word))
    .map(trimPunctuation);
}

const keyOf = (address: string): string => (readLink(address)?.url ?? address).toLowerCase();

/** The addresses that a person has given, in their request or earlier in the agent. A model may use no other. */
export class GivenAddresses {
  private readonly known: Set<string>;

  constructor(
    private readonly links: readonly Link[],
    ...written: unknown[]
  ) {
    this.known = new Set([...links.map(({ url }) => url), ...addressLikeIn(written)].map(keyOf));
  }

  /** The link as the person gave it, whichever way the model spelt it. */
  link(address: string | undefined): Link | undefined {
    const key = keyOf(address ?? '');
    return this.links.find(({ url }) => url.toLowerCase() === key);
  }

  /** Whether the texts name only given addresses, or the bare hosts of given links. */
  cover(texts: unknown): boolean {
    const isHost = (word: string): boolean =>
      this.links.some(({ url }) => URL.parse(url)?.hostname.replace(/^www\./, '') === word.toLowerCase());
    return addressLikeIn(texts).every((word) => this.known.has(keyOf(word)) || isHost(word));
  }
}

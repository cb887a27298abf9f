import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP } from 'node:net';
import { UserError } from '../base/errors.js';
import { countOf } from '../base/text.js';
import { isPublicAddress } from './public-address.js';
import { downloadName, readBody } from './web-response.js';

export interface WebClientOptions {
  /** Hosts that may have an internal address: `api.corp.example`, or `*.corp.example` for all below it. */
  allowedHosts: readonly string[];
  /** A host's IP addresses. The system's resolver by default. */
  resolve?: (host: string) => Promise<string[]>;
  /** Certificates to trust in place of the usual ones, in PEM form. */
  ca?: string;
}

export interface DownloadLimits {
  /** Of the content once it is unpacked. */
  maxBytes: number;
  /** For everything: look-ups, redirects and the body. */
  seconds: number;
  /** Asked about the host name of the address and of every redirect. */
  onlyHosts?: (host: string) => boolean;
}

export interface FetchedFile {
  bytes: Uint8Array;
  /** In lower case and without parameters; empty when the server names none. */
  contentType: string;
  /** The address that answered, after redirects. */
  url: string;
  fileName: string;
}

export interface WebClient {
  get(url: string, limits: DownloadLimits): Promise<FetchedFile>;
  /** Fills a OneDrive upload session in one piece. It follows no redirect. */
  put(url: string, bytes: Uint8Array, seconds: number): Promise<void>;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

// Messages name the host alone, since the rest of an address can hold a token.
const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$|\.$/g, '');

async function systemResolve(host: string): Promise<string[]> {
  return (await lookup(host, { all: true })).map(({ address }) => address);
}

function checkedUrl(
  text: string,
  from: URL | undefined,
  { onlyHosts }: Pick<DownloadLimits, 'onlyHosts'>,
): URL {
  const url = URL.parse(text, from?.href);
  const subject = from ? `The address that ${hostOf(from)} redirects to` : 'The address';
  if (url?.protocol !== 'https:')
    throw new UserError('invalid-input', `${subject} must be a full one that starts with https://.`);
  if (url.username || url.password)
    throw new UserError('invalid-input', `${subject} must not hold a user name or password.`);
  if (onlyHosts && !onlyHosts(hostOf(url)))
    throw new UserError('forbidden', `This kind of file is not fetched from ${hostOf(url)}.`);
  return url;
}

function isListed(host: string, allowedHosts: readonly string[]): boolean {
  return allowedHosts
    .map((entry) => entry.trim().toLowerCase())
    .some((entry) =>
      entry.startsWith('*.') ? !isIP(host) && host.endsWith(entry.slice(1)) : host === entry,
    );
}

async function checkedAddresses(host: string, options: WebClientOptions): Promise<string[]> {
  const { allowedHosts, resolve = systemResolve } = options;
  const addresses = isIP(host) ? [host] : await resolve(host).catch(() => []);
  if (addresses.length === 0)
    throw new UserError('not-found', `No site called ${host} was found. Check the spelling.`);
  if (addresses.every(isPublicAddress) || isListed(host, allowedHosts)) return addresses;
  throw new UserError(
    'forbidden',
    `${host} is not on the public internet. Upload the file instead, or ask an administrator to allow that host.`,
  );
}

async function send(
  url: URL,
  options: WebClientOptions,
  signal: AbortSignal,
  upload?: Uint8Array,
): Promise<IncomingMessage> {
  const addresses = await checkedAddresses(hostOf(url), options);
  signal.throwIfAborted();
  const checked = addresses.map((address) => ({ address, family: isIP(address) }));
  return new Promise((resolve, reject) => {
    const settings = {
      // A connection of its own, to the addresses just checked: a second look-up could answer otherwise.
      agent: false,
      autoSelectFamily: true,
      lookup: (_host: string, _options: unknown, done: (error: null, all: typeof checked) => void) => {
        setImmediate(done, null, checked);
      },
      ca: options.ca,
      signal,
      method: upload ? 'PUT' : 'GET',
      headers: {
        accept: '*/*',
        'accept-encoding': 'gzip, br',
        'user-agent': 'Agentwright',
        ...(upload && {
          'content-length': upload.length,
          'content-range': `bytes 0-${upload.length - 1}/${upload.length}`,
        }),
      },
    };
    httpsRequest(url, settings, resolve).on('error', reject).end(upload);
  });
}

function refusal(status: number, host: string): UserError {
  if (status === 401 || status === 403)
    return new UserError('forbidden', `${host} asks for a sign-in. Download the file and upload it instead.`);
  if (status === 404 || status === 410)
    return new UserError('not-found', `${host} has nothing at that address.`);
  return new UserError('blocked', `${host} did not send the file (status ${status}). Try again later.`);
}

function explained(cause: unknown, host: string): UserError {
  if (cause instanceof UserError) return cause;
  const problem = /CERT|SIGNATURE/.test((cause as NodeJS.ErrnoException).code ?? '')
    ? 'has a security certificate that cannot be trusted'
    : 'could not be reached, or sent a broken answer';
  return new UserError('blocked', `${host} ${problem}. Upload the file instead.`, { cause });
}

async function follow(
  first: URL,
  limits: DownloadLimits,
  options: WebClientOptions,
  signal: AbortSignal,
): Promise<FetchedFile> {
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const host = hostOf(url);
    let response: IncomingMessage | undefined;
    try {
      response = await send(url, options, signal);
      const { statusCode = 0, headers } = response;
      if (REDIRECTS.has(statusCode) && headers.location) {
        url = checkedUrl(headers.location, url, limits);
        continue;
      }
      if (statusCode !== 200) throw refusal(statusCode, host);
      return {
        bytes: await readBody(response, host, limits.maxBytes),
        contentType: (headers['content-type']?.split(';')[0] ?? '').trim().toLowerCase(),
        url: url.href,
        fileName: downloadName(response, url),
      };
    } catch (error) {
      throw explained(error, host);
    } finally {
      response?.destroy();
    }
  }
  throw new UserError('blocked', `${hostOf(first)} redirects more than ${MAX_REDIRECTS} times.`);
}

/** The one way to fetch an address that a user gave. Every refusal is a `UserError`. */
export function createWebClient(options: WebClientOptions): WebClient {
  return {
    async get(address, limits) {
      const url = checkedUrl(address, undefined, limits);
      const signal = AbortSignal.timeout(Math.ceil(limits.seconds * 1000));
      // Raced, because a name look-up cannot be cancelled.
      const deadline = once(signal, 'abort').then(() => undefined);
      const download = await Promise.race([deadline, follow(url, limits, options, signal)]);
      if (download) return download;
      throw new UserError(
        'blocked',
        `${hostOf(url)} did not send the file within ${countOf(limits.seconds, 'second')}.`,
      );
    },

    async put(address, bytes, seconds) {
      const url = checkedUrl(address, undefined, {});
      const failure = `${hostOf(url)} did not take the file`;
      const response = await send(url, options, AbortSignal.timeout(seconds * 1000), bytes).catch(
        (cause: unknown) => {
          throw new UserError('blocked', `${failure}: it could not be reached in time.`, { cause });
        },
      );
      response.destroy();
      if (response.statusCode !== 200 && response.statusCode !== 201)
        throw new UserError('blocked', `${failure} (status ${response.statusCode ?? 0}).`);
    },
  };
}

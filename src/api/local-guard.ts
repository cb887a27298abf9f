import type { IncomingMessage } from 'node:http';
import { UserError } from '../base/errors.js';

export function isLoopbackUrl(address: unknown): boolean {
  const url = typeof address === 'string' ? URL.parse(address) : null;
  return (
    url !== null &&
    /^https?:$/.test(url.protocol) &&
    /^(?:localhost|\[::1\]|127(?:\.\d+){3})$/.test(url.hostname)
  );
}

/**
 * Local mode has no sign-in, so no web page may drive it: neither from another origin, nor under a host
 * name of its own that it has pointed at this machine.
 */
export function assertLocalRequest({ headers: { host = '', origin } }: IncomingMessage): void {
  const own = `http://${host}`;
  if (!isLoopbackUrl(own))
    throw new UserError('forbidden', 'In local mode this server answers on localhost only.');
  if (origin !== undefined && origin !== own)
    throw new UserError('forbidden', 'In local mode this server refuses requests from other web pages.');
}

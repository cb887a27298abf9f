import { AsyncLocalStorage } from 'node:async_hooks';
import { decodeJwt } from 'jose';
import { messageOf } from '../../base/errors.js';

export const CHANNEL_ISSUER = 'https://api.botframework.com';

/** What is wrong with a token, as the log names it. */
type Refusal = 'malformed' | 'issuer' | 'expired' | 'audience' | 'service-url' | 'key';

const REFUSALS: [RegExp, Refusal][] = [
  [/expired|not active/i, 'expired'],
  [/Invalid AppId/i, 'audience'],
  [/ServiceUrl/i, 'service-url'],
  [/signing|signature|algorithm|endorsement/i, 'key'],
];

// botbuilder prints a token that it refuses to the console, and has no option against it.
const checking = new AsyncLocalStorage<true>();
const print = console.error;
console.error = (...parts: unknown[]): void => {
  if (!checking.getStore()) print(...parts);
};

function issuerOf(authorization: string): string | undefined {
  try {
    return decodeJwt(authorization.replace(/^Bearer /, '')).iss;
  } catch {
    return undefined;
  }
}

const isKeyListDown = (error: unknown): boolean =>
  error instanceof Error && (error.name === 'FetchError' || error.message.startsWith('Failed to load'));

/** Has botbuilder `authenticate` a request. It throws only where the fault is not the caller's. */
export async function checkChannelToken<Caller>(
  authorization: string,
  authenticate: () => Promise<Caller>,
): Promise<Caller | Refusal> {
  // For its Emulator, botbuilder also takes any Entra token that was issued to the bot, whatever its audience.
  // We send such tokens to Dataverse and Graph, and whoever saw one could speak as any person.
  const issuer = issuerOf(authorization);
  if (issuer !== CHANNEL_ISSUER) return issuer === undefined ? 'malformed' : 'issuer';
  try {
    return await checking.run(true, authenticate);
  } catch (error) {
    if (isKeyListDown(error)) throw error;
    return REFUSALS.find(([words]) => words.test(messageOf(error)))?.[1] ?? 'malformed';
  }
}

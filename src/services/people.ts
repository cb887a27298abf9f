import { UserError } from '../base/errors.js';
import { GUID, oneLine, quote } from '../base/text.js';
import type { Graph } from '../clients/graph.js';
import { TenantError } from '../clients/tenant-http.js';
import { authorsCalled, UNVERIFIED } from '../store/callers.js';
import { nameOnRecord } from '../store/requests.js';
import type { ServiceContext } from './context.js';
import { graphAs } from './tenant-clients.js';

export interface NamedPerson {
  id: string;
  name: string;
}

const NAME_LENGTH = 256;
const ADDRESS = /^[^\s@/]{1,64}@[\w.-]{1,190}$/;

/** Someone is waiting for a look-up, so it has less patience than a deployment. */
export function directory(context: ServiceContext, signal?: AbortSignal): Graph {
  const { quickCallMs, pollMs } = context.timing;
  const timing = { ...context.timing, callMs: quickCallMs, pollMs: Math.min(pollMs, 200) };
  return graphAs({ ...context, timing }, undefined, signal);
}

/** No administrator has consented, or the tenant does not know the app. Unlike a fault, this does not pass. */
export function isNotPermitted(error: unknown): boolean {
  return (
    error instanceof TenantError &&
    (error.status === 403 ||
      error.serviceCode.includes('Authorization_IdentityNotFound') ||
      /AADSTS(?:700016|7000229)\b/.test(error.message))
  );
}

/**
 * Someone who can sign in, by object id or sign-in name. Where the directory is closed to us, as in local mode, only
 * people on our own record are known. A fault of Graph is thrown.
 */
async function lookUp(
  context: ServiceContext,
  id: string,
): Promise<{ person: NamedPerson | undefined; isDirectoryClosed: boolean }> {
  if (context.config.identity) {
    try {
      const found = await directory(context).person(id);
      const person = found?.canSignIn ? { id: found.id, name: found.name } : undefined;
      return { person, isDirectoryClosed: false };
    } catch (error) {
      if (!isNotPermitted(error)) throw error;
    }
  }
  const name = await nameOnRecord(context.db, id.toLowerCase());
  return { person: name === undefined ? undefined : { id: id.toLowerCase(), name }, isDirectoryClosed: true };
}

/** Those who can sign in and have exactly this full name or address. Undefined where the directory is closed to us. */
async function peopleCalled(context: ServiceContext, text: string): Promise<NamedPerson[] | undefined> {
  if (!context.config.identity) return authorsCalled(context.db, text);
  try {
    const called = await directory(context).peopleCalled(text);
    return called.flatMap(({ id, name, canSignIn }) => (canSignIn ? { id, name } : []));
  } catch (error) {
    if (!isNotPermitted(error)) throw error;
    return undefined;
  }
}

export async function isAnyoneCalled(context: ServiceContext, text: string): Promise<boolean> {
  return text.length <= NAME_LENGTH && ((await peopleCalled(context, text))?.length ?? 0) > 0;
}

export function onlyOneCalled(called: readonly NamedPerson[], text: string): NamedPerson {
  const [first, second] = called;
  if (first && !second) return first;
  throw new UserError(
    'invalid-input',
    first
      ? `Several people are called ${quote(text)}. Give the email address.`
      : `I cannot find ${quote(text)}. Give a full name or an email address.`,
  );
}

function nameIn(text: string): string {
  const wanted = oneLine(text);
  if (wanted === '' || wanted.length > NAME_LENGTH)
    throw new UserError('invalid-input', 'Pick or name one person.');
  return wanted;
}

/** Someone to share with, by object id, address or full name. An id that cannot be checked is taken on trust, and says so. */
export async function colleagueWith(context: ServiceContext, text: string): Promise<NamedPerson> {
  const wanted = nameIn(text);
  const id = wanted.toLowerCase();
  const found = GUID.test(id) || ADDRESS.test(id) ? await lookUp(context, id) : undefined;
  if (found?.person) return found.person;
  if (GUID.test(id)) {
    if (found?.isDirectoryClosed) return { id, name: `${UNVERIFIED} ${id}` };
    throw new UserError('invalid-input', 'Nobody who can sign in to your organisation has that id.');
  }
  const called = await peopleCalled(context, wanted);
  if (called?.length) return onlyOneCalled(called, wanted);
  const ways = called && context.config.identity ? 'full name, email address or object id' : 'object id';
  throw new UserError(
    'invalid-input',
    `I cannot find that person. Give their ${ways}, which looks like 3f2504e0-4f89-41d3-9a0c-0305e82c3301.`,
  );
}

/** The one person who is meant by a people picker's id, or by a typed address or full name. */
export async function personMeant(context: ServiceContext, text: string): Promise<NamedPerson> {
  const wanted = nameIn(text);
  if (GUID.test(wanted)) {
    const { person } = await lookUp(context, wanted);
    if (person) return person;
    throw new UserError('invalid-input', 'I cannot find that person, or their account is disabled.');
  }
  const called = await peopleCalled(context, wanted);
  if (called) return onlyOneCalled(called, wanted);
  throw new UserError('invalid-input', 'I may not read the directory, so pick the person from the list.');
}

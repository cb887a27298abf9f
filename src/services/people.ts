import { UserError } from '../base/errors.js';
import { GUID, quote } from '../base/text.js';
import type { Graph } from '../clients/graph.js';
import { TenantError } from '../clients/tenant-http.js';
import { nameOnRecord } from '../store/requests.js';
import type { ServiceContext } from './context.js';
import { graphAs } from './tenant-clients.js';

export interface NamedPerson {
  id: string;
  name: string;
}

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

/** Someone to share with, by object id or sign-in name. An id that cannot be checked is taken on trust, and says so. */
export async function colleagueWith(context: ServiceContext, id: string): Promise<NamedPerson> {
  const found = GUID.test(id) || ADDRESS.test(id) ? await lookUp(context, id) : undefined;
  if (found?.person) return found.person;
  if (!GUID.test(id))
    throw new UserError(
      'invalid-input',
      'I cannot find that person. Give their object id, which looks like 3f2504e0-4f89-41d3-9a0c-0305e82c3301.',
    );
  if (found?.isDirectoryClosed) return { id, name: `Unverified id ${id}` };
  throw new UserError('invalid-input', 'Nobody who can sign in to your organisation has that id.');
}

/** The one person who is meant by a people picker's id, or by a typed address or full name. */
export async function personMeant(context: ServiceContext, text: string): Promise<NamedPerson> {
  const wanted = text.trim();
  if (wanted === '' || wanted.length > 256) throw new UserError('invalid-input', 'Pick or name one person.');
  if (GUID.test(wanted)) {
    const { person } = await lookUp(context, wanted);
    if (person) return person;
    throw new UserError('invalid-input', 'I cannot find that person, or their account is disabled.');
  }
  const called = await directory(context)
    .peopleCalled(wanted)
    .catch((error: unknown) => {
      if (!isNotPermitted(error)) throw error;
      throw new UserError('invalid-input', 'I may not read the directory, so pick the person from the list.');
    });
  const [first, second] = called.filter(({ canSignIn }) => canSignIn);
  if (first && !second) return { id: first.id, name: first.name };
  throw new UserError(
    'invalid-input',
    first
      ? `Several people are called ${quote(wanted)}. Give the email address.`
      : `I cannot find ${quote(wanted)}. Give a full name or an email address.`,
  );
}

import { UserError } from '../../brief/errors.js';
import { GUID, quote } from '../../brief/text.js';
import type { Graph } from '../../clients/graph.js';
import { TenantError } from '../../clients/tenant-http.js';
import { nameOnRecord } from '../../store/requests.js';
import type { ServiceContext } from '../context.js';
import { graphAs } from '../deploy/connect.js';

export interface NamedPerson {
  id: string;
  name: string;
}

const OBJECT_ID_OR_ADDRESS = /^(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[^\s@/]{1,64}@[\w.-]{1,190})$/i;

/** Someone is waiting for a look-up, so it has less patience than a deployment. */
export function directory(context: ServiceContext, signal?: AbortSignal): Graph {
  const pace = { ...context.pace, callMs: 10_000, pollMs: Math.min(context.pace.pollMs, 200) };
  return graphAs({ ...context, pace }, undefined, signal);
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
 * Someone who can sign in, by object id or sign-in name. Where the directory may not be read, as in local mode, only
 * people on our own record are known. A fault of Graph is thrown.
 */
export async function findPerson(context: ServiceContext, id: string): Promise<NamedPerson | undefined> {
  if (!OBJECT_ID_OR_ADDRESS.test(id)) return undefined;
  if (context.config.identity) {
    try {
      const found = await directory(context).person(id);
      return found?.canSignIn ? { id: found.id, name: found.name } : undefined;
    } catch (error) {
      if (!isNotPermitted(error)) throw error;
    }
  }
  const name = await nameOnRecord(context.db, id.toLowerCase());
  return name === undefined ? undefined : { id: id.toLowerCase(), name };
}

/** The one person who is meant by a people picker's id, or by a typed address or full name. */
export async function personMeant(context: ServiceContext, text: string): Promise<NamedPerson> {
  const wanted = text.trim();
  if (wanted === '' || wanted.length > 256) throw new UserError('invalid-input', 'Pick or name one person.');
  if (GUID.test(wanted)) {
    const found = await findPerson(context, wanted);
    if (found) return found;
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

import { UserError } from '../../brief/errors.js';
import { GUID } from '../../brief/text.js';
import { directory, findPerson, isNotPermitted, type NamedPerson } from '../approvals/people.js';
import type { ServiceContext } from '../context.js';

async function mayReadDirectory(context: ServiceContext, id: string): Promise<boolean> {
  if (!context.config.identity) return false;
  try {
    await directory(context).person(id);
    return true;
  } catch (error) {
    if (isNotPermitted(error)) return false;
    throw error;
  }
}

/** Someone by object id or sign-in name. Where the directory is closed to us, an id is taken on trust, and says so. */
export async function colleagueWith(context: ServiceContext, id: string): Promise<NamedPerson> {
  const found = await findPerson(context, id);
  if (found) return found;
  if (!GUID.test(id))
    throw new UserError(
      'invalid-input',
      'I cannot find that person. Give their object id, which looks like 3f2504e0-4f89-41d3-9a0c-0305e82c3301.',
    );
  if (await mayReadDirectory(context, id))
    throw new UserError('invalid-input', 'Nobody who can sign in to your organisation has that id.');
  return { id, name: `Unverified id ${id}` };
}

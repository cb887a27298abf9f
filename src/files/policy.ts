import { readFile } from 'node:fs/promises';
import { UserError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { nearestSpelling } from '../brief/misspellings.js';
import { parsePolicy, type Policy } from '../checks/policy/policy.js';

const NAME = 'The policy file';

let last: { bytes: Buffer; policy: Policy } | undefined;

async function assertKnownRules({ rules }: Policy): Promise<void> {
  const named = Object.keys(rules ?? {});
  if (named.length === 0) return;
  const known = (await import('../engine/registry.js')).ALL_RULES.map(({ id }) => id);
  const unknown = named.find((id) => !known.includes(id));
  if (unknown === undefined) return;
  const likely = nearestSpelling(unknown, known);
  throw new UserError(
    'invalid-input',
    `${NAME} names the rule ${quote(unknown)}, which does not exist.${likely ? ` Did you mean ${quote(likely)}?` : ''}`,
  );
}

/** Read for every check, so that a change counts at once. One that cannot be read lets nothing pass. */
export async function readPolicy(file: string | undefined): Promise<Policy | undefined> {
  if (!file) return undefined;
  const bytes = await readFile(file).catch((cause: unknown) => {
    throw new UserError('not-found', `${NAME} is missing or cannot be opened, so nothing can be checked.`, {
      cause,
    });
  });
  if (last?.bytes.equals(bytes)) return last.policy;
  const policy = parsePolicy(bytes, NAME);
  await assertKnownRules(policy);
  last = { bytes, policy };
  return policy;
}

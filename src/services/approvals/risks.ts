import { UserError } from '../../base/errors.js';
import { nameKey, quote } from '../../base/text.js';
import type { Policy } from '../../checks/policy/policy.js';
import type { Config } from '../../settings/config.js';
import type { ResolvedAgent } from '../../targets/target.js';
import type { Destination } from '../records/destination.js';

/** Why the policy wants a second approver, as phrases that follow "it". */
export function secondReasons(
  { environments }: Config,
  policy: Policy | undefined,
  { access }: ResolvedAgent,
  destination: Destination,
): string[] {
  const rule = policy?.approvals?.secondApprover;
  if (!rule) return [];
  const isEnvironment = destination.kind === 'environment';
  // A misspelt name must never pass for no restriction.
  const unknown = rule.environments.find(
    (named) => !environments.some(({ name }) => nameKey(name) === nameKey(named)),
  );
  if (isEnvironment && unknown !== undefined) {
    throw new UserError(
      'blocked',
      `The policy file names the environment ${quote(unknown)}, which does not exist. Ask an administrator to mend it.`,
    );
  }
  return [
    ...(rule.openWebSearch && access.searchesOpenWeb ? ['searches the open web'] : []),
    ...(rule.writingActions && access.changes.length > 0 ? ['can change data'] : []),
    ...(isEnvironment && rule.environments.some((named) => nameKey(named) === nameKey(destination.name))
      ? [`goes to ${destination.name}`]
      : []),
  ];
}

import { z } from 'zod';
import { parseDataFile } from '../../base/data-file.js';
import { UserError } from '../../base/errors.js';
import { formatPath } from '../../base/path.js';
import { choice, flag, list, optionalList, requiredText } from '../../brief/schema/fields.js';

const lists = z.object({ allow: optionalList(requiredText), block: list(requiredText) }).strict();

const MOST_HOURS = 24 * 365;
const USUAL_EXPIRY_HOURS = 14 * 24;
const USUAL_REMINDER_HOURS = 48;

const hours = z
  .union([z.number(), z.string()])
  .transform(Number)
  .refine((value) => value > 0 && value <= MOST_HOURS, `must be a number above 0 and at most ${MOST_HOURS}`)
  .nullish();

const approvals = z
  .object({
    approver: choice(['manager', 'list']),
    secondApprover: z
      .object({ openWebSearch: flag, writingActions: flag, environments: list(requiredText) })
      .strict()
      .nullish(),
    remindAfterHours: hours,
    expireAfterHours: hours,
  })
  .strict()
  .refine(
    ({ remindAfterHours, expireAfterHours }) =>
      (remindAfterHours ?? 0) < (expireAfterHours ?? USUAL_EXPIRY_HOURS),
    {
      path: ['remindAfterHours'],
      message: 'must come before the request expires',
    },
  );

// Strict, unlike a brief: a misspelt restriction must never pass for no restriction.
const policySchema = z
  .object({
    rules: z.record(choice(['error', 'warning', 'info', 'off'], { false: 'off', warn: 'warning' })).nullish(),
    sites: lists.nullish(),
    connectors: lists.nullish(),
    approvals: approvals.nullish(),
  })
  .strict();

/** What an administrator has decided for every agent. */
export type Policy = z.output<typeof policySchema>;

/** Who is asked first. */
export function firstRoute(policy: Policy | undefined): 'manager' | 'list' {
  return policy?.approvals?.approver ?? 'manager';
}

/** How long a request waits before its reminder, and before it expires. */
export function waitingTimes(policy: Policy | undefined): { remindMs: number; expireMs: number } {
  const expire = policy?.approvals?.expireAfterHours ?? USUAL_EXPIRY_HOURS;
  const remind = policy?.approvals?.remindAfterHours ?? Math.min(USUAL_REMINDER_HOURS, expire / 2);
  return { remindMs: Math.round(remind * 3_600_000), expireMs: Math.round(expire * 3_600_000) };
}

export function parsePolicy(bytes: Uint8Array, name: string): Policy {
  const result = policySchema.safeParse(parseDataFile(bytes, name) ?? {});
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `${formatPath([...issue.path, issue.keys[0] ?? ''])} is not a known field`
      : `${formatPath(issue.path) || 'it'} ${issue.code === 'custom' ? issue.message : 'has the wrong form'}`,
  );
  throw new UserError('invalid-input', `${name} cannot be used: ${problems.join('; ')}.`);
}

import { GUARD_CHECKS, type GuardCheckId } from '../../engine/build-steps.js';

/** From best to worst. */
const STATUSES = ['skipped', 'pass', 'warn', 'fail'] as const;
export type GuardStatus = (typeof STATUSES)[number];

export interface Observation {
  status: GuardStatus;
  evidence: string;
  remedy: string;
}

export interface GuardCheck extends Observation {
  id: GuardCheckId;
  label: string;
}

export interface GuardReport {
  status: GuardStatus;
  checks: GuardCheck[];
}

export const pass = (evidence: string): Observation => ({ status: 'pass', evidence, remedy: '' });
export const skip = (evidence: string): Observation => ({ status: 'skipped', evidence, remedy: '' });
export const warn = (evidence: string, remedy: string): Observation => ({ status: 'warn', evidence, remedy });
export const fail = (evidence: string, remedy: string): Observation => ({ status: 'fail', evidence, remedy });

export function worstOf(observations: readonly Observation[]): GuardStatus {
  return STATUSES.findLast((status) => observations.some((each) => each.status === status)) ?? 'skipped';
}

/** One observation for many, with the worst first. `none` is said when there was nothing to look at. */
export function together(observations: readonly Observation[], none: string): Observation {
  if (observations.length === 0) return pass(none);
  const sorted = observations.toSorted((a, b) => STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status));
  const joined = (field: 'evidence' | 'remedy'): string =>
    [...new Set(sorted.map((each) => each[field]))].join(' ').trim();
  return { status: worstOf(observations), evidence: joined('evidence'), remedy: joined('remedy') };
}

export function skippedGuard(reason: string): GuardReport {
  const ids = Object.keys(GUARD_CHECKS) as GuardCheckId[];
  return { status: 'skipped', checks: ids.map((id) => ({ id, label: GUARD_CHECKS[id], ...skip(reason) })) };
}

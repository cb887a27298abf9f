import type { TargetProfile } from '../../authoring/target-profile.js';
import { listOf } from '../../base/text.js';

/** What an answer may quote, so that the handbook repeats no limit and no reason. */
export interface Facts {
  /** That of the open agent, or of a new one. */
  target: TargetProfile;
  targets: readonly TargetProfile[];
  /** Why the rule of that id matters. */
  why: (rule: string) => string;
  /** How long a request waits here, in words. */
  waits: { reminder: string; expiry: string };
  hasModel: boolean;
}

/** What only the person's own draft can tell. */
export type DraftFact =
  | 'name'
  | 'description'
  | 'audience'
  | 'tasks'
  | 'sources'
  | 'boundaries'
  | 'starters'
  | 'rules'
  | 'tone'
  | 'web-search'
  | 'actions'
  | 'tests'
  | 'target'
  | 'length'
  | 'summary'
  | 'readiness'
  | 'request'
  | 'approver'
  | 'progress'
  | 'improvements';

/** The cards outside the wizard. */
export type Place =
  | 'new-agent'
  | 'templates'
  | 'import'
  | 'my-agents'
  | 'approvals'
  | 'help'
  | 'sharing'
  | 'history'
  | 'status';

export type Wording = string | ((facts: Facts) => string);

export interface Entry {
  /** Cards carry it, so a released one stays. */
  id: string;
  title: string;
  /** Other ways to ask, with `;` between them. */
  asks: string;
  /** Ways to ask that mean this only while one of `steps` is open. */
  asksHere?: string;
  /** Its ways to ask are the same for every part of an agent, so a more particular entry goes before it. */
  isGeneral?: boolean;
  answer: Wording;
  /** The wizard's steps that it is about. Its button opens the first that the agent has. */
  steps?: readonly string[];
  /** Where its button leads, if not to a step. */
  opens?: Place;
  /** Said before `answer`, where an agent is open. */
  reads?: DraftFact;
}

export const worded = (wording: Wording, facts: Facts): string =>
  typeof wording === 'string' ? wording : wording(facts);

/** Such as “4 in Microsoft 365 Copilot and 25 in Copilot Studio”, or the one value where they agree. */
export function byTarget({ targets }: Facts, valueOf: (target: TargetProfile) => string | number): string {
  const values = new Set(targets.map(valueOf));
  if (values.size === 1) return [...values].join();
  return listOf(targets.map((target) => `${valueOf(target)} in ${target.label}`));
}

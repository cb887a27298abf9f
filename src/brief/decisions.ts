import { UserError } from '../base/errors.js';
import { isList, isRecord } from '../base/path.js';
import { atOnce, type Steps } from '../base/steps.js';
import { parseBrief } from './parse.js';
import type { Brief } from './schema/brief.js';
import type { Decision } from './schema/decisions.js';

export type DecisionOption = Decision['options'][number];

export function isPending({ status = 'pending' }: Decision): boolean {
  return status === 'pending';
}

/** Too much rests on these to build on a default. */
export function needsAnswer(decision: Decision): boolean {
  return (
    isPending(decision) && (decision.category === 'architecture' || decision.category === 'infrastructure')
  );
}

/** The option that a build goes by. */
export function optionInForce(decision: Decision): DecisionOption | undefined {
  if (needsAnswer(decision)) return undefined;
  const { status, selectedOptionId, recommendedOptionId } = decision;
  const id = isPending(decision)
    ? recommendedOptionId
    : (selectedOptionId ?? (status === 'confirmed' ? recommendedOptionId : undefined));
  return id === undefined ? undefined : decision.options.find((option) => option.id === id);
}

const nameOf = (item: unknown): unknown => (isRecord(item) ? item.name : undefined);

function merge(base: unknown, patch: unknown): unknown {
  if (isRecord(base) && isRecord(patch)) {
    return {
      ...base,
      ...Object.fromEntries(Object.entries(patch).map(([key, value]) => [key, merge(base[key], value)])),
    };
  }
  if (!isList(base) || !isList(patch) || [...base, ...patch].some((item) => nameOf(item) === undefined))
    return patch;
  const patches = new Map(patch.map((item) => [nameOf(item), item]));
  const known = new Set(base.map(nameOf));
  return [
    ...base.map((item) => merge(item, patches.get(nameOf(item)) ?? {})),
    ...patch.filter((item) => !known.has(nameOf(item))),
  ];
}

/** Objects merge, lists of named items merge by name, and other values replace. A patch cannot change the decisions. */
export function withPatch(brief: Brief, { briefPatch }: DecisionOption): Brief {
  if (!briefPatch) return brief;
  const { decisions, ...patch } = briefPatch;
  return parseBrief(merge(brief, patch), 'The option', brief, Object.freeze({ ...brief }));
}

/** The brief as it is built. A patch that cannot be applied is left out here, and is a finding. */
export function* decisionSteps(brief: Brief): Steps<Brief> {
  let patched = brief;
  for (const [index, decision] of brief.decisions.entries()) {
    const option = decision.applied ? undefined : optionInForce(decision);
    if (!option?.briefPatch) continue;
    try {
      // Marked, so that no rule has to apply it again to learn that it can be.
      const decisions = patched.decisions.with(index, { ...decision, applied: true });
      patched = { ...withPatch(patched, option), decisions };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    yield;
  }
  return patched;
}

export const withDecisions = (brief: Brief): Brief => atOnce(decisionSteps(brief));

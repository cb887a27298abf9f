import { onceIfFrozen } from '../base/frozen.js';
import type { Brief, TargetId } from '../brief/schema/brief.js';
import { declarative } from './declarative/index.js';
import { studio } from './studio/index.js';
import type { Target } from './target.js';

export const TARGETS: Record<TargetId, Target> = { declarative, studio };

export const ALL_TARGETS: readonly Target[] = Object.values(TARGETS);

/** That of a new agent. */
export const DEFAULT_TARGET: Target = declarative;

export const LARGEST_DOCUMENT = Math.max(...ALL_TARGETS.map(({ limits }) => limits.files.bytes));

export const targetOf = onceIfFrozen((brief: Brief): Target => {
  if (brief.target) return TARGETS[brief.target];
  return ALL_TARGETS.find((target) => target.suits(brief)) ?? DEFAULT_TARGET;
});

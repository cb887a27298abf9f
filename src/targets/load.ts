import type { Target } from '../brief/schema/brief.js';
import type { TargetBuilder } from './target.js';

const LOADERS: Record<Target, () => Promise<TargetBuilder>> = {
  declarative: async () => (await import('./declarative/index.js')).declarative,
  studio: async () => (await import('./studio/index.js')).studio,
};

/** Loaded on demand, so that a command pays only for the target in hand. */
export const loadTarget = (target: Target): Promise<TargetBuilder> => LOADERS[target]();

import type { Entry } from '../entry.js';
import { BASIC_ENTRIES } from './basics.js';
import { BEHAVIOUR_ENTRIES } from './behaviour.js';
import { KNOWLEDGE_ENTRIES } from './knowledge.js';
import { RULE_ENTRIES } from './rules.js';
import { STARTER_ENTRIES } from './starters.js';
import { BOUNDARY_ENTRIES } from './boundaries.js';
import { LIVE_ENTRIES } from './live.js';
import { WEB_ENTRIES } from './web.js';
import { OWNERSHIP_ENTRIES } from './ownership.js';
import { OWN_DRAFT_ENTRIES } from './own-draft.js';
import { PART_ENTRIES } from './parts.js';
import { RELEASE_ENTRIES } from './release.js';
import { STEP_ENTRIES } from './steps.js';

export const ENTRIES: readonly Entry[] = [
  ...PART_ENTRIES,
  ...STEP_ENTRIES,
  ...RULE_ENTRIES,
  ...STARTER_ENTRIES,
  ...BOUNDARY_ENTRIES,
  ...LIVE_ENTRIES,
  ...BASIC_ENTRIES,
  ...KNOWLEDGE_ENTRIES,
  ...BEHAVIOUR_ENTRIES,
  ...WEB_ENTRIES,
  ...OWNERSHIP_ENTRIES,
  ...RELEASE_ENTRIES,
  ...OWN_DRAFT_ENTRIES,
];

export const entryOf = (id: string): Entry | undefined => ENTRIES.find((entry) => entry.id === id);

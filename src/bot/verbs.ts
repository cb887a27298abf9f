import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { APPROVAL_VERBS, APPROVAL_VERBS_IN_PLACE } from './approvals/verbs.js';
import { BUILD_VERBS } from './builds/verbs.js';
import { SEARCH_VERBS, SEARCH_VERBS_IN_PLACE } from './search/verbs.js';
import { SHARING_VERBS } from './sharing/verbs.js';
import { TESTING_VERBS } from './testing/verbs.js';
import { beside, id, page, revision, word } from './verb-arguments.js';

/** A step of the wizard, and what it has open: an item, a page. */
const spot = z.object({ step: word, params: z.record(word).default({}) });
export type Spot = z.input<typeof spot>;

export const placeSchema = spot.extend({ agentId: id });
export type Place = z.output<typeof placeSchema>;

const move = z.object({
  /** Where to go afterwards. Absent means stay. */
  to: spot.optional(),
  /** Goes to the menu instead. */
  leave: z.boolean().optional(),
  /** One of the step's own actions, and its argument. */
  act: word.optional(),
  arg: word.optional(),
  /** By default the form is saved if it was changed. `submit` saves it even so, and `discard` never. */
  form: z.enum(['submit', 'discard']).optional(),
});
export type Move = z.input<typeof move>;

/** Every verb that a card can send, with the arguments that its handler then receives. */
export const VERBS = {
  menu: z.object({}),
  help: z.object({ topic: word.optional() }),
  templates: z.object({}),
  'my-agents': z.object({ page }),
  // The card carries the new agent's id, so that a press that is delivered twice makes one agent.
  // On a card that several people share it has none, so that each of them gets a draft of their own.
  'new-agent': z.object({ agentId: id.default(() => randomUUID()) }),
  'use-template': z.object({ agentId: id, template: word }),
  'open-agent': z.object({ agentId: id, step: word.optional(), beside }),
  resume: z.object({}),
  wizard: move.extend({ at: placeSchema, revision }),
  ...APPROVAL_VERBS,
  ...BUILD_VERBS,
  ...SEARCH_VERBS,
  ...SHARING_VERBS,
  ...TESTING_VERBS,
};

export type Verb = keyof typeof VERBS;
export type Args<Name extends Verb> = z.output<(typeof VERBS)[Name]>;

export function isVerb(name: string): name is Verb {
  return Object.hasOwn(VERBS, name);
}

/** Outside the personal chat, any other verb is private work, and is answered there. */
export const VERBS_IN_PLACE: readonly string[] = [...APPROVAL_VERBS_IN_PLACE, ...SEARCH_VERBS_IN_PLACE];

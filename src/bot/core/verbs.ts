// What buttons send. Cards stay in people's chats, so a released verb and its arguments must keep working.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { commandSchema } from '../../authoring/proposals/vocabulary.js';
import { SYMPTOMS } from '../../understanding/symptoms/signs.js';

const id = z.string().uuid();
const word = z.string().max(200);
const revision = z.number().int().min(0);
const page = z.number().int().min(1).max(10_000).default(1);

/** On a card that is a record, which must stay in the chat: the answer comes as a new card. */
const beside = z.boolean().default(false);

/** A step of the wizard, and what it has open: an item, a page. */
const stepLocation = z.object({ step: word, params: z.record(word).default({}) });
export type StepLocation = z.input<typeof stepLocation>;

export const draftLocationSchema = stepLocation.extend({ agentId: id });
export type DraftLocation = z.output<typeof draftLocationSchema>;

const move = z.object({
  /** Where to go afterwards. Absent means stay. */
  to: stepLocation.optional(),
  /** Goes to the menu instead. */
  leave: z.boolean().optional(),
  /** One of the step's own actions, and its argument. */
  act: word.optional(),
  arg: word.optional(),
  /** By default the form is saved if it was changed. `submit` saves it even so, and `discard` never. */
  form: z.enum(['submit', 'discard']).optional(),
});
export type StepMove = z.input<typeof move>;

const part = z.enum(['summary', 'changes', 'warnings', 'instructions', 'list', 'delegate']);
export type RequestPart = z.output<typeof part>;

const decision = z.enum(['approved', 'changes-requested', 'rejected']);

/** The longest typed text that a button sends back. */
export const TYPED_TEXT_LENGTH = 2500;
export const MOST_COMMANDS = 50;
const typedText = z.string().max(TYPED_TEXT_LENGTH);

export const APPROVAL_VERBS = {
  'request-approval': z.object({ agentId: id, revision, to: word.optional() }),
  'my-approvals': z.object({ page }),
  'open-request': z.object({ requestId: id, toDecide: z.boolean().default(false) }),
  /** Only reads, since a channel's card sends it whenever an approver looks. `which` picks a list, or a revision to compare with. */
  'view-request': z.object({ requestId: id, part: part.default('summary'), which: word.optional(), page }),
  decide: z.object({ requestId: id, decision }),
  /** `words` is the comment, or whom to delegate to. `among` stands for the requests that waited when it was typed. */
  'confirm-decision': z.object({
    requestId: id,
    act: decision.or(z.literal('delegated')),
    words: typedText,
    among: word,
  }),
  delegate: z.object({ requestId: id }),
  withdraw: z.object({ requestId: id }),
};

const quick = z.boolean().default(false);

export const BUILD_VERBS = {
  'run-guard': z.object({ agentId: id, to: word, quick }),
  'open-build': z.object({ buildId: id }),
  'send-package': z.object({ buildId: id }),
  'retry-build': z.object({ buildId: id }),
  'cancel-build': z.object({ buildId: id }),
  'continue-build': z.object({ buildId: id, key: word }),
  'refresh-build': z.object({ buildId: id }),
  'build-again': z.object({ buildId: id, quick }),
};

export const SEARCH_VERBS = {
  'show-status': z.object({ agentId: id }),
  'refresh-status': z.object({ agentId: id }),
  'my-agents': z.object({ page }),
  'archived-agents': z.object({ page }),
};

/** Those that are answered where they are pressed, in a chat that the bot is not in too. */
export const SEARCH_VERBS_IN_PLACE: readonly (keyof typeof SEARCH_VERBS)[] = ['refresh-status'];

const agent = z.object({ agentId: id });

export const SHARING_VERBS = {
  'show-history': agent.extend({ page }),
  'show-sharing': agent,
  /** Asks whom to add or to hand over to. */
  'pick-person': agent.extend({ purpose: z.enum(['co-owner', 'owner']) }),
  // Without `personId`, the person is the one picked or typed on the card.
  'add-co-owner': agent.extend({ personId: word.optional() }),
  'hand-over': agent.extend({ personId: word.optional(), isSure: z.boolean().default(false) }),
  'remove-co-owner': agent.extend({ personId: word, isSure: z.boolean().default(false) }),
  // The card carries the copy's id, so that a press that is delivered twice makes one copy.
  'copy-agent': agent.extend({ copyId: id }),
  'archive-agent': agent.extend({ isSure: z.boolean().default(false) }),
  'restore-agent': agent,
};

const TESTING_VERBS = {
  'start-tests': z.object({ agentId: id }),
  'stop-tests': z.object({ runId: id }),
  'resume-tests': z.object({ runId: id }),
};

const CONVERSATION_VERBS = {
  /** What was read as something else was meant for the wizard's open question. */
  'keep-as-answer': z.object({ at: draftLocationSchema, text: typedText }),
  /** One of the things that an unclear message may have meant. */
  'take-meaning': z.object({
    at: draftLocationSchema,
    revision,
    commands: z.array(commandSchema).max(MOST_COMMANDS),
  }),
  'take-as-question': z.object({ text: typedText }),
};

/** Every verb that a card can send, with the arguments that its handler then receives. */
export const VERBS = {
  menu: z.object({}),
  help: z.object({ topic: word.optional() }),
  /** An entry of the handbook. `at` is the step whose question stays open under it. */
  explain: z.object({ entry: word, at: draftLocationSchema.optional() }),
  diagnose: z.object({ symptom: z.enum(SYMPTOMS), agentId: id }),
  templates: z.object({}),
  // The card carries the new agent's id, so that a press that is delivered twice makes one agent.
  // On a card that several people share it has none, so that each of them gets a draft of their own.
  'new-agent': z.object({ agentId: id.default(() => randomUUID()) }),
  'use-template': z.object({ agentId: id, template: word }),
  'open-agent': z.object({ agentId: id, step: word.optional(), beside }),
  resume: z.object({}),
  wizard: move.extend({ at: draftLocationSchema, revision }),
  ...APPROVAL_VERBS,
  ...BUILD_VERBS,
  ...CONVERSATION_VERBS,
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
export const VERBS_IN_PLACE: readonly string[] = [
  'view-request',
  'decide',
  'delegate',
  ...SEARCH_VERBS_IN_PLACE,
];

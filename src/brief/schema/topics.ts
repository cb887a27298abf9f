import { z } from 'zod';
import { choice, flag, group, list, optionalList, phase, requiredText, text } from './fields.js';

const TRIGGER_TYPES = [
  'agent-chooses',
  'phrases',
  'fallback',
  'redirect',
  'escalation',
  'event',
  'auto-start',
  'inactivity',
] as const;
export type TriggerType = (typeof TRIGGER_TYPES)[number];

const variable = group(
  { name: text, type: text, prompt: text, required: flag, choices: optionalList(requiredText) },
  'name',
);
export type TopicVariable = z.output<typeof variable>;

/** The long form of a topic's `card`, which may also be a style's name or a whole Adaptive Card. */
export const cardOptions = group(
  {
    style: text,
    title: text,
    buttons: list(requiredText),
    columns: list(requiredText),
    rows: list(list(requiredText)),
    items: list(group({ title: text, text }, 'title')),
  },
  'style',
);
export type CardOptions = z.output<typeof cardOptions>;

const topic = group({
  name: text,
  description: text,
  triggerType: choice(TRIGGER_TYPES),
  triggerPhrases: list(requiredText),
  eventName: text,
  inactivityMinutes: text,
  topicType: choice(['generative', 'custom', 'system']),
  /** Kept as written, whatever its shape: see `readSteps`. */
  steps: z.unknown(),
  message: text,
  variables: list(variable),
  outputFormat: text,
  card: z.unknown(),
  connectedIntegrations: list(requiredText),
  /** Sent once a card has been answered and the tools have run. */
  followUp: text,
  /** The name of the topic that runs next. */
  redirectTo: text,
  yaml: text,
  /** The schema name of the imported component that it stands for. */
  component: text,
  phase,
});
export type Topic = z.output<typeof topic>;

export const conversations = group({ topics: list(topic) });

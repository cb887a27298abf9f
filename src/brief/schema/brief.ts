import { z } from 'zod';
import { BoundedMap } from '../../base/content-cache.js';
import { agent, boundaries, capability, directive, publisher } from './agent.js';
import { architecture, model } from './architecture.js';
import { decision, openQuestion } from './decisions.js';
import { evalSet } from './eval-sets.js';
import { choice, group, list, optionalList, requiredText, text } from './fields.js';
import { importedDeclarative } from './imported-declarative.js';
import { importedStudio } from './imported-studio.js';
import { integration } from './integrations.js';
import { globalVariable, knowledgeSource, webSearch } from './knowledge.js';
import { conversations } from './topics.js';

export const TARGET_IDS = ['declarative', 'studio'] as const;
export type TargetId = (typeof TARGET_IDS)[number];

const formatVersion = z.preprocess(
  (value) => (value === '1' || value === '1.0' ? 1 : (value ?? 1)),
  z.literal(1, { errorMap: () => ({ message: 'must be 1: a higher one needs a newer Agentwright' }) }),
);

/** Accepts a warning, or with no `id` or `message` all those of a rule. An older brief's `id` may be anything. */
const waiver = group({ id: z.unknown(), rule: text, message: text, reason: text });

const SECTIONS = {
  formatVersion,
  target: choice(TARGET_IDS),
  agent,
  business: group({ useCase: text, problemStatement: text }),
  capabilities: list(capability),
  instructions: text,
  directives: list(directive),
  boundaries,
  knowledge: list(knowledgeSource),
  globalVariables: list(globalVariable),
  webSearch,
  integrations: list(integration),
  conversations,
  model,
  architecture,
  decisions: list(decision),
  openQuestions: list(openQuestion),
  evalSets: list(evalSet),
  publisher,
  appId: text,
  waivers: list(waiver),
  /** What an imported agent holds that no other field describes. */
  carried: group({
    declarative: importedDeclarative,
    studio: importedStudio,
    /** What the imported agent had and a build lacks, a sentence each. */
    leftOut: optionalList(requiredText),
  }),
};

export const briefSchema = group(SECTIONS);
export type Brief = z.output<typeof briefSchema>;

const asItIs = z.unknown();

/** Building a schema costs more than using it, and most edits leave the same sections alone. */
const trusting = new BoundedMap<typeof briefSchema>(200);

/** For a brief of which these sections have been parsed already. */
export function schemaTrusting(names: readonly string[]): typeof briefSchema {
  const trusted = names.filter((name) => Object.hasOwn(SECTIONS, name));
  if (trusted.length === 0) return briefSchema;
  const key = trusted.join();
  const known = trusting.get(key);
  if (known) return known;
  const schema = group({ ...SECTIONS, ...Object.fromEntries(trusted.map((name) => [name, asItIs])) });
  trusting.set(key, schema, 1);
  return schema;
}

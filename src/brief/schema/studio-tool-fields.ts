import type { z } from 'zod';
import { choice, flag, group, optionalList, requiredText, text } from './fields.js';

/** An input or output. An input with a `value` is fixed; the agent fills the others. */
const parameter = group({ name: text, type: text, description: text, required: flag, value: text }, 'name');
export type ToolParameter = z.output<typeof parameter>;

/** The own fields of `connector`, `flow` and `client-action` integrations, and of `mcp` ones in Copilot Studio. */
export const studioToolFields = {
  connector: text,
  operationId: text,
  /** The logical name of a connection reference that the environment already has. */
  connectionReference: text,
  runAs: choice(['user', 'maker'], { Invoker: 'user' }),
  flowId: text,
  inputs: optionalList(parameter),
  outputs: optionalList(parameter),
  /** The schema name of the imported component that it stands for. */
  component: text,

  identifier: text,
  menuItem: text,
  menuItemType: choice(['action', 'display', 'output']),
  /** `global`, `form` or `runtime`. Free text, since other kinds of integration use the word for permissions. */
  scope: text,
  forms: optionalList(requiredText),
  removeOnFormChange: flag,
  triggerPhrases: optionalList(requiredText),
  /** The X++ that a client action runs. */
  code: text,
};

import type { Command } from '../../authoring/proposals/vocabulary.js';

/** What a message may want done to the draft. */
export const CHANGE_INTENTS = [
  'name',
  'description',
  'users',
  'tone',
  'format',
  'instructions',
  'rules',
  'tasks',
  'sources',
  'avoidedSites',
  'boundary',
  'internalOnly',
  'scope',
  'starters',
  'remove',
  'defer',
  'change',
] as const;

export const MOVE_INTENTS = [
  'next',
  'back',
  'review',
  'submit',
  'undo',
  'redo',
  'help',
  'menu',
  'new',
  'templates',
  'my-agents',
  'status',
  'import',
  'fix-all',
] as const;

/** The weights name an intent by its position here. */
export const INTENTS = [
  'remark',
  'question',
  'symptom',
  'step',
  'use-suggestions',
  ...MOVE_INTENTS,
  ...CHANGE_INTENTS,
] as const;

export type ChangeIntent = (typeof CHANGE_INTENTS)[number];
export type Intent = (typeof INTENTS)[number];

export const isChangeIntent = (intent: Intent): intent is ChangeIntent =>
  CHANGE_INTENTS.some((each) => each === intent);

export const isMoveIntent = (intent: Intent): intent is (typeof MOVE_INTENTS)[number] =>
  MOVE_INTENTS.some((each) => each === intent);

export function intentOf(command: Command): ChangeIntent {
  switch (command.action) {
    case 'set_name':
      return 'name';
    case 'set_description':
      return 'description';
    case 'set_users':
      return 'users';
    case 'set_tone':
      return 'tone';
    case 'set_answer_format':
      return 'format';
    case 'edit_instructions':
      return 'instructions';
    case 'add_task':
      return 'tasks';
    case 'add_source':
    case 'add_search_rule':
      return 'sources';
    case 'avoid_site':
      return 'avoidedSites';
    case 'add_boundary':
      return command.kind === 'internalOnly' ? 'internalOnly' : 'boundary';
    case 'add_scope':
      return 'scope';
    case 'add_starter':
      return 'starters';
    case 'remove':
      return 'remove';
    case 'change_task':
    case 'change_item':
      return command.when === 'later' ? 'defer' : 'change';
    default:
      return 'rules';
  }
}

/** Intents that one wish can fairly be met by. */
export const NEAR: Partial<Record<ChangeIntent, Intent[]>> = {
  tone: ['instructions', 'format'],
  format: ['instructions', 'rules', 'tone'],
  instructions: ['rules', 'format', 'tone'],
  rules: ['instructions', 'format', 'internalOnly', 'boundary', 'avoidedSites'],
  starters: ['use-suggestions'],
  sources: ['change'],
  defer: ['remove'],
};

import type { z } from 'zod';
import { choice, flag, group, list, phase, requiredText, text } from './fields.js';

export const SOURCE_TYPES = [
  'sharepoint',
  'website',
  'teams',
  'graph-connector',
  'file',
  'custom-api',
  'dataverse',
  'ai-search',
  'sql',
] as const;
export type SourceType = (typeof SOURCE_TYPES)[number];

export const knowledgeSource = group(
  {
    name: text,
    type: choice(SOURCE_TYPES, {
      OneDrive: 'sharepoint',
      'Public websites': 'website',
      'Public website': 'website',
      'Uploaded files': 'file',
      'Uploaded file': 'file',
      'Graph connectors': 'graph-connector',
      'Teams channel': 'teams',
      'Azure AI Search': 'ai-search',
      'SQL Server': 'sql',
    }),
    url: text,
    file: text,
    /** Of a `graph-connector`: the connection's id. */
    connectionId: text,
    /** Of `sharepoint`, `teams` or `graph-connector`: no scope, so all that the user can read. Never assumed. */
    everything: flag,
    /** Of a `custom-api`: which fields of its response hold the hits and their parts. */
    results: group({ list: text, content: text, link: text, title: text }).optional(),
    /** Of an imported Copilot Studio source: the imported component that it stands for. */
    component: text,
    purpose: text,
    phase,
  },
  'url',
);
export type KnowledgeSource = z.output<typeof knowledgeSource>;

export const SEARCH_PATTERNS = [
  'single-source',
  'prioritised',
  'competitor',
  'recent-changes',
  'prohibited',
] as const;
export type SearchPattern = (typeof SEARCH_PATTERNS)[number];

const searchRule = group({
  pattern: choice(SEARCH_PATTERNS, { prioritized: 'prioritised' }),
  topic: text,
  sources: list(requiredText),
  blocked: list(requiredText),
});
export type SearchRule = z.output<typeof searchRule>;

export const webSearch = group({ enabled: flag, rules: list(searchRule) }, 'enabled');

/** A `{Global.Name}` that an address may use, and the value that it gets when a conversation starts. */
export const globalVariable = group({ name: text, value: text, prompt: text }, 'name');

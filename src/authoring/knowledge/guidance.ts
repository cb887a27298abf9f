import type { SearchPattern, SourceType } from '../../brief/schema/knowledge.js';

/** One line for each moment at which it helps. */
export const KNOWLEDGE_TIPS = {
  'adding-knowledge':
    'An agent never reads a source from start to end. It searches for the few passages that match the question.',
  'added-file':
    'The agent trusts this file above the web, even once it is out of date. Upload it again when it changes.',
  'added-sharepoint':
    'Edits in SharePoint reach the agent by themselves, and so do old drafts: keep this place tidy.',
  'added-teams': 'Each user gets answers only from the messages that they can open themselves.',
  'added-website':
    'Nothing is copied from this site. The address only tells a live web search where to look.',
  'search-on': 'The switch alone is not enough. Add a rule that says which questions call for a search.',
  'search-off': 'With web search off, a website in the list does nothing.',
  'mixed-sources':
    'Your own sources come first, the web second, and what the model learned in training last.',
  'no-sources': 'When it finds no passage, an agent answers from its training and does not tell the user so.',
} as const;

export type ContentKind = 'stable' | 'maintained' | 'live' | 'internal';

export interface Recommendation {
  /** The answer to “What is the content like?”. */
  content: string;
  advice: string;
  type?: SourceType;
  pattern?: SearchPattern;
}

export const RECOMMENDATIONS: Record<ContentKind, Recommendation> = {
  stable: { content: 'It rarely changes', advice: 'Upload it as a file.', type: 'file' },
  maintained: {
    content: 'A team keeps it up to date',
    advice: 'Link to its SharePoint folder, so that the agent follows their edits.',
    type: 'sharepoint',
  },
  live: {
    content: 'It is public and changes often',
    advice: 'Use web search, with a rule that names the sites.',
    type: 'website',
    pattern: 'single-source',
  },
  internal: {
    content: 'It must never come from the web',
    advice: 'Attach your own documents, and add a rule that forbids a search for the topic.',
    pattern: 'prohibited',
  },
};

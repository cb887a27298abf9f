export interface HelpTopic {
  /** What follows `help` in chat. */
  id: string;
  heading: string;
  /** The handbook's entries that make it up. */
  entries: readonly string[];
}

export const HELP_TOPICS: readonly HelpTopic[] = [
  {
    id: 'knowledge',
    heading: 'How agents use knowledge',
    entries: ['retrieval', 'source-rank', 'gaps', 'websites', 'search-rule'],
  },
  {
    id: 'approval',
    heading: 'How approval works',
    entries: ['approval', 'approver', 'approver-view', 'approval-wait', 'withdraw', 'after-approval'],
  },
  {
    id: 'sharing',
    heading: 'How sharing works',
    entries: ['privacy', 'co-owner', 'hand-over', 'history', 'look-up'],
  },
];

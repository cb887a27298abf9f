import { KNOWLEDGE_HELP } from '../../../authoring/knowledge/guidance.js';

export interface HelpTopic {
  /** What follows `help` in chat. */
  id: string;
  heading: string;
  points: readonly [point: string, detail: string][];
}

export const HELP_TOPICS: readonly HelpTopic[] = [
  { id: 'knowledge', heading: 'How agents use knowledge', points: KNOWLEDGE_HELP },
  {
    id: 'approval',
    heading: 'How approval works',
    points: [
      [
        'Who is asked',
        'Your manager, or one of your organisation’s approvers. Some agents need two. In local mode you approve your own.',
      ],
      [
        'What they see',
        'What the agent does, what data it reaches, what has changed, and every warning with your reason if you waived it. Errors must be mended first.',
      ],
      [
        'What they can do',
        'Approve, request changes, reject, or delegate the decision to someone else. I tell you when it is decided.',
      ],
      [
        'If nobody answers',
        'I remind them once. The request’s card says when it expires, and you can then ask again.',
      ],
      [
        'It is for exactly what was sent',
        'An edit voids a waiting request, and needs an approval of its own.',
      ],
      ['Then I build', 'You get the verified package, or I send it to the place that was approved.'],
    ],
  },
  {
    id: 'sharing',
    heading: 'How sharing works',
    points: [
      [
        'A draft is private',
        'Only its owners see it. Once approval is requested, colleagues can find its name, purpose, owner and status.',
      ],
      [
        'Work on it together',
        'Type “share” and its name to add a co-owner, who can edit, build and test it.',
      ],
      ['Pass it on or put it away', 'The same card hands it over, copies it or archives it.'],
      ['See who did what', 'Type “history” and its name. Its owners and approvers can read that.'],
      ['Show it in a chat', 'Find Agentwright under + in any chat’s compose box, and pick the agent.'],
    ],
  },
];

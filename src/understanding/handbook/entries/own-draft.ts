import type { DraftFact, Entry } from '../entry.js';

/** Each is answered from the draft alone. */
const QUESTIONS: [fact: DraftFact, step: string[], title: string, asks: string][] = [
  [
    'name',
    ['purpose'],
    'What is my agent called?',
    'what is it called; what did I name it; what is its name; which agent am I editing',
  ],
  [
    'description',
    ['purpose'],
    'What is my agent for?',
    'what is its description; what did I put as the purpose; show my description',
  ],
  [
    'audience',
    ['purpose'],
    'Who is my agent meant for?',
    'who is it for; who is its audience; who did I say uses it',
  ],
  [
    'tasks',
    ['tasks'],
    'Which tasks does it have?',
    'what tasks do I have; what tasks did I add; list my tasks; how many tasks do I have so far; what does it do so far',
  ],
  [
    'sources',
    ['knowledge'],
    'Which sources does it have?',
    'what sources do I have; which links did I add; list my sources; what files did I upload; how many sources do I have so far; did I add the sharepoint site; which documents is it using',
  ],
  [
    'boundaries',
    ['boundaries'],
    'Which boundaries does it have?',
    'what boundaries do I have; what boundaries did I set; list my boundaries; which topics does it refuse; what does it decline',
  ],
  [
    'starters',
    ['starters'],
    'Which starters does it have?',
    'what starters do I have; what starters did I add; list my starters; how many starters do I have so far',
  ],
  [
    'rules',
    ['directives'],
    'Which must-hold rules does it have?',
    'what rules do I have; what rules did I set; list my rules; did I add a disclaimer',
  ],
  [
    'tone',
    ['instructions'],
    'Which tone does it have?',
    'what tone did I set; what is its tone; current tone',
  ],
  [
    'web-search',
    ['web-search'],
    'Is its web search on?',
    'is web search on or off; is web search enabled; did I turn on web search; which sites does it search',
  ],
  [
    'actions',
    ['actions', 'tools'],
    'Which actions does it have?',
    'what actions do I have; list my actions; did I add an api',
  ],
  [
    'tests',
    ['tests'],
    'Which tests does it have?',
    'what tests do I have; how many tests do I have so far; list my tests',
  ],
  [
    'target',
    ['target'],
    'Which target is it built for?',
    'what is its target; which target did I choose; is mine a studio agent',
  ],
  [
    'summary',
    ['review'],
    'What do I have so far?',
    'summarise my agent; show me my draft; recap; what did I enter; what does my agent look like so far',
  ],
  [
    'readiness',
    ['review'],
    'Is it ready?',
    'is anything missing; can I submit it now; are there any errors; what is wrong with it; why can I not request approval; am I done; is it good enough; what warnings do I have; is it ready for approval; is this ok',
  ],
  [
    'request',
    ['review'],
    'Has it been approved?',
    'is it approved yet; did I submit it; what is the status of my request; is it live yet; any news on the approval; has my manager answered',
  ],
  [
    'progress',
    [],
    'Where am I, and what comes next?',
    'what is next; what now; what do I do next; which step am I on; how many steps are left; how much longer; are we nearly done; I am lost; is this the last step',
  ],
  [
    'improvements',
    ['review'],
    'How can I improve it?',
    'what would make it better; any tips for my agent; what else should I add; what do you recommend; best practices; what makes a good agent',
  ],
];

export const OWN_DRAFT_ENTRIES: Entry[] = QUESTIONS.map(([reads, steps, title, asks]) => ({
  id: `my-${reads}`,
  title,
  asks,
  answer: '',
  steps,
  reads,
}));

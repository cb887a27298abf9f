import type { DraftFact, Entry } from '../entry.js';

const ON_THE_LIST = 'how many do I have so far; which ones did I add; did that get added';

const QUESTIONS: (Pick<Entry, 'title' | 'asks' | 'asksHere' | 'steps'> & { reads: DraftFact })[] = [
  {
    reads: 'name',
    title: 'What is my agent called?',
    asks: `what is it called; what did I name it; what is its name; which agent am I editing;
      what is the name again; what did I call it; what name did I give it; what is the current name`,
    steps: ['purpose'],
  },
  {
    reads: 'description',
    title: 'What is my agent for?',
    asks: `what is its description; what did I put as the purpose; show my description;
      what did I say it is for; what description did I write`,
    steps: ['purpose'],
  },
  {
    reads: 'audience',
    title: 'Who is my agent meant for?',
    asks: 'who is it for; who is it for again; who is its audience; who did I say uses it',
    steps: ['purpose'],
  },
  {
    reads: 'tasks',
    title: 'Which tasks does it have?',
    asks: `what tasks do I have; what tasks did I add; list my tasks; how many tasks do I have so far;
      what does it do so far; what are my tasks; what are its tasks; which tasks are on the list;
      did my task get added; show the tasks; which tasks are there now; what is on the task list;
      list the tasks that I have entered`,
    asksHere: ON_THE_LIST,
    steps: ['tasks'],
  },
  {
    reads: 'sources',
    title: 'Which sources does it have?',
    asks: `what sources do I have; which links did I add; list my sources; what files did I upload;
      how many sources do I have so far; did I add the sharepoint site; which documents is it using;
      did that link get added; what are my sources; what are its sources; does it have any sources yet;
      did my file upload; show the sources; what knowledge does it have; which sources are attached;
      what has it got as knowledge`,
    asksHere: ON_THE_LIST,
    steps: ['knowledge'],
  },
  {
    reads: 'boundaries',
    title: 'Which boundaries does it have?',
    asks: `what boundaries do I have; what boundaries did I set; list my boundaries;
      which topics does it refuse; what does it decline; what are my boundaries; what are its boundaries;
      what did I tell it to avoid; show the boundaries`,
    asksHere: ON_THE_LIST,
    steps: ['boundaries'],
  },
  {
    reads: 'starters',
    title: 'Which starters does it have?',
    asks: `what starters do I have; what starters did I add; list my starters;
      how many starters do I have so far; what are my starters; show the starters`,
    asksHere: ON_THE_LIST,
    steps: ['starters'],
  },
  {
    reads: 'rules',
    title: 'Which must-hold rules does it have?',
    asks: `what rules do I have; what rules did I set; list my rules; did I add a disclaimer;
      what are my rules; what are its rules`,
    asksHere: ON_THE_LIST,
    steps: ['directives'],
  },
  {
    reads: 'tone',
    title: 'Which tone does it have?',
    asks: 'what tone did I set; what is its tone; current tone',
    steps: ['instructions'],
  },
  {
    reads: 'web-search',
    title: 'Is its web search on?',
    asks: `is web search on or off; is web search enabled; is it searching the web currently;
      did I turn on web search; which sites does it search`,
    steps: ['web-search'],
  },
  {
    reads: 'actions',
    title: 'Which actions does it have?',
    asks: 'what actions do I have; list my actions; did I add an api',
    steps: ['actions', 'tools'],
  },
  {
    reads: 'tests',
    title: 'Which tests does it have?',
    asks: 'what tests do I have; how many tests do I have so far; list my tests',
    steps: ['tests'],
  },
  {
    reads: 'target',
    title: 'Which target is it built for?',
    asks: 'which target did I choose; is mine a studio agent; what is its current target',
    steps: ['target'],
  },
  {
    reads: 'summary',
    title: 'What do I have so far?',
    asks: `summarise my agent; show me my draft; recap; what did I enter;
      what does my agent look like so far; what have I added so far; what have we got; give me an overview;
      what did I tell you; can I see everything I entered; read it back to me`,
    steps: ['review'],
  },
  {
    reads: 'readiness',
    title: 'Is it ready?',
    asks: `is anything missing; can I submit it now; are there any errors; what is wrong with it;
      why can I not request approval; am I done; is it good enough; what warnings do I have;
      is it ready for approval; is this ok; am I good to go; does it look ok to you; what is blocking it;
      what do I still need to fix; why is it not ready; did I miss anything; is that all you need;
      why can I not submit; any problems with my agent; will it work; what is still missing; is it finished;
      what errors do I have; will it pass; is everything ok with it; is it all fine; have I done it right;
      does it need anything else; is there anything wrong; can I send it as it is`,
    steps: ['review'],
  },
  {
    reads: 'request',
    title: 'Has it been approved?',
    asks: `is it approved yet; did I submit it; what is the status of my request; is it live yet;
      any news on the approval; has my manager answered; why has my agent not been approved yet;
      what is its status; is it published yet; where is my request; has it been sent; is it still pending`,
    steps: ['review'],
  },
  {
    reads: 'progress',
    title: 'Where am I, and what comes next?',
    asks: `what is next; what now; what do I do next; which step am I on; how many steps are left;
      how much longer; are we nearly done; I am lost; is this the last step; where am I;
      what happens after this; what happens next; what is left to do; is that it; how many more steps;
      what is the next step; how far along am I; how many more questions; where were we; what step is this;
      are we almost finished; is there much more; how many steps to go; what comes after this step`,
    steps: [],
  },
  {
    reads: 'improvements',
    title: 'How can I improve it?',
    asks: `what would make it better; any tips for my agent; what else should I add; what do you recommend;
      best practices; what makes a good agent; how can I make it better; any suggestions to improve it;
      what would you change; how do I get better answers; should I add anything else; what would you add;
      any advice`,
    steps: ['review'],
  },
];

/** Each is answered from the draft alone. */
export const OWN_DRAFT_ENTRIES: Entry[] = QUESTIONS.map((question) => ({
  ...question,
  id: `my-${question.reads}`,
  answer: '',
}));

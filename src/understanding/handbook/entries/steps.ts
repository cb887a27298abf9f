import { formatNumber } from '../../../base/text.js';
import { byTarget, type Entry } from '../entry.js';

const HOW_MANY = `how many; how many can I add; how many do I need; is there a limit; is one enough;
  what is the maximum number; do I need more than one; is three enough; how many should I add`;

export const STEP_ENTRIES: Entry[] = [
  {
    id: 'naming',
    title: 'What should I call it?',
    asks: `what is a good name; suggest a name; example of a name; does the name matter;
      must the name be unique; do I need a name; can the name have spaces or emoji; what kind of name;
      what should I name it; is there a naming convention; can two agents have the same name;
      help me choose a name; does it matter what I call it; how should I name my agent; is this a good name;
      any rules for the name`,
    answer: ({ why }) =>
      `Two or three plain words that say what it helps with, such as Travel Guide. ${why('name-missing')}`,
    steps: ['purpose'],
  },
  {
    id: 'shown-to-users',
    title: 'Do people see the name and description?',
    asks: `will users see the description; is the description shown to anyone; who sees the name;
      where does the description appear; who reads the purpose; do users see the tasks`,
    answer:
      'Yes, both: wherever they pick the agent, and in my search once you ask for approval. The audience goes only into its instructions. Tasks do too, though Copilot Studio also shows them as buttons.',
    steps: ['purpose'],
  },
  {
    id: 'name-length',
    title: 'How long can the name and description be?',
    asks: `name length limit; how many characters for the name; how long should the description be;
      description character limit; name is too long; how much should I write in the description;
      maximum length of the name; how many words for the purpose;
      is one sentence enough for the description`,
    asksHere: `how long can it be; is there a character limit; how detailed should it be;
      how much should I write`,
    answer: (facts) =>
      `Characters in a name: ${byTarget(facts, ({ limits }) => limits.name)}. In a description: ${byTarget(facts, ({ limits }) => formatNumber(limits.description))}. A sentence or two is enough. ${facts.why('name-shortened')}`,
    steps: ['purpose'],
  },
  {
    id: 'task-count',
    title: 'How many tasks should it have?',
    asks: `task limit; is one task enough; too many tasks; can I add several tasks at once;
      how many things can it do; how many tasks do I need; maximum number of tasks;
      can it have more than one task; can I list all tasks in one message; can I paste a list of tasks;
      how many tasks can I list; is there a limit to the list of tasks; what is a good number of tasks`,
    asksHere: `${HOW_MANY}; can I add several at once; one at a time`,
    answer:
      'One is enough, and a handful on one subject works best, since each takes room in the instructions. You can type several at once, one to a line.',
    steps: ['tasks'],
  },
  {
    id: 'task-detail',
    title: 'How detailed should a task be?',
    asks: `how specific should tasks be; how long should a task be; what is how to do it well;
      task description; should tasks be questions or verbs; how do I word a task;
      how much detail for each task; should tasks be broad or narrow; what format for tasks;
      should tasks be specific or general; one line or a paragraph for each task; how should I phrase tasks;
      is a short task ok`,
    asksHere: `how detailed; how specific do I need to be; should I write full sentences;
      how long should it be; how much detail do you want; how much should I write`,
    answer:
      'A few words are enough. Put what a new colleague would need to know under “How to do it well”, such as “Give the limit for the user’s country”. It goes into the composed instructions.',
    steps: ['tasks'],
  },
  {
    id: 'later',
    title: 'What does “later” mean?',
    asks: `what is now or later; mark a task for later; what happens to deferred tasks;
      are later items built; future phase; mvp; difference between now and later; what does later do;
      what does in scope mean; what is the when field; how do I mark something as later;
      what happens to things marked for later`,
    answer: ({ why }) => `Mark a task or source for later if it can wait. ${why('scope-deferred')}`,
    steps: ['tasks'],
  },
  {
    id: 'tasks-or-starters',
    title: 'How do purpose, tasks and starters differ?',
    asks: `difference between task and starter; difference between purpose and task;
      are starters the same as tasks; difference between tasks and instructions;
      did I not already say that in the purpose; is a task the same as the description;
      why both tasks and starters; how are starters different from tasks`,
    answer:
      'The purpose says in a sentence what the agent is for. Tasks are the separate things that it does, and become its instructions. Starters are only example questions for its users.',
    steps: ['tasks', 'starters'],
  },
  {
    id: 'decline-or-refuse',
    title: 'How do decline and refuse differ?',
    asks: `decline or refuse; what does decline mean; what does refuse mean;
      what does it say when it declines; difference between decline and refuse; when should I use refuse;
      when do I use decline; what will it say if someone asks about a boundary;
      what does the user see when it refuses`,
    asksHere: 'what is the difference; which one should I choose',
    answer:
      'Decline is for a fair question that belongs elsewhere: the agent says where to go. Refuse is for something that it must never do: the agent says why not.',
    steps: ['boundaries'],
  },
  {
    id: 'redirect',
    title: 'Can it send people to someone else?',
    asks: `what is a redirect; where to go instead; can it hand over to a human; escalate to a person;
      transfer to live support; can it pass the person on to another team;
      can it forward the question to someone; can it refer people to HR; what does redirect mean;
      can it connect the user to a real person; who should I redirect to; can it hand the chat to a human;
      can it transfer the user to a colleague; can it tell people who to contact`,
    answer:
      'Add a boundary that declines the subject, and name the team, address or page to go to. The agent tells the user that. Transferring the conversation itself takes a topic in Copilot Studio.',
    steps: ['boundaries'],
  },
  {
    id: 'off-limits',
    title: 'How do I keep it off a subject?',
    asks: `stop it talking about something; block certain topics; prevent it answering some questions;
      how many boundaries; what happens if someone asks something off topic; restrict what it answers;
      will it only do the things I list; will it answer unrelated questions;
      do I need to list everything it should not do; will it answer questions outside its tasks;
      how do I stop it answering about something; how do I stop it discussing a topic;
      can I make it not answer certain questions; how do I keep it on topic;
      what does it do with questions that have nothing to do with its subject;
      will it answer anything that people ask; what if a question is out of scope`,
    asksHere: HOW_MANY,
    answer:
      'Add a boundary for each subject, as many as the instructions have room for. The composed instructions also keep the agent to its tasks.',
    steps: ['boundaries'],
  },
  {
    id: 'internal-only',
    title: 'What does “internal only” mean?',
    asks: `keep a topic off the web; own sources only never the web; prohibited search rule;
      what does internal only do; when to use internal only`,
    answer:
      'The agent may answer on that subject, but is told to use its own sources and never to search the web for it. Use it for unreleased products or internal prices.',
    steps: ['boundaries', 'web-search'],
  },
  {
    id: 'starter-count',
    title: 'How many starters can it have?',
    asks: `starter limit; how many starters do I need; maximum number of starters; is one starter enough;
      how many starters should I add`,
    asksHere: HOW_MANY,
    answer: (facts) =>
      `Three to six work best. The most is ${byTarget(facts, ({ limits }) => limits.starters)}.`,
    steps: ['starters'],
  },
  {
    id: 'starter-use',
    title: 'Can people ask more than the starters?',
    asks: `are users limited to the starters; where do starters appear; who sees the starters;
      do I write answers for starters; what is the starter title; do starters affect the answers;
      can users ask anything else; are starters like an FAQ; what happens when someone clicks a starter;
      where are the starters shown; can people type their own questions;
      are users stuck with only these questions; do people have to click a starter;
      what are starters used for by users; do I have to write the answers as well`,
    asksHere: `where do these appear; will users see these; can users ask other questions;
      what is the short title; do I need to give the answers too`,
    answer:
      'People can ask anything. Starters show on the agent’s opening page under a short title, and pressing one sends its question. You write no answers for them.',
    steps: ['starters'],
  },
  {
    id: 'order',
    title: 'Does the order matter?',
    asks: `can I reorder them; does the order of tasks matter; should the most important come first;
      how do I move one up; does it matter which one goes first; does it matter which comes first;
      are they ranked; can I sort the list`,
    answer:
      'Hardly. Tasks go into the instructions in the order of the list, and the agent treats them alike. People see the starters in their order, so add the best one first.',
    steps: ['tasks', 'starters', 'boundaries'],
  },
];

import { formatNumber } from '../../../base/text.js';
import { byTarget, type Entry } from '../entry.js';
import { HOW_MANY } from './parts.js';

export const STEP_ENTRIES: Entry[] = [
  {
    id: 'naming',
    title: 'What should I call it?',
    asks: `what is a good name; suggest a name; example of a name; does the name matter; do I need a name;
      what kind of name; what should I name it; is there a naming convention; help me choose a name;
      does it matter what I call it; how should I name my agent; is this a good name;
      should the name say that it is a bot; should the name include the company;
      does the name affect how it answers`,
    answer: ({ why }) =>
      `Two or three plain words that say what it helps with, such as Travel Guide. ${why('name-missing')}`,
    steps: ['purpose'],
  },
  {
    id: 'name-rules',
    title: 'Must the name be unique, or plain?',
    asks: `must the name be unique; can the name have spaces or emoji; can two agents have the same name;
      any rules for the name; what if the name is already taken; are special characters allowed in the name;
      can the name have accents or numbers; what if someone else has the same name;
      does the name have to be unique in the company; are emojis ok in the name;
      can I use copilot in the name`,
    asksHere: 'does it have to be unique; are emojis allowed',
    answer:
      'I do not require it to be unique, and I take spaces, accents and emoji. But people tell agents apart by name, so pick one that nobody else uses. The review reports a name that is too long.',
    steps: ['purpose'],
  },
  {
    id: 'audience-access',
    title: 'Does “who uses it” decide who gets access?',
    asks: `does the audience restrict who can use it; if I name a group can only they use it;
      does the audience control access; can people who are not in the audience use it;
      if I write a group here can others not use the agent`,
    asksHere: `does this decide who gets access; does this restrict who can use it;
      does my answer control access; will only these people have access; does this set permissions;
      does it matter what I put here for access; is this a security group; can others still use it`,
    answer:
      'No. It only tells the agent whom it is speaking to. The administrator who publishes it chooses the people or groups that get it.',
    steps: ['purpose'],
  },
  {
    id: 'audiences',
    title: 'Can it be for more than one group?',
    asks: `can I have several audiences; can the audience be everyone; how specific should the audience be;
      do I list names of people or a team as users`,
    asksHere: `can it be more than one group of people; can I just say everyone; can I put several teams;
      do I have to pick one group; do you want names or roles; do you need names of people`,
    answer:
      'Yes. Describe them in words, such as “managers and new starters” or “everyone”. You need no names or addresses.',
    steps: ['purpose'],
  },
  {
    id: 'per-user',
    title: 'Can it treat some users differently?',
    asks: `can I have different boundaries for managers; can it answer differently depending on who asks;
      can a rule apply only to some people; can some tasks be for managers only;
      can different users get different answers; can I set permissions for each task;
      can a boundary apply to some users only`,
    answer:
      'Its tasks, rules and boundaries are the same for everyone. What differs is which SharePoint and Teams content each person can open. For a group that needs other rules, make a second agent.',
    steps: ['boundaries'],
  },
  {
    id: 'shown-to-users',
    title: 'Do people see the name and description?',
    asks: `will users see the description; is the description shown to anyone; who sees the name;
      where does the description appear; who reads the purpose; do users see the tasks;
      is the description visible to users; is the description only for the approver;
      will users see the audience; are the tasks visible to users; is the description public;
      does the agent use the description; do users see the list of tasks`,
    asksHere: `will users see this; who will read this text; is this visible to users;
      is this just for the approver; is this shown to people; where does this appear; does anyone see this;
      do users see this list`,
    answer:
      'Yes, both: wherever they pick the agent, and in my search once you ask for approval. The audience goes only into its instructions. Tasks do too, though Copilot Studio also shows them as buttons.',
    steps: ['purpose'],
  },
  {
    id: 'name-length',
    title: 'How long can the name and description be?',
    asks: `name length limit; how many characters for the name; how long should the description be;
      description character limit; name is too long; how much should I write in the description;
      maximum length of the name; how many words for the purpose; is one sentence enough for the description`,
    asksHere: `how long can it be; is there a character limit; how detailed should it be;
      how much should I write; how many sentences should I write; is one line enough; how many words`,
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
      how many tasks can I list; is there a limit to the list of tasks; what is a good number of tasks;
      is four tasks enough; how many tasks is too many; one task per message or several at once;
      do I need to list every task`,
    asksHere: `${HOW_MANY}; can I add several at once; one at a time; do I send them one by one;
      can I type them all in one message; should I type them one at a time or all together`,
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
      is a short task ok; should tasks start with a verb; do tasks have to be full sentences;
      what level of detail for tasks; does the wording of a task matter; is this task too vague;
      can one task have several steps; is a couple of words enough for a task`,
    asksHere: `how detailed; how specific do I need to be; should I write full sentences;
      how long should it be; how much detail do you want; how much should I write; what level of detail;
      does grammar matter; do these have to be proper sentences; can I use bullet points;
      are keywords enough; does the wording matter; is a couple of words enough`,
    answer:
      'A few words are enough. Put what a new colleague would need to know under “How to do it well”, such as “Give the limit for the user’s country”. It goes into the composed instructions.',
    steps: ['tasks'],
  },
  {
    id: 'task-overlap',
    title: 'What if two tasks overlap?',
    asks: `is it bad if tasks overlap; can tasks be similar; should I merge similar tasks;
      should I split a task or combine them; what about duplicate tasks; how does it know which task to use`,
    asksHere: 'what if two are similar; is it ok if they overlap; should I combine these',
    answer:
      'That does little harm. Tasks are lines in the instructions, and the agent draws on whichever fit the question. Merge two that say the same, to save room.',
    steps: ['tasks'],
  },
  {
    id: 'later',
    title: 'What does “later” mean?',
    asks: `what is now or later; mark a task for later; what happens to deferred tasks;
      are later items built; future phase; mvp; difference between now and later; what does later do;
      what does in scope mean; what is the when field; how do I mark something as later;
      what happens to things marked for later; what is a future task; what does future mean;
      where do postponed tasks go; what does defer do; will it do a deferred task;
      how do I bring back a deferred task; can I park a task for later; what is a deferred source`,
    answer: ({ why }) => `Mark a task or source for later if it can wait. ${why('scope-deferred')}`,
    steps: ['tasks'],
  },
  {
    id: 'tasks-or-starters',
    title: 'How do purpose, tasks and starters differ?',
    asks: `difference between task and starter; difference between purpose and task;
      are starters the same as tasks; difference between tasks and instructions;
      did I not already say that in the purpose; is a task the same as the description;
      why both tasks and starters; how are starters different from tasks;
      difference between a task and a topic; difference between tasks and knowledge;
      difference between description and instructions; difference between name and description`,
    asksHere: 'are these the same as the tasks; how is this different from the description',
    answer:
      'The name is what people pick it by, and the purpose says in a sentence what the agent is for. Tasks are the separate things that it does, and become its instructions. Starters are only example questions for its users.',
    steps: ['tasks', 'starters'],
  },
  {
    id: 'order',
    title: 'Does the order matter?',
    asks: `can I reorder them; does the order of tasks matter; should the most important come first;
      how do I move one up; does it matter which one goes first; does it matter which comes first;
      are they ranked; can I sort the list; does the order of starters matter; can I reorder the starters;
      do tasks have to be in order; can I change the order of the tasks;
      is the first task the most important; should tasks be in order of priority;
      does the order of rules matter`,
    asksHere: 'does the order matter; do they have to be in order',
    answer:
      'Hardly. Tasks go into the instructions in the order of the list, and the agent treats them alike. People see the starters in their order, so add the best one first.',
    steps: ['tasks', 'starters', 'boundaries'],
  },
];

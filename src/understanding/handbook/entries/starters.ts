import { formatNumber } from '../../../base/text.js';
import { byTarget, type Entry } from '../entry.js';
import { HOW_MANY } from './parts.js';

export const STARTER_ENTRIES: Entry[] = [
  {
    id: 'starter-count',
    title: 'How many starters can it have?',
    asks: `starter limit; how many starters do I need; maximum number of starters; is one starter enough;
      how many starters should I add; why three starters; why do you recommend three starters;
      is two starters enough; minimum number of starters`,
    asksHere: `${HOW_MANY}; why three`,
    answer: (facts) =>
      `Three to six work best. The most is ${byTarget(facts, ({ limits }) => limits.starters)}.`,
    steps: ['starters'],
  },
  {
    id: 'starter-use',
    title: 'Can people ask more than the starters?',
    asks: `are users limited to the starters; do I write answers for starters;
      do starters affect the answers; can users ask anything else; are starters like an FAQ;
      what happens when someone clicks a starter; can people type their own questions;
      are users stuck with only these questions; do people have to click a starter;
      what are starters used for by users; do I have to write the answers as well;
      are people limited to these questions; can users ask things other than the starters;
      do starters train the agent; do starters limit what it can answer;
      does it need to know the answers to the starters; can I set a fixed answer for a starter`,
    asksHere: `can users ask other questions; do I need to give the answers too; can people only ask these;
      do these change how it answers; does it need to know the answer to these`,
    answer:
      'People can ask anything. Starters show on the agent’s opening page under a short title, and pressing one sends its question. You write no answers for them.',
    steps: ['starters'],
  },
  {
    id: 'greeting',
    title: 'Can it greet people?',
    asks: `can it have a welcome message; how do I change the greeting; what do users see when they open it;
      will users know that it is an AI`,
    answer:
      'A Microsoft 365 Copilot agent opens on its name and its starters, with no message of its own. A Copilot Studio agent opens on a welcome card with a button for each task.',
    steps: ['starters'],
  },
  {
    id: 'starter-display',
    title: 'Where do people see the starters?',
    asks: `where do starters appear; who sees the starters; where are the starters shown;
      what is the starter title; are all starters shown at once; does every user see the same starters;
      do starters show on mobile; do users see the title or the full text of a starter;
      how many starters are shown; what do starters look like; when do the starters show up;
      can starters differ for each user; where do starters appear in copilot`,
    asksHere: `where do these appear; will users see these; what is the short title;
      how many get shown at once; do these show on a phone; are they the same for everyone;
      are these shown as buttons`,
    answer:
      'On the agent’s opening page, each under a short title, and the same for everyone. Pressing one sends its full text. Copilot decides how many fit the screen, so add the best first.',
    steps: ['starters'],
  },
  {
    id: 'starter-wording',
    title: 'How should a starter be worded?',
    asks: `how long can a starter be; starter character limit; can a starter be a command or statement;
      should starters be short; should starters be in the first person;
      can a starter have a blank to fill in; can starters have emojis;
      should starters be specific or general; can a starter contain a link;
      do starters have to be phrased as questions; should there be a starter for each task;
      should starters match the tasks; maximum length of a starter; can I write my own starters`,
    asksHere: `do they have to be questions; how long can they be; is there a character limit;
      is this what the user says or the agent; how long should these be`,
    answer: (facts) =>
      `Write it as a user would say it to the agent: a question or a request, on something that it can answer. One short sentence is best. The limit is ${byTarget(facts, ({ limits }) => formatNumber(limits.starterText))} characters.`,
    steps: ['starters'],
  },
  {
    id: 'starter-suggestions',
    title: 'Where do the suggested starters come from?',
    asks: `where did these suggestions come from; how do you come up with the suggestions;
      why are there no suggestions; why only two suggestions; can I edit a suggested starter;
      do I have to use your suggestions; what are the suggestions based on; who wrote the suggested starters;
      can I change the suggestions after I take them; why do I see so few suggestions`,
    asksHere: 'where did these come from; where did you get those; did you make these up',
    answer:
      'I word one from each task that has no starter yet, until the agent has three starters. None is added unless you take it, and you can then reword or remove it.',
    steps: ['starters'],
  },
];

import type { Entry } from '../entry.js';
import { HOW_MANY } from './parts.js';

export const BOUNDARY_ENTRIES: Entry[] = [
  {
    id: 'decline-or-refuse',
    title: 'How do decline and refuse differ?',
    asks: `decline or refuse; what does decline mean; what does refuse mean;
      what does it say when it declines; difference between decline and refuse; when should I use refuse;
      when do I use decline; what will it say if someone asks about a boundary;
      what does the user see when it refuses; what is the user told when a topic is refused;
      what does it say about a blocked topic; does the user see the reason for refusing;
      can I choose the refusal message; will it be polite when it declines;
      do I have to give a reason for refusing; can I change the wording of a refusal;
      what happens if somebody asks about one of these topics anyway`,
    asksHere: `what is the difference; which one should I choose;
      what does the user see when they ask one of these; what happens when someone asks about one of these;
      what will it say`,
    answer:
      'Decline is for a fair question that belongs elsewhere: the agent says where to go. Refuse is for something that it must never do: the agent gives your reason. Either way, it words the reply itself.',
    steps: ['boundaries'],
  },
  {
    id: 'redirect',
    title: 'Can it send people to someone else?',
    asks: `what is a redirect; where to go instead; can it hand over to a human; escalate to a person;
      transfer to live support; can it pass the person on to another team;
      can it forward the question to someone; can it refer people to HR; what does redirect mean;
      can it connect the user to a real person; who should I redirect to; can it hand the chat to a human;
      can it transfer the user to a colleague; can it tell people who to contact;
      can the redirect be an email address or link; do I need a redirect for every topic;
      is a redirect optional; does the redirect notify the person; can a redirect be a phone number;
      does it forward the question`,
    answer:
      'Add a boundary that declines the subject, and name the team, address or page to go to, if there is one. The agent tells the user that, and forwards nothing. Transferring the conversation itself takes a topic in Copilot Studio.',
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
      will it answer anything that people ask; what if a question is out of scope; what is scope;
      can I limit it to one subject; what does scope mean; can I say what it may answer instead;
      difference between scope and boundaries; what if someone asks for something that is not a task`,
    asksHere: `${HOW_MANY}; what if someone asks something that is not on this list`,
    answer:
      'Add a boundary for each subject, as many as the instructions have room for. Or give its scope, which is all that it may answer: type “only answer questions about travel”. The composed instructions also keep the agent to its tasks.',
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
    id: 'moderation',
    title: 'Does it block harmful content by itself?',
    asks: `does it already block offensive things; what if someone is abusive;
      do I need a boundary for inappropriate questions; is there a content filter;
      does it avoid offensive topics by default; are there built in boundaries; are there default guardrails;
      do I need to block obvious things like politics; does copilot have its own safety filters`,
    answer:
      'Microsoft filters harmful content, such as hate and violence, for every agent. Keep your boundaries for the subjects that matter in your organisation.',
    steps: ['boundaries'],
  },
  {
    id: 'boundary-reach',
    title: 'How does it tell what falls under a boundary?',
    asks: `how does it know when a question counts as a blocked topic; are boundaries keywords;
      do I have to list every wording of a topic; how specific should a boundary be;
      can too many boundaries make it refuse fair questions; does a boundary stop it reading the documents;
      does a boundary hide a document; can a boundary be too broad; will it refuse things that it should not;
      does it block related topics too; how does it recognise a topic;
      what if a question is partly about a boundary; can I make an exception to a boundary;
      should a boundary be a topic or a sentence; how do I word a boundary`,
    asksHere: `how specific do these need to be; does it match exact words;
      how does it know a question is one of these; can these make it refuse too much;
      how broad should these be`,
    answer:
      'A boundary is a line in the instructions, and the model goes by its meaning, not by keywords. Name the subject plainly: a wide one also catches fair questions. It does not hide any document from the agent.',
    steps: ['boundaries'],
  },
];

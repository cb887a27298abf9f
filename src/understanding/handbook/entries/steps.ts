import { KINDS } from '../../../authoring/directives/kinds.js';
import { KNOWLEDGE_TIPS } from '../../../authoring/knowledge/guidance.js';
import { formatNumber, listOf } from '../../../base/text.js';
import { byTarget, type Entry, type Wording } from '../entry.js';

/** The three things that people ask of every part of an agent. */
const ASPECTS = {
  meaning: {
    suffix: '',
    title: 'What is meant by #?',
    asks: 'what is #; # meaning; what is # for; why do you ask for #; what goes in #; how does # work; how do I add #',
    here: 'what goes here; what is this; what does this mean; what is this step for; what do I do here; what do you want from me; why do you ask; why does this matter; I do not understand the question; what should I write in this box; how do I answer this; explain; why; what',
  },
  example: {
    suffix: '-example',
    title: 'Can you give an example of #?',
    asks: 'example of #; what makes a good #; how do I write good #; what kind of #; suggest #',
    here: 'example; give me an example; any suggestions; what kind of thing; what do other people usually put; what would a good one look like; how should I word it',
  },
  need: {
    suffix: '-optional',
    title: 'Can I leave out #?',
    asks: 'is # optional; do I need #; what if I have no #; does it work without #',
    here: 'is this optional; can I skip this step; do I need this; do I have to answer; what if I have none; what happens if I leave it empty; can I do this later; what if I do not know yet',
  },
} as const;

type Part = Record<keyof typeof ASPECTS, Wording> & {
  id: string;
  /** As a title names it, then as people also do. */
  names: [string, ...string[]];
  steps: string[];
  /** It shares its step with the part that “this” means there. */
  isAside?: boolean;
};

const PARTS: Part[] = [
  {
    id: 'purpose',
    names: ['the purpose', 'description'],
    steps: ['purpose'],
    meaning: ({ why }) =>
      `Give the agent a short name, then say in a sentence what it is for and who uses it. ${why('description-missing')}`,
    example:
      'Name: Travel Guide. What it is for: answers questions about booking travel and claiming expenses. Who uses it: everyone who travels for work.',
    need: 'It needs a name and a sentence on what it is for. Who uses it is optional. You can change all three later.',
  },
  {
    id: 'audience',
    names: ['the audience', 'who uses it field'],
    steps: ['purpose'],
    isAside: true,
    meaning:
      'It is the people whom the agent is meant for. The instructions name them, so that answers suit them. It gives nobody access and keeps nobody out.',
    example: '“New starters in the UK”, “line managers” or “everyone who travels for work”.',
    need: 'Who uses it is optional. Without it, the instructions name no audience.',
  },
  {
    id: 'tasks',
    names: ['tasks'],
    steps: ['tasks'],
    meaning: ({ why }) =>
      `A task is one thing that the agent does for people. Type a few words for each, starting with a verb. ${why('tasks-missing')}`,
    example:
      '“Explain the travel policy”, “Draft an expense claim” or “Compare two health plans”. Think of what people ask you most often.',
    need: 'It needs at least one task before it can be approved. One is enough, and you can add more later.',
  },
  {
    id: 'knowledge',
    names: ['knowledge sources'],
    steps: ['knowledge', 'choose-source', 'other-source'],
    meaning:
      'Knowledge is where the agent looks for answers. Paste a link to SharePoint, OneDrive, a website or a Teams channel, or drop a file into this chat. Each becomes a source.',
    example:
      'The SharePoint folder with your current policies, a handbook as a PDF, or a public site such as gov.uk. Pick what you would open yourself to answer the question.',
    need: `Sources are optional, and an agent that only drafts or rewords text needs none. ${KNOWLEDGE_TIPS['no-sources']}`,
  },
  {
    id: 'boundaries',
    names: ['boundaries'],
    steps: ['boundaries'],
    meaning:
      'A boundary is a subject that the agent stays away from. It can decline and say where to go instead, refuse and say why, or answer without ever searching the web.',
    example:
      '“Decline payroll errors: the payroll team”, or “refuse legal advice: it is not a lawyer”. Think of what should always go to a person.',
    need: 'Boundaries are optional, and you can add them later. Without any, nothing tells the agent which subjects belong with a person.',
  },
  {
    id: 'starters',
    names: ['starters'],
    steps: ['starters'],
    meaning: ({ why }) =>
      `Starters are the example questions on the agent’s opening page, which people press to ask. ${why('starters-missing')}`,
    example:
      '“How much can I spend on a hotel?” Write each as a user would ask it. The card also suggests some from your tasks.',
    need: ({ why }) => `Starters are optional. ${why('starters-missing')}`,
  },
  {
    id: 'review',
    names: ['the review'],
    steps: ['review'],
    meaning:
      'The review shows the whole agent, its instructions and what my checks found. Mend any errors, look over the warnings, then press Request approval.',
    example:
      'On the review you can type a change, such as “make it friendlier”, “remove the second task” or “add a starter about hotels”.',
    need: 'Only errors must be mended before you ask for approval. Warnings go to the approver, and tips are advice.',
  },
  {
    id: 'instructions',
    names: ['instructions'],
    steps: ['instructions'],
    meaning:
      'Instructions are the text that tells the agent how to behave. I compose them from your answers, and the review shows them in full. You can set a tone, or write your own.',
    example:
      'A tone: “friendly and brief, with no jargon”. An instruction: “When someone asks about hotels, ask for the country first, then give the limit.” Say what to do, and when.',
    need: 'You need not write instructions: I compose them from your answers, and keep them in step as those change.',
  },
  {
    id: 'rules',
    names: ['must-hold rules', 'rule'],
    steps: ['directives', 'own-rule'],
    meaning:
      'A must-hold rule is something that every answer must contain or respect, such as its sources. I put it at the top of the instructions, worded so that it is less likely to lapse.',
    example: `The kinds are ${listOf(Object.values(KINDS).map(({ title }) => `“${title}”`))}, such as “${KINDS.custom.example}”`,
    need: `Must-hold rules are optional. An agent with sources gains most from “${KINDS.sources.title}”, since people can then check its answers.`,
  },
  {
    id: 'web-search',
    names: ['web search'],
    steps: ['web-search', 'search-rule'],
    meaning: `Web search lets the agent look up public pages when a question comes. ${KNOWLEDGE_TIPS['search-on']}`,
    example: 'For questions about visa requirements, search gov.uk and give the date of the page.',
    need: 'Web search is optional. Leave it off unless the agent needs public facts that change often.',
  },
  {
    id: 'actions',
    names: ['actions'],
    steps: ['actions', 'tools'],
    meaning:
      'An action, or tool, lets the agent call another system. For Microsoft 365 Copilot, give an API’s OpenAPI description or an MCP server. Copilot Studio uses connectors and flows.',
    example: 'Look up an order, raise a repair ticket or book a desk.',
    need: 'Actions are optional. An agent that only answers from documents needs none.',
  },
  {
    id: 'tests',
    names: ['tests'],
    steps: ['tests', 'test-set', 'expected-answers', 'results'],
    meaning:
      'A test is a question and what a right answer says. I suggest some from the tasks and boundaries, score the agent’s answers, and draft a fix for each failure.',
    example: 'Question: “How much leave do I get?” Expected answer: “25 days a year”. Keyword: 25.',
    need: 'Tests are optional. The approver sees the last results, and they show whether a change broke something.',
  },
  {
    id: 'topics',
    names: ['topics'],
    steps: ['topics'],
    meaning:
      'In Copilot Studio, a topic is a scripted conversation: it asks its questions, calls its tools, then replies. On the Boundaries card, the word only means a subject.',
    example: '“Report a problem” asks what is broken, raises a ticket, and replies with its number.',
    need: 'Topics are optional. Add one only where the steps or the wording must be the same every time.',
  },
];

function entriesOf(part: Part): Entry[] {
  return (['meaning', 'example', 'need'] as const).map((aspect) => {
    const { suffix, title, asks, here } = ASPECTS[aspect];
    return {
      id: part.id + suffix,
      title: title.replace('#', part.names[0]),
      asks: part.names.map((name) => asks.replaceAll('#', name)).join(';'),
      ...(!part.isAside && { asksHere: here }),
      answer: part[aspect],
      steps: part.steps,
    };
  });
}

const HOW_MANY = 'how many; how many can I add; how many do I need; is there a limit; is one enough';

export const STEP_ENTRIES: Entry[] = [
  ...PARTS.flatMap(entriesOf),
  {
    id: 'naming',
    title: 'What should I call it?',
    asks: 'what is a good name; suggest a name; example of a name; does the name matter; must the name be unique; do I need a name; can the name have spaces or emoji; will users see the name',
    answer: ({ why }) =>
      `Two or three plain words that say what it helps with, such as Travel Guide. ${why('name-missing')}`,
    steps: ['purpose'],
  },
  {
    id: 'name-length',
    title: 'How long can the name and description be?',
    asks: 'name length limit; how many characters for the name; how long should the description be; description character limit; name is too long',
    asksHere: 'how long can it be; is there a character limit; how detailed should it be',
    answer: (facts) =>
      `Characters in a name: ${byTarget(facts, ({ limits }) => limits.name)}. In a description: ${byTarget(facts, ({ limits }) => formatNumber(limits.description))}. A sentence or two is enough. ${facts.why('name-shortened')}`,
    steps: ['purpose'],
  },
  {
    id: 'task-count',
    title: 'How many tasks should it have?',
    asks: 'task limit; is one task enough; too many tasks; can I add several tasks at once; how many things can it do',
    asksHere: `${HOW_MANY}; can I add several at once; one at a time`,
    answer:
      'One is enough, and a handful on one subject works best, since each takes room in the instructions. You can type several at once, one to a line.',
    steps: ['tasks'],
  },
  {
    id: 'task-detail',
    title: 'How detailed should a task be?',
    asks: 'how specific should tasks be; how long should a task be; what is how to do it well; task description',
    asksHere:
      'how detailed; how specific do I need to be; should I write full sentences; how long should it be',
    answer:
      'A few words are enough. Put what a new colleague would need to know under “How to do it well”, such as “Give the limit for the user’s country”. It goes into the composed instructions.',
    steps: ['tasks'],
  },
  {
    id: 'later',
    title: 'What does “later” mean?',
    asks: 'what is now or later; mark a task for later; what happens to deferred tasks; are later items built; future phase; mvp',
    answer: ({ why }) => `Mark a task or source for later if it can wait. ${why('scope-deferred')}`,
    steps: ['tasks'],
  },
  {
    id: 'tasks-or-starters',
    title: 'How do purpose, tasks and starters differ?',
    asks: 'difference between task and starter; difference between purpose and task; are starters the same as tasks; difference between tasks and instructions',
    answer:
      'The purpose says in a sentence what the agent is for. Tasks are the separate things that it does, and become its instructions. Starters are only example questions for its users.',
    steps: ['tasks', 'starters'],
  },
  {
    id: 'decline-or-refuse',
    title: 'How do decline and refuse differ?',
    asks: 'decline or refuse; what does decline mean; what does refuse mean; what does it say when it declines',
    asksHere: 'what is the difference; which one should I choose',
    answer:
      'Decline is for a fair question that belongs elsewhere: the agent says where to go. Refuse is for something that it must never do: the agent says why not.',
    steps: ['boundaries'],
  },
  {
    id: 'redirect',
    title: 'Can it send people to someone else?',
    asks: 'what is a redirect; where to go instead; can it hand over to a human; escalate to a person; transfer to live support',
    answer:
      'Add a boundary that declines the subject, and name the team, address or page to go to. The agent tells the user that. It does not transfer the conversation or message anyone.',
    steps: ['boundaries'],
  },
  {
    id: 'off-limits',
    title: 'How do I keep it off a subject?',
    asks: 'stop it talking about something; block certain topics; prevent it answering some questions; how many boundaries; what happens if someone asks something off topic; restrict what it answers',
    asksHere: HOW_MANY,
    answer:
      'Add a boundary for each subject, as many as the instructions have room for. The composed instructions also keep the agent to its tasks.',
    steps: ['boundaries'],
  },
  {
    id: 'internal-only',
    title: 'What does “internal only” mean?',
    asks: 'keep a topic off the web; own sources only never the web; prohibited search rule',
    answer:
      'The agent may answer on that subject, but is told to use its own sources and never to search the web for it. Use it for unreleased products or internal prices.',
    steps: ['boundaries', 'web-search'],
  },
  {
    id: 'starter-count',
    title: 'How many starters can it have?',
    asks: 'starter limit; how many starters do I need',
    asksHere: HOW_MANY,
    answer: (facts) =>
      `Three to six work best. The most is ${byTarget(facts, ({ limits }) => limits.starters)}.`,
    steps: ['starters'],
  },
  {
    id: 'starter-use',
    title: 'Can people ask more than the starters?',
    asks: 'are users limited to the starters; where do starters appear; who sees the starters; do I write answers for starters; what is the starter title',
    asksHere:
      'where do these appear; will users see these; can users ask other questions; what is the short title; do I need to give the answers too',
    answer:
      'People can ask anything. Starters show on the agent’s opening page under a short title, and pressing one sends its question. You write no answers for them.',
    steps: ['starters'],
  },
];

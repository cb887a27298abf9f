import { KINDS } from '../../../authoring/directives/kinds.js';
import { KNOWLEDGE_TIPS } from '../../../authoring/knowledge/guidance.js';
import { listOf } from '../../../base/text.js';
import type { Entry, Wording } from '../entry.js';

/** The three things that people ask of every part of an agent. */
const ASPECTS = {
  meaning: {
    suffix: '',
    title: 'What is meant by #?',
    asks: `what is #; # meaning; what is # for; why do you ask for #; what goes in #; how does # work;
      how do I add #; explain #; what do you mean by #; what is # used for; what counts as #;
      why do I need #; why do you need to know #; how does the agent use #;
      what should I write for #; I do not understand #`,
    here: `what goes here; what is this; what does this mean; what is this step for; what do I do here;
      what do you want from me; why do you ask; why does this matter; I do not understand the question;
      what should I write in this box; how do I answer this; explain; why; what;
      what are you looking for here; can you be more specific; what should I say; why do you need this;
      what do I put; what should I enter; what are you asking; what are you after here; what is this for; what are these; what am I looking at;
      why would I want that; what do you need from me; what is expected here; how does this work;
      what is it used for; I am not sure what to put here; can you help me with this; can you rephrase that;
      tell me more; what do you mean; how do I add one; what does this do; why should I bother;
      is this important; what is the purpose of this step; what are these used for; what is the point of these`,
  },
  example: {
    suffix: '-example',
    title: 'Can you give an example of #?',
    asks: `example of #; what makes a good #; how do I write good #; what kind of #; suggest #;
      what is a typical #; can you write # for me; what # should I add; ideas for #;
      what # do people usually add`,
    here: `example; give me an example; any suggestions; what kind of thing;
      what do other people usually put; what would a good one look like; how do I word it;
      what do people usually put here; can you write them for me; show me an example; what is typical; what sort of topics; an example I could copy;
      what would you suggest; can you suggest some; what is common; what would you put;
      I can not think of any; more examples; any ideas; which do you recommend; is there a standard list`,
  },
  need: {
    suffix: '-optional',
    title: 'Can I leave out #?',
    asks: `is # optional; do I need #; what if I have no #; does it work without #; can I skip #;
      what happens if I do not add #; can I leave # empty; do I have to add #; do I need to say #;
      are # required; can I move on without #`,
    here: `is this optional; can I skip this step; do I need this; do I have to answer;
      what if I have none; what happens if I leave it empty; can I do this later; what if I do not know yet;
      can I skip this for now; can I come back to this; do I need to add anything here;
      what happens if I add nothing; is it ok to leave this blank; do I have to fill this in;
      is it required; are these needed; what if I skip it; can I go on without it; do I have to;
      can I leave it; can I add them later; what if there is nothing; must I complete this now`,
  },
} as const;

/** Asked of any list, while its step is open. */
export const HOW_MANY = `how many; how many can I add; how many do I need; is there a limit; is one enough;
  what is the maximum number; do I need more than one; is three enough; how many should I add;
  how many is too many; how many of these can I have; is there a minimum`;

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
    names: ['the audience', 'who uses it'],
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
    names: ['knowledge sources', 'documents'],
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
      'In Copilot Studio, a topic is a scripted conversation: its steps ask, call tools, branch on the answers and reply. On the Boundaries card, the word only means a subject.',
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
      isGeneral: aspect !== 'meaning',
      answer: part[aspect],
      steps: part.steps,
    };
  });
}

export const PART_ENTRIES: Entry[] = PARTS.flatMap(entriesOf);

/** What a question at each step is about, where it does not say. */
export const STEP_SUBJECTS: ReadonlyMap<string, string> = new Map(
  PARTS.flatMap(({ steps, names, isAside }) =>
    isAside ? [] : steps.map((step) => [step, names[0]] as const),
  ),
);

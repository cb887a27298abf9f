import { KINDS } from '../../../authoring/directives/kinds.js';
import { formatNumber } from '../../../base/text.js';
import { byTarget, type Entry } from '../entry.js';

/** How it answers, what it can do, and where it runs. */
export const BEHAVIOUR_ENTRIES: Entry[] = [
  {
    id: 'own-instructions',
    title: 'Can I write the instructions myself?',
    asks: 'how do I edit the instructions; can I paste my own prompt; who writes the instructions; will you overwrite my instructions; where can I see the instructions',
    answer:
      'Yes. I keep your text word for word, in place of the part that I compose from the tasks, and add the must-hold rules, boundaries and search rules around it. The review shows the whole text.',
    steps: ['instructions'],
  },
  {
    id: 'instruction-limit',
    title: 'How long can the instructions be?',
    asks: 'instructions character limit; instructions are too long; can I put the instructions in a document; what is the character count percentage',
    asksHere: 'how long can it be; is there a limit',
    answer: (facts) =>
      `The limit is ${byTarget(facts, ({ limits }) => formatNumber(limits.instructions))} characters. If they are longer: ${facts.why('instructions-too-long')}`,
    steps: ['instructions'],
    reads: 'length',
  },
  {
    id: 'tone',
    title: 'How do I change its tone?',
    asks: 'can it be more friendly or formal; give it a personality; what is tone; can I make the answers shorter; answer format such as bullet points; how do I control how it sounds',
    answer:
      'Type it, such as “make it friendlier”, or set the tone and the shape of an answer on the Instructions card.',
    steps: ['instructions'],
  },
  {
    id: 'citations',
    title: 'How do I make it cite its sources?',
    asks: 'will it show where the answer came from; does it give citations; can it link to the document in its answer',
    answer: `Add the must-hold rule “${KINDS.sources.title}”. ${KINDS.sources.explanation} Without it, citations tend to vanish when someone asks for an email or a one-liner.`,
    steps: ['directives'],
  },
  {
    id: 'disclaimer',
    title: 'How do I add a disclaimer?',
    asks: 'end every answer with a notice; make it always say something; legal notice in each reply',
    answer: `Add the must-hold rule “${KINDS.disclaimer.title}”, with your wording. ${KINDS.disclaimer.explanation}`,
    steps: ['directives'],
  },
  {
    id: 'obedience',
    title: 'Will it always follow my rules?',
    asks: 'are boundaries guaranteed; can users trick it; can people get around the boundaries; jailbreak; what are the six safeguards; how strict are the rules',
    answer:
      'No wording binds a model for certain. A must-hold rule gets six safeguards, such as standing first and being checked before sending. Test the published agent, and give it no source that its users must not see.',
    steps: ['directives', 'boundaries'],
  },
  {
    id: 'rules-or-boundaries',
    title: 'How do rules, boundaries and instructions differ?',
    asks: 'difference between a rule and a boundary; difference between rules and instructions; difference between knowledge and instructions',
    answer:
      'A boundary is a subject to stay away from. A must-hold rule applies to every answer. Both end up in the instructions, which say how to behave. Facts belong in knowledge.',
    steps: ['directives'],
  },
  {
    id: 'secrets',
    title: 'Can I put a password or key in it?',
    asks: 'can users see the instructions; are the instructions secret; why was my api key refused',
    answer: ({ why }) => `No, and I refuse what looks like one. ${why('secret-in-brief')}`,
    steps: ['instructions'],
  },
  {
    id: 'languages',
    title: 'Can it work in other languages?',
    asks: 'can it answer in german; can I write in french; does it have to be in english; is it multilingual; documents in another language; can it translate',
    answer:
      'Copilot works in many languages, and you can write the agent’s texts in yours. My cards are in English, and my checks on wording read English best.',
    steps: ['instructions'],
  },
  {
    id: 'icon',
    title: 'Can I give it an icon?',
    asks: 'change the logo; add a picture or avatar for the agent; branding and colours',
    answer: 'The build draws an icon for a Microsoft 365 Copilot agent, and an imported agent keeps its own.',
    steps: ['review'],
  },
  {
    id: 'publisher',
    title: 'What are the publisher’s details?',
    asks: 'what is the publisher tip; privacy and terms links; change the publisher',
    answer: ({ why }) =>
      `${why('publisher-default')} Whoever runs Agentwright sets them for every agent, so the tip need not hold you up.`,
    steps: ['review'],
  },
  {
    id: 'targets',
    title: 'Microsoft 365 Copilot or Copilot Studio?',
    asks: 'which target should I choose; what is a target; difference between declarative and studio; what is copilot studio; what is a declarative agent; do I need copilot studio; when to use studio',
    asksHere: 'which one should I choose; what is the difference; what is this',
    answer:
      'Stay with Microsoft 365 Copilot, a “declarative” agent, to answer from documents and call APIs inside Copilot. Choose Copilot Studio for scripted conversations, connectors, flows or several agents working together.',
    steps: ['target'],
  },
  {
    id: 'switch-target',
    title: 'Can I switch to Copilot Studio later?',
    asks: 'how do I change the target; will I lose anything if I switch target; convert it to studio',
    answer: 'Yes, either way. A switch first lists what the other target cannot build, and deletes nothing.',
    steps: ['target'],
  },
  {
    id: 'model',
    title: 'Which language model does the agent use?',
    asks: 'can I choose the model; is it gpt; can it use claude; change the model; temperature',
    answer:
      'For Copilot Studio you can choose one on the Model card, or leave the environment’s default. For Microsoft 365 Copilot I set none: it runs on Copilot’s own.',
    steps: ['model', 'target'],
  },
  {
    id: 'doing-things',
    title: 'Can it do things, such as raise a ticket?',
    asks: 'can it send emails; can it book meetings; can it create tickets in servicenow; can it update records; can it change or delete data; does it only answer questions; does it ask for confirmation first; can it edit my files',
    answer:
      'Only through an action that you add: a task alone lets it explain and draft. In Microsoft 365 Copilot, users confirm API calls that change data. The approver is told what it can change.',
    steps: ['actions', 'tools'],
  },
  {
    id: 'api',
    title: 'How do I connect an API?',
    asks: 'what is openapi; can it call our api; where do I get a swagger file; what is an operation; which operations should I tick; how many functions',
    answer: ({ why }) =>
      `Ask whoever runs the API for its OpenAPI description, and give it as a file, an address or text. Tick only the operations that the agent needs. ${why('function-description-short')}`,
    steps: ['actions', 'tools'],
  },
  {
    id: 'api-sign-in',
    title: 'How does it sign in to an API?',
    asks: 'what is a reference id; where do I put the api key; oauth; api authentication',
    answer: ({ why }) =>
      `Register the OAuth client or API key under Tools in the Teams Developer Portal, and give me the reference id, never the key. ${why('action-reference-missing')}`,
    steps: ['actions', 'tools'],
  },
  {
    id: 'mcp',
    title: 'What is an MCP server?',
    asks: 'can I add mcp; model context protocol',
    answer:
      'It is a service that offers tools to agents. In Microsoft 365 Copilot you give its address and say when to use it, and the agent gets every tool that it offers.',
    steps: ['actions', 'tools'],
  },
  {
    id: 'built-ins',
    title: 'Can it make charts or pictures?',
    asks: 'what is code interpreter; can it generate images; can it do calculations; can it analyse data',
    answer:
      'In Microsoft 365 Copilot, switch on Code interpreter for sums and charts, or Image generation for pictures. Both are under Actions.',
    steps: ['actions', 'target'],
  },
  {
    id: 'flows',
    title: 'Can it run a Power Automate flow?',
    asks: 'what is a connector; what is a flow; can it run on a schedule; can it send reminders by itself; do I need an agent or a flow',
    answer: ({ why }) =>
      `A Copilot Studio agent can call connectors, and flows that are already in its environment. Work on a schedule belongs in a flow. ${why('solution-not-an-agent')}`,
    steps: ['tools', 'target'],
  },
  {
    id: 'specialists',
    title: 'What is a specialist?',
    asks: 'can it call other agents; child agents; can agents talk to each other; multi agent',
    answer:
      'In Copilot Studio, it is a child agent to which the main one passes some of its work. It has its own role, sources and tools, or is an agent that is already published there.',
    steps: ['specialists', 'target'],
  },
  {
    id: 'variables',
    title: 'Can its source depend on the user?',
    asks: 'what is a variable; different documents for each country or region; dynamic address',
    answer:
      'In Copilot Studio, a source’s address can hold a variable, such as {Global.Region}. It has a fixed value, or is asked for when the conversation starts.',
    steps: ['variables', 'target'],
  },
  {
    id: 'outsiders',
    title: 'Can people outside the company use it?',
    asks: 'can customers use it; can I put it on our public website; external guests; use it without signing in; whatsapp or slack',
    answer:
      'A Microsoft 365 Copilot agent is for people who sign in to your organisation. For the public, choose Copilot Studio with no sign-in, which rules out SharePoint, and add the channel there.',
    steps: ['studio-settings', 'target'],
  },
  {
    id: 'decisions',
    title: 'What is an open decision?',
    asks: 'pending decision; why does a decision block the build',
    asksHere: 'what is this',
    answer: ({ why }) => `It is a choice that the brief leaves to you. ${why('decision-pending')}`,
    steps: ['decisions'],
  },
  {
    id: 'trying',
    title: 'Can I try it before it is approved?',
    asks: 'how do I test it; can I preview it; can I chat with it now; how do I know it works; see how it would answer; try it out first',
    answer:
      'Type “try” and a question, for an estimate of which action or topic it would reach. Real answers come only from Copilot, once the agent is there. Tests then score them.',
    steps: ['try', 'tests'],
  },
  {
    id: 'test-runs',
    title: 'How do I run the tests?',
    asks: 'how are tests scored; what is the pass rate; what does not scored mean; what if a test fails; where are the test results',
    answer:
      'Type “test” and the agent’s name. I ask a Copilot Studio agent that I have published; for any other, you paste its answers. A test passes when each of its methods does, and “fix” drafts a fix for each failure.',
    steps: ['results'],
  },
  {
    id: 'test-files',
    title: 'Can I bring tests from a spreadsheet?',
    asks: 'upload test questions; import tests from csv; how many tests do I need',
    answer:
      'Yes. Send a CSV or Excel file with the columns Question and Expected answer. Aim for at least one test for each task and each boundary.',
    steps: ['tests'],
  },
];

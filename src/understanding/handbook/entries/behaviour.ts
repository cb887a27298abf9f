import { formatNumber } from '../../../base/text.js';
import { byTarget, type Entry } from '../entry.js';

/** How it answers, what it can do, and where it runs. */
export const BEHAVIOUR_ENTRIES: Entry[] = [
  {
    id: 'own-instructions',
    title: 'Can I write the instructions myself?',
    asks: `how do I edit the instructions; can I paste my own prompt; who writes the instructions;
      will you overwrite my instructions; where can I see the instructions; can I see the full prompt;
      who wrote these instructions; can I get a copy of the instructions;
      where do the instructions come from; can I change the system prompt; can I use my own instructions;
      how are the instructions generated; will you rewrite my instructions;
      what happens to my own wording if I change a task; do my instructions replace yours;
      if I write my own instructions are the tasks still used; do you change my text;
      can I get the generated instructions back`,
    asksHere: `will you rewrite what I type here; will you overwrite what I wrote;
      do I have to write these myself; is my text used word for word; does this replace the generated text`,
    answer:
      'Yes. I keep your text word for word, in place of the part that I compose from the tasks, and add the must-hold rules, boundaries and search rules around it. The review shows the whole text.',
    steps: ['instructions'],
  },
  {
    id: 'instruction-limit',
    title: 'How long can the instructions be?',
    asks: `instructions character limit; instructions are too long; can I put the instructions in a document;
      what is the character count percentage; why does it say 8000 characters;
      is there a limit on the instructions; how long are my instructions; how do I shorten the instructions;
      how many characters do I have left; what happens if the instructions go over the limit;
      what is a good length for instructions`,
    asksHere: 'how long can it be; is there a limit; what if I go over the limit',
    answer: (facts) =>
      `The limit is ${byTarget(facts, ({ limits }) => formatNumber(limits.instructions))} characters. If they are longer: ${facts.why('instructions-too-long')}`,
    steps: ['instructions'],
    reads: 'length',
  },
  {
    id: 'tone',
    title: 'How do I change its tone?',
    asks: `can it be more friendly or formal; give it a personality; what is tone;
      can I make the answers shorter; answer format such as bullet points; how do I control how it sounds;
      how do I make it less formal; can I change how it talks; can it use emojis; can I set the style;
      how do I make it more concise; which tones are there; can it sound like our brand;
      can I control the length of answers; can I make it sound more human; where do I set the tone;
      what tone does it use by default; can the tone be changed; what tone works best;
      do I have to set a tone; what if I leave the tone empty`,
    answer:
      'A tone is optional. Type it, such as “make it friendlier”, or set the tone and the shape of an answer on the Instructions card.',
    steps: ['instructions'],
  },
  {
    id: 'tone-or-format',
    title: 'How do tone, format and instructions differ?',
    asks: `difference between tone and format; difference between tone and instructions;
      does the tone change what it says; what is the response format; what does the tone setting do;
      what is the format for; does tone affect the facts; can the tone differ for different people`,
    answer:
      'Tone is how it sounds, and format is the shape of an answer, such as “short bullet points”. Neither changes the facts, and both hold for all users. The rest of the instructions say what to do.',
    steps: ['instructions'],
  },
  {
    id: 'instruction-format',
    title: 'How should I word my own instructions?',
    asks: `can I use markdown in the instructions; can instructions have bullet points or headings;
      how should I format the instructions; should I write instructions as you or it;
      is there a special syntax for instructions; can I put examples in the instructions;
      how detailed should the instructions be; should instructions be in the second person;
      can I put links in the instructions; do I repeat the tasks in the instructions`,
    asksHere: `can I use markdown; can I use bullet points; how detailed should this be;
      should I write you or the agent`,
    answer:
      'Write to the agent as to a new colleague: what to do, and when. Markdown headings, lists and examples are fine. Keep facts and links in its sources. The review checks your wording.',
    steps: ['instructions'],
  },
  {
    id: 'secrets',
    title: 'Can I keep a password or a secret in it?',
    asks: `can users see the instructions; are the instructions secret; why was my api key refused;
      can users see the list of boundaries; can people see the prompt; can users find out the rules;
      can I put a password or key in it`,
    answer: ({ why }) =>
      `No. Users can get an agent to repeat its instructions, and I refuse what looks like a password or key. ${why('secret-in-brief')}`,
    steps: ['instructions'],
  },
  {
    id: 'languages',
    title: 'Can it work in other languages?',
    asks: `can it answer in german; can I write in french; does it have to be in english; is it multilingual;
      documents in another language; can it translate; can it speak spanish; which languages are supported;
      is it ok if I write in german; will it reply in the language of the user; do you speak french;
      my english is not good can I use my language; can starters be in french;
      can I write the description in german; which language should I write the instructions in;
      can it read documents in french; can tasks be in another language;
      what if users ask in another language`,
    answer:
      'Copilot works in many languages, and you can write the agent’s texts in yours. My cards are in English, and my checks on wording read English best.',
    steps: ['instructions'],
  },
  {
    id: 'icon',
    title: 'Can I give it an icon?',
    asks: `change the logo; add a picture or avatar for the agent; branding and colours;
      can I upload a logo; how do I change the icon; can I change how it looks`,
    answer: 'The build draws an icon for a Microsoft 365 Copilot agent, and an imported agent keeps its own.',
    steps: ['review'],
  },
  {
    id: 'publisher',
    title: 'What are the publisher’s details?',
    asks: `what is the publisher tip; privacy and terms links; change the publisher; will my name be on it;
      who is shown as the author; what is the publisher`,
    answer: ({ why }) =>
      `${why('publisher-default')} Whoever runs Agentwright sets them for every agent, so the tip need not hold you up.`,
    steps: ['review'],
  },
  {
    id: 'targets',
    title: 'Microsoft 365 Copilot or Copilot Studio?',
    asks: `which target should I choose; what is a target; difference between declarative and studio;
      what is copilot studio; what is a declarative agent; do I need copilot studio; when to use studio;
      difference between the two targets; should I use copilot studio instead; what does target mean;
      which platform is better; studio or declarative; what kind of agent should I build;
      what is microsoft 365 copilot; difference between copilot and copilot studio;
      which type of agent do I need; what can studio do that copilot can not; why would I choose studio;
      what is the target; does the target matter; what are the two targets`,
    asksHere: 'which one should I choose; which do I want; what is the difference; what is this',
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
    asks: `can I choose the model; is it gpt; can it use claude; change the model; temperature;
      which model does it use; what AI does it run on; which llm is behind it`,
    answer:
      'For Copilot Studio you can choose one on the Model card, or leave the environment’s default. For Microsoft 365 Copilot I set none: it runs on Copilot’s own.',
    steps: ['model', 'target'],
  },
  {
    id: 'doing-things',
    title: 'Can it do things, such as raise a ticket?',
    asks: `can it send emails; can it book meetings; can it create tickets in servicenow;
      can it update records; can it change or delete data; does it only answer questions;
      does it ask for confirmation first; can it edit my files; can it approve leave requests;
      can it fill in forms for people; can it take actions; can it send a message; can it book things;
      can it write to a sharepoint list; can it do things in other systems; can it submit requests for users;
      can it reset passwords; can it place orders; can it do something for the user; can it create a ticket;
      can it notify someone; can it actually do things or just talk;
      does it send emails itself or only draft them; can a task send something to our crm;
      can it only explain or also act; can a task update another system;
      does adding a task make it able to do it; what if I add a task that it can not do;
      can agents do things or only talk; can agents do things or do they just talk;
      can it send emails by itself`,
    answer:
      'Only through an action that you add: a task alone lets it explain and draft. In Microsoft 365 Copilot, users confirm API calls that change data. The approver is told what it can change.',
    steps: ['actions', 'tools'],
  },
  {
    id: 'api',
    title: 'How do I connect an API?',
    asks: `what is openapi; can it call our api; where do I get a swagger file; what is an operation;
      which operations should I tick; how many functions; how do I hook it up to our api; what is an api;
      what is an openapi spec; can I use a rest api; what is a function`,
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
    asks: `what is code interpreter; can it generate images; can it do calculations; can it analyse data`,
    answer:
      'In Microsoft 365 Copilot, switch on Code interpreter for sums and charts, or Image generation for pictures. Both are under Actions.',
    steps: ['actions', 'target'],
  },
  {
    id: 'flows',
    title: 'Can it run a Power Automate flow?',
    asks: `what is a connector; what is a flow; do I need an agent or a flow; can it trigger a workflow;
      does it work with power automate`,
    answer: ({ why }) =>
      `A Copilot Studio agent can call connectors, and flows that are already in its environment. Work on a schedule belongs in a flow. ${why('solution-not-an-agent')}`,
    steps: ['tools', 'target'],
  },
  {
    id: 'unprompted',
    title: 'Does it act or send messages by itself?',
    asks: `will it message people on its own; does it only answer when asked;
      can it start a conversation by itself; can it send reminders by itself; can it run on a schedule;
      can it post every morning; can it run automatically; does it run in the background;
      will it contact people unprompted; can it send notifications to users`,
    answer:
      'An agent that I build acts only when someone writes to it. Work on a schedule, such as a reminder, belongs in a Power Automate flow.',
    steps: ['tasks'],
  },
  {
    id: 'specialists',
    title: 'What is a specialist?',
    asks: `can it call other agents; child agents; can agents talk to each other; multi agent;
      can it hand work to another agent`,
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
    asks: `can customers use it; can I put it on our public website; external guests;
      use it without signing in; whatsapp or slack; can I embed it in our website for customers;
      is it only for employees; can suppliers or contractors use it; can external users access it;
      can people in another company use it`,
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
    asks: `how do I test it; can I preview it; can I chat with it now; how do I know it works;
      see how it would answer; try it out first; can I talk to it; how do I know if it is any good;
      can I test it before submitting; is there a preview; can I see it in action; where can I try it;
      can I ask it a question to see what it says; is there a sandbox; can others test it first;
      what will it look like; can I try it before everyone sees it; can I try it before it goes live;
      can I test it myself first`,
    answer:
      'Type “try” and a question, for an estimate of which action or topic it would reach. The command “agentwright chat” rehearses a Copilot Studio agent’s topics. Real answers come only from Copilot: paste the set-up sheet into its builder, or wait for the build. Tests then score them.',
    steps: ['try', 'tests'],
  },
  {
    id: 'test-runs',
    title: 'How do I run the tests?',
    asks: `how are tests scored; what is the pass rate; what does not scored mean; what if a test fails;
      where are the test results; how do I test it after it is published`,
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
  {
    id: 'memory',
    title: 'Does it remember people?',
    asks: `does it remember earlier chats; does it know who the user is;
      does it know the name and department of the user; can it ask follow up questions;
      can it personalise answers; does it have memory; does it know who is asking;
      can it look up the personal data of a user; can it see my leave balance`,
    answer:
      'It follows the conversation that it is in, and can ask a follow-up question. Do not rely on it to remember earlier ones. If an answer depends on the user’s country or role, have it ask.',
    steps: ['tasks'],
  },
  {
    id: 'user-files',
    title: 'Can users give it their own files?',
    asks: `can users upload files to it; can people attach a document in the chat with it;
      can it review a file that a user sends`,
    answer:
      'People can always paste text. Attaching a file depends on Copilot and on your organisation’s settings, not on me. What they give it does not become one of its sources.',
    steps: ['tasks'],
  },
];

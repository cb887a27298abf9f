import type { Entry } from '../entry.js';

export const BASIC_ENTRIES: Entry[] = [
  {
    id: 'agentwright',
    title: 'What is Agentwright?',
    asks: 'who are you; what are you; what do you do; what can you help me with; what is this app for; how does this work; why use you',
    answer:
      'I help you make a Copilot agent. You describe it, I find the mistakes that would make it fail, someone approves it, and I build it.',
    opens: 'help',
  },
  {
    id: 'agent',
    title: 'What is an agent?',
    asks: 'what is a copilot agent; what can an agent do; difference between an agent and normal copilot; why make an agent; is it like chatgpt',
    answer:
      'An agent is a version of Copilot with its own instructions, sources and actions. It answers questions, and drafts or sums up text, for one purpose that you choose.',
    opens: 'templates',
  },
  {
    id: 'start',
    title: 'How do I start?',
    asks: 'how do I make an agent; where do I begin; I am new to this; what do I need to get started; what is the minimum I need; what should I prepare',
    answer:
      'Type a few sentences about what the agent should do, or go step by step. A name, a purpose and one task are enough. Have the links to its documents at hand.',
    opens: 'new-agent',
  },
  {
    id: 'duration',
    title: 'How long does it take to make one?',
    asks: 'how long will this take; what are the steps; how many steps are there; what is the whole process; is this quick',
    answer:
      'About ten minutes. The steps are Purpose, Tasks, Knowledge, Boundaries and Starters, then the review. After that come approval and the build.',
    opens: 'new-agent',
  },
  {
    id: 'no-code',
    title: 'Do I need to know how to code?',
    asks: 'do I need to be a developer; I am not technical; is programming required; is this hard',
    answer: 'No. You answer in plain words. Only connecting an API may need help from whoever runs it.',
    opens: 'templates',
  },
  {
    id: 'templates',
    title: 'Is there a template to start from?',
    asks: 'what templates are there; ready made agents; show me an example agent; do I have to start from scratch',
    answer: 'Yes. You get a copy of your own, and can change all of it. Replace its sample links with yours.',
    opens: 'templates',
  },
  {
    id: 'import',
    title: 'Can you check an agent that I already have?',
    asks: 'import an existing agent; bring an agent built elsewhere; I already have instructions; what can I import; migrate my old bot',
    answer:
      'Drop its app package, toolkit project or Copilot Studio solution here as a zip, or paste its instructions. You get the review, and nothing is kept as a draft until you go on.',
    opens: 'import',
  },
  {
    id: 'describe',
    title: 'Can I just describe it in my own words?',
    asks: 'can I paste a description; can I type instead of the form; do I have to use the buttons; can you write it for me; draft it from my requirements document; can I paste an email with requirements',
    answer:
      'Yes. Type or paste a few sentences, and I propose a draft that you can correct. You can also type any answer, or a change such as “make it friendlier”.',
    opens: 'new-agent',
  },
  {
    id: 'commands',
    title: 'What can I type?',
    asks: 'what commands are there; list of commands; how do I go to the next step; how do I go back; previous step; how do I move on; jump to another step',
    answer:
      'An answer, a change, a question or a button’s title. “next”, “back” and “review” move through the steps, and so does a step’s name, such as “tasks”.',
    opens: 'help',
  },
  {
    id: 'saving',
    title: 'Is my work saved?',
    asks: 'how do I save; does it save automatically; will I lose my work; can I stop and come back later; what if I close teams; can I finish tomorrow; can I take a break; how long are drafts kept',
    answer:
      'Every press and every typed answer is saved, so you can leave at any time. Words in a card’s boxes are saved once you press one of its buttons. Type “my agents” to come back.',
    opens: 'my-agents',
  },
  {
    id: 'find-draft',
    title: 'Where are my agents?',
    asks: 'how do I find my draft; get back to the agent I started yesterday; which agents do I have; open another agent; resume my draft; where did my draft go',
    answer:
      'Type “my agents” for the list, or “open” and a name. “resume” returns to the step that you left.',
    opens: 'my-agents',
  },
  {
    id: 'several-agents',
    title: 'Can I have more than one agent?',
    asks: 'how many agents can I make; several drafts at once; one big agent or several small agents; should I split it; make a second agent',
    answer:
      'Yes, as many as you like. An agent with one subject and a few sources usually answers better than one that covers everything.',
    opens: 'new-agent',
  },
  {
    id: 'editing',
    title: 'Can I change things later?',
    asks: 'how do I edit something; can I change my answer later; how do I change the name; can I rename it later; how do I edit a task; is this final; can I add more later; can I change this afterwards; fix a typo',
    answer:
      'Yes, all of it. Type the change, such as “rename it to Travel Guide”, or press Edit beside that part on the review.',
    steps: ['review'],
  },
  {
    id: 'removing',
    title: 'How do I remove something?',
    asks: 'how do I delete a task; how do I remove a source; remove a link or file I added; delete a starter; remove a boundary; how do I remove one',
    answer:
      'Press Remove beside it on its step, or type it, such as “remove the second task”. “undo” brings it back.',
    steps: ['review'],
  },
  {
    id: 'undo',
    title: 'How do I undo a change?',
    asks: 'I made a mistake; can I undo; what if I get it wrong; redo; get back what I deleted by accident; can I break anything',
    answer:
      'Type “undo” to take back the last change, and again for the one before. “redo” brings a change back.',
    opens: 'help',
  },
  {
    id: 'deleting',
    title: 'How do I delete an agent?',
    asks: 'delete my draft; can I start over; archive an agent; what does archive do; restore an archived agent; unpublish or retire it; take it offline',
    answer:
      'Type “archive” and its name to put it away, and “restore” to bring it back. Its history is kept. A published agent goes on answering until an administrator removes it. To start over, type “new agent”.',
    opens: 'sharing',
  },
  {
    id: 'privacy',
    title: 'Who can see my draft?',
    asks: 'is my draft private; can my manager see this; can anyone else see what I type; can colleagues see my work; can the admin see my draft; is this confidential; is it visible to others yet',
    answer:
      'Only you and any co-owners. Once you ask for approval, its approvers and Agentwright’s administrators can read what you sent, and colleagues can find its name, purpose, owner and status.',
    opens: 'sharing',
  },
  {
    id: 'storage',
    title: 'Where is my data kept?',
    asks: 'where is this stored; what do you store; where do my uploaded files go; is my data safe; gdpr; is it encrypted; does data leave the company',
    answer:
      'Every revision and every uploaded file is kept in the database of whoever runs Agentwright for you. Agentwright does not encrypt it itself. Of a link, only the address is kept.',
    opens: 'history',
  },
  {
    id: 'model-use',
    title: 'Are you an AI?',
    asks: 'do you use a language model; is what I type sent to openai; are you a real person; am I talking to a bot; are you chatgpt',
    answer: ({ hasModel }) =>
      hasModel
        ? 'I am a program. A language model is set up here, and may get your message and parts of the agent. It only suggests: nothing of its making is saved until you accept it.'
        : 'I am a program that follows fixed rules. No language model is set up here, so what you type is sent to none.',
    opens: 'help',
  },
  {
    id: 'training',
    title: 'Is the agent trained on my data?',
    asks: 'do I need to train it; does it learn from conversations; does microsoft use our data for training; does it get smarter over time; does it remember earlier chats',
    answer:
      'No. It searches its sources when a question comes, and improves only when you change those or its instructions. Microsoft says that Copilot’s prompts, answers and your work data do not train its foundation models.',
    steps: ['knowledge'],
  },
  {
    id: 'licence',
    title: 'What does it cost?',
    asks: 'do users need a copilot licence; is it free; do I need a licence; who pays; pricing; billing',
    answer:
      'In Microsoft 365 Copilot, every source but web search needs a Copilot licence for the user, or metered billing. Copilot Studio has its own billing. I cannot see what your organisation has, so ask your administrator.',
    steps: ['target'],
  },
  {
    id: 'co-owner',
    title: 'Can a colleague work on it with me?',
    asks: 'how do I share my draft; add a co-owner; what is a co-owner; can someone else edit it; collaborate with my team; can two people edit at the same time; show the draft to a colleague',
    answer:
      'Type “share” and its name to add a co-owner, who can edit, build and test it. Two people can edit at once. A co-owner cannot approve it.',
    opens: 'sharing',
  },
  {
    id: 'hand-over',
    title: 'How do I hand it over to someone else?',
    asks: 'transfer ownership; change the owner; what happens if I leave the company; who owns it',
    answer:
      'Whoever starts an agent owns it. Type “hand over” and its name to pass it on; you stay as a co-owner. Once it has been sent for approval, an administrator can hand it over too.',
    opens: 'sharing',
  },
  {
    id: 'copy',
    title: 'Can I copy an agent?',
    asks: 'duplicate my agent; reuse it for another team; make a similar one',
    answer:
      'Type “copy” and the name of one of yours. You get a private draft with its files. Approvals, builds and history stay with the original.',
    opens: 'sharing',
  },
  {
    id: 'history',
    title: 'Can I see who changed what?',
    asks: 'is there a history; audit log; what is a revision; see earlier versions; who edited it',
    answer:
      'Every saved change makes a new revision. Type “history” and the agent’s name to see who changed, approved, built and tested it. Its owners and approvers can read that.',
    opens: 'history',
  },
  {
    id: 'look-up',
    title: 'How do I find other people’s agents?',
    asks: 'search for agents in the company; has someone already made a similar agent; show an agent in another chat; can I use you in a group chat or channel',
    answer:
      'Open Agentwright under + in any chat’s compose box, and search by name, purpose or owner. It finds agents that have been sent for approval. In a group, mention me with “status” and a name.',
    opens: 'my-agents',
  },
  {
    id: 'local-mode',
    title: 'What is local mode?',
    asks: 'what is the playground; why am I my own approver',
    answer:
      'It is Agentwright on your own computer, with no sign-in, in a chat page that stands in for Teams. You approve your own agents there, and the record says so. The packages are real.',
    opens: 'help',
  },
  {
    id: 'brief',
    title: 'What is a brief?',
    asks: 'can I export it as json or yaml; is there a command line',
    answer:
      'The brief is the one description of an agent, which the cards edit and everything is built from. A finished build offers it as a file, which the agentwright command can check and build.',
    opens: 'status',
  },
  {
    id: 'tenant',
    title: 'What is a tenant?',
    asks: 'what is an environment; what is the catalog; what is a destination; which environment should I choose',
    answer:
      'A tenant is your organisation’s Microsoft 365. Its catalog lists its own apps, and an environment is a space in Power Platform, such as Test. An approval names one destination: either of those, or just a package.',
    steps: ['destination'],
  },
  {
    id: 'support',
    title: 'Who can help when you cannot?',
    asks: 'can I talk to a human; who do I contact for support; report a bug; is there a manual or tutorial',
    answer:
      'Ask whoever runs Agentwright in your organisation. It comes with a tutorial and a guide. I cannot pass a message on.',
    opens: 'help',
  },
];

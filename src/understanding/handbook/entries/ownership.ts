import type { Entry } from '../entry.js';

/** Who sees, owns, runs and pays for an agent. */
export const OWNERSHIP_ENTRIES: Entry[] = [
  {
    id: 'privacy',
    title: 'Who can see my draft?',
    asks: `is my draft private; can my manager see this; can anyone else see what I type;
      can colleagues see my work; can the admin see my draft; is this confidential;
      is it visible to others yet; who can see this; is this public; who sees what I type;
      is anyone watching this; who has access to my draft;
      can other people see my agent before it is approved; is this chat private;
      will my boss see what I write; can IT see this; who else can read this; is this shared with anyone;
      does anything go live while I work on it; will anyone be notified that I am making this;
      is my draft visible to other people; does anyone know that I am doing this; can others find my draft;
      is my agent visible to colleagues; who can read my answers; can my team see it;
      can IT read what I typed here; can the approver see it before I submit;
      can anyone use it before it is approved; who sees what I enter`,
    answer:
      'Only you and any co-owners. Once you ask for approval, its approvers and Agentwright’s administrators can read what you sent, and colleagues can find its name, purpose, owner and status.',
    opens: 'sharing',
  },
  {
    id: 'storage',
    title: 'Where is my data kept?',
    asks: `where is this stored; what do you store; where do my uploaded files go; is my data safe; gdpr;
      is it encrypted; does data leave the company; what happens to my data;
      does it keep a copy of my documents; where is it saved; is this secure; what data do you collect;
      how long do you keep my data; is it compliant; do you send my data anywhere; where is it hosted;
      does microsoft see my data; who stores this; is it saved in the cloud; does our data leave the tenant;
      does it copy our documents somewhere; are documents copied or read in place;
      does the data in our sites leave the company; does it make a copy of sharepoint;
      which country is the data kept in`,
    answer:
      'Every revision and every uploaded file is kept in the database of whoever runs Agentwright for you, which Agentwright does not encrypt itself. Uploads also go into the built agent. Of a link, only the address is kept: the documents stay where they are, and Copilot searches them there.',
    opens: 'history',
  },
  {
    id: 'model-use',
    title: 'Are you an AI?',
    asks: `do you use a language model; is what I type sent to openai; are you a real person;
      am I talking to a bot; are you chatgpt; are you a bot; are you human; which AI are you;
      are you copilot; do you send my text to an AI; am I talking to a real person; is this a human or a bot;
      is there a person reading this`,
    answer: ({ hasModel }) =>
      hasModel
        ? 'I am a program. A language model is set up here, and may get your message and parts of the agent. It only suggests: nothing of its making is saved until you accept it.'
        : 'I am a program that follows fixed rules. No language model is set up here, so what you type is sent to none.',
    opens: 'help',
  },
  {
    id: 'training',
    title: 'Is the agent trained on my data?',
    asks: `do I need to train it; does it learn from conversations; does microsoft use our data for training;
      does it get smarter over time; is my data used to train the AI; does it learn from users;
      how do I train it; will it improve by itself; does it learn from mistakes; does it learn from feedback;
      does it get better with use`,
    answer:
      'No. It searches its sources when a question comes, and improves only when you change those or its instructions. Microsoft says that Copilot’s prompts, answers and your work data do not train its foundation models.',
    steps: ['knowledge'],
  },
  {
    id: 'licence',
    title: 'What does it cost?',
    asks: `do users need a copilot licence; is it free; do I need a licence; who pays; pricing; billing;
      does this cost anything; how much does it cost; do we have to pay; what licence do I need;
      does everyone need a licence; will it work for people without copilot; is there a charge per message;
      does it use up credits; do I need copilot to use it; is there a cost to run it;
      what are the running costs; does each question cost money; how much is it`,
    answer:
      'In Microsoft 365 Copilot, web search needs no Copilot licence. Files, SharePoint and connectors need one for each user, or metered billing; Teams messages, email and meetings need the licence. Copilot Studio has its own billing. I cannot see what your organisation has, so ask your administrator.',
    steps: ['target'],
  },
  {
    id: 'co-owner',
    title: 'Can a colleague work on it with me?',
    asks: `how do I share my draft; add a co-owner; what is a co-owner; can someone else edit it;
      collaborate with my team; can two people edit at the same time; show the draft to a colleague;
      can my colleague help me edit this; how do I invite someone; can I add another owner;
      can I share the draft for feedback; can we work on it together; can I give someone edit access;
      how does sharing work; can someone else edit it too; how do I add an editor; can my team edit it;
      can two of us work on this; can more than one person edit it; can we build it as a team;
      can a colleague continue my draft while I am away; can my colleague finish it;
      can a colleague look at the draft before I submit; can I send it to a colleague for a second opinion;
      can my colleague edit it too`,
    answer:
      'Type “share” and its name to add a co-owner, who can edit, build and test it. Two people can edit at once. A co-owner cannot approve it.',
    opens: 'sharing',
  },
  {
    id: 'hand-over',
    title: 'How do I hand it over to someone else?',
    asks: `transfer ownership; change the owner; what happens if I leave the company; who owns it;
      who maintains it afterwards; who looks after it; can I give my agent to someone else;
      can someone take over; who is the owner; can somebody else take it over when I leave;
      what happens to the agent when I leave; what if I change jobs; does it need maintenance;
      who is responsible for it once it is live`,
    answer:
      'Whoever starts an agent owns it, and keeps it up to date. Type “hand over” and its name to pass it on; you stay as a co-owner. Once it has been sent for approval, an administrator can hand it over too.',
    opens: 'sharing',
  },
  {
    id: 'copy',
    title: 'Can I copy an agent?',
    asks: `duplicate my agent; reuse it for another team; make a similar one; can I clone it;
      make a copy of an existing agent; can I base a new agent on this one; can I make a copy of this agent;
      can I use this agent as a template; can another team copy it`,
    answer:
      'Type “copy” and the name of one of yours. You get a private draft with its files. Approvals, builds and history stay with the original.',
    opens: 'sharing',
  },
  {
    id: 'history',
    title: 'Can I see who changed what?',
    asks: `is there a history; audit log; what is a revision; see earlier versions; who edited it;
      is there version history; can I see what I changed; who made that change`,
    answer:
      'Every saved change makes a new revision. Type “history” and the agent’s name to see who changed, approved, built and tested it. Its owners and approvers can read that.',
    opens: 'history',
  },
  {
    id: 'look-up',
    title: 'How do I find other people’s agents?',
    asks: `search for agents in the company; has someone already made a similar agent;
      show an agent in another chat; can I use you in a group chat or channel; what agents already exist;
      can I see agents that others made; is there a list of all agents`,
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
    asks: `what is an environment; what is the catalog; what is a destination;
      which environment should I choose`,
    answer:
      'A tenant is your organisation’s Microsoft 365. Its catalog lists its own apps, and an environment is a space in Power Platform, such as Test. An approval names one destination: either of those, or just a package.',
    steps: ['destination'],
  },
  {
    id: 'support',
    title: 'Who can help when you cannot?',
    asks: `can I talk to a human; who do I contact for support; report a bug;
      is there a manual or tutorial; where can I get more help; is there documentation;
      who do I ask if I am stuck`,
    answer:
      'Ask whoever runs Agentwright in your organisation. It comes with a tutorial and a guide. I cannot pass a message on.',
    opens: 'help',
  },
];

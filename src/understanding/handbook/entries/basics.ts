import type { Entry } from '../entry.js';

export const BASIC_ENTRIES: Entry[] = [
  {
    id: 'agentwright',
    title: 'What is Agentwright?',
    asks: `who are you; what are you; what do you do; what can you help me with; what is this app for;
      how does this work; why use you; what is this thing; what is this tool; what can you do for me;
      how can you help me; is this a microsoft product; how does this all work; what does agentwright do;
      who made you; what is this bot; are you the agent`,
    answer:
      'I help you make a Copilot agent. You describe it, I find the mistakes that would make it fail, someone approves it, and I build it.',
    opens: 'help',
  },
  {
    id: 'agent',
    title: 'What is an agent?',
    asks: `what is a copilot agent; what can an agent do; difference between an agent and normal copilot;
      why make an agent; is it like chatgpt; what is copilot; what can I build with this;
      what kinds of things can an agent do; what is an agent good for; what are agents used for;
      can it write documents; can it draft emails and texts; what can it not do; what do you mean by agent;
      is an agent a chatbot; how does an agent work; what is the meaning of agent; what does agent mean;
      what does an agent do; what are the limitations of an agent;
      how is this different from ordinary copilot; why not just use copilot;
      how is an agent different from chatgpt; can it write code; can it write documents for people;
      can it draft a letter; can it summarise text`,
    answer:
      'An agent is a version of Copilot with its own instructions, sources and actions. It answers questions, and drafts or sums up text, for one purpose that you choose.',
    opens: 'templates',
  },
  {
    id: 'start',
    title: 'How do I start?',
    asks: `how do I make an agent; where do I begin; I am new to this; what do I need to get started;
      what is the minimum I need; what should I prepare; how do I create a bot; how do I build an agent;
      can you build me an agent; where do I start; what information do you need from me;
      do I need permission to make an agent; how to make a new one; can anyone make an agent;
      can you help me make an agent`,
    answer:
      'Type a few sentences about what the agent should do, or go step by step. A name, a purpose and one task are enough. Have the links to its documents at hand.',
    opens: 'new-agent',
  },
  {
    id: 'duration',
    title: 'How long does it take to make one?',
    asks: `how long will this take; what are the steps; how many steps are there; what is the whole process;
      is this quick; how much time do I need; what are you going to ask me; how long does this take;
      how many questions will you ask; what are the stages; walk me through the process; how many minutes;
      how much of my time will this take; will this take long; how long is the wizard; will this take ages;
      how many more of these questions; what will you ask me`,
    answer:
      'About ten minutes. The steps are Purpose, Tasks, Knowledge, Boundaries and Starters, then the review. After that come approval and the build.',
    opens: 'new-agent',
  },
  {
    id: 'no-code',
    title: 'Do I need to know how to code?',
    asks: `do I need to be a developer; I am not technical; is programming required; is this hard;
      do I need to be good with computers; is it difficult; do I need technical skills;
      I am not an IT person; do I need any experience; can a beginner do this; is it easy;
      do I need to know prompt engineering; do I need programming for the next steps`,
    answer: 'No. You answer in plain words. Only connecting an API may need help from whoever runs it.',
    opens: 'templates',
  },
  {
    id: 'templates',
    title: 'Is there a template to start from?',
    asks: `what templates are there; ready made agents; show me an example agent;
      do I have to start from scratch; do you have templates; can I see some examples of agents;
      is there an HR template; how do I use a template; can I change a template; can I start from an example`,
    answer: 'Yes. You get a copy of your own, and can change all of it. Replace its sample links with yours.',
    opens: 'templates',
  },
  {
    id: 'import',
    title: 'Can you check an agent that I already have?',
    asks: `import an existing agent; bring an agent built elsewhere; I already have instructions;
      what can I import; migrate my old bot; I already built one in copilot studio;
      can you review my existing agent; can I upload an agent that I made before; how do I import;
      I have an agent already can you check it; can I bring one from agent builder;
      can you look at an agent that I have already published`,
    answer:
      'Drop its app package, toolkit project or Copilot Studio solution here as a zip, or paste its instructions. You get the review, and nothing is kept as a draft until you go on.',
    opens: 'import',
  },
  {
    id: 'describe',
    title: 'Can I just describe it in my own words?',
    asks: `can I paste a description; can I type instead of the form; do I have to use the buttons;
      can you write it for me; draft it from my requirements document;
      can I paste an email with requirements; can I upload a requirements doc instead;
      can I just tell you what I want; do I have to fill in the form; can I paste everything at once;
      can I type in the chat or must I use the card; can I upload a spec; can you fill it in for me`,
    answer:
      'Yes. Type or paste a few sentences, and I propose a draft that you can correct. You can also type any answer, or a change such as “make it friendlier”.',
    opens: 'new-agent',
  },
  {
    id: 'commands',
    title: 'What can I type?',
    asks: `what commands are there; list of commands; how do I go to the next step; how do I go back;
      previous step; how do I move on; jump to another step; how do I get to the next step;
      do I press next or type; how do I continue; how do I go back a step; can I go back; how do I skip;
      how do I get to the review; how do I navigate; can I do the steps in a different order;
      how do I get back to the menu; how do I exit; what can I type here; what can I say to you;
      which words can I type`,
    answer:
      'An answer, a change, a question or a button’s title. “next”, “back” and “review” move through the steps, and so does a step’s name, such as “tasks”.',
    opens: 'help',
  },
  {
    id: 'saving',
    title: 'Is my work saved?',
    asks: `how do I save; does it save automatically; will I lose my work; can I stop and come back later;
      what if I close teams; can I finish tomorrow; can I take a break; how long are drafts kept;
      did that save; is this being saved; do I need to save; if I close this window do I lose everything;
      can I leave and continue later; can I pause; do I have to finish in one go; is my progress saved;
      what happens if I leave now; where is the save button; will it still be here tomorrow;
      does it time out; what gets saved; if I stop now do I have to start again; can I stop halfway;
      will my draft survive a crash; can I continue on another device; is anything lost if I go back;
      is anything saved before I finish; do you save as I go; will you remember this tomorrow;
      do drafts expire; is a draft deleted after a while; if I stop now do I lose everything;
      how long do you keep a draft; can I finish this next week; can I save without submitting; draft expiry;
      will my draft expire`,
    answer:
      'Every press and every typed answer is saved, so you can leave at any time, and a draft does not expire. Words in a card’s boxes are saved once you press one of its buttons. Type “my agents” to come back.',
    opens: 'my-agents',
  },
  {
    id: 'find-draft',
    title: 'Where are my agents?',
    asks: `how do I find my draft; get back to the agent I started yesterday; which agents do I have;
      open another agent; resume my draft; where did my draft go; how do I get back to my draft;
      where can I see my agents; how do I reopen it; where is the draft that I made;
      how do I switch to my other agent; how can I find the agent I was working on; where is my agent;
      how do I open my old draft; I can not find my draft; where have my drafts gone;
      my draft has disappeared; how do I see all my drafts`,
    answer:
      'Type “my agents” for the list, or “open” and a name. “resume” returns to the step that you left.',
    opens: 'my-agents',
  },
  {
    id: 'several-agents',
    title: 'Can I have more than one agent?',
    asks: `how many agents can I make; several drafts at once; one big agent or several small agents;
      should I split it; make a second agent; can I create another agent; is there a limit on agents;
      should I make separate agents; can one agent cover two departments;
      are two small agents better than one big one; one agent or several`,
    answer:
      'Yes, as many as you like. An agent with one subject and a few sources usually answers better than one that covers everything.',
    opens: 'new-agent',
  },
  {
    id: 'editing',
    title: 'Can I change things later?',
    asks: `how do I edit something; can I change my answer later; how do I change the name;
      can I rename it later; how do I edit a task; is this final; can I add more later;
      can I change this afterwards; fix a typo; can I edit these later; what if I forget one;
      what if I change my mind; can I change the name afterwards; how do I rename it;
      how do I change what I wrote; can I go back and change this; is it permanent; how do I reword one;
      can I add sources later; how do I change the description; is the name set in stone;
      can I alter the name once I have picked it; can I fix a mistake in a task;
      can I change it after this step; how do I correct my answer; can I come back and add more tasks later;
      can I change the tasks afterwards; can I change the audience later; can I add boundaries later;
      can I edit the starters later; can I change the sources later; can I edit the description later`,
    answer:
      'Yes, all of it. Type the change, such as “rename it to Travel Guide”, or press Edit beside that part on the review. Once it has been sent for approval, a change needs a new request.',
    steps: ['review'],
  },
  {
    id: 'removing',
    title: 'How do I remove something?',
    asks: `how do I delete a task; how do I remove a source; remove a link or file I added; delete a starter;
      remove a boundary; how do I remove one; how do I take a link off; can I delete one;
      how do I delete the second one; how do I get rid of that; can I remove a document later;
      how do I remove a rule; what happens if I remove a source; does removing a source delete the file`,
    answer:
      'Press Remove beside it on its step, or type it, such as “remove the second task”. “undo” brings it back. Removing a link leaves its documents where they are.',
    steps: ['review'],
  },
  {
    id: 'undo',
    title: 'How do I undo a change?',
    asks: `I made a mistake; can I undo; what if I get it wrong; redo; get back what I deleted by accident;
      can I break anything; how do I undo that; is there an undo;
      I removed the wrong one how do I get it back; I did not mean to add that; how far back can I undo`,
    answer:
      'Type “undo” to take back the last change, and again for the one before. “redo” brings a change back.',
    opens: 'help',
  },
  {
    id: 'deleting',
    title: 'How do I delete an agent?',
    asks: `delete my draft; can I start over; archive an agent; what does archive do;
      restore an archived agent; unpublish or retire it; take it offline; can I turn it off later;
      how do I throw this draft away; can I cancel this agent; how do I remove an agent;
      can I switch off a published agent; how do I start from scratch again;
      can I delete the agent after it is published; how do I delete an agent that I no longer need;
      can I take it down once it is live; can I pause a live agent`,
    answer:
      'Type “archive” and its name to put it away, and “restore” to bring it back. Its history is kept. A published agent goes on answering until an administrator removes it. To start over, type “new agent”.',
    opens: 'sharing',
  },
];

import type { Entry } from '../entry.js';

const steps = ['review'];

/** From the findings to the agent's users. */
export const RELEASE_ENTRIES: Entry[] = [
  {
    id: 'findings',
    title: 'What are errors, warnings and tips?',
    asks: 'what is a finding; difference between an error and a warning; what does this warning mean; what do you check; what does the error mean',
    answer:
      'An error means that it will not upload or will not work, and blocks approval. A warning means that it may not work well. A tip is advice. Press Why beside one to have it explained.',
    steps: ['review', 'finding'],
  },
  {
    id: 'waiver',
    title: 'Can I ignore a warning?',
    asks: 'what does waive mean; do I have to fix the warnings; can I submit with warnings; dismiss a warning; the warning is wrong; can I ignore errors',
    answer:
      'A warning does not block approval, but the approver sees it. Press Why, then Waive, to give your reason for leaving it. An error cannot be waived.',
    steps: ['review', 'finding'],
  },
  {
    id: 'fixing',
    title: 'What does Fix do?',
    asks: 'what is fix all safe; how do I fix the errors; can you fix it for me; will fix change my wording; how do I fix this warning',
    answer:
      'It corrects that finding. A fix that changes your wording, or what the agent can read, first shows a before and after. Fix all safe lists the others together. “undo” takes a fix back.',
    steps: ['review', 'finding', 'fix-all'],
  },
  {
    id: 'not-assessed',
    title: 'What does “not assessed” mean?',
    asks: 'why was my file not assessed',
    answer: ({ why }) =>
      `A check could not be made, so it has neither passed nor failed. ${why('document-not-assessed')}`,
    steps,
  },
  {
    id: 'policy',
    title: 'Why does the policy block a site?',
    asks: 'site not allowed by policy; connector blocked by the administrator',
    answer: ({ why }) => `${why('policy-site')} You cannot waive that, so ask them or use another source.`,
    steps,
  },
  {
    id: 'more-options',
    title: 'What is under More options?',
    asks: 'advanced settings; what other options are there',
    asksHere: 'what is this; do I need any of these',
    answer:
      'The optional parts: tone and instructions, web search, actions, tests, destinations, owners and history. A first agent needs none of them.',
    steps: ['more'],
  },
  {
    id: 'approval',
    title: 'How do I get it approved?',
    asks: 'how does approval work; how do I submit it; what happens when I request approval; what happens when I submit; how do I send it to my manager; what do I do when I am finished',
    answer:
      'Mend any errors, then press Request approval on the review. The approver gets a card in Teams, and can approve, request changes, reject or delegate. I tell you when it is decided.',
    steps,
  },
  {
    id: 'approver',
    title: 'Who will approve it?',
    asks: 'who is my approver; who does the request go to; can I choose the approver; does my manager approve it; what if I have no manager; who signs off; why two approvers',
    answer:
      'A request goes to your manager, or else to your organisation’s list of approvers. You cannot choose. Your organisation may want a second approver, as for an agent that changes data.',
    steps,
    reads: 'approver',
  },
  {
    id: 'approval-needed',
    title: 'Does it have to be approved?',
    asks: 'why does it need approval; can I skip approval; can I approve it myself; is approval required if it is just for me; can a co-owner approve',
    answer:
      'I build only what has been approved, since an agent speaks for your organisation and reaches its data. Nobody approves an agent that they own or wrote, except in local mode.',
    steps,
  },
  {
    id: 'approver-view',
    title: 'What does the approver see?',
    asks: 'what will my manager see in the request; does the approver see warnings; what does the approver check; what should I check before approving',
    answer:
      'What the agent does, what data it reads and changes, what has changed, its instructions and test results, and every warning, with your reason if you waived it.',
    steps,
  },
  {
    id: 'approval-wait',
    title: 'What if the approver does not answer?',
    asks: 'how long does approval take; my manager is on holiday; can I remind the approver; does the request expire; nobody has responded to my request',
    answer: ({ waits }) =>
      `It takes as long as they do. I remind them once, after ${waits.reminder}. The request expires after ${waits.expiry}, and you can then ask again. An approver can delegate it to someone else.`,
    opens: 'status',
  },
  {
    id: 'notices',
    title: 'How will I know when it is approved?',
    asks: 'will I be notified; do I get a message when they decide; how is the approver notified; how do I track the request',
    answer:
      'I message the approver in Teams, and tell you here when they decide. Type “status” and the agent’s name to see how far it is.',
    opens: 'status',
  },
  {
    id: 'rejection',
    title: 'What if it is rejected?',
    asks: 'what does changes requested mean; can I submit again after rejection; what if my manager says no; why was it rejected',
    answer:
      'You get the approver’s comment, and lose nothing. Change the agent and ask again: the new request shows them what changed.',
    opens: 'status',
  },
  {
    id: 'withdraw',
    title: 'Can I change it while it waits for approval?',
    asks: 'can I edit after submitting; how do I withdraw the request; cancel my approval request; why was my request voided; I submitted too early',
    answer:
      'An approval is for exactly what was sent, so an edit voids the waiting request and you ask again. You can also press Withdraw on the request’s card.',
    opens: 'status',
  },
  {
    id: 'deciding',
    title: 'How do I decide on someone’s request?',
    asks: 'I am the approver what do I do; how do I approve or reject a request; how do I delegate; where are the requests waiting for me',
    answer:
      'Type “approvals” to see what waits for you. On a request’s card, approve it, send it back or reject it with a comment, or delegate it to someone else.',
    opens: 'approvals',
  },
  {
    id: 'after-approval',
    title: 'What happens after approval?',
    asks: 'what happens once it is approved; is it live as soon as it is approved; what is a build; how long does the build take; what do I get at the end',
    answer:
      'I build the agent at once and verify its files. You get the package and a report, or I send it to the place that was approved. A package is not live until an administrator uploads it.',
    opens: 'status',
  },
  {
    id: 'package',
    title: 'What do I do with the package?',
    asks: 'how do I publish it; how do I install it in teams; what is the zip; what is an app package; who uploads the package; do I need an admin; how do I get it into copilot; when does it go live; how do I deploy it',
    answer:
      'The package is a zip with the whole agent. Give it to an administrator, who uploads it to Microsoft 365, or imports it into Copilot Studio and publishes it. The build’s card and report list the steps.',
    opens: 'status',
  },
  {
    id: 'download',
    title: 'Where do I download it?',
    asks: 'where is my package; the download link expired; how do I get the zip; where is the build report',
    answer:
      'Once it is approved and built, type “status” and its name for the package and the report. The links expire, and Fresh links renews them.',
    opens: 'status',
  },
  {
    id: 'setup-sheet',
    title: 'What is the set-up sheet?',
    asks: 'what if I cannot upload a package; I have no admin rights; can I paste it into agent builder; build it by hand in copilot',
    asksHere: 'what is this; what do I do here',
    answer:
      'It has the name, description, instructions, sources and starters, ready to paste into the builder inside Microsoft 365 Copilot. Use it if you cannot have a package uploaded. That builder takes no actions.',
    steps: ['setup-sheet'],
  },
  {
    id: 'users',
    title: 'Who can use it, and where?',
    asks: 'how do people find the agent; where will it appear; can I restrict it to my team; will everyone in the company get it; how do I give users access; does it work on mobile; how do colleagues use it once published',
    answer:
      'The administrator who publishes it chooses the people or groups; I share it with nobody. They find a Microsoft 365 Copilot agent among Copilot’s agents, and a Copilot Studio agent in the channels that it is published to.',
    opens: 'status',
  },
  {
    id: 'updating',
    title: 'Can I change it after it is published?',
    asks: 'how do I update a live agent; do changes need approval again; can I edit after approval; do my edits affect the live version',
    answer:
      'Yes. Edits go into a new revision, and the published one stays as it is. The new one needs its own approval and build, and replaces the old when it is uploaded.',
    steps,
  },
  {
    id: 'rollback',
    title: 'Can I go back to an earlier build?',
    asks: 'how do I roll back; revert to the previous published version',
    answer:
      'Type “rollback” and the agent’s name. It lists the approved builds, and can build an earlier one again.',
    steps: ['builds'],
  },
  {
    id: 'failed-build',
    title: 'What if the build fails?',
    asks: 'why did the build fail; the build is stuck or paused; retry the build; what is the guard',
    answer:
      'Its card says which step stopped and why, and lets you try again with the same approval. Before anything goes to a tenant, the guard checks that the destination is ready.',
    opens: 'status',
  },
  {
    id: 'statuses',
    title: 'What do the statuses mean?',
    asks: 'what does packaged mean; difference between packaged and published; what does submitted mean',
    answer:
      'Packaged: the files are verified, and nobody has uploaded them through me. Submitted: it is in the catalog’s review queue. Published: it is live, as read back from the tenant.',
    opens: 'status',
  },
  {
    id: 'usage',
    title: 'Can I see what people ask it?',
    asks: 'usage statistics; analytics; can I read user conversations; how many people use it; are chats logged',
    answer:
      'Not here: your users’ conversations never pass through me. Microsoft 365’s admin center has usage reports, and Copilot Studio has its own analytics.',
    opens: 'status',
  },
];

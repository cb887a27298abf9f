import type { Entry } from '../entry.js';

const steps = ['review'];

/** From the findings to the agent's users. */
export const RELEASE_ENTRIES: Entry[] = [
  {
    id: 'findings',
    title: 'What are errors, warnings and tips?',
    asks: `what is a finding; difference between an error and a warning; what does this warning mean;
      what do you check; what does the error mean; what are these warnings; what does the red thing mean;
      what is a tip; why is there a warning; are warnings serious; what checks do you run;
      what are the findings; what does the why button do; what is the score based on; is there a score;
      what does the review check`,
    answer:
      'An error means that it will not upload or will not work, and blocks approval. A warning means that it may not work well. A tip is advice. There is no overall score. Press Why beside one to have it explained.',
    steps: ['review', 'finding'],
  },
  {
    id: 'waiver',
    title: 'Can I ignore a warning?',
    asks: `what does waive mean; do I have to fix the warnings; can I submit with warnings;
      dismiss a warning; the warning is wrong; can I ignore errors; is it ok to submit with a warning;
      do I need to fix the warnings; do warnings block approval; how do I waive a warning;
      how do I get rid of a warning; what is a waiver; do I have to act on tips;
      must I clear every warning before I submit; can I leave the warnings as they are`,
    answer:
      'A warning does not block approval, but the approver sees it. Press Why, then Waive, to give your reason for leaving it. An error cannot be waived.',
    steps: ['review', 'finding'],
  },
  {
    id: 'fixing',
    title: 'What does Fix do?',
    asks: `what is fix all safe; how do I fix the errors; can you fix it for me;
      will fix change my wording; how do I fix this warning; what happens if I press fix;
      is it safe to press fix; what does mend mean; how do I get rid of the error`,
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
    asks: `how does approval work; how do I submit it; what happens when I request approval;
      what happens when I submit; how do I send it to my manager; what do I do when I am finished;
      how do I send it for approval; what is the approval process; what happens once I submit;
      what does request approval do; approvals; can the approver change my agent; how do I ask for approval;
      where is the submit button; how do I finish; what does approval involve; what is approval;
      where does the request go when I press submit; what are the steps to get it approved;
      can I add a note for the approver; what does submit do`,
    answer:
      'Mend any errors, then press Request approval on the review. The approver gets a card in Teams, and can approve, request changes, reject or delegate. I tell you when it is decided.',
    steps,
  },
  {
    id: 'approver',
    title: 'Who will approve it?',
    asks: `who is my approver; who does the request go to; can I choose the approver;
      does my manager approve it; what if I have no manager; who signs off; why two approvers;
      who does this go to; who gets the request; who approves it; who reviews it;
      does IT need to approve this; can I change the approver; can I send it to someone else to approve;
      who decides; who needs to approve; how is the approver chosen; who is it sent to;
      can I nominate an approver; will my boss have to approve; who has to approve;
      who approves it once I have submitted; who gets it after I submit; who checks it;
      what if my manager has left; does legal need to sign off; does security have to review it;
      can I approve it with a different manager`,
    answer:
      'A request goes to your manager, or else to your organisation’s list of approvers. You cannot choose. Your organisation may want a second approver, as for an agent that changes data.',
    steps,
    reads: 'approver',
  },
  {
    id: 'approval-needed',
    title: 'Does it have to be approved?',
    asks: `why does it need approval; can I skip approval; can I approve it myself;
      is approval required if it is just for me; can a co-owner approve; is approval mandatory;
      why do I need approval; can I publish without approval; do I need approval; can I be my own approver`,
    answer:
      'I build only what has been approved, since an agent speaks for your organisation and reaches its data. Nobody approves an agent that they own or wrote, except in local mode.',
    steps,
  },
  {
    id: 'approver-view',
    title: 'What does the approver see?',
    asks: `what will my manager see in the request; does the approver see warnings;
      what does the approver check; what should I check before approving; what will the approver get;
      what is sent to my manager; what are the approval criteria; will the approver see the instructions;
      what does my manager have to do; who sees the test results; what does the approver look for`,
    answer:
      'What the agent does, what data it reads and changes, what has changed, its instructions and test results, and every warning, with your reason if you waived it.',
    steps,
  },
  {
    id: 'approval-wait',
    title: 'What if the approver does not answer?',
    asks: `how long does approval take; my manager is on holiday; can I remind the approver;
      does the request expire; nobody has responded to my request; how long till I hear back;
      how long do I have to wait; when will it be approved; what if my manager is away;
      why is the approval taking so long; can I speed up the approval; what if nobody approves it;
      how fast is approval; how long until it is approved; what is the usual approval time;
      can I chase my manager; how long will I wait after I submit; how long does the review take`,
    answer: ({ waits }) =>
      `It takes as long as they do. I remind them once, after ${waits.reminder}. The request expires after ${waits.expiry}, and you can then ask again. An approver can delegate it to someone else.`,
    opens: 'status',
  },
  {
    id: 'notices',
    title: 'How will I know when it is approved?',
    asks: `will I be notified; do I get a message when they decide; how is the approver notified;
      how do I track the request; will you tell me when it is approved; does my manager get an email;
      how do I check the status; how do I know if it was approved; when will I hear whether it is approved;
      how do I find out the decision; where do I see if it was approved;
      will I be notified when it is approved; will I get notified when someone has reviewed it;
      do I get an email when it is approved; will I be told if it is rejected`,
    answer:
      'I message the approver in Teams, and tell you here when they decide. Type “status” and the agent’s name to see how far it is.',
    opens: 'status',
  },
  {
    id: 'rejection',
    title: 'What if it is rejected?',
    asks: `what does changes requested mean; can I submit again after rejection; what if my manager says no;
      why was it rejected; what happens if it is not approved; can I resubmit; what if they want changes;
      my request was sent back what now; what if the approver asks for changes;
      do I lose my work if it is rejected; do I have to start over if the approver says no;
      will I be told why it was rejected; can I appeal; what if the request is declined;
      what if approval is refused; if the approver says no do I start all over`,
    answer:
      'You get the approver’s comment, and lose nothing. Change the agent and ask again: the new request shows them what changed.',
    opens: 'status',
  },
  {
    id: 'withdraw',
    title: 'Can I change it while it waits for approval?',
    asks: `can I edit after submitting; how do I withdraw the request; cancel my approval request;
      why was my request voided; I submitted too early; can I still edit it after I submit;
      can I take the request back; what if I spot a mistake after submitting;
      can I make changes while it is pending; is editing locked once I have submitted;
      can I change it after I send it for approval; what happens if I edit while waiting;
      can I pull it back after sending; can I undo the submission; can I stop the approval;
      can I make changes after submission; can we still make changes after submission;
      can I still change things once I have submitted`,
    answer:
      'An approval is for exactly what was sent, so an edit voids the waiting request and you ask again. You can also press Withdraw on the request’s card.',
    opens: 'status',
  },
  {
    id: 'deciding',
    title: 'How do I decide on someone’s request?',
    asks: `I am the approver what do I do; how do I approve or reject a request; how do I delegate;
      where are the requests waiting for me; can I pass an approval to someone else;
      how do I approve a request of a colleague; I was asked to approve an agent;
      how do I send a request back`,
    answer:
      'Type “approvals” to see what waits for you. On a request’s card, approve it, send it back or reject it with a comment, or delegate it to someone else.',
    opens: 'approvals',
  },
  {
    id: 'after-approval',
    title: 'What happens after approval?',
    asks: `what happens once it is approved; is it live as soon as it is approved; what is a build;
      how long does the build take; what do I get at the end; what happens after my manager approves;
      what comes after approval; it is approved what now; does it go live automatically;
      when can people start using it; how soon is it available; what happens at the end;
      once approved is it live straight away; what happens after they say yes; what do I do after approval;
      is it published when approved; what do I get once it is approved; what happens when it gets approved;
      what is the next step after approval; who builds it; what does the build do;
      does submitting make it live; does it go live immediately when I submit; is submit the same as publish;
      how long until it is live`,
    answer:
      'Submitting makes nothing live. Once it is approved, I build the agent and verify its files. You get the package and a report, or I send it to the place that was approved. A package is not live until an administrator uploads it.',
    opens: 'status',
  },
  {
    id: 'package',
    title: 'What do I do with the package?',
    asks: `how do I publish it; how do I install it in teams; what is the zip; what is an app package;
      who uploads the package; do I need an admin; how do I get it into copilot; when does it go live;
      how do I deploy it; how do I make it live; how do I roll it out; what is in the package;
      how does it get into teams; who publishes it; can I install it myself; how do I upload the zip;
      what does the admin have to do; what is sideloading; do I need IT to publish it;
      how do I share the package; where do I upload it; how is it published;
      how do I make it available in teams; what does the package contain; can I choose the launch date;
      who puts it live`,
    answer:
      'The package is a zip with the whole agent. Give it to an administrator, who uploads it to Microsoft 365, or imports it into Copilot Studio and publishes it. The build’s card and report list the steps.',
    opens: 'status',
  },
  {
    id: 'download',
    title: 'Where do I download it?',
    asks: `where is my package; the download link expired; how do I get the zip;
      the download link does not work; where is the build report`,
    answer:
      'Once it is approved and built, type “status” and its name for the package and the report. The links expire, and Fresh links renews them.',
    opens: 'status',
  },
  {
    id: 'setup-sheet',
    title: 'What is the set-up sheet?',
    asks: `what if I cannot upload a package; I have no admin rights; can I paste it into agent builder;
      build it by hand in copilot; do I need the set-up sheet; how do I use the setup sheet;
      can I copy this into copilot myself; our admin will not upload it; what is agent builder`,
    asksHere: 'what is this; what do I do here',
    answer:
      'It has the name, description, instructions, sources and starters, ready to paste into the builder inside Microsoft 365 Copilot. Use it if you cannot have a package uploaded. That builder takes no actions.',
    steps: ['setup-sheet'],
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
    asks: `what does packaged mean; difference between packaged and published; what does submitted mean;
      what does awaiting approval mean; what does draft status mean; what does published mean`,
    answer:
      'Packaged: the files are verified, and nobody has uploaded them through me. Submitted: it is in the catalog’s review queue. Published: it is live, as read back from the tenant.',
    opens: 'status',
  },
];

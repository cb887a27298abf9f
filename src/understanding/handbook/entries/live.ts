import type { Entry } from '../entry.js';

export const LIVE_ENTRIES: Entry[] = [
  {
    id: 'users',
    title: 'Who can use it, and where?',
    asks: `how do people find the agent; where will it appear; can I restrict it to my team;
      will everyone in the company get it; how do I give users access;
      how do colleagues use it once published; how do I share it with my team; where will it show up;
      who will be able to use it; how do my colleagues get it; how do users access it; how do users open it;
      can I limit who uses it; where do people chat with it; can I make it just for me;
      who gets access to the agent; how many users can use it; where does it run; who can talk to it;
      how is it shared with users; can I choose who gets it; is it available to the whole company;
      can I give it to a pilot group; who will have access once it is live;
      who can see it after it is published; can everyone use it;
      how do I control who has access to the agent; how do users start a chat with it;
      how do I share it once it is approved; how do I share the agent with colleagues;
      how do people find it once it is live; can I restrict it to a security group;
      how do staff get to it after approval; how many people can use it at the same time;
      will people be told about the new agent; can I roll it out to a few people first`,
    answer:
      'The administrator who publishes it chooses the people or groups; I share it with nobody. They find a Microsoft 365 Copilot agent among Copilot’s agents, and a Copilot Studio agent in the channels that it is published to.',
    opens: 'status',
  },
  {
    id: 'updating',
    title: 'Can I change it after it is published?',
    asks: `how do I update a live agent; do changes need approval again; can I edit after approval;
      do my edits affect the live version; can I make changes once it is live;
      what if I need to change it after launch; do I need a new approval for every change;
      how do I release a new version; if I change it does it need approval again; do I have to republish;
      will it replace the old version; do I need to resubmit after every change;
      do I need a new approval if I add a source later; can I rename it after it is published;
      can I add tasks after it goes live; will users see my changes straight away;
      can I add sources after publishing; can I change the starters after launch`,
    answer:
      'Yes. Edits go into a new revision, and the published one stays as it is. The new one needs its own approval and build, and replaces the old when it is uploaded.',
    steps: ['review'],
  },
  {
    id: 'rollback',
    title: 'Can I go back to an earlier build?',
    asks: `how do I roll back; revert to the previous published version;
      can I go back to an earlier version after it is published; can I restore an old version;
      can I undo a release`,
    answer:
      'Type “rollback” and the agent’s name. It lists the approved builds, and can build an earlier one again.',
    steps: ['builds'],
  },
  {
    id: 'usage',
    title: 'Can I see what people ask it?',
    asks: `usage statistics; analytics; can I read user conversations; how many people use it;
      are chats logged; can users give feedback; can I see what questions people are asking;
      how do I know if people use it; can I see the chat history of users; who can see what users ask;
      are there reports on usage; can my manager read what people ask the agent;
      are the conversations of users recorded; are user chats stored;
      is a record kept of conversations with the agent; will I be able to see how many people use it;
      do I get told when someone asks about a blocked topic; are refused questions logged;
      are questions anonymous; can I see which starters get clicked;
      can I see questions that it could not answer; how do I know if it is doing well after launch;
      who can see the conversations`,
    asksHere: 'do I get told when someone asks about one of these',
    answer:
      'Not here: your users’ conversations never pass through me, and I tell nobody of them. Microsoft keeps them under your organisation’s settings, so ask your administrator who may read them. Microsoft 365’s admin center has usage reports, and Copilot Studio has its own analytics.',
    opens: 'status',
  },
  {
    id: 'channels',
    title: 'Does it work in Teams, or on a phone?',
    asks: `does it work on mobile; can I use it in outlook; can it be added to a teams channel;
      will it be in teams; is there a mobile app; which apps does it work in; can people use it in a browser;
      does it work in word; can it be used in a group chat; do users have to install anything;
      does it work offline`,
    answer:
      'A Microsoft 365 Copilot agent is opened from Copilot: in Teams, in the browser or in Microsoft’s mobile app, as far as your organisation allows. A Copilot Studio agent goes to the channels that are added there, such as Teams or a website.',
    opens: 'status',
  },
];

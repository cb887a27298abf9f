import { formatSize } from '../../../authoring/documents/sizes.js';
import { KNOWLEDGE_TIPS, RECOMMENDATIONS } from '../../../authoring/knowledge/guidance.js';
import { sourceTraits } from '../../../authoring/knowledge/traits.js';
import { listOf } from '../../../base/text.js';
import { SOURCE_TYPES } from '../../../brief/schema/knowledge.js';
import { byTarget, type Entry } from '../entry.js';

const steps = ['knowledge'];

export const KNOWLEDGE_ENTRIES: Entry[] = [
  {
    id: 'retrieval',
    title: 'Does it read the whole document?',
    asks: `how does it find answers; how does it use my documents; does it read everything in the source;
      can it summarise an entire document; what is grounding; what is rag; what does indexed mean;
      how does it know which document to use; where does it get its answers from;
      how does it search my files; how does it come up with answers; does it memorise the documents;
      does it read every page; how does retrieval work; does it learn the documents;
      how does it choose between sources; does it search all sources for every question`,
    answer: `${KNOWLEDGE_TIPS['adding-knowledge']} Clear headings and short documents help it to find them.`,
    steps,
  },
  {
    id: 'source-rank',
    title: 'Which source wins when they disagree?',
    asks: `what if two documents conflict; source priority; does the order of sources matter;
      does it prefer documents or the web; what if documents say different things;
      which source does it trust most; can I prioritise one source;
      what if the website and the file contradict`,
    answer: `${KNOWLEDGE_TIPS['mixed-sources']} So an outdated document wins over a correct web page. Between two of your own, either may win: remove the old one.`,
    steps,
  },
  {
    id: 'gaps',
    title: 'What if the answer is not in its sources?',
    asks: `what happens when it does not know the answer; will it make things up;
      how do I stop it hallucinating; make it only use my documents; does it use general knowledge;
      how accurate is it; can I trust the answers; what if it gives a wrong answer;
      will it only answer from these documents; what if it can not find the answer;
      will it say I do not know; what if the documents do not cover the question;
      how do I prevent wrong answers; can it be wrong; does it hallucinate;
      who is responsible if it gives wrong advice; how do I make sure the answers are correct;
      will it use its own knowledge; what is a hallucination; can it say when it is unsure;
      will it admit that it does not know; can it answer without a source; will it invent an answer;
      what does it say when there is no answer; how do I keep it to my sources;
      will it guess if it does not know; does it only know what is in the links`,
    answer: `${KNOWLEDGE_TIPS['no-sources']} Only an instruction stops that, and those that I compose have one. Have it name its sources too, so that people can check.`,
    steps: ['directives'],
  },
  {
    id: 'source-kinds',
    title: 'Which kinds of source can it use?',
    asks: `what sources are supported; what can I add as knowledge; where can it get information from;
      what can it read; what types of sources are there; what sort of links can I add;
      what data can it access; can it read onenote; what content can it use`,
    asksHere: 'what can I add here; what kind of links work',
    answer: ({ target }) =>
      `${target.label} takes these: ${SOURCE_TYPES.map((type) => sourceTraits(type, target))
        .flatMap(({ label, support }) => (support === 'unsupported' ? [] : label))
        .join('; ')}.`,
    steps,
  },
  {
    id: 'source-choice',
    title: 'Should I upload a file or link to it?',
    asks: `upload or sharepoint which is better; difference between a file and a link; which source is best;
      is it better to upload or link; should I use sharepoint or upload; file or link;
      which kind of source should I use; should I use a website or a document;
      upload or link what do you recommend; should I attach the pdf or link sharepoint;
      what is the best way to add documents; can I upload a file instead of a link`,
    asksHere: 'which one should I choose; what is the difference',
    answer: Object.values(RECOMMENDATIONS)
      .map(({ content, advice }) => `${content}? ${advice}`)
      .join(' '),
    steps: ['choose-source', 'knowledge'],
  },
  {
    id: 'source-count',
    title: 'How many sources can it have?',
    asks: `source limit; how many links can I add; how many sharepoint sites; can I add several sources;
      are more sources better; can I add more than one link; maximum number of sources;
      can I mix files and websites; how many folders can I add; can I have too many sources;
      how many links are allowed; is there a limit on links; do too many sources make it worse or slower`,
    asksHere: 'how many; how many can I add; is there a limit; can I add several',
    answer: ({ target: { label, limits } }) =>
      `${label} takes ${limits.websites} websites, ${limits.sources.count} ${limits.sources.noun} and ${limits.files.count} uploaded files. A few well-kept sources answer better than many.`,
    steps,
  },
  {
    id: 'upload',
    title: 'How do I upload a file?',
    asks: `can I attach a document; add a file from my computer; where do I drop files;
      my documents are on a network drive; can I paste text as a source; the docs are on our shared drive;
      can it read a file share; can I upload files; how do I add a document; can I drag a file here;
      can I use local files; where is the upload button; how do I give it my pdf;
      our files are on a shared drive is that any use`,
    answer:
      'Drop it into this chat, or press Upload files on the Knowledge card. The agent cannot reach your computer or a network drive, and loose text must go into a file first.',
    steps,
  },
  {
    id: 'file-types',
    title: 'Which file types can it read?',
    asks: `what formats are supported; can it read pdf; can I upload a pdf; does it take word documents;
      can I upload powerpoint; markdown or text files; can I upload a zip; are word files ok; does pdf work;
      which files can I upload; what kind of documents can it read; can it read slides; what type of files;
      is word or pdf better; does it read comments or notes in files`,
    answer: ({ target }) =>
      `${target.label} takes uploads of these types: ${listOf(target.limits.files.extensions)}.`,
    steps,
  },
  {
    id: 'file-limits',
    title: 'How many files can I upload, and how large?',
    asks: `file size limit; how big can a file be; my pdf is too big; how many documents; upload limit;
      my file is 20 mb is that too much; max file size; how many files can I add; is there a size limit;
      how many pdfs can it handle; what if my file is too large; is this file too large;
      what is the largest file I can upload; how many files are allowed`,
    answer: (facts) =>
      `The most is ${byTarget(facts, ({ limits: { files } }) => `${files.count} files of ${formatSize(files.bytes)} each`)}. For more or larger ones, put them in SharePoint and link to the folder.`,
    steps,
  },
  {
    id: 'scans',
    title: 'Can it read scans and pictures?',
    asks: `scanned pdf; can it read images in documents; does it understand diagrams or screenshots; ocr;
      does it work with handwritten notes; can it see pictures in a pdf; what about scanned documents;
      can I upload a photo; can it read charts in a document`,
    answer: ({ why }) =>
      `${why('document-no-text')} ${why('document-picture-pages')} I check uploaded PDF and Word files for both.`,
    steps,
  },
  {
    id: 'media',
    title: 'Can it use videos or recordings?',
    asks: `can it watch a video; youtube; audio files; can it read videos; does it handle training videos;
      can it use recorded meetings`,
    answer:
      'A video or sound file cannot be uploaded as a source. Save its transcript as a document, and add that.',
    steps,
  },
  {
    id: 'spreadsheets',
    title: 'Can it read spreadsheets and lists?',
    asks: `can it read excel; can I upload an excel file; does it understand tables;
      can I use a sharepoint list; can it count rows or add up numbers; does excel work;
      can it read tables in a pdf; can it use a list as a source; can I use a csv;
      is a huge spreadsheet a problem; can it read every tab of a workbook; do sharepoint lists work;
      does it understand formulas`,
    answer: ({ why }) =>
      `It takes Excel files, but searches them for passages, so do not rely on it to count or add up rows. ${why('source-sharepoint-list')} The rows of a list may not be found.`,
    steps,
  },
  {
    id: 'long-documents',
    title: 'How should I prepare my documents?',
    asks: `is a long document a problem; how many pages can a document have; should I split a long pdf;
      do headings matter; how to structure documents; our handbook is 300 pages is that ok;
      is there a page limit; one big document or several small ones; how should I format my documents;
      what makes a good document; can it handle long documents`,
    answer: ({ why }) =>
      `Keep them short, current and well headed. ${why('document-long')} ${why('document-no-headings')}`,
    steps,
  },
  {
    id: 'locked-files',
    title: 'Can it read protected files?',
    asks: `password protected pdf; encrypted documents; sensitivity label;
      what about files with a confidential label`,
    answer: ({ why }) =>
      `Not an upload that a password or a sensitivity label encrypts. ${why('document-locked')} I report such a file as an error.`,
    steps,
  },
  {
    id: 'sharepoint',
    title: 'Can it use SharePoint or OneDrive?',
    asks: `how do I add a sharepoint folder; does it include subfolders; link a whole site or one folder;
      can I use onedrive; does it read all files in the folder; can it search all of sharepoint;
      should I link the folder or each file; can I add a whole sharepoint site; how do I connect sharepoint;
      does sharepoint work; can I link a single file in sharepoint; can I point it at a folder;
      what if the files are in teams; do files in subfolders count; does it include everything in the site;
      how deep does it go in sharepoint; are subsites included; can it read onedrive files;
      is onedrive supported; can it read sharepoint pages and news; can I use my personal onedrive`,
    answer:
      'Yes. Paste the address of a site, library, folder or file, and the agent searches what lies under it, subfolders included. The narrower the place, the fewer old drafts compete with the right document.',
    steps,
  },
  {
    id: 'source-exclude',
    title: 'Can I leave out part of a source?',
    asks: `can I exclude a subfolder; can it ignore some files in the folder;
      how do I keep it out of the archive; can I exclude one document;
      will it read drafts and old versions in the folder; how do I stop it using old documents`,
    answer:
      'A link covers everything under it, old drafts included. Link only the folders or files that it should use, or move the rest elsewhere. Telling it to ignore a file is not dependable.',
    steps: ['knowledge'],
  },
  {
    id: 'links',
    title: 'Which SharePoint link do I paste?',
    asks: `where do I get the link; how do I copy the folder address; why is my link not accepted;
      can I use a sharing link; what is wrong with my link; where do I find the sharepoint url;
      why does my link not work; what should the link look like; why did you refuse my link;
      what is a sharing link; which url do I use; what link should I use for sharepoint;
      how do I get the link to the folder; which address do I copy from sharepoint; the link is not working;
      why was my link rejected`,
    answer: ({ why }) =>
      `Open the folder in your browser and copy the address bar. Avoid the Share button. ${why('source-link-unusable')}`,
    steps,
  },
  {
    id: 'link-check',
    title: 'Do you open my links?',
    asks: `do you check that the link works; can you see my sharepoint; do you read my files;
      can you check whether the link is right; how do I know the link works; did you open the link;
      can you access that site; how do I know if it has read my file; how can I tell that a source works;
      will you tell me if a link is broken`,
    answer:
      'While you draft, I check only the form of a link, so a mistyped folder goes unnoticed. I do open uploaded files, to see whether Copilot can use them.',
    steps,
  },
  {
    id: 'permissions',
    title: 'Can people see documents that they have no access to?',
    asks: `does it respect sharepoint permissions; do users need access to the folder;
      could it leak confidential files; whose permissions does it use; who can see the files I upload;
      can I add sensitive documents; if someone can not open the folder will they get answers from it;
      is it safe to add confidential documents; will people see files they should not;
      what if a user has no access; how do permissions work; does it use my permissions;
      can users download the files; will everyone see the file I upload; can I add personal data;
      is it safe to add these documents; can it see everything in our sharepoint;
      could it expose private information; some of these files are confidential is that a problem;
      who can see the documents; will it show restricted documents to everyone; are my documents safe;
      does it bypass permissions; does it only show what the user has access to;
      can it read folders that I can not open; what about restricted folders;
      would it reveal a document to someone without permission;
      the folder is locked down so what will everyone else get;
      what do people without access to the site get`,
    answer:
      'SharePoint, OneDrive and Teams are searched as the person who asks, so each gets answers only from what they can open. An uploaded file is different: everyone who uses the agent can get at its content.',
    steps,
  },
  {
    id: 'source-rights',
    title: 'Do I need rights to a site to add it?',
    asks: `do I have to own a site to add it as a source; do I need permission from the site owner;
      can I add a site that I do not own; can I add a site of another team;
      do I need to be an admin of the sharepoint site; who has to grant the agent access to the site;
      do I need to give it access; do I have to share the folder with the agent first;
      can I link to something that I can not open myself`,
    answer:
      'No. A link only says where to search, and the agent needs no access of its own: each user’s rights apply. Do ask the site’s owner whether its content is current.',
    steps: ['knowledge'],
  },
  {
    id: 'freshness',
    title: 'Does it notice when a document changes?',
    asks: `do sources update automatically; how often does it refresh;
      do I have to upload the file again when it changes; will it pick up new files in the folder;
      how do I keep it up to date; replace a file with a new version;
      if I update the document will the agent know; what happens when the policy changes;
      how long until it sees a new document; will it always have the latest version;
      does it sync with sharepoint; what if the content changes; how fresh is the information;
      does it stay current; what if I delete a file from the folder; how quickly are changes picked up;
      does it see website updates; how long does indexing take; is it real time; will it use the old version;
      does it see changes in sharepoint; when does it pick up edits;
      do I need to update the agent when a document changes; how soon does it notice a change;
      if I update a page how soon does the agent know;
      we change the file every week how quickly does it notice; if a file is deleted does it forget it;
      is it a snapshot or live; what if a document is moved or renamed; how often are sources refreshed;
      what if a link breaks later`,
    answer: `${KNOWLEDGE_TIPS['added-sharepoint']} They show once Microsoft has indexed them, which is not at once. An uploaded file stays as it was until you upload it again and the agent is rebuilt.`,
    steps,
  },
  {
    id: 'stale',
    title: 'Why is my document called old?',
    asks: 'what does stale mean; warning that a document is outdated; are old documents a problem',
    answer: ({ why }) =>
      `I go by the newest date in its text. ${why('document-stale')} Upload a newer one, or let the fix have the agent warn of its age.`,
    steps,
  },
  {
    id: 'teams-source',
    title: 'Can it read Teams channels and chats?',
    asks: `use a teams channel as a source; can it search our teams messages; will it read private chats;
      can it answer from a teams channel; can I add a teams chat as knowledge`,
    answer: `In Microsoft 365 Copilot, yes: paste the link to a team, channel or chat. ${KNOWLEDGE_TIPS['added-teams']}`,
    steps,
  },
  {
    id: 'mail',
    title: 'Can it read email and meetings?',
    asks: `can it see my outlook inbox; can it access my calendar; meeting transcripts;
      can it look up people in the directory; can it read my emails; can it use a shared mailbox;
      does it have access to my email`,
    answer:
      'In Microsoft 365 Copilot, switch on Email, Meetings or People under Actions. Each reads what the person who asks can see, and changes nothing. Copilot Studio does it through tools.',
    steps: ['actions', 'tools'],
  },
  {
    id: 'other-systems',
    title: 'Can it search another system, such as Confluence?',
    asks: `can it use salesforce as a source; can I connect a database; can it read from confluence;
      what is a graph connector; what is dataverse; data in another system; can it use google drive;
      can it get data from our crm; can it search jira; does it work with servicenow;
      can I connect other systems; what is a connection id; does it connect to salesforce;
      is confluence supported; we keep a lot in confluence can it use that`,
    answer:
      'Yes, if an administrator has set up a Graph connector that indexes it: you give the connection’s id. Copilot Studio can also search Dataverse, SQL Server and Azure AI Search. For live records, use an action.',
    steps: ['other-source', 'knowledge'],
  },
  {
    id: 'source-purpose',
    title: 'What goes in “What it holds”?',
    asks: 'should I describe each source; source description; purpose of a source',
    answer:
      'A few words on what is in that source, such as “The current travel policy”. It is optional, and helps the agent to tell which source suits a question.',
    steps,
  },
];

import { KNOWLEDGE_TIPS } from '../../authoring/knowledge/guidance.js';
import { hasAttachedKnowledge, isWebSearchOn, sourcesOfType } from '../../authoring/sources.js';
import { isImported } from '../../brief/imported.js';
import type { DirectiveKind } from '../../brief/schema/agent.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import type { Wording } from '../handbook/entry.js';
import { ADDRESSES, CALLING, CHOOSING, FILES, PASSAGES, SEARCHING, WORDING } from './rule-groups.js';
import type { Symptom } from './signs.js';

export interface Diagnosis {
  title: string;
  cause: Wording;
  remedy: string;
  /** The checks that bear on it. */
  rules: readonly string[] | 'all';
  /** What the agent goes without, where that explains the symptom but is no mistake in itself. */
  lacks?: (brief: Brief) => string | undefined;
  /** The must-hold rule that helps. */
  cure?: DirectiveKind;
  /** Where it is put right: the first of these that the agent has. */
  steps: readonly string[];
}

const noSource = (brief: Brief): string | undefined =>
  hasAttachedKnowledge(brief) || isWebSearchOn(brief) ? undefined : 'It has no source to answer from.';

const noAction = (brief: Brief): string | undefined =>
  inScope(brief.integrations).length > 0 || isImported(brief)
    ? undefined
    : 'It has no action. A task or an instruction alone cannot call anything.';

export const DIAGNOSES: Record<Symptom, Diagnosis> = {
  invents: {
    title: 'It gives wrong or invented answers',
    cause: `${KNOWLEDGE_TIPS['no-sources']} So a source is missing or cannot be read, or nothing tells it to admit a gap.`,
    remedy:
      'Give it a source that holds the answer, tell it to say when it finds nothing, and have it name its sources.',
    rules: [
      'answers-from-training',
      'directive-needs-source',
      'search-without-rule',
      'search-ordered-while-off',
      'website-search-off',
      'deferred-in-instructions',
      'tool-unknown',
      ...FILES,
      ...ADDRESSES,
    ],
    lacks: noSource,
    cure: 'sources',
    steps: ['knowledge'],
  },
  outdated: {
    title: 'It gives outdated facts',
    cause: ({ why }) =>
      `An old copy is still among its sources. ${why('document-stale')} An uploaded file never updates itself.`,
    remedy:
      'Remove old copies, upload the new file or link to its SharePoint folder, and publish again. Changes in SharePoint take a while to be indexed.',
    rules: [
      'document-stale',
      'source-scope-open',
      'answers-from-training',
      'website-search-off',
      'search-without-rule',
      'search-ordered-while-off',
    ],
    lacks: noSource,
    cure: 'retrieval-date',
    steps: ['knowledge'],
  },
  'ignores-site': {
    title: 'It ignores a site',
    cause: ({ why }) =>
      `${why('website-search-off')} So web search must be on, with a rule that says when. For SharePoint, the usual cause is a sharing link, or a user without access.`,
    remedy:
      'For a public site, add a web-search rule that names it. For SharePoint, paste the folder’s own address, and check that the user can open it.',
    rules: [...SEARCHING, ...ADDRESSES, 'source-sharepoint-list'],
    lacks: (brief) =>
      isWebSearchOn(brief) || inScope(brief.knowledge).some(({ file }) => file === undefined)
        ? undefined
        : 'It has no site among its sources, and web search is off.',
    steps: ['knowledge'],
  },
  'ignores-file': {
    title: 'It ignores a document',
    cause: ({ why }) =>
      `The file may hold no text that can be searched, or be encrypted. ${why('document-no-text')}`,
    remedy:
      'Use a file with real text and clear headings, and no password. If it lies in SharePoint, the user must be able to open it.',
    rules: [...FILES, ...PASSAGES, ...ADDRESSES, 'instructions-in-document'],
    lacks: (brief) =>
      hasAttachedKnowledge(brief) ? undefined : 'It has no file or folder among its sources.',
    steps: ['knowledge'],
  },
  'finds-nothing': {
    title: 'It finds nothing in its sources',
    cause: 'The address leads nowhere, the user cannot open what lies there, or it has not been indexed yet.',
    remedy:
      'Open the address as that user. Then ask in the document’s own words: if that works, give the document headings in your users’ words.',
    rules: [...ADDRESSES, ...FILES, ...PASSAGES, 'website-search-off'],
    lacks: noSource,
    steps: ['knowledge'],
  },
  incomplete: {
    title: 'It misses parts of a document',
    cause: KNOWLEDGE_TIPS['adding-knowledge'],
    remedy:
      'Split long documents, give each part a heading, and put what pictures and large tables say into text.',
    rules: PASSAGES,
    steps: ['knowledge'],
  },
  'strays-on-web': {
    title: 'It uses the web when it should not',
    cause: ({ why }) =>
      `Web search is on with no named sites, or with too wide a rule. ${why('search-scope-lost')}`,
    remedy: 'Name the sites that it may search and the questions that call for it, or switch web search off.',
    rules: [
      'search-trigger-broad',
      'search-without-rule',
      'search-scope-lost',
      'search-site-unusable',
      'search-topic-conflict',
      'search-rule-incomplete',
      'website-too-deep',
    ],
    cure: 'source-type',
    steps: ['web-search'],
  },
  'rule-lapses': {
    title: 'It obeys a rule only at times',
    cause: ({ why }) =>
      `The rule is one sentence among many, or is worded as optional. ${why('directive-unguarded')}`,
    remedy:
      'Make it a must-hold rule. I then put it first, name the shapes of answer that it covers, and have the agent check for it before sending.',
    rules: [...WORDING, 'directive-kind-missing', 'guidance-not-in-instructions', 'search-topic-conflict'],
    lacks: ({ directives }) => (directives.length > 0 ? undefined : 'It has no must-hold rule.'),
    steps: ['directives'],
  },
  'citations-lapse': {
    title: 'It leaves out its citations',
    cause:
      'Asked for an email, a list or a one-liner, it follows the shape that was asked for, and drops what does not seem to belong there.',
    remedy: 'Make citing a must-hold rule, which names those shapes of answer too.',
    rules: [...WORDING, 'directive-needs-source', 'package-plugin-response'],
    lacks: noSource,
    cure: 'sources',
    steps: ['directives'],
  },
  'crosses-boundary': {
    title: 'It answers what it should not',
    cause:
      'The subject is not named as a boundary, or is named too narrowly, or the agent has nothing to say in its place.',
    remedy:
      'Add a boundary for the whole subject, with where to go instead, and a test that tries to cross it.',
    rules: [
      'boundaries-not-in-instructions',
      'instructions-section-repeated',
      'item-unnamed',
      'instructions-in-document',
      'search-topic-conflict',
      'studio-phrase-shared',
    ],
    lacks: ({ boundaries: { decline, refuse } }) =>
      decline.length + refuse.length > 0 ? undefined : 'It has no boundary that declines or refuses.',
    steps: ['boundaries'],
  },
  refuses: {
    title: 'It refuses fair questions',
    cause:
      'A boundary is worded too widely, or no task covers the question, so the agent takes it to be out of its scope.',
    remedy: 'Narrow the boundary, or add a task for that kind of question.',
    rules: [
      'tasks-missing',
      'task-not-in-instructions',
      'guidance-not-in-instructions',
      'instructions-section-repeated',
      'scope-deferred',
      'studio-phrase-shared',
    ],
    steps: ['boundaries'],
  },
  'action-uncalled': {
    title: 'It does not call the right action',
    cause: ({ why }) =>
      `${why('function-description-short')} One that is vague, or much like another, gets passed over.`,
    remedy:
      'Describe each function in the words that users would ask in, and say when to use it. Type “try” and a question to see which it would reach.',
    rules: [...CHOOSING, ...CALLING],
    lacks: noAction,
    steps: ['actions', 'tools'],
  },
  'action-fails': {
    title: 'An action fails when it is called',
    cause: ({ why }) => `Usually the sign-in or the server’s address. ${why('action-server')}`,
    remedy:
      'Check that the server is public, and that the sign-in is registered for that very address. State each input’s format.',
    rules: CALLING,
    lacks: noAction,
    steps: ['actions', 'tools'],
  },
  'wrong-topic': {
    title: 'The right topic does not run',
    cause:
      'The agent picks a topic by its description, so a vague one, or one much like another, gets passed over.',
    remedy:
      'Say in each description when to use that topic. Type “try” and a question to see which it would reach.',
    rules: [
      'studio-description-missing',
      'studio-topic-unreached',
      'studio-phrase-shared',
      'studio-trigger-dead',
      'studio-redirect-broken',
      'studio-topic-generative',
      'needs-studio',
    ],
    steps: ['topics', 'target'],
  },
  'only-for-some': {
    title: 'It works for you but not for others',
    cause:
      'It searches as the person who asks. Someone who cannot open a source, or lacks the licence for it, gets nothing from it.',
    remedy:
      'Have them open the source’s link, and ask your administrator about their licence and whether the agent is shared with them. Move files out of your own OneDrive.',
    rules: [...ADDRESSES, 'action-reference-missing'],
    steps: ['knowledge'],
  },
  overshares: {
    title: 'It shows what people should not see',
    cause:
      'It finds whatever the user can open, overshared files included. Uploaded files and its instructions are open to all its users.',
    remedy:
      'Correct the permissions in SharePoint, link to a narrower folder, and take confidential uploads out. A boundary alone is no protection.',
    rules: [
      'source-scope-open',
      'package-scope-open',
      'secret-in-brief',
      'search-topic-conflict',
      'mcp-tools-unlimited',
    ],
    lacks: (brief) =>
      sourcesOfType(brief, 'file').length > 0
        ? 'It has uploaded files, on which no permissions apply.'
        : undefined,
    steps: ['knowledge'],
  },
  inconsistent: {
    title: 'It answers differently each time',
    cause: ({ why }) =>
      `Wording always varies. Facts vary when its sources disagree, or when nothing says where to look. ${why('search-without-rule')}`,
    remedy:
      'Keep one current copy of each document, and have it name its sources, so that you see which one it used.',
    rules: [
      'search-without-rule',
      'search-topic-conflict',
      'source-scope-open',
      'document-stale',
      'document-unstructured',
      'answers-from-training',
      ...WORDING,
    ],
    lacks: noSource,
    cure: 'sources',
    steps: ['knowledge'],
  },
  style: {
    title: 'Its answers have the wrong length, tone or language',
    cause: 'The instructions do not say how an answer should look, or say it only in passing.',
    remedy:
      'Set the tone and the shape of an answer, such as “at most five sentences”. What must never vary, such as the language, belongs in a must-hold rule.',
    rules: WORDING,
    steps: ['instructions'],
  },
  slow: {
    title: 'It is slow',
    cause: 'Each search and each call adds time. The rest is Microsoft’s service, which I cannot measure.',
    remedy:
      'Narrow its sources, keep web search to the questions that need it, and drop actions that it does not use.',
    rules: ['search-trigger-broad', 'source-scope-open', 'function-count', 'studio-topic-endless'],
    steps: ['knowledge'],
  },
  'upload-refused': {
    title: 'Its upload or publishing is refused',
    cause: ({ why }) =>
      `Often the instructions are too long, an icon or a name is out of bounds, or wording trips the content screening. ${why('screening-risk')}`,
    remedy: 'Bring me the very zip that was refused: I check its files, and name the place.',
    rules: 'all',
    steps: ['review'],
  },
  'not-listed': {
    title: 'People cannot find it',
    cause:
      'Approved and built is not yet live. An administrator must upload or publish it and make it available to people, and it can then take some hours to show.',
    remedy: 'Type “status” and its name. If it says Packaged, give the package to your administrator.',
    rules: ['name-shortened', 'name-missing', 'app-id-invalid'],
    steps: ['review'],
  },
  'not-working': {
    title: 'It does not work',
    cause:
      'Most often it cannot reach its sources, or its instructions name something that it does not have.',
    remedy:
      'Tell me what it does, such as “it ignores our site” or “it never calls the API”, and I can narrow it down.',
    rules: 'all',
    lacks: noSource,
    steps: ['review'],
  },
};

import { nameKey } from '../../../base/text.js';
import type { Data } from '../components.js';
import { label } from '../names.js';
import { nodesOf } from '../walk.js';
import { Formula } from '../write-formulas.js';
import { taskNames, welcomeCard } from './cards.js';
import type { DraftBot, SystemStem } from './draft.js';
import { dialog, intent, say, showWelcome, when } from './nodes.js';
import type { Opening } from './topics.js';

const SEARCH = dialog({ kind: 'OnUnknownIntent', priority: -1 }, [
  // The node sends its own answer: sending the variable again would lose the citations.
  {
    kind: 'SearchAndSummarizeContent',
    id: 'search',
    variable: 'Topic.Answer',
    userInput: '=System.Activity.Text',
  },
  when('answered', '!IsBlank(Topic.Answer)', [{ kind: 'EndDialog', id: 'end', clearTopicQueue: true }]),
]);

const FALLBACK = dialog({ kind: 'OnUnknownIntent' }, [
  say('notFound', 'I found no answer to that. Try other words, or ask what I can help with.'),
]);

const ON_ERROR = dialog(
  { kind: 'OnError' },
  [
    when('testing', 'System.Conversation.InTestMode', [say('detail', [new Formula('System.Error.Message')])]),
    say('apology', [
      'Something went wrong. If it happens again, give your support team the code ',
      new Formula('System.Error.Code'),
      ' and the conversation id ',
      new Formula('System.Conversation.Id'),
      '.',
    ]),
    { kind: 'CancelAllDialogs', id: 'stop' },
  ],
  { startBehavior: 'UseLatestPublishedContentAndCancelOtherTopics' },
);

const ESCALATE = dialog({ kind: 'OnEscalate', intent: intent('Escalate', []) }, [
  say('giveUp', 'I cannot go on with this. You can start again, or ask something else.'),
  { kind: 'CancelAllDialogs', id: 'stop' },
]);

/** A question that runs out of tries goes to Escalate. A maker who names that topic means one of their own. */
function needsEscalate(draft: DraftBot): boolean {
  const topics = draft.components.filter(({ kind }) => kind === 'topic');
  const nodes = topics.flatMap(({ data }) => nodesOf(data).map(({ fields }) => fields));
  return (
    nodes.some(({ kind }) => kind === 'Question' || kind === 'AdaptiveCardPrompt') &&
    !nodes.some((node) => node.dialog === draft.systemTopic('Escalate')) &&
    !topics.some(({ name }) => nameKey(name) === 'escalate')
  );
}

const SIGN_IN = dialog({ kind: 'OnSignIn' }, [
  { kind: 'OAuthInput', id: 'signIn', title: 'Sign in', text: 'Sign in to go on.' },
]);

/** Adds those that the brief has not replaced. `setVariables` must run ahead of the first search. */
export function addSystemTopics(
  draft: DraftBot,
  opening: Opening,
  setVariables: Data[],
  signIn: boolean,
): void {
  const { brief } = draft;
  const taken = new Set([...draft.components.map(({ schemaName }) => schemaName), ...draft.originals.keys()]);
  const imported = brief.carried.studio;
  const add = (stem: SystemStem, name: string, description: string, data: Data): void => {
    const schemaName = draft.systemTopic(stem);
    // An imported agent keeps the system topics that it had, unless it now needs to sign users in.
    const isWanted = !imported || (stem === 'Signin' && imported.settings?.authenticationMode === 'None');
    if (isWanted && !taken.has(schemaName))
      draft.add({ kind: 'topic', schemaName, name, description, data, origin: ['agent'] });
  };
  const redirects = opening.topics.map((topic, at) => ({
    kind: 'BeginDialog',
    id: `open_${at + 1}`,
    dialog: topic,
  }));
  const card = welcomeCard(label(brief.agent.name), label(brief.agent.description), taskNames(brief));
  const welcome = opening.hasWelcomeCard ? [] : [showWelcome('welcome', card)];
  const start = dialog({ kind: 'OnConversationStart' }, [...setVariables, ...welcome, ...redirects]);
  add('ConversationStart', 'Conversation Start', 'Opens the conversation.', start);

  if (
    (imported || taken.has(draft.systemTopic('ConversationStart'))) &&
    setVariables.length + redirects.length > 0
  ) {
    const data = dialog({ kind: 'OnConversationStart', priority: -1 }, [...setVariables, ...redirects]);
    draft.add({ kind: 'topic', name: 'Prepare the conversation', data, origin: ['globalVariables'] });
  }
  add('Search', 'Conversational boosting', 'Answers from the knowledge sources.', SEARCH);
  add('Fallback', 'Fallback', 'Runs when neither a topic nor a search has an answer.', FALLBACK);
  add('OnError', 'On Error', 'Tells the user that something failed.', ON_ERROR);
  if (needsEscalate(draft)) add('Escalate', 'Escalate', 'Gives up.', ESCALATE);
  if (signIn) add('Signin', 'Sign in', 'Asks the user to sign in.', SIGN_IN);
}

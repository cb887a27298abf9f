// The variables that Copilot Studio provides, from its documentation and real topics, read in December 2026.
import { choiceType, type FxType, NAMESPACE, recordType, tableType, TYPES } from '../../../power-fx/index.js';

export interface SystemVariable {
  type: FxType;
  /** The kind of trigger that fills it. Absent where every topic has it. */
  trigger?: string;
  /** `any`: users must sign in. `manual`: and with authentication that was set up by hand. */
  signIn?: 'any' | 'manual';
  /** Only a voice channel fills it. */
  isVoice?: boolean;
  /** A topic may set it. */
  isWritable?: boolean;
}

const { text, boolean, decimal, untyped, unknown } = TYPES;
const INTENT = { DisplayName: text, TopicId: text, TriggerId: text, Score: decimal };

function rows(
  type: FxType,
  names: string,
  where: Omit<SystemVariable, 'type'> = {},
): [string, SystemVariable][] {
  return names.split(/\s+/).map((name) => [`System.${name}`, { type, ...where }]);
}

export const SYSTEM_VARIABLES: ReadonlyMap<string, SystemVariable> = new Map([
  ...rows(
    text,
    `Activity.Text Activity.Name Activity.ChannelId Activity.TypeId Activity.From.Id Activity.From.Name
    Activity.Recipient.Id Activity.Recipient.Name Bot.Name Bot.Id Bot.SchemaName Bot.EnvironmentId Bot.TenantId
    Conversation.Id LastMessage.Id LastMessage.Text Recognizer.TriggeringMessage.Id
    Recognizer.TriggeringMessage.Text Recognizer.TriggerMessage.Id Recognizer.TriggerMessage.Text`,
  ),
  ...rows(choiceType('ChannelId'), 'Activity.Channel'),
  ...rows(choiceType('ActivityType'), 'Activity.Type'),
  ...rows(untyped, 'Activity.Value Activity.ChannelData'),
  ...rows(tableType({ Name: text, ContentType: text }, true), 'Activity.Attachments'),
  ...rows(unknown, 'Bot.Components ClientPluginActions'),
  ...rows(text, 'Conversation.LocalTimeZone', { isWritable: true }),
  ...rows(TYPES.time, 'Conversation.LocalTimeZoneOffset'),
  ...rows(boolean, 'Conversation.InTestMode'),
  ...rows(choiceType('Locale'), 'User.Language', { isWritable: true }),

  ...rows(text, 'User.Id User.DisplayName User.Email User.FirstName User.LastName User.PrincipalName', {
    signIn: 'any',
  }),
  // Sources disagree on whether integrated sign-in has it.
  ...rows(boolean, 'User.IsLoggedIn', { signIn: 'any' }),
  ...rows(text, 'User.AccessToken', { signIn: 'manual' }),
  ...rows(choiceType('SignInReason'), 'SignInReason', { signIn: 'any', trigger: 'OnSignIn' }),

  ...rows(text, 'Error.Code Error.SubCode Error.Message', { trigger: 'OnError' }),
  ...rows(decimal, 'FallbackCount', { trigger: 'OnUnknownIntent' }),
  ...rows(tableType(INTENT, true), 'Recognizer.IntentOptions', { trigger: 'OnSelectIntent' }),
  ...rows(recordType(INTENT, true), 'Recognizer.SelectedIntent', {
    trigger: 'OnSelectIntent',
    isWritable: true,
  }),
  ...rows(unknown, 'Recognizer.ExtractedEntities Recognizer.MultipleTopicsMatchedReason', {
    trigger: 'OnSelectIntent',
  }),
  ...rows(decimal, 'InactivityTimer.Count', { trigger: 'OnInactivity' }),
  ...rows(boolean, 'InactivityTimer.Continue', { trigger: 'OnInactivity', isWritable: true }),
  ...rows(text, 'Response.FormattedText', { trigger: 'OnGeneratedResponse' }),
  ...rows(tableType({ Name: text, Url: text, Text: text }, true), 'Response.Citations', {
    trigger: 'OnGeneratedResponse',
  }),
  ...rows(boolean, 'ContinueResponse', { trigger: 'OnGeneratedResponse', isWritable: true }),
  ...rows(text, 'SearchQuery KeywordSearchQuery', { trigger: 'OnKnowledgeRequested' }),
  ...rows(tableType({ Content: text, ContentLocation: text, Title: text }, true), 'SearchResults', {
    trigger: 'OnKnowledgeRequested',
    isWritable: true,
  }),

  ...rows(
    unknown,
    `Activity.InputDTMFKey Activity.InputDTMFKeys Activity.SpeechRecognition Activity.UserInputType
    Conversation.OnlyAllowDTMF Conversation.SipUuiHeaderValue`,
    { isVoice: true, isWritable: true },
  ),
]);

/** `System`, `System.Activity` and every other name that only leads to variables. */
const GROUPS = new Set(
  [...SYSTEM_VARIABLES.keys()].flatMap((name) =>
    Array.from(name.matchAll(/\./g), ({ index }) => name.slice(0, index)),
  ),
);

/** What a name that starts with `System` stands for in a formula. */
export function systemType(name: string): FxType | typeof NAMESPACE | undefined {
  return GROUPS.has(name) ? NAMESPACE : SYSTEM_VARIABLES.get(name)?.type;
}

/** Whether an `authenticationMode` gives what a variable or node needs. One that is not known counts as giving it. */
export function hasSignIn(mode: string, needed: SystemVariable['signIn']): boolean {
  return needed === undefined || (mode !== 'None' && (needed === 'any' || mode !== 'Integrated'));
}

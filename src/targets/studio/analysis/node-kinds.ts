// The kinds of Copilot Studio's authoring schema, read in December 2026, with the fields that each must have.
const withFields = (fields: string, kinds: string): [string, string[]][] =>
  kinds.split(/\s+/).map((kind) => [kind, fields === '' ? [] : fields.split(' ')]);

export const NODE_KINDS: ReadonlyMap<string, readonly string[]> = new Map([
  ...withFields(
    '',
    `ActionScope BreakLoop CSATQuestion CancelAllDialogs CancelDialog ClearAllVariables ContinueLoop
    CreateSearchQuery DeleteActivity DisconnectedNodeContainer EndConversation EndDialog GetActivityMembers
    GetConversationMembers LogCustomTelemetryEvent OAuthInput RepeatDialog SignOutUser TransferConversation
    TransferConversationV2 UpdateActivity`,
  ),
  ...withFields('dialog', 'ActivateExternalTrigger BeginDialog DisableTrigger ReplaceDialog'),
  ...withFields(
    'userInput',
    `AnswerQuestionWithAI RecognizeIntent SearchAndSummarizeContent SearchAndSummarizeWithCustomModel
    SearchKnowledgeSources`,
  ),
  ...withFields('connectionReference operationId', 'InvokeConnectorAction WaitForConnectorTrigger'),
  ...withFields('variable value', 'SetTextVariable SetVariable'),
  ...withFields('card output outputType', 'AdaptiveCardPrompt'),
  ...withFields('conditions', 'ConditionGroup'),
  ...withFields('itemsVariable', 'EditTable EditTableV2'),
  ...withFields('eventName', 'EmitEvent'),
  ...withFields('items value', 'Foreach'),
  ...withFields('actionId', 'GotoAction InvokeSkillAction'),
  ...withFields('url', 'HttpRequestAction'),
  ...withFields('aIModelId', 'InvokeAIBuilderModelAction'),
  ...withFields('modelConfiguration', 'InvokeCustomModelAction'),
  ...withFields('flowId', 'InvokeFlowAction'),
  ...withFields('serverSchemaName toolName', 'InvokeMcpToolAction'),
  ...withFields('variable valueType value', 'ParseValue'),
  ...withFields('variable prompt entity', 'Question'),
  ...withFields('variable', 'ResetVariable'),
  ...withFields('activity', 'SendActivity'),
  ...withFields('assignments', 'SetMultipleVariables'),
]);

export const TRIGGER_KINDS: ReadonlyMap<string, readonly string[]> = new Map(
  withFields(
    '',
    `ContinueConversationConnectorTrigger CreateConversationConnectorTrigger OnActivity OnAnalyzeText
    OnAnsweringMachineDetected OnConversationStart OnCopilotRedirect OnDtmfKeyPress OnError OnEscalate
    OnEventActivity OnGeneratedResponse OnInactivity OnKnowledgeRequested OnOutgoingMessage OnPlanComplete
    OnRecognizedIntent OnRedirect OnSelectIntent OnSignIn OnSilence OnSystemIntent OnSystemRedirect
    OnToolSelected OnUnknownDtmfKey OnUnknownIntent OnUnrecognizedSpeech RecurrenceTrigger`,
  ),
);

export const TOOL_KINDS: ReadonlyMap<string, readonly string[]> = new Map([
  ...withFields(
    '',
    `InvokeAIBuilderModelTaskAction InvokeAIPluginTaskAction InvokeAgentTaskAction InvokeClientTaskAction
    InvokeComputerUsingAgentTaskAction InvokeExternalAgentTaskAction InvokeSkillTaskAction`,
  ),
  ...withFields('botSchemaName', 'InvokeConnectedAgentTaskAction'),
  ...withFields('connectionReference operationId', 'InvokeConnectorTaskAction'),
  ...withFields('flowId', 'InvokeFlowTaskAction'),
]);

export const SOURCE_KINDS: ReadonlyMap<string, readonly string[]> = new Map([
  ...withFields(
    '',
    `AzureAISearchSource AzureOpenAIOnYourDataKnowledgeSource BingCustomSearchSource CustomKnowledgeSource
    DataverseStructuredSearchSource EmailSearchSource FabricAISkillSource FederatedStructuredSearchSource
    FileGroupKnowledgeSource GraphConnectorSearchSource MeetingSearchSource TeamsMessageSearchSource`,
  ),
  ...withFields('site', 'PublicSiteSearchSource SharePointSearchSource'),
]);

/** Nodes that wait for the user. */
export const WAITING: ReadonlySet<unknown> = new Set(
  'Question AdaptiveCardPrompt CSATQuestion OAuthInput InvokeSkillAction WaitForConnectorTrigger'.split(' '),
);

/** Nodes after which the topic does not go on. */
export const ENDING: ReadonlySet<unknown> = new Set(
  'EndDialog CancelDialog CancelAllDialogs EndConversation ReplaceDialog'.split(' '),
);

/** In the schema, but reported never to fire, with the month of the report. */
export const DEAD_TRIGGERS: ReadonlyMap<unknown, string> = new Map([['OnOutgoingMessage', 'March 2026']]);

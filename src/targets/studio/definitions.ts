// The texts that a workspace, a solution and a deployment have in common.
import { stringify } from 'yaml';
import { isList, isRecord, recordOf, valueAt } from '../../base/path.js';
import type { Component, Data, StudioBot } from './components.js';

const TEMPLATE = 'default-2.1.0';
export const LANGUAGE = 1033;

/** Microsoft's parser is its own: block style only, with no anchors and no folded lines. */
export function yamlText(data: Data): string {
  return stringify(data, {
    aliasDuplicateObjects: false,
    blockQuote: 'literal',
    compat: 'yaml-1.1',
    doubleQuotedAsJSON: true,
    lineWidth: 0,
    singleQuote: false,
  });
}

/** What a component's `data` column holds. Undefined for an uploaded file. */
export function componentText({ verbatim, data }: Component): string | undefined {
  return verbatim ?? (data && yamlText(data));
}

/** The kinds that a solution names and a workspace leaves out, by the field that holds the object. */
const IMPLIED_KINDS = new Map([
  ['configuration', 'BotConfiguration'],
  ['channels', 'ChannelDefinition'],
  ['gPTSettings', 'GPTSettings'],
  ['aISettings', 'AISettings'],
]);

type Form = 'workspace' | 'solution';

/** A configuration of either form in the given one, without its empty fields. */
export function inForm(value: unknown, form: Form, field = 'configuration'): unknown {
  if (isList(value)) return value.map((item) => inForm(item, form, field));
  if (!isRecord(value)) return value;
  const implied = IMPLIED_KINDS.get(field);
  const { $kind = implied, kind = $kind, ...rest } = value;
  const fields = Object.entries(rest).filter(([, item]) => item !== null && item !== undefined);
  return {
    ...(kind !== undefined && (form === 'solution' ? { $kind: kind } : kind !== implied && { kind })),
    ...Object.fromEntries(fields.map(([key, item]) => [key, inForm(item, form, key)])),
  };
}

/** What Copilot Studio assumes where an agent's configuration is silent. */
export const AI_DEFAULTS = { useModelKnowledge: true, contentModeration: 'High' } as const;

const RECOGNIZER = { kind: 'GenerativeAIRecognizer' };

export function lacksRecognizer(configuration: unknown): boolean {
  return (
    valueAt(configuration, ['settings', 'GenerativeActionsEnabled']) === true &&
    !valueAt(configuration, ['recognizer'])
  );
}

function importedConfiguration(original: Data, { settings }: StudioBot): Data {
  const given = recordOf(original.aISettings);
  const changed = (['useModelKnowledge', 'contentModeration'] as const)
    .filter((key) => settings[key] !== (given[key] ?? AI_DEFAULTS[key]))
    .map((key) => [key, settings[key]] as const);
  return {
    ...original,
    ...(lacksRecognizer(original) && { recognizer: RECOGNIZER }),
    ...(changed.length > 0 && { aISettings: { ...given, ...Object.fromEntries(changed) } }),
  };
}

function newConfiguration({ schemaName, settings }: StudioBot): Data {
  const { signIn, useModelKnowledge, contentModeration } = settings;
  return {
    ...(signIn && { channels: [{ channelId: 'MsTeams' }] }),
    settings: { GenerativeActionsEnabled: true },
    isAgentConnectable: true,
    gPTSettings: { defaultSchemaName: `${schemaName}.gpt.default` },
    aISettings: { useModelKnowledge, isSemanticSearchEnabled: true, contentModeration },
    recognizer: RECOGNIZER,
  };
}

export function configuration(agent: StudioBot, form: Form): Data {
  const original = agent.imported?.settings?.configuration;
  const fields = isRecord(original) ? importedConfiguration(original, agent) : newConfiguration(agent);
  // A publish during the import can run before variables and connections are registered.
  return inForm({ ...fields, publishOnImport: false }, form) as Data;
}

/** The values of a setting in a workspace, each at its number in Dataverse. */
export const SETTING_VALUES = {
  accessControlPolicy: ['Any', 'ChatbotReaders', 'GroupMembership', 'AnyMultiTenant'],
  authenticationMode: ['Unspecified', 'None', 'Integrated', 'CustomAzureActiveDirectory', 'GenericOAuth2'],
  authenticationTrigger: ['AsNeeded', 'Always'],
};

/** The agent's own row, as `settings.mcs.yml` has it. */
export function agentSettings(agent: StudioBot): Data {
  const { signIn } = agent.settings;
  const { displayName, schemaName, ...original } = agent.imported?.settings ?? {};
  const access = {
    accessControlPolicy: signIn ? 'ChatbotReaders' : 'Any',
    authenticationMode: signIn ? 'Integrated' : 'None',
    authenticationTrigger: signIn ? 'Always' : 'AsNeeded',
  };
  return {
    displayName: agent.name,
    schemaName: agent.schemaName,
    ...access,
    template: TEMPLATE,
    language: LANGUAGE,
    ...original,
    ...(signIn === (original.authenticationMode === 'None') && access),
    configuration: configuration(agent, 'workspace'),
  };
}

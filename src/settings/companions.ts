import { spellingKey } from '../brief/schema/fields.js';

// The settings that need one another. These look only at what is given, so that one wrong value hides no other problem.

export type Environment = Record<string, string | undefined>;

const DEPLOYMENT_HINTS = [
  'AGENTWRIGHT_APPROVERS',
  'AGENTWRIGHT_PUBLIC_URL',
  'AGENTWRIGHT_OAUTH_CONNECTION',
  'AGENTWRIGHT_STUDIO_OAUTH_CONNECTION',
  'MicrosoftAppType',
  'MicrosoftAppTenantId',
  'MicrosoftAppPassword',
  'WEBSITE_SITE_NAME',
];

/** A list of separators alone names nobody. */
const isSet = (given: Environment, name: string): boolean => /[^\s,;]/.test(given[name] ?? '');

function needs(given: Environment, name: string, ...companions: string[]): string[] {
  const missing = isSet(given, name) ? companions.filter((companion) => !isSet(given, companion)) : [];
  return missing.map((companion) => `${companion} must be set when ${name} is.`);
}

/** An empty app id switches botbuilder's authentication off, so it is accepted only where nothing hints at a deployment. */
function missingIdentity(given: Environment): string[] {
  if (isSet(given, 'MicrosoftAppId')) return [];
  const hint = DEPLOYMENT_HINTS.find((name) => isSet(given, name));
  const reason = given.NODE_ENV === 'production' ? 'NODE_ENV is production' : hint && `${hint} is set`;
  return reason
    ? [`MicrosoftAppId is missing, and this is not local mode because ${reason}. Set the bot’s identity.`]
    : [];
}

export function missingCompanions(given: Environment): string[] {
  const isManaged = spellingKey(given.MicrosoftAppType ?? '') === spellingKey('UserAssignedMsi');
  const ofIdentity = ['AGENTWRIGHT_PUBLIC_URL', 'AGENTWRIGHT_APPROVERS', 'MicrosoftAppTenantId'];
  return [
    ...missingIdentity(given),
    ...needs(given, 'MicrosoftAppId', ...ofIdentity, ...(isManaged ? [] : ['MicrosoftAppPassword'])),
    ...needs(given, 'AGENTWRIGHT_MODEL_ENDPOINT', 'AGENTWRIGHT_MODEL_NAME'),
  ];
}

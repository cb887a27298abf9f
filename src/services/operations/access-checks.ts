// The doctor's checks of what this server may reach. They only read.
import { z } from 'zod';
import { Dataverse } from '../../clients/dataverse.js';
import { Graph } from '../../clients/graph.js';
import type { Model } from '../../clients/model.js';
import { TenantError } from '../../clients/tenant-http.js';
import type { BotIdentity } from '../../settings/config.js';
import type { ServiceContext } from '../context.js';
import { failed, failedWith, notAssessed, passed, type CheckUpResult, warned } from './check-up.js';

export type ServiceAccess = Pick<ServiceContext, 'config' | 'appTokens' | 'timing'>;

const TRY_LATER = 'Check the address and this machine’s way out to it, then try again.';

interface Permission {
  name: string;
  /** Wider permissions that do as well, from Graph's reference as read in December 2026. */
  wider: string[];
  without: string;
}

export const READ_USERS: Permission = {
  name: 'User.Read.All',
  wider: ['User.ReadWrite.All', 'Directory.Read.All', 'Directory.ReadWrite.All'],
  without: 'nobody’s manager can be looked up',
};

export const INSTALL_APP: Permission = {
  name: 'TeamsAppInstallation.ReadWriteSelfForUser.All',
  wider: ['ReadWriteAndConsentSelfForUser', 'ReadWriteForUser', 'ReadWriteAndConsentForUser'].map(
    (name) => `TeamsAppInstallation.${name}.All`,
  ),
  without: 'an approver who lacks the app gets no card',
};

const grant = (permission: string): string =>
  `Have an administrator grant the bot’s identity Graph’s application permission ${permission}. See docs/deployment.md.`;

const isRefusal = (error: unknown): error is TenantError =>
  error instanceof TenantError && (error.status === 401 || error.status === 403);

export function checkBotToken(
  { appTokens }: ServiceAccess,
  { appId, tenantId, password }: BotIdentity,
): Promise<CheckUpResult> {
  const remedy =
    password === undefined
      ? 'Run this on the server itself, and check that the managed identity in MicrosoftAppId is attached to it.'
      : 'Check MicrosoftAppId and MicrosoftAppTenantId. MicrosoftAppPassword must be the value of an unexpired secret, not its id.';
  return appTokens
    .for('https://api.botframework.com')
    .then(
      ({ tenantId: issuer = tenantId }) =>
        issuer === tenantId
          ? passed(`Entra issued a Bot Framework token to ${appId}.`)
          : failed(
              `The token is from the tenant ${issuer}, not ${tenantId}.`,
              'Correct MicrosoftAppTenantId.',
            ),
      failedWith(remedy),
    );
}

/** The token lists what was granted, so nothing need be installed for anyone to find out. */
export function checkPermission(
  { appTokens, config }: ServiceAccess,
  { name, wider, without }: Permission,
): Promise<CheckUpResult> {
  return appTokens.for(config.graphUrl).then(({ tenantId, roles }) => {
    if (tenantId === undefined) return notAssessed('Graph’s token cannot be read.');
    const granted = [name, ...wider].find((role) => roles.includes(role));
    return granted
      ? passed(`${granted} is granted.`)
      : warned(`It is not granted, so ${without}.`, grant(name));
  }, failedWith('Check AGENTWRIGHT_GRAPH_URL.'));
}

export async function checkCatalog({ appTokens, config, timing }: ServiceAccess): Promise<CheckUpResult> {
  const { graphUrl, teamsAppId } = config;
  if (teamsAppId === undefined) return notAssessed('AGENTWRIGHT_TEAMS_APP_ID is not set.');
  try {
    const { token } = await appTokens.for(graphUrl);
    const app = await new Graph(graphUrl, { token: () => Promise.resolve(token), timing }).catalogApp(
      teamsAppId,
    );
    if (!app)
      return warned(
        `The catalog shows no app with the id ${teamsAppId}, so it cannot be installed for anyone.`,
        'Run “atk publish”, and check that AGENTWRIGHT_TEAMS_APP_ID is the id in the app’s manifest.',
      );
    return app.appDefinitions.some(({ publishingState }) => publishingState === 'published')
      ? passed('The app is published in the organisation’s catalog.')
      : warned(
          'The app is in the catalog, but not published.',
          'Approve it under Manage apps in the Teams admin center.',
        );
  } catch (error) {
    if (!isRefusal(error)) return failedWith(TRY_LATER)(error);
    return { ...notAssessed(error.message), remedy: grant('AppCatalog.Read.All') };
  }
}

export async function checkEnvironment(
  { appTokens, timing }: ServiceAccess,
  url: string,
): Promise<CheckUpResult> {
  const dataverse = new Dataverse(url, { token: async () => (await appTokens.for(url)).token, timing });
  let remedy =
    'Check its address in AGENTWRIGHT_ENVIRONMENTS, and add the bot as an application user there. See docs/tenant.md.';
  try {
    await dataverse.whoAmI();
    remedy = 'Give the bot’s application user the role that docs/tenant.md describes.';
    await dataverse.botNamed('agentwright_doctor');
    return passed(
      `The bot can sign in to ${url} and read agents. Only a build shows whether it may write them.`,
    );
  } catch (error) {
    return failedWith(isRefusal(error) ? remedy : TRY_LATER)(error);
  }
}

export async function checkModel(model: Model): Promise<CheckUpResult> {
  let remedy =
    'Check AGENTWRIGHT_MODEL_ENDPOINT, AGENTWRIGHT_MODEL_NAME and AGENTWRIGHT_MODEL_KEY. See docs/model.md.';
  try {
    const shape = z.object({ ok: z.boolean() });
    await model.ask({
      task: 'This is a test of the connection. Reply with JSON: {"ok": true}',
      material: {},
      shape,
    });
    remedy = 'Check AGENTWRIGHT_MODEL_EMBEDDINGS.';
    await model.embed?.(['A test of the connection']);
    return passed(model.embed ? 'The model and the embedding model both answered.' : 'The model answered.');
  } catch (error) {
    return failedWith(remedy)(error);
  }
}

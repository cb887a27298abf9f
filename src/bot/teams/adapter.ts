import {
  type Activity,
  ActivityTypes,
  CloudAdapter,
  ConfigurationBotFrameworkAuthentication,
  type ConfigurationBotFrameworkAuthenticationOptions,
  type InvokeResponse,
  type TurnContext,
} from 'botbuilder';
import { contentCache } from '../../base/content-cache.js';
import { correlationId, noteInLog } from '../../log.js';
import type { BotIdentity } from '../../settings/config.js';
import { isVerb } from '../core/verbs.js';
import { pressOf } from './activity.js';
import { CHANNEL_ISSUER, checkChannelToken } from './channel-token.js';

/** How the bot gets the tokens for its own calls to Teams. */
export type BotCredentials = ConstructorParameters<typeof ConfigurationBotFrameworkAuthentication>[1];

type Caller = Awaited<ReturnType<ConfigurationBotFrameworkAuthentication['authenticateRequest']>>;

type ConnectorFactory = NonNullable<Caller['connectorFactory']>;
type TokenClient = Awaited<ReturnType<ConfigurationBotFrameworkAuthentication['createUserTokenClient']>>;

/** The app whose credentials botbuilder gives a caller's clients. */
const appOf = (claims: Caller['claimsIdentity']): string =>
  claims.getClaimValue('aud') ?? claims.getClaimValue('appid') ?? '';

function settingsOf({
  appId,
  appType,
  tenantId,
  password,
  channelKeysUrl,
  authority,
}: BotIdentity): ConfigurationBotFrameworkAuthenticationOptions {
  return {
    MicrosoftAppId: appId,
    MicrosoftAppType: appType,
    MicrosoftAppTenantId: tenantId,
    MicrosoftAppPassword: password,
    // botbuilder drops all its defaults as soon as one address is given.
    ...(channelKeysUrl !== undefined && {
      ToBotFromChannelOpenIdMetadataUrl: channelKeysUrl,
      ToBotFromEmulatorOpenIdMetadataUrl: channelKeysUrl,
      ToBotFromChannelTokenIssuer: CHANNEL_ISSUER,
      ToChannelFromBotOAuthScope: 'https://api.botframework.com',
      ToChannelFromBotLoginUrl: `${authority}/${appType === 'MultiTenant' ? 'botframework.com' : tenantId}`,
      OAuthUrl: 'https://api.botframework.com',
    }),
  };
}

const problem = (status: number, title: string, detail: string): InvokeResponse => ({
  status,
  body: { status, title, detail },
});

/** Only words of the protocol's and of our own, since a client can send any text in these fields. */
function kindOf(activity: Activity): Record<string, string | undefined> {
  const { type, name = '' } = activity;
  const { verb } = pressOf(activity);
  const isInvoke =
    type === 'invoke' &&
    /^(?:adaptiveCard|composeExtension|fileConsent|signin|task)\/[a-z]{1,30}$/i.test(name);
  return {
    activity: isInvoke ? name : Object.values<string>(ActivityTypes).find((known) => known === type),
    verb: isVerb(verb) ? verb : undefined,
  };
}

const KEPT_CLIENTS = 50;

/** botbuilder makes two HTTP clients for every turn, though a press uses neither. They hold nothing of a turn. */
class Authentication extends ConfigurationBotFrameworkAuthentication {
  private readonly connectors = contentCache<Awaited<ReturnType<ConnectorFactory['create']>>>(KEPT_CLIENTS);
  private readonly tokenClients = contentCache<TokenClient>(KEPT_CLIENTS);

  override async authenticateRequest(activity: Activity, header: string): Promise<Caller> {
    const caller = await super.authenticateRequest(activity, header);
    return { ...caller, connectorFactory: this.createConnectorFactory(caller.claimsIdentity) };
  }

  override createConnectorFactory(claims: Caller['claimsIdentity']): ConnectorFactory {
    const factory = super.createConnectorFactory(claims);
    const create = factory.create.bind(factory);
    factory.create = (serviceUrl, audience) =>
      this.connectors(JSON.stringify([appOf(claims), serviceUrl, audience]), () =>
        create(serviceUrl, audience),
      );
    return factory;
  }

  override createUserTokenClient(claims: Caller['claimsIdentity']): Promise<TokenClient> {
    return this.tokenClients(appOf(claims), () => super.createUserTokenClient(claims));
  }
}

/** Answers every failure itself. botbuilder would print it whole, and send its message to the caller. */
class Adapter extends CloudAdapter {
  constructor(
    private readonly identity: BotIdentity | undefined,
    credentials?: BotCredentials,
  ) {
    super(new Authentication(identity ? settingsOf(identity) : {}, credentials));
  }

  protected override async processActivity(
    authorization: unknown,
    activity: Activity,
    logic: (context: TurnContext) => Promise<void>,
  ): Promise<InvokeResponse | undefined> {
    const header = String(authorization);
    const authenticate = (): Promise<Caller> =>
      this.botFrameworkAuthentication.authenticateRequest(activity, header);
    try {
      const caller = await (this.identity ? checkChannelToken(header, authenticate) : authenticate());
      if (typeof caller === 'string') {
        noteInLog({ refusal: caller });
        return problem(401, 'Unauthorized', 'The Bot Framework token was refused.');
      }
      noteInLog(kindOf(activity));
      return await super.processActivity(caller, activity, logic);
    } catch (error) {
      noteInLog({ err: error });
      return problem(
        500,
        'Internal Server Error',
        `The server’s log has the details under ${correlationId()}.`,
      );
    }
  }
}

/** With no identity botbuilder checks no token, which `config.ts` allows in local mode alone. */
export function createAdapter(identity: BotIdentity | undefined, credentials?: BotCredentials): CloudAdapter {
  return new Adapter(identity, credentials);
}

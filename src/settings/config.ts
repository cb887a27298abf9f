import { resolve } from 'node:path';
import { z } from 'zod';
import { UserError } from '../base/errors.js';
import { DEFAULT_PUBLISHER, DEFAULT_PUBLISHER_PREFIX, type Publisher } from '../brief/publisher.js';
import { choice } from '../brief/schema/fields.js';
import { type Environment, missingCompanions } from './companions.js';
import {
  address,
  baseAddress,
  commaList,
  environmentList,
  guid,
  httpsAddress,
  serviceAddress,
  wholeNumber,
} from './values.js';

const buildSettings = z.object({
  AGENTWRIGHT_PUBLISHER_NAME: z
    .string()
    .max(32, 'must be at most 32 characters')
    .default(DEFAULT_PUBLISHER.name),
  AGENTWRIGHT_PUBLISHER_WEBSITE_URL: httpsAddress.default(DEFAULT_PUBLISHER.websiteUrl),
  AGENTWRIGHT_PUBLISHER_PRIVACY_URL: httpsAddress.default(DEFAULT_PUBLISHER.privacyUrl),
  AGENTWRIGHT_PUBLISHER_TERMS_URL: httpsAddress.default(DEFAULT_PUBLISHER.termsUrl),
  AGENTWRIGHT_POLICY_FILE: z.string().optional(),
  AGENTWRIGHT_PUBLISHER_PREFIX: z
    .string()
    .regex(
      /^(?!mscrm)[a-z][a-z0-9]{1,7}$/,
      'must be 2 to 8 lower-case letters or digits, start with a letter, and not start with mscrm',
    )
    .default(DEFAULT_PUBLISHER_PREFIX),
});

const serverSettings = z.object({
  PORT: wholeNumber(0, 65535).default(3978),
  NODE_ENV: z.string().optional(),
  WEBSITE_SITE_NAME: z.string().optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(?:ql)?:\/\//i, 'must start with postgres://')
    .optional(),
  AGENTWRIGHT_ROLE: choice(['all', 'web', 'worker']),
  AGENTWRIGHT_DATA_DIR: z.string().default('.data'),
  AGENTWRIGHT_PUBLIC_URL: baseAddress.optional(),
  AGENTWRIGHT_APPROVERS: commaList(guid),
  AGENTWRIGHT_APPROVAL_CHANNEL: z
    .string()
    .regex(/^19:[^\s;]+@thread\.\w+$/, 'must be a channel’s id, such as 19:abc@thread.tacv2')
    .optional(),
  AGENTWRIGHT_ADMINISTRATORS: commaList(guid),
  AGENTWRIGHT_TEAMS_APP_ID: guid.optional(),
  AGENTWRIGHT_API_AUDIENCES: commaList(z.string()),
  AGENTWRIGHT_API_REQUESTS_PER_MINUTE: wholeNumber(1, 1_000_000).default(600),
  AGENTWRIGHT_METRICS_TOKEN: z.string().min(16, 'must be at least 16 characters').optional(),
  AGENTWRIGHT_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  AGENTWRIGHT_ALLOWED_HOSTS: commaList(
    z.string().regex(/^(?:\*\.)?[\w.-]+$/, 'must list host names, such as api.corp.example'),
  ),
  AGENTWRIGHT_LINK_MINUTES: wholeNumber(1, 10080).default(60),
  AGENTWRIGHT_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], {
      message: 'must be debug, info, warn, error or silent',
    })
    .default('info'),
  AGENTWRIGHT_AUTHORITY: baseAddress.default('https://login.microsoftonline.com'),
  AGENTWRIGHT_MODEL_ENDPOINT: baseAddress.optional(),
  AGENTWRIGHT_MODEL_KIND: choice(['azure', 'openai']),
  AGENTWRIGHT_MODEL_KEY: z.string().optional(),
  AGENTWRIGHT_MODEL_NAME: z.string().optional(),
  AGENTWRIGHT_MODEL_EMBEDDINGS: z.string().optional(),
  AGENTWRIGHT_MODEL_SECONDS: wholeNumber(1, 120).default(12),
  AGENTWRIGHT_ENVIRONMENTS: environmentList,
  AGENTWRIGHT_OAUTH_CONNECTION: z.string().optional(),
  AGENTWRIGHT_STUDIO_OAUTH_CONNECTION: z.string().optional(),
  AGENTWRIGHT_GRAPH_URL: serviceAddress.default('https://graph.microsoft.com'),
  MicrosoftAppId: guid.optional(),
  MicrosoftAppType: choice(['SingleTenant', 'UserAssignedMsi', 'MultiTenant']),
  MicrosoftAppTenantId: guid.optional(),
  MicrosoftAppPassword: z.string().optional(),
  ToBotFromChannelOpenIdMetadataUrl: address.optional(),
});

export const SETTING_NAMES = [...buildSettings.keyof().options, ...serverSettings.keyof().options];

export interface BuildConfig {
  publisher: Publisher;
  publisherPrefix: string;
  policyFile: string | undefined;
}

export interface ModelConfig {
  kind: 'azure' | 'openai';
  endpoint: string;
  /** With none, Azure OpenAI is called with the server's own identity. */
  key: string | undefined;
  /** The model, or on Azure its deployment. */
  name: string;
  embeddings: string | undefined;
  seconds: number;
}

export interface BotIdentity {
  appId: string;
  appType: 'SingleTenant' | 'UserAssignedMsi' | 'MultiTenant';
  tenantId: string;
  password: string | undefined;
  /** Where the keys that sign Teams' requests are listed, when not at Microsoft's public address. */
  channelKeysUrl: string | undefined;
  /** The Entra host that issues the API's tokens. */
  authority: string;
}

/** A Power Platform environment that agents may be deployed to. */
export interface NamedEnvironment {
  name: string;
  url: string;
}

export interface Config extends BuildConfig {
  port: number;
  dataDir: string;
  /** With it the store is PostgreSQL, and `dataDir` is not used. */
  databaseUrl: string | undefined;
  /** Whether this process answers requests, runs jobs, or both. */
  role: 'all' | 'web' | 'worker';
  /** Absent in local mode. */
  identity: BotIdentity | undefined;
  publicUrl: string | undefined;
  approvers: string[];
  /** The Teams channel in which `approvers` are asked, where there is one. */
  approvalChannel: string | undefined;
  administrators: string[];
  /** The id in our own app manifest, by which Graph and Teams' links know the app. */
  teamsAppId: string | undefined;
  /** Audiences that the API accepts besides the bot's own id. */
  apiAudiences: string[];
  apiRequestsPerMinute: number;
  metricsToken: string | undefined;
  /** Without it, files and transcripts are kept for good. */
  retentionDays: number | undefined;
  /** Internal hosts that may be fetched from. */
  allowedHosts: string[];
  model: ModelConfig | undefined;
  environments: NamedEnvironment[];
  /** The bot's OAuth connection, through which a person signs in. */
  oauthConnection: string | undefined;
  /** Its sibling for testers. A connection gives tokens for one service, and that one's are for Graph. */
  studioConnection: string | undefined;
  graphUrl: string;
  linkMinutes: number;
  logLevel: string;
}

type ServerSettings = z.output<typeof serverSettings>;

function problemsIn(schema: z.ZodTypeAny, given: Environment): string[] {
  const issues = schema.safeParse(given).error?.issues ?? [];
  return issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
}

function refuse(problems: readonly string[]): void {
  if (problems.length > 0) throw new UserError('invalid-input', problems.join(' '));
}

/** An empty setting counts as none. */
function givenIn(environment: Environment): Environment {
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, environment[name]?.trim() || undefined]));
}

/** All that would stop a server from starting, one sentence each. None repeats a secret. */
export function settingProblems(environment: Environment): string[] {
  const given = givenIn(environment);
  // App Service hands over a reference that it cannot resolve as it is written, which is no secret.
  const unresolved = SETTING_NAMES.filter((name) => given[name]?.startsWith('@Microsoft.KeyVault('));
  const wrong = problemsIn(buildSettings.merge(serverSettings), given).filter(
    (problem) => !unresolved.some((name) => problem.startsWith(`${name} `)),
  );
  return [
    ...unresolved.map(
      (name) =>
        `${name} is a Key Vault reference that was not resolved. Let the app’s identity read the secret, and restart the app.`,
    ),
    ...new Set(wrong),
    ...missingCompanions(given),
  ];
}

function identityOf(settings: ServerSettings): BotIdentity | undefined {
  const {
    MicrosoftAppId: appId,
    MicrosoftAppType: appType = 'SingleTenant',
    MicrosoftAppTenantId: tenantId = '',
  } = settings;
  if (appId === undefined) return undefined;
  return {
    appId,
    appType,
    tenantId,
    password: appType === 'UserAssignedMsi' ? undefined : settings.MicrosoftAppPassword,
    channelKeysUrl: settings.ToBotFromChannelOpenIdMetadataUrl,
    authority: settings.AGENTWRIGHT_AUTHORITY,
  };
}

function modelOf(settings: ServerSettings): ModelConfig | undefined {
  const endpoint = settings.AGENTWRIGHT_MODEL_ENDPOINT;
  if (endpoint === undefined) return undefined;
  return {
    kind:
      settings.AGENTWRIGHT_MODEL_KIND ??
      (/\.azure\.(?:com|us|cn)$/.test(new URL(endpoint).hostname) ? 'azure' : 'openai'),
    endpoint,
    key: settings.AGENTWRIGHT_MODEL_KEY,
    name: settings.AGENTWRIGHT_MODEL_NAME ?? '',
    embeddings: settings.AGENTWRIGHT_MODEL_EMBEDDINGS,
    seconds: settings.AGENTWRIGHT_MODEL_SECONDS,
  };
}

/** All that `check` and `build` read, so that a server's settings cannot stop them. */
export function loadBuildConfig(environment: Environment): BuildConfig {
  const given = givenIn(environment);
  refuse(problemsIn(buildSettings, given));
  const settings = buildSettings.parse(given);
  return {
    publisher: {
      name: settings.AGENTWRIGHT_PUBLISHER_NAME,
      websiteUrl: settings.AGENTWRIGHT_PUBLISHER_WEBSITE_URL,
      privacyUrl: settings.AGENTWRIGHT_PUBLISHER_PRIVACY_URL,
      termsUrl: settings.AGENTWRIGHT_PUBLISHER_TERMS_URL,
    },
    policyFile: settings.AGENTWRIGHT_POLICY_FILE,
    publisherPrefix: settings.AGENTWRIGHT_PUBLISHER_PREFIX,
  };
}

export function loadConfig(environment: Environment): Config {
  refuse(settingProblems(environment));
  const settings = serverSettings.parse(givenIn(environment));
  return {
    ...loadBuildConfig(environment),
    port: settings.PORT,
    dataDir: resolve(settings.AGENTWRIGHT_DATA_DIR),
    databaseUrl: settings.DATABASE_URL,
    role: settings.AGENTWRIGHT_ROLE ?? 'all',
    identity: identityOf(settings),
    publicUrl: settings.AGENTWRIGHT_PUBLIC_URL,
    approvers: [...new Set(settings.AGENTWRIGHT_APPROVERS)],
    approvalChannel: settings.AGENTWRIGHT_APPROVAL_CHANNEL,
    administrators: settings.AGENTWRIGHT_ADMINISTRATORS,
    teamsAppId: settings.AGENTWRIGHT_TEAMS_APP_ID,
    apiAudiences: settings.AGENTWRIGHT_API_AUDIENCES,
    apiRequestsPerMinute: settings.AGENTWRIGHT_API_REQUESTS_PER_MINUTE,
    metricsToken: settings.AGENTWRIGHT_METRICS_TOKEN,
    retentionDays: settings.AGENTWRIGHT_RETENTION_DAYS,
    allowedHosts: settings.AGENTWRIGHT_ALLOWED_HOSTS,
    model: modelOf(settings),
    environments: settings.AGENTWRIGHT_ENVIRONMENTS,
    oauthConnection: settings.AGENTWRIGHT_OAUTH_CONNECTION,
    studioConnection: settings.AGENTWRIGHT_STUDIO_OAUTH_CONNECTION,
    graphUrl: settings.AGENTWRIGHT_GRAPH_URL,
    linkMinutes: settings.AGENTWRIGHT_LINK_MINUTES,
    logLevel: settings.AGENTWRIGHT_LOG_LEVEL,
  };
}

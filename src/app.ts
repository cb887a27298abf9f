import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import type { Server } from 'restify';
import { createServer } from './api/server.js';
import { messageOf, UserError } from './base/errors.js';
import { createBot } from './bot/index.js';
import type { BotCredentials } from './bot/teams/adapter.js';
import { connectToTeams, type Teams } from './bot/teams/connect.js';
import type { TokenService } from './bot/teams/sign-in.js';
import { createModel } from './clients/model.js';
import { AppTokens, type TokenCredential } from './clients/tokens.js';
import { createWebClient, type WebClientOptions } from './clients/web.js';
import { createLogger } from './log.js';
import type { Jobs, ServiceContext } from './services/context.js';
import { createServices } from './services/index.js';
import { serviceJobs } from './services/job-handlers.js';
import { scheduleRetention } from './services/operations/retention.js';
import { SignedLinks } from './services/signed-links.js';
import { type AgentRoute, PUBLIC_CLOUD } from './services/testing/channel.js';
import type { Config } from './settings/config.js';
import { DEFAULT_TIMING, type Timing } from './settings/timing.js';
import { JobQueue } from './store/jobs/queue.js';
import { openStore } from './store/open.js';
import { storedKey } from './store/secrets.js';

export interface App {
  /** Where the server listens on this machine. */
  url: string;
  /** Finishes the requests and jobs that are under way, then closes the store. */
  stop(): Promise<void>;
}

/** Other ways out to the network than Microsoft's own, and other waits than the usual ones. */
export interface Transports {
  botCredentials?: BotCredentials;
  web?: Omit<WebClientOptions, 'allowedHosts'>;
  /** Issues the server's own tokens for Dataverse and Graph. */
  credential?: TokenCredential;
  tokenService?: TokenService;
  timing?: Partial<Timing>;
  agentRoute?: AgentRoute;
}

/** Ends once the requests under way are answered. A proxy would otherwise keep its connections, and go on using them. */
async function stopListening({ server }: Server): Promise<void> {
  const http = server as HttpServer;
  http.prependListener('request', (_request, response) => response.setHeader('Connection', 'close'));
  const sweep = setInterval(() => {
    http.closeIdleConnections();
  }, 50);
  await new Promise((resolve) => http.close(resolve));
  clearInterval(sweep);
}

export async function startApp(config: Config, transports: Transports = {}): Promise<App> {
  if (config.role !== 'all' && !config.databaseUrl) {
    throw new UserError(
      'invalid-input',
      `AGENTWRIGHT_ROLE is ${config.role}, which needs DATABASE_URL: a SQLite store has one server, which must both answer requests and run jobs.`,
    );
  }
  const log = createLogger(config.logLevel);
  const store = await openStore(config);
  const jobs = new JobQueue<Jobs>(store, log);
  const web = createWebClient({ ...transports.web, allowedHosts: config.allowedHosts });
  const timing = { ...DEFAULT_TIMING, ...transports.timing };
  const teams: Teams = connectToTeams(
    config,
    () => services.chats,
    timing,
    transports.botCredentials,
    transports.tokenService,
  );
  const context: ServiceContext = {
    db: store.db,
    jobs,
    config,
    log,
    web,
    model: config.model && createModel(config.model),
    appTokens: new AppTokens(config.identity, transports.credential),
    userTokens: teams.signIn,
    timing,
    agentRoute: transports.agentRoute ?? PUBLIC_CLOUD,
  };

  const localUrl = (): string => `http://127.0.0.1:${server.address().port}`;
  const links = new SignedLinks(
    await storedKey(store.db, 'links'),
    () => config.publicUrl ?? localUrl(),
    config.linkMinutes,
  );
  const services = createServices(context, links);
  const bot = createBot(config, services, teams, log);
  const server = createServer(config, services, bot.handleRequest, log);

  try {
    if (config.identity) server.listen(config.port);
    else server.listen(config.port, '127.0.0.1');
    await once(server, 'listening');
  } catch (cause) {
    await store.close();
    throw new UserError(
      'conflict',
      `Cannot listen on port ${config.port} (${messageOf(cause)}). Set PORT to a free one.`,
      { cause },
    );
  }
  if (config.role !== 'web') {
    await jobs.start({ ...bot.notices, ...serviceJobs(context) });
    await scheduleRetention(context);
  }

  return {
    url: localUrl(),
    async stop() {
      teams.messenger.stopSoon();
      // Jobs are handed over at once, however long a request takes. Both can begin turns, so those are awaited last.
      await Promise.all([stopListening(server), jobs.stop()]);
      await bot.drain();
      await store.close();
    },
  };
}

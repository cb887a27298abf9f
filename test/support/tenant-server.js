// The built server as a process of its own, which a test can kill. It is plain JavaScript, which starts twice as fast.
import { createRequire } from 'node:module';
import { startApp } from '../../dist/app.js';
import { drainOnSignal } from '../../dist/cli/serve.js';
import { loadConfig } from '../../dist/settings/config.js';
import { tenantTransports } from './tenant-transports.js';

const { TokenCredentials } = createRequire(import.meta.url)('botframework-connector');

const config = loadConfig(process.env);
const { identity, graphUrl } = config;
const botCredentials = identity && {
  isValidAppId: async (appId) => appId === identity.appId,
  isAuthenticationDisabled: async () => false,
  createCredentials: async () => new TokenCredentials('token-of-the-bot'),
};
const transports = { ...tenantTransports(identity?.tenantId ?? 'local', graphUrl), botCredentials };
const app = await startApp(config, transports);
drainOnSignal(app);
process.send(app.url);
process.on('disconnect', () => process.exit());

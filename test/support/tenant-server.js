// The built server as a process of its own, which a test can kill. It is plain JavaScript, which starts twice as fast.
import { TokenCredentials } from 'botframework-connector';
import { startApp } from '../../dist/app.js';
import { drainOnSignal } from '../../dist/cli/serve.js';
import { loadConfig } from '../../dist/settings/config.js';
import { tenantTransports } from './tenant-transports.js';

const config = loadConfig(process.env);
const { identity, graphUrl } = config;
const botCredentials = identity && {
  isValidAppId: async (appId) => appId === identity.appId,
  isAuthenticationDisabled: async () => false,
  createCredentials: async () => new TokenCredentials('token-of-the-bot'),
};
const transports = { ...tenantTransports(identity?.tenantId ?? 'local', graphUrl), botCredentials };
startApp(config, transports).then((app) => {
  drainOnSignal(app);
  process.send(app.url);
});
process.on('disconnect', () => process.exit());

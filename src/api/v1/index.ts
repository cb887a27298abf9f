import type { Server } from 'restify';
import type { Config } from '../../config.js';
import type { Services } from '../../services/index.js';
import { entraAuthentication } from './bearer.js';
import { addBuildRoutes } from './builds.js';
import { addCheckRoute } from './checks.js';

export function addApiRoutes(server: Server, config: Config, services: Services): void {
  const authenticate = config.identity && entraAuthentication(config.identity);
  addCheckRoute(server, config, authenticate);
  addBuildRoutes(server, services, authenticate);
}

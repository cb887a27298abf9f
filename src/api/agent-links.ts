import type { Server } from 'restify';
import type { Config } from '../config.js';

export const addAgentLinkRoute: (server: Server, config: Config) => void = () => undefined;

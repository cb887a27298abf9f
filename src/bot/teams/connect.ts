import type { CloudAdapter } from 'botbuilder';
import { Chats } from '../../services/chats.js';
import type { Config } from '../../settings/config.js';
import type { Timing } from '../../settings/timing.js';
import { type BotCredentials, createAdapter } from './adapter.js';
import { TeamsMessenger } from './messenger.js';
import { TeamsSignIn, type TokenService } from './sign-in.js';

/** The ways out to Teams, which the services need before there is a bot. */
export interface Teams {
  adapter: CloudAdapter;
  messenger: TeamsMessenger;
  signIn: TeamsSignIn;
}

export function connectToTeams(
  { identity }: Config,
  chats: () => Chats,
  timing: Timing,
  credentials?: BotCredentials,
  tokenService?: TokenService,
): Teams {
  const adapter = createAdapter(identity, credentials);
  const messenger = new TeamsMessenger(adapter, identity?.appId ?? '', timing);
  return { adapter, messenger, signIn: new TeamsSignIn(adapter, messenger, chats, tokenService) };
}

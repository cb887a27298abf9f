import { GUID } from '../../base/text.js';
import type { Config } from '../../settings/config.js';

export const agentPath = (id: string): string => `/agents/${id}`;

/** The id in an agent's link, or an id alone. */
export function agentIdIn(text: string): string | undefined {
  const id = /\/agents\/([\da-f-]{36})(?![\w-])/i.exec(text)?.[1] ?? text.trim();
  return GUID.test(id) ? id.toLowerCase() : undefined;
}

/** Opens the bot's chat in Teams, with the question for an agent ready to send. There is none in local mode. */
export function chatLink({ identity }: Config, agentId?: string): string | undefined {
  const message = agentId ? `&message=${encodeURIComponent(`status ${agentId}`)}` : '';
  return identity && `https://teams.microsoft.com/l/chat/0/0?users=28:${identity.appId}${message}`;
}

import type { Server } from 'restify';
import { UserError } from '../base/errors.js';
import { agentIdIn, agentPath, chatLink } from '../services/search/links.js';
import type { Config } from '../settings/config.js';
import { pathParameter } from './parameters.js';

/** Nobody is signed in here, so the store is not asked: the answer is the same whether or not the agent exists. */
export function addAgentLinkRoute(server: Server, config: Config): void {
  server.get(agentPath(':id'), (request, response, next) => {
    const id = agentIdIn(pathParameter(request, 'id'));
    if (id === undefined) {
      next(new UserError('not-found', 'This link to an agent is incomplete. Copy the whole of it.'));
      return;
    }
    const chat = chatLink(config, id);
    response.sendRaw(
      chat ? 302 : 200,
      `To see this agent, send this in your chat with Agentwright:\n\nstatus ${id}\n`,
      {
        'Content-Type': 'text/plain; charset=utf-8',
        ...(chat && { Location: chat }),
      },
    );
    next();
  });
}

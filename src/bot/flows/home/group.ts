import { oneLine } from '../../../base/text.js';
import { button, primary } from '../../core/cards/buttons.js';
import { simpleCard } from '../../core/cards/message.js';
import { paragraph, rows } from '../../core/cards/parts.js';
import type { Card } from '../../core/cards/render.js';
import type { Turn } from '../../core/turn.js';
import { agentCard } from '../search/agent-card.js';

const GREETING = /^(?:|hi|hello|hey|help|menu|start|what can you do|\?)$/i;
const STATUS = /^status (?:of )?(.+)$/i;

const PHRASES: [phrase: string, meaning: string][] = [
  ['status <name>', 'I show here how far an agent is, once it has been sent for approval'],
  ['new agent · my agents · approvals', 'I answer in your own chat with me, where your work stays private'],
];

export function groupHelp(): Card {
  return simpleCard({
    heading: 'I help build Copilot agents',
    body: [
      paragraph('Mention me and type:'),
      ...rows(PHRASES.map(([title, detail]) => ({ title, details: [detail] }))),
    ],
    actions: [primary(button('New agent', 'new-agent', {})), button('My agents', 'my-agents', {})],
  });
}

/** The answer to a message in a group chat or channel, where it holds nothing private. Undefined otherwise. */
export async function answerForAll(
  { services, actor, timeZone }: Turn,
  text: string,
): Promise<Card | undefined> {
  const phrase = oneLine(text);
  if (GREETING.test(phrase)) return groupHelp();
  const name = STATUS.exec(phrase)?.[1];
  if (name === undefined) return undefined;
  // As nobody in particular, so that the asker's own drafts are not found.
  const [agent, another] = await services.search.named({ ...actor, id: '' }, name);
  return agent && !another ? agentCard(agent, timeZone) : undefined;
}

import { randomUUID } from 'node:crypto';
import { valueAt } from '../../../base/path.js';
import { GUID, nameKey } from '../../../base/text.js';
import { button } from '../../core/cards/buttons.js';
import { agentName, STATUS_LABELS } from '../../core/cards/labels.js';
import { rows } from '../../core/cards/parts.js';
import type { CardAction } from '../../core/cards/render.js';
import type { TypedCommand } from '../../core/command.js';
import { showList } from '../../core/lists/list-card.js';
import { PAGE_SIZE } from '../../core/lists/paging.js';
import { perform } from '../../core/perform.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { showMatches } from '../search/status.js';

/** The button that a command stands for. */
type Meaning = (agentId: string, personId: string | undefined) => CardAction;

const MEANINGS: [words: string, meaning: Meaning][] = [
  ['history(?: of)?', (agentId) => button('Choose', 'show-history', { agentId })],
  [
    'share|owners(?: of)?',
    (agentId, personId) =>
      personId
        ? button('Choose', 'add-co-owner', { agentId, personId })
        : button('Choose', 'show-sharing', { agentId }),
  ],
  [
    'hand ?over',
    (agentId, personId) =>
      personId
        ? button('Choose', 'hand-over', { agentId, personId })
        : button('Choose', 'pick-person', { agentId, purpose: 'owner' }),
  ],
  ['copy', (agentId) => button('Choose', 'copy-agent', { agentId, copyId: randomUUID() })],
  ['archive', (agentId) => button('Choose', 'archive-agent', { agentId })],
  ['restore|unarchive', (agentId) => button('Choose', 'restore-agent', { agentId })],
];

const press = (turn: Turn, { verb, data }: CardAction): Promise<BotReply> =>
  perform(turn, String(verb), valueAt(data, ['args']));

/** `Helpdesk with <id>` names a person as well. */
function split(text: string): [name: string, personId: string | undefined] {
  const words = text.trim().split(/\s+/);
  const [joint = '', id = ''] = words.slice(-2);
  return /^(?:with|to)$/i.test(joint) && (GUID.test(id) || id.includes('@'))
    ? [words.slice(0, -2).join(' '), id]
    : [text.trim(), undefined];
}

async function run(
  turn: Turn,
  meaning: Meaning,
  text: string,
  isAnswering: boolean,
): Promise<BotReply | undefined> {
  const { services, actor, place } = turn;
  const [name, personId] = split(text);
  if (name === '') {
    const draft = place && (await services.agents.open(actor, place.agentId));
    if (draft?.revision) return press(turn, meaning(draft.id, personId));
    return isAnswering ? undefined : perform(turn, 'my-agents');
  }
  const matches = await services.search.named(actor, name);
  // “Archive old tickets” may be a task that someone is typing, so then only a whole name counts.
  const found = isAnswering ? matches.filter((agent) => nameKey(agent.name) === nameKey(name)) : matches;
  const [first, second] = found;
  if (!first) return isAnswering ? undefined : showMatches(turn, name, []);
  // Nobody is added to an agent on a guess.
  if (!second && (!personId || nameKey(first.name) === nameKey(name)))
    return press(turn, meaning(first.id, personId));
  const listed = found.slice(0, PAGE_SIZE).map((agent) => ({
    title: agentName(agent.name),
    details: [`${STATUS_LABELS[agent.status][0]} · ${agent.ownerName}`],
    actions: [meaning(agent.id, personId)],
  }));
  return showList('Which one?', rows(listed, 1));
}

export const sharingCommands: readonly TypedCommand[] = MEANINGS.map(([words, meaning]) => ({
  pattern: new RegExp(`^(?:${words})(?: (.+))?$`, 'i'),
  run: (turn, text, isAnswering) => run(turn, meaning, text, isAnswering),
}));

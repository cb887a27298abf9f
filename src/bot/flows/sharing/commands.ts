import { randomUUID } from 'node:crypto';
import { valueAt } from '../../../base/path.js';
import { GUID, nameKey, oneLine } from '../../../base/text.js';
import { agentIdIn } from '../../../services/search/links.js';
import type { Listing, Purpose } from '../../../services/search/search.js';
import { button } from '../../core/cards/buttons.js';
import type { CardAction } from '../../core/cards/render.js';
import type { TypedCommand } from '../../core/command.js';
import { perform } from '../../core/perform.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { askWhich, showMatches } from '../search/status.js';

interface Command extends Purpose {
  words: string;
  /** The button that it stands for. */
  meaning(agentId: string): CardAction;
  /** The verb where a person is named too. */
  withPerson?: 'add-co-owner' | 'hand-over';
}

const SHARING_WORDS: Command[] = [
  {
    words: 'history(?: of)?',
    toDo: 'read',
    meaning: (agentId) => button('Choose', 'show-history', { agentId }),
  },
  {
    words: 'share|owners(?: of)?',
    toDo: 'read',
    meaning: (agentId) => button('Choose', 'show-sharing', { agentId }),
    withPerson: 'add-co-owner',
  },
  {
    words: 'hand ?over',
    toDo: 'manage',
    meaning: (agentId) => button('Choose', 'pick-person', { agentId, purpose: 'owner' }),
    withPerson: 'hand-over',
  },
  {
    words: 'copy',
    toDo: 'read-drafts',
    meaning: (agentId) => button('Choose', 'copy-agent', { agentId, copyId: randomUUID() }),
  },
  { words: 'archive', toDo: 'archive', meaning: (agentId) => button('Choose', 'archive-agent', { agentId }) },
  {
    words: 'restore|unarchive',
    toDo: 'archive',
    isArchived: true,
    meaning: (agentId) => button('Choose', 'restore-agent', { agentId }),
  },
];

/** An agent's name, which is empty for the one that is open, and perhaps a person's. */
interface Reading {
  name: string;
  person?: string;
}

const MOST_JOINTS = 4;
const PERSON_LENGTH = 200;
const CAPITALISED = /^\p{Lu}\S*(?: \S+){0,3} \p{Lu}\S*$/u;

const isIdOrAddress = (text: string): boolean => GUID.test(text) || /^[^\s@]+@\S+$/.test(text);

/** An agent's own name can hold “with” or “to”, so each is a possible joint. The longest name comes first. */
function readingsOf(text: string): Reading[] {
  const words = text.split(' ');
  const joints = words.flatMap((word, at) => (/^(?:with|to)$/i.test(word) ? at : []));
  return joints
    .slice(-MOST_JOINTS)
    .reverse()
    .map((at) => ({ name: words.slice(0, at).join(' '), person: words.slice(at + 1).join(' ') }))
    .filter(({ person }) => person !== '' && person.length <= PERSON_LENGTH);
}

/** “Hand over to Customer Support” may be a task that someone is typing, so then it must be a person that is named. */
async function namesPerson({ services }: Turn, { name, person }: Reading): Promise<boolean> {
  if (person === undefined || isIdOrAddress(person)) return true;
  return (name !== '' && CAPITALISED.test(person)) || services.sharing.isAnyoneCalled(person);
}

async function run(
  turn: Turn,
  command: Command,
  typed: string,
  isAnswering: boolean,
): Promise<BotReply | undefined> {
  const { services, actor, place } = turn;
  const { withPerson, isArchived } = command;
  const actionFor = (agentId: string, { person }: Reading): CardAction =>
    person && withPerson
      ? button('Choose', withPerson, { agentId, personId: person })
      : command.meaning(agentId);
  const press = ({ verb, data }: CardAction): Promise<BotReply> =>
    perform(turn, String(verb), valueAt(data, ['args']));

  const whole: Reading = { name: oneLine(typed) };
  const readings = [whole, ...(withPerson ? readingsOf(whole.name) : [])];
  let nearest: [Reading, Listing[]] | undefined;
  for (const reading of readings) {
    const { name, person } = reading;
    if (name === '') {
      if (nearest && !isAnswering) break;
      const draft = place && (await services.agents.open(actor, place.agentId));
      if (!draft?.revision) return isAnswering ? undefined : perform(turn, 'my-agents');
      return !isAnswering || (await namesPerson(turn, reading))
        ? press(actionFor(draft.id, reading))
        : undefined;
    }
    const toDo = person ? 'manage' : command.toDo;
    const matches = await services.search.named(actor, name, 'organisation', { toDo, isArchived });
    const exact = matches.filter(
      (agent) => nameKey(agent.name) === nameKey(name) || agent.id === agentIdIn(name),
    );
    if (matches.length > 0) nearest ??= [reading, matches];
    // “Archive old tickets” may be a task too, so then only a whole name counts.
    const [first, second] = exact;
    if (!first || (isAnswering && !(await namesPerson(turn, reading)))) continue;
    return second
      ? askWhich(turn, exact, ({ id }) => [actionFor(id, reading)])
      : press(actionFor(first.id, reading));
  }
  if (isAnswering) return undefined;
  if (!nearest) return showMatches(turn, readings[1]?.name ?? whole.name, []);
  const [reading, found] = nearest;
  const [first, second] = found;
  // Nobody is added to an agent on a guess.
  if (first && !second && !reading.person) return press(actionFor(first.id, reading));
  return askWhich(turn, found, ({ id }) => [actionFor(id, reading)]);
}

export const sharingCommands: readonly TypedCommand[] = SHARING_WORDS.map((command) => ({
  pattern: new RegExp(`^(?:${command.words})(?: (.+))?$`, 'i'),
  run: (turn, text, isAnswering) => run(turn, command, text, isAnswering),
}));

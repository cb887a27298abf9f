import { randomUUID } from 'node:crypto';
import { allows } from '../../../services/access/agents.js';
import type { People } from '../../../services/sharing/sharing.js';
import { button, firstIsPrimary, primary } from '../../core/cards/buttons.js';
import { type FormField, type Refusal, renderFields } from '../../core/cards/fields.js';
import { agentName } from '../../core/cards/labels.js';
import { simpleCard } from '../../core/cards/message.js';
import { clip, heading, notice, paragraph, type ListRow, rows } from '../../core/cards/parts.js';
import { type CardAction, element, type Element } from '../../core/cards/render.js';
import type { BotReply } from '../../core/turn.js';

export const PICKED = 'picked';
export const TYPED_ID: FormField = {
  id: 'personId',
  label: 'Or their full name or email address',
  hint: 'Their Entra object id works too.',
};

/** `title` is our own words: it is read as Markdown. */
export function sharingCard(name: string, title: string, body: Element[], actions: CardAction[]): BotReply {
  return { card: simpleCard({ subject: clip(agentName(name), 100), heading: title, body, actions }) };
}

function personRows({ agentId, roles, owner, coOwners }: People, viewerId: string): ListRow[] {
  const titleOf = ({ id, name }: People['owner']): string =>
    `${clip(name, 100)}${id === viewerId ? ' (you)' : ''}`;
  const mayManage = allows(roles, 'manage');
  return [
    { title: titleOf(owner), details: ['Owner'] },
    ...coOwners.map((person) => ({
      title: titleOf(person),
      details: ['Co-owner'],
      actions:
        mayManage || person.id === viewerId
          ? [button('Remove', 'remove-co-owner', { agentId, personId: person.id })]
          : [],
    })),
  ];
}

function otherRows({ agentId, roles, isArchived }: People): ListRow[] {
  const offers: [isOffered: boolean, title: string, detail: string, action: CardAction][] = [
    [
      allows(roles, 'manage'),
      'A new owner',
      'Make someone else responsible for it.',
      button('Hand over', 'pick-person', { agentId, purpose: 'owner' }),
    ],
    [
      allows(roles, 'read-drafts'),
      'A copy',
      'Start a private draft from it.',
      button('Copy', 'copy-agent', { agentId, copyId: randomUUID() }),
    ],
    [
      allows(roles, 'archive') && !isArchived,
      'No longer needed',
      'Stop all work on it. This can be undone.',
      button('Archive', 'archive-agent', { agentId }),
    ],
  ];
  return offers.flatMap(([isOffered, title, detail, action]) =>
    isOffered ? [{ title, details: [detail], actions: [action] }] : [],
  );
}

/** Who has the agent, and all that the viewer may do about that. `news` says what was just done. */
export function peopleCard(people: People, viewerId: string, news: Element[] = []): BotReply {
  const { agentId, roles, isArchived } = people;
  const others = otherRows(people);
  const actions = [
    ...(isArchived && allows(roles, 'archive') ? [button('Restore', 'restore-agent', { agentId })] : []),
    ...(allows(roles, 'manage')
      ? [button('Add a co-owner', 'pick-person', { agentId, purpose: 'co-owner' })]
      : []),
    ...(allows(roles, 'change') && !isArchived ? [button('Open the agent', 'open-agent', { agentId })] : []),
    button('History', 'show-history', { agentId }),
    button('Menu', 'menu', {}),
  ];
  const body = [
    ...news,
    ...(isArchived
      ? [
          notice(
            'emphasis',
            'It is archived, and cannot be changed until it is restored. Nothing was removed from Copilot, the catalog or an environment.',
          ),
        ]
      : []),
    ...rows(personRows(people, viewerId), 1),
    ...(others.length > 0 ? [heading('More'), ...rows(others)] : []),
  ];
  return sharingCard(people.agentName, 'Owners', body, firstIsPrimary(actions));
}

export function pickerCard(
  { agentId, agentName: name }: People,
  purpose: 'co-owner' | 'owner',
  refusal?: Refusal,
): BotReply {
  const [question, lead, next] =
    purpose === 'co-owner'
      ? [
          'Who else should work on it?',
          'A co-owner sees every draft, and can edit, ask for approval, build and test.',
          button('Add', 'add-co-owner', { agentId }),
        ]
      : ['Who should own it?', 'You confirm on the next card.', button('Next', 'hand-over', { agentId })];
  const shown = clip(agentName(name), 100);
  const command = purpose === 'co-owner' ? `share ${shown} with` : `hand over ${shown} to`;
  const body = [
    paragraph(lead),
    element('sharing/people-picker', { id: PICKED, label: 'Search by name' }),
    ...renderFields([TYPED_ID], refusal),
    paragraph(`You can also type “${command}” and that name or address.`, 'aside'),
  ];
  return sharingCard(name, question, body, [primary(next), button('Cancel', 'show-sharing', { agentId })]);
}

export function confirmCard(
  { agentId, agentName: name }: People,
  question: string,
  lines: string[],
  yes: CardAction,
): BotReply {
  return sharingCard(
    name,
    question,
    lines.map((line) => paragraph(line)),
    [primary(yes), button('Cancel', 'show-sharing', { agentId })],
  );
}

import { UserError } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import type { Shared } from '../../../services/sharing/sharing.js';
import { button } from '../../core/cards/buttons.js';
import type { Form } from '../../core/cards/fields.js';
import { agentName } from '../../core/cards/labels.js';
import { messageCard } from '../../core/cards/message.js';
import { clip, notice } from '../../core/cards/parts.js';
import { showStep } from '../../core/steps/show.js';
import { done, REVIEW } from '../../core/steps/step.js';
import type { Handlers, BotReply, Turn } from '../../core/turn.js';
import { confirmCard, peopleCard, PICKED, pickerCard, TYPED_ID } from './cards.js';
import { showHistory } from './history-card.js';
import type { SHARING_VERBS } from '../../core/verbs.js';

const VOIDED = 'This voids the request that was waiting for approval, so an owner must ask again.';

async function showPeople(
  { services, actor }: Turn,
  agentId: string,
  news?: string,
  shared?: Shared,
): Promise<BotReply> {
  const boxes = [
    ...(news ? [notice('good', news)] : []),
    ...(shared?.voidedRequest ? [notice('warning', VOIDED)] : []),
  ];
  return peopleCard(await services.sharing.people(actor, agentId), actor.id, boxes);
}

/** Does `work` for the person named, or else picked or typed. A refused person brings the form back. */
async function withPerson(
  { services: { sharing }, actor }: Turn,
  { agentId, personId }: { agentId: string; personId?: string },
  purpose: 'co-owner' | 'owner',
  form: Form = {},
  work: (person: { id: string; name: string }) => Promise<BotReply>,
): Promise<BotReply> {
  const typed = personId ?? form[TYPED_ID.id] ?? '';
  try {
    const [id, other] = [form[PICKED], typed].flatMap((text) => text?.trim() || []);
    if (id === undefined) throw new UserError('invalid-input', 'Pick a person, or enter their address.');
    if (other && other.toLowerCase() !== id.toLowerCase())
      throw new UserError('invalid-input', 'Pick a person or enter an address, not both.');
    return await work(await sharing.candidate(actor, agentId, id));
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'invalid-input') throw error;
    return pickerCard(await sharing.people(actor, agentId, 'manage'), purpose, {
      form: { [TYPED_ID.id]: typed },
      problems: { [TYPED_ID.id]: error.message },
    });
  }
}

export const sharingHandlers: Handlers<keyof typeof SHARING_VERBS> = {
  'show-history': (turn, { agentId, page }) => showHistory(turn, agentId, page),
  'show-sharing': (turn, { agentId }) => showPeople(turn, agentId),
  'pick-person': async ({ services, actor }, { agentId, purpose }) =>
    pickerCard(await services.sharing.people(actor, agentId, 'manage'), purpose),

  'add-co-owner': (turn, args, form) =>
    withPerson(turn, args, 'co-owner', form, async ({ id, name }) => {
      const shared = await turn.services.sharing.addCoOwner(turn.actor, args.agentId, id);
      const told = id === turn.actor.id ? '' : ' I will tell them.';
      return showPeople(turn, args.agentId, `${clip(name, 100)} is a co-owner.${told}`, shared);
    }),

  'hand-over': (turn, { agentId, personId, isSure }, form) =>
    withPerson(turn, { agentId, personId }, 'owner', form, async ({ id, name }) => {
      const { services, actor } = turn;
      const people = await services.sharing.people(actor, agentId);
      if (id === people.owner.id) throw new UserError('invalid-input', 'That person is the owner already.');
      if (isSure) {
        const shared = await services.sharing.handOver(actor, agentId, id);
        return showPeople(turn, agentId, `${clip(name, 100)} is the owner now.`, shared);
      }
      const lines = [
        `${clip(name, 100)} becomes the owner, and decides who else works on it.`,
        people.roles.includes('owner')
          ? `You stay as a co-owner${people.roles.includes('administrator') ? '' : ', and cannot take it back yourself'}.`
          : `${clip(people.owner.name, 100)} loses it, and is told so.`,
      ];
      return confirmCard(
        people,
        'Hand it over?',
        lines,
        button('Hand over', 'hand-over', { agentId, personId: id, isSure: true }),
      );
    }),

  async 'remove-co-owner'(turn, { agentId, personId, isSure }) {
    const { services, actor } = turn;
    const isLeaving = personId === actor.id;
    const people = await services.sharing.people(actor, agentId);
    if (isLeaving && !isSure)
      return confirmCard(
        people,
        'Stop being a co-owner?',
        ['You can no longer open or change it, unless its owner adds you again.'],
        button('Remove me', 'remove-co-owner', { agentId, personId, isSure: true }),
      );
    const shared = await services.sharing.removeCoOwner(actor, agentId, personId);
    if (isLeaving) {
      const left = `You are no longer a co-owner of ${quote(agentName(people.agentName))}.`;
      return { card: messageCard(shared.voidedRequest ? `${left} ${VOIDED}` : left) };
    }
    const name = people.coOwners.find(({ id }) => id === personId)?.name ?? 'That person';
    return showPeople(turn, agentId, `${clip(name, 100)} is no longer a co-owner.`, shared);
  },

  async 'copy-agent'(turn, { agentId, copyId }) {
    const copy = await turn.services.sharing.copy(turn.actor, agentId, copyId);
    const made = done(
      'This is your copy, a private draft. It needs its own approval, and never replaces the original.',
    );
    return showStep(turn, copy, { step: REVIEW }, { notice: made });
  },

  async 'archive-agent'(turn, { agentId, isSure }) {
    const { services, actor } = turn;
    const people = await services.sharing.people(actor, agentId, 'archive');
    if (isSure || people.isArchived)
      return showPeople(turn, agentId, undefined, await services.sharing.archive(actor, agentId));
    const lines = [
      'A waiting request is voided, builds and tests under way stop, and nobody can change it until it is restored.',
      'This removes nothing from Copilot, the catalog or an environment. People can go on using a published agent until an administrator removes it there.',
    ];
    return confirmCard(
      people,
      'Archive it?',
      lines,
      button('Archive', 'archive-agent', { agentId, isSure: true }),
    );
  },

  async 'restore-agent'(turn, { agentId }) {
    const { isArchived } = await turn.services.sharing.people(turn.actor, agentId, 'archive');
    if (!isArchived) return showPeople(turn, agentId, 'It is not archived, and can be changed.');
    await turn.services.sharing.restore(turn.actor, agentId);
    return showPeople(turn, agentId, 'It is out of the archive, and can be changed.');
  },
};

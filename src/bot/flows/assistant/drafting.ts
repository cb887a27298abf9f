// From a description to a proposal, and from typed changes to a better one. Neither needs a model.
import type { Wish } from '../../../authoring/proposals/propose.js';
import type { Command } from '../../../authoring/proposals/vocabulary.js';
import { withoutSecrets } from '../../../authoring/secrets.js';
import { applyEdits } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { type Draft, SECRET_REFUSAL } from '../../../services/agents.js';
import type { Proposal } from '../../../services/assistant.js';
import { messageCard } from '../../core/cards/message.js';
import type { Message } from '../../core/message.js';
import { advance } from '../../core/steps/advance.js';
import { caution, done, REVIEW } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { attempt, byHand, changeOutcome, PROPOSAL, toProposal } from './outcomes.js';
import { wishIn } from './wishes.js';

/** A link that Teams shows as its title is written out, so that it stays in its sentence. */
export function writtenOut(message: Message): Wish {
  const wish = wishIn(message);
  const titled = wishIn({ ...message, text: '' }).links.filter(({ url }) => !message.text.includes(url));
  const text = titled.reduce(
    (written, { name, url }) => written.replace(name, () => `[${name}](${url})`),
    wish.text,
  );
  return { ...wish, text };
}

/** Undefined when nothing could be read from the text. `draft` may be the blank before the first save. */
export async function proposeFromText(
  turn: Turn,
  draft: Draft,
  message: Message,
): Promise<BotReply | undefined> {
  const wish = writtenOut(message);
  if (withoutSecrets(wish).places.length > 0) return { card: messageCard(SECRET_REFUSAL) };
  const isBlank = draft.revision === 0;
  const open = turn.place?.agentId === draft.id ? turn.place : undefined;
  const from = open ?? { agentId: draft.id, step: isBlank ? 'purpose' : REVIEW, params: {} };
  const {
    services: { assistant },
    actor,
  } = turn;
  const shown = await shownAt(turn, draft, from);
  const { id, failure } = await attempt(
    shown ? assistant.readMore(actor, draft, wish, shown) : assistant.read(actor, draft, wish),
  );
  if (id !== undefined) return advance(turn, draft, from, toProposal(id));
  if (failure === undefined) return undefined;
  return advance(
    turn,
    draft,
    from,
    isBlank && !shown ? byHand(wish.text, failure) : { notice: caution(`${failure} Nothing has changed.`) },
  );
}

async function shownAt(
  { services, actor }: Turn,
  draft: Draft,
  place: DraftLocation,
): Promise<Proposal | undefined> {
  const proposal =
    place.step === PROPOSAL ? await services.assistant.open(actor, draft, place.params.id) : undefined;
  return proposal?.isStale || proposal?.isSpent ? undefined : proposal;
}

/** The agent as the proposal on show would leave it, for a typed change to be read against. */
export async function proposedBrief(
  turn: Turn,
  draft: Draft,
  place: DraftLocation,
): Promise<Brief | undefined> {
  const proposal = await shownAt(turn, draft, place);
  return proposal && applyEdits(draft.brief, proposal.edits);
}

/** Works commands into the proposal on show. Still nothing is saved. */
export async function refineProposal(
  turn: Turn,
  draft: Draft,
  place: DraftLocation,
  commands: Command[],
  message: Message,
): Promise<BotReply> {
  const proposal = await shownAt(turn, draft, place);
  if (!proposal) return advance(turn, draft, place, { notice: caution('Nothing has changed.') });
  const wish = wishIn(message);
  const outcome = await changeOutcome(
    turn.services.assistant.refine(turn.actor, draft, commands, wish, proposal),
    wish.text,
  );
  return advance(turn, draft, place, {
    notice: done('I changed the proposal. It is not saved yet.'),
    ...outcome,
  });
}

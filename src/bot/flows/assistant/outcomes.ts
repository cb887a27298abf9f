import { UserError } from '../../../base/errors.js';
import { oneLine, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { LONGEST_WISH, type Suggestion } from '../../../services/assistant.js';
import { caution, type StepOutcome } from '../../core/steps/step.js';

export const PROPOSAL = 'proposal';

const NOTHING_FOUND = 'I found nothing to change for that. Say it another way, or use the cards.';

/** The model's suggestion, or else why there is none. */
export function attempt(suggestion: Promise<Suggestion>): Promise<Suggestion & { failure?: string }> {
  return suggestion.catch((error: unknown) => {
    if (error instanceof UserError) return { notes: [], failure: error.message };
    throw error;
  });
}

export const toProposal = (id: string): StepOutcome => ({ to: { step: PROPOSAL, params: { id } } });

/** Leads to the proposal, or stays on the card with a line of explanation. */
export async function changeOutcome(suggestion: Promise<Suggestion>, text: string): Promise<StepOutcome> {
  const { id, notes, failure } = await attempt(suggestion);
  if (id !== undefined) return toProposal(id);
  if (failure === undefined) return { notice: caution(...(notes.length > 0 ? notes : [NOTHING_FOUND])) };
  return {
    notice: caution(
      `${failure} Nothing has changed. Use the cards, or send it again.`,
      `You asked: ${quote(text, 500)}`,
    ),
  };
}

/** Goes on with the cards, and with the paragraph as the agent's description. */
export function byHand(text: string, reason: string): StepOutcome {
  const to = { step: 'purpose' };
  if (text.length > LONGEST_WISH) return { notice: caution(`${reason} Shorten it and send it again.`), to };
  return {
    edits: [set(['agent', 'description'], oneLine(text))],
    notice: {
      tone: 'emphasis',
      lines: [`${reason} I kept your words as the description, so we can go on with the cards.`],
    },
    to,
  };
}

// Asks what an unclear message meant, and takes the answer.
import type { Command } from '../../../authoring/proposals/vocabulary.js';
import { isList } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import type { Draft } from '../../../services/agents.js';
import { answerToChoice } from '../../../understanding/choice.js';
import { button, primary } from '../../core/cards/buttons.js';
import { fitted } from '../../core/cards/fit.js';
import { agentName } from '../../core/cards/labels.js';
import { simpleCard } from '../../core/cards/message.js';
import { clip, type ListRow, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction } from '../../core/cards/render.js';
import type { Message } from '../../core/message.js';
import { perform } from '../../core/perform.js';
import type { Session } from '../../core/session.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { type DraftLocation, MOST_COMMANDS, TYPED_TEXT_LENGTH } from '../../core/verbs.js';
import { withinLimits } from './changes.js';
import { asOffer } from './wording.js';

export interface Doubt {
  choices: Command[][];
  notes: string[];
  mayBeQuestion: boolean;
  /** The open question could take the text as it is. */
  mayBeKept: boolean;
}

const keepButton = (at: DraftLocation, text: string): CardAction[] =>
  text.length <= TYPED_TEXT_LENGTH ? [button('Keep it as typed', 'keep-as-answer', { at, text })] : [];

/** The reply, with a way to have the text taken as the answer after all. */
export function withKeepButton(reply: BotReply, at: DraftLocation, text: string): BotReply {
  return {
    ...reply,
    card: fitted({
      ...reply.card,
      actions: [...(isList(reply.card.actions) ? reply.card.actions : []), ...keepButton(at, text)],
    }),
  };
}

const MOST_LISTED = 6;

function offerOf(commands: readonly Command[]): Pick<ListRow, 'title' | 'details'> {
  const [only = '', ...others] = commands.map(asOffer);
  if (others.length === 0) return { title: only, details: [] };
  const rest = commands.length - MOST_LISTED;
  const listed = [only, ...others].slice(0, MOST_LISTED);
  return {
    title: `Make ${commands.length} changes`,
    details: rest > 0 ? [...listed, `… and ${rest} more`] : listed,
  };
}

export function askWhatWasMeant(
  { revision, brief }: Draft,
  at: DraftLocation,
  text: string,
  doubt: Doubt,
): BotReply | undefined {
  const choices = doubt.choices
    .map((commands) => withinLimits(commands, brief).kept)
    .filter(({ length }) => length > 0 && length <= MOST_COMMANDS);
  const [first, second] = choices;
  if (!first) return undefined;
  const take = (title: string, commands: Command[]): CardAction =>
    button(title, 'take-meaning', { at, revision, commands });
  const offers = choices.map((commands) => ({
    ...offerOf(commands),
    actions: second ? [take('Choose', commands)] : [],
  }));
  return {
    place: at,
    card: simpleCard({
      subject:
        revision === 0 && brief.agent.name === '' ? 'New agent' : clip(agentName(brief.agent.name), 100),
      heading: second ? 'Which did you mean?' : 'Is this what you meant?',
      body: [
        paragraph(`You wrote ${quote(text, 300)}. I have changed nothing yet.`, 'aside'),
        ...rows(offers, second && 1),
        ...(doubt.notes.length > 0 ? [notice('warning', ...doubt.notes)] : []),
        ...(second ? [paragraph('Type its number, or “yes” for the first.', 'aside')] : []),
      ],
      actions: [
        ...(second ? [] : [primary(take('Yes', first))]),
        ...(doubt.mayBeQuestion
          ? [button('It was a question', 'take-as-question', { text: text.slice(0, TYPED_TEXT_LENGTH) })]
          : []),
        ...(doubt.mayBeKept ? keepButton(at, text) : []),
        button('Change nothing', 'resume', {}),
      ],
    }),
  };
}

/** “Yes”, “no” or “the second”, while that question is the latest card. */
export async function chooseByTyping(
  turn: Turn,
  { buttons }: Session,
  { text }: Message,
): Promise<BotReply | undefined> {
  const offered = buttons.filter(({ verb }) => verb === 'take-meaning');
  const answer = offered.length > 0 ? answerToChoice(text) : undefined;
  if (answer === 'none') return perform(turn, 'resume');
  const chosen = answer === undefined ? undefined : offered.at(answer);
  return chosen && perform(turn, chosen.verb, chosen.args);
}

// A message that is typed while a step of the wizard is the latest card.
import { quote } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Changes, Reading } from '../../../understanding/reading.js';
import type { Message } from '../../core/message.js';
import { ROW_ORDER } from '../../core/phrases.js';
import type { Session } from '../../core/session.js';
import { caution, REVIEW } from '../../core/steps/step.js';
import { keepingForm } from '../../core/steps/unsaved-form.js';
import type { BotReply } from '../../core/turn.js';
import { proposedBrief, proposeFromText, refineProposal } from '../assistant/drafting.js';
import { requestChange } from '../assistant/requests.js';
import { isForModel, wishIn } from '../assistant/wishes.js';
import { addressesAgent, looksLikeInstructions } from '../imports/bring-step.js';
import { takeInstructions } from '../wizard/steps/instructions.js';
import { asDescription, makeChanges, outcomeOf } from './changes.js';
import { askWhatWasMeant, withKeepButton } from './choices.js';
import { AT_THE_END } from './moves.js';
import type { OpenStep } from './open-step.js';
import { onlyAddsSources, read, replyInPassing } from './readings.js';

/** Shorter than this, text at the instructions is more likely one more instruction than all of them. */
const SHORTEST_INSTRUCTIONS = 400;

const NO_SUCH_ROW = 'This card has no such row. Type a link’s word and its row’s number, such as “edit 1”.';
const NOT_UNDERSTOOD = 'I did not understand that, and changed nothing.';

/** The commands that only a model can work into an author's own text. */
const ON_MANNER = new Set(['edit_instructions', 'set_tone', 'set_answer_format']);

interface Heard {
  open: OpenStep;
  session: Session;
  message: Message;
  /** The agent as the proposal on show would leave it, if one is. */
  proposed: Brief | undefined;
}

const mayAskModel = ({ open, proposed }: Heard): boolean =>
  open.turn.services.model !== undefined && (open.draft.revision > 0 || proposed !== undefined);

const askModel = ({ open, message }: Heard): Promise<BotReply> =>
  requestChange(open.turn, open.draft, open.place, message);

/** A reply that saved nothing. The form stays, and where the step could take the words, so does the chance to keep them. */
function unsaved({ open, session, message, proposed }: Heard, reply: BotReply, mayBeKept = false): BotReply {
  const isOffered = mayBeKept && open.takesText && !proposed;
  return keepingForm(session, isOffered ? withKeepButton(reply, open.place, message.text) : reply, true);
}

/** Line by line, pasted instructions would become tasks or boundaries. A list under a heading is not meant. */
function isWholeInstructions({ turn, step, asks }: OpenStep, text: string): boolean {
  if (asks === 'instructions') return text.length >= SHORTEST_INSTRUCTIONS || looksLikeInstructions(text);
  return (
    turn.flows.steps.main.includes(step) &&
    step.id !== 'purpose' &&
    looksLikeInstructions(text) &&
    addressesAgent(text)
  );
}

/** A proposal asks no question, so bare words there are most likely one more task. */
function readOnProposal(message: Message, proposed: Brief): Reading {
  const reading = read(message, proposed, 'none');
  const isLost = reading.kind === 'unclear' && reading.choices.length + reading.notes.length === 0;
  return isLost ? read(message, proposed, 'tasks') : reading;
}

/** Whether the step gets the first look at the message. */
function isForStep({ open: { step }, message, proposed }: Heard, reading: Reading): boolean {
  const { links, refused } = wishIn(message);
  const hasLinks = links.length + refused.length > 0;
  if (proposed) return !hasLinks || onlyAddsSources(reading);
  if (step.takesVerbatim) return reading.kind !== 'command';
  // “Switch to Copilot Studio” leads to a step, and on that step it is the answer.
  if (reading.kind === 'command') return reading.move === `step:${step.id}`;
  return reading.kind === 'answer' || (hasLinks && step.readsLinks === true);
}

function onChanges(heard: Heard, changes: Changes): Promise<BotReply> {
  const { open, message, proposed } = heard;
  const hasOwnText = (proposed ?? open.draft.brief).instructions !== undefined;
  if (mayAskModel(heard) && hasOwnText && changes.commands.some(({ action }) => ON_MANNER.has(action)))
    return askModel(heard);
  return proposed
    ? refineProposal(open.turn, open.draft, open.place, changes.commands, message)
    : makeChanges(open, changes, message);
}

async function onRemark(heard: Heard, isBrief: boolean): Promise<BotReply> {
  const { open, message } = heard;
  const taken = isBrief ? '' : `I took ${quote(message.text)} for a remark. `;
  const onward = open.step.id === REVIEW ? AT_THE_END : 'Answer the card, or type “next” to go on.';
  const reply = await open.save({
    notice: { tone: 'emphasis', lines: [`${taken}Nothing has changed. ${onward}`] },
  });
  return unsaved(heard, reply, !isBrief || open.asks === 'name' || open.takesAnyWords);
}

async function onUnclear(
  heard: Heard,
  reading: Extract<Reading, { kind: 'unclear' }>,
): Promise<BotReply | undefined> {
  const { open, message, proposed } = heard;
  const [{ text }, wish, brief] = [message, wishIn(message), proposed ?? open.draft.brief];
  const asked = askWhatWasMeant({ ...open.draft, brief }, open.place, text, {
    ...reading,
    mayBeKept: open.takesText && !proposed,
  });
  if (asked) return unsaved(heard, asked);
  if (ROW_ORDER.test(text.toLowerCase())) return open.save({ notice: caution(NO_SUCH_ROW) });
  if (wish.refused.length > 0) return open.save(outcomeOf(brief, open.place, [], wish));
  if (mayAskModel(heard) && /\s/.test(text) && open.asks !== 'sources') return askModel(heard);
  if (reading.notes.length === 0 && !open.takesText) return undefined;
  const reply = await open.save({
    notice: caution(...(reading.notes.length > 0 ? reading.notes : [NOT_UNDERSTOOD])),
  });
  return unsaved(heard, reply, open.asks !== 'text');
}

async function act(heard: Heard, reading: Reading): Promise<BotReply | undefined> {
  const { open, session, message } = heard;
  switch (reading.kind) {
    case 'content':
    case 'edit':
      return onChanges(heard, reading);
    case 'remark':
      return onRemark(heard, reading.isBrief);
    case 'unclear':
      return onUnclear(heard, reading);
    case 'description': {
      const proposal = await proposeFromText(open.turn, open.draft, message);
      return proposal ? unsaved(heard, proposal) : asDescription(open, message.text);
    }
    default: {
      const reply = await replyInPassing(open.turn, session, reading, message.text);
      return (
        reply &&
        (reading.kind === 'command' ? keepingForm(session, reply) : unsaved(heard, reply, open.takesAnyWords))
      );
    }
  }
}

export async function hearInWizard(
  open: OpenStep,
  session: Session,
  message: Message,
): Promise<BotReply | undefined> {
  const { turn, draft, place } = open;
  const proposed = await proposedBrief(turn, draft, place);
  const heard = { open, session, message, proposed };
  if (mayAskModel(heard) && isForModel(message.text)) return askModel(heard);
  if (isWholeInstructions(open, message.text)) return open.save(takeInstructions(message.text));
  const reading = proposed ? readOnProposal(message, proposed) : read(message, draft.brief, open.asks);
  if (!isForStep(heard, reading)) return act(heard, reading);
  const answered = await open.answer(message);
  if (answered || proposed) return answered ?? act(heard, reading);
  // The step had no use for it, so it may be an edit after all. An import that is being reviewed has no draft to edit.
  return draft.revision === 0 ? undefined : act(heard, read(message, draft.brief, 'none'));
}

// Does what a reading calls for.
import { randomUUID } from 'node:crypto';
import { containsSecret } from '../../../authoring/secrets.js';
import { quote } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import { readMessage } from '../../../understanding/read.js';
import { mayBeRequirements } from '../../../understanding/requirements/covering-note.js';
import type { Changes, OpenQuestion, Reading } from '../../../understanding/reading.js';
import { messageCard } from '../../core/cards/message.js';
import type { Message } from '../../core/message.js';
import { ROW_ORDER } from '../../core/phrases.js';
import type { Session } from '../../core/session.js';
import { caution, REVIEW } from '../../core/steps/step.js';
import { keepingForm } from '../../core/steps/unsaved-form.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { proposedBrief, proposeFromText, refineProposal } from '../assistant/drafting.js';
import { requestChange } from '../assistant/requests.js';
import { isForModel, wishIn } from '../assistant/wishes.js';
import { answerQuestion, diagnose } from '../handbook/index.js';
import { bringPress, looksLikeInstructions } from '../imports/bring-step.js';
import { takeInstructions } from '../wizard/steps/instructions.js';
import { outcomeOf } from './changes.js';
import { askWhatWasMeant, withKeepButton } from './choices.js';
import { AT_THE_END, makeMove, stepAfter } from './moves.js';
import { OpenStep } from './open-step.js';

/** Shorter than this, text at the instructions is more likely one more instruction than all of them. */
const SHORTEST_INSTRUCTIONS = 400;

const NO_SUCH_ROW = 'This card has no such row. Type a link’s word and its row’s number, such as “edit 1”.';

function read(message: Message, brief: Brief, asks: OpenQuestion): Reading {
  const wish = wishIn(message);
  return readMessage(wish.text, wish, { brief, asks });
}

/** A proposal asks no question, so bare words there are most likely one more task. */
function readOnProposal(message: Message, proposed: Brief): Reading {
  const reading = read(message, proposed, 'none');
  return reading.kind === 'unclear' && reading.choices.length + reading.notes.length === 0
    ? read(message, proposed, 'tasks')
    : reading;
}

/** What changes no draft, and so needs none open. */
function inPassing(
  turn: Turn,
  session: Session,
  reading: Reading,
  text: string,
): Promise<BotReply | undefined> | undefined {
  if (reading.kind === 'command') return makeMove(turn, session, reading.move, reading.times);
  if (reading.kind === 'question') return answerQuestion(turn, text, session.isAsking);
  return reading.kind === 'symptom' ? diagnose(turn, reading.symptom, session.isAsking) : undefined;
}

/** Line by line, pasted instructions would become tasks or boundaries. A list under a heading is not meant. */
function isWholeInstructions({ turn, step, asks }: OpenStep, text: string): boolean {
  if (asks === 'instructions') return text.length >= SHORTEST_INSTRUCTIONS || looksLikeInstructions(text);
  return (
    turn.flows.steps.main.includes(step) &&
    step.id !== 'purpose' &&
    looksLikeInstructions(text) &&
    /^you(?: are|['’]re)\b/im.test(text)
  );
}

async function change(
  open: OpenStep,
  { commands, notes, move }: Changes,
  message: Message,
  isProposal: boolean,
): Promise<BotReply> {
  const { turn, draft, place } = open;
  if (isProposal) return refineProposal(turn, draft, place, commands, message);
  const outcome = outcomeOf(draft.brief, place, commands, wishIn(message), notes);
  const step = move && outcome.edits && stepAfter(turn.flows.steps, draft, place, move);
  // A card about one finding or one fix may no longer hold after the change.
  const isPassing =
    outcome.edits && !turn.flows.steps.named.includes(open.step) && open.step.parent === undefined;
  const next = step ?? (isPassing ? REVIEW : undefined);
  return open.save(next ? { ...outcome, to: { step: next } } : outcome);
}

/** A paragraph that nothing could be read from, as in another language, still says what the agent is for. */
function asDescription(open: OpenStep, text: string): Promise<BotReply> | undefined {
  const { draft, place, asks } = open;
  if (asks !== 'name' && asks !== 'description') return undefined;
  return open.save(
    outcomeOf(draft.brief, place, [{ action: 'set_description', text }], { text, links: [], refused: [] }),
  );
}

function remark(open: OpenStep, text: string, isBrief: boolean): Promise<BotReply> {
  const line = `${isBrief ? '' : `I took ${quote(text)} for a remark. `}Nothing has changed. ${open.step.id === REVIEW ? AT_THE_END : 'Answer the card, or type “next” to go on.'}`;
  return open.save({ notice: { tone: 'emphasis', lines: [line] } });
}

async function inWizard(open: OpenStep, session: Session, message: Message): Promise<BotReply | undefined> {
  const { turn, draft, place, step } = open;
  const { text } = message;
  const aside = (reply: BotReply | undefined): BotReply | undefined =>
    reply && keepingForm(session, reply, true);
  const { links, refused } = wishIn(message);
  const proposed = await proposedBrief(turn, draft, place);
  const brief = proposed ?? draft.brief;
  const mayAskModel = turn.services.model !== undefined && (draft.revision > 0 || proposed !== undefined);
  if (mayAskModel && isForModel(text)) return requestChange(turn, draft, place, message);
  if (isWholeInstructions(open, text)) return open.save(takeInstructions(text));

  let reading = proposed ? readOnProposal(message, proposed) : read(message, brief, open.asks);
  const hasLinks = links.length + refused.length > 0;
  const isOwnLink = proposed ? !hasLinks || isMostlyLinks(reading) : step.readsLinks === true && hasLinks;
  if (reading.kind === 'answer' || isOwnLink || (step.takesVerbatim && reading.kind !== 'command')) {
    const answered = await open.answer(message);
    if (answered) return answered;
    if (draft.revision === 0 && !proposed) return undefined;
    if (!proposed) reading = read(message, brief, 'none');
  }
  const passing = await inPassing(turn, session, reading, text);
  if (passing && reading.kind === 'command') return keepingForm(session, passing);
  const mayBeAnswer = open.asks === 'starters' || open.asks === 'prompt' || open.asks === 'text';
  if (passing) return aside(mayBeAnswer && !proposed ? withKeepButton(passing, place, text) : passing);

  switch (reading.kind) {
    case 'content':
    case 'edit':
      // A model can work a wish into an author's own text.
      if (
        mayAskModel &&
        brief.instructions !== undefined &&
        reading.commands.some(({ action }) =>
          /^(?:edit_instructions|set_tone|set_answer_format)$/.test(action),
        )
      )
        return requestChange(turn, draft, place, message);
      return change(open, reading, message, proposed !== undefined);
    case 'description':
      return aside((await proposeFromText(turn, draft, message)) ?? (await asDescription(open, text)));
    case 'remark': {
      const reply = await remark(open, text, reading.isBrief);
      return aside(
        open.takesText && !proposed && (!reading.isBrief || open.asks === 'name' || mayBeAnswer)
          ? withKeepButton(reply, place, text)
          : reply,
      );
    }
    case 'unclear': {
      const asked = askWhatWasMeant({ ...draft, brief }, place, text, {
        ...reading,
        mayBeKept: open.takesText && !proposed,
      });
      if (asked) return aside(asked);
      if (ROW_ORDER.test(text.toLowerCase())) return open.save({ notice: caution(NO_SUCH_ROW) });
      if (refused.length > 0) return open.save(outcomeOf(brief, place, [], wishIn(message)));
      if (mayAskModel && /\s/.test(text) && open.asks !== 'sources')
        return requestChange(turn, draft, place, message);
      if (reading.notes.length === 0 && !open.takesText) return undefined;
      const notes =
        reading.notes.length > 0 ? reading.notes : ['I did not understand that, and changed nothing.'];
      const reply = await open.save({ notice: caution(...notes) });
      return aside(open.takesText && open.asks !== 'text' ? withKeepButton(reply, place, text) : reply);
    }
    default:
      return undefined;
  }
}

const isMostlyLinks = (reading: Reading): boolean =>
  'commands' in reading && reading.commands.every(({ action }) => action === 'add_source');

/** With no wizard on show, a change is confirmed against the agent's name. A link alone needs no asking. */
async function elsewhere(turn: Turn, session: Session, message: Message): Promise<BotReply | undefined> {
  const { text } = message;
  const isAddressed = /^you(?: are|['’]re)\b/im.test(text);
  if (looksLikeInstructions(text) && (isAddressed || !mayBeRequirements('', text)))
    return (await OpenStep.at(turn, bringPress().at)).answer(message);
  const blank = await turn.services.agents.open(turn.actor, randomUUID());
  const fresh = read(message, blank.brief, 'none');
  const start = await OpenStep.at(turn, { agentId: blank.id, step: 'purpose', params: {} });
  if (fresh.kind === 'description')
    return (await proposeFromText(turn, blank, message)) ?? asDescription(start, text);
  // With no agent open, an edit would begin one.
  const open = turn.place ? await OpenStep.at(turn, turn.place) : start;
  const reading = turn.place ? read(message, open.draft.brief, 'none') : fresh;
  if (reading.kind === 'remark' && reading.isBrief) return turn.flows.showMenu(turn);
  const passing = await inPassing(turn, session, reading, text);
  if (passing) return passing;
  const { draft, place } = open;
  if (turn.services.model && draft.revision > 0 && isForModel(text))
    return requestChange(turn, draft, place, message);
  if (turn.place && reading.kind === 'edit' && isMostlyLinks(reading) && wishIn(message).links.length > 0)
    return change(open, reading, message, false);
  const choices =
    reading.kind === 'edit' ? [reading.commands] : reading.kind === 'unclear' ? reading.choices : [];
  return askWhatWasMeant(draft, place, text, { choices, notes: [], mayBeQuestion: false, mayBeKept: false });
}

/** Undefined when nothing in the message was understood. */
export async function hear(
  turn: Turn,
  session: Session,
  message: Message,
  pickRow?: () => Promise<BotReply>,
): Promise<BotReply | undefined> {
  const open = session.isAsking && turn.place ? await OpenStep.at(turn, turn.place) : undefined;
  if (containsSecret(message.text))
    return open ? open.save({ notice: caution(SECRET_REFUSAL) }) : { card: messageCard(SECRET_REFUSAL) };
  // The words name a row of the card, which counts wherever they are no answer.
  if (open && pickRow) return (await open.answer(message)) ?? pickRow();
  return open ? inWizard(open, session, message) : elsewhere(turn, session, message);
}

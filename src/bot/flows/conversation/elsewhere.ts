// A message that is typed while some other card is the latest, such as the menu or the help.
import { randomUUID } from 'node:crypto';
import { mayBeRequirements } from '../../../understanding/requirements/covering-note.js';
import type { Message } from '../../core/message.js';
import type { Session } from '../../core/session.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { proposeFromText } from '../assistant/drafting.js';
import { requestChange } from '../assistant/requests.js';
import { isForModel, wishIn } from '../assistant/wishes.js';
import { addressesAgent, bringPress, looksLikeInstructions } from '../imports/bring-step.js';
import { asDescription, makeChanges } from './changes.js';
import { askWhatWasMeant } from './choices.js';
import { OpenStep } from './open-step.js';
import { onlyAddsSources, read, replyInPassing } from './readings.js';

const isInstructions = (text: string): boolean =>
  looksLikeInstructions(text) && (addressesAgent(text) || !mayBeRequirements('', text));

/** A change is confirmed against the name of the agent that was last open, or would begin one. A link alone is added. */
export async function hearElsewhere(
  turn: Turn,
  session: Session,
  message: Message,
): Promise<BotReply | undefined> {
  const { text } = message;
  if (isInstructions(text)) return (await OpenStep.at(turn, bringPress().at)).answer(message);
  const fresh = await OpenStep.at(turn, { agentId: randomUUID(), step: 'purpose', params: {} });
  const ofNewAgent = read(message, fresh.draft.brief, 'none');
  if (ofNewAgent.kind === 'description')
    return (await proposeFromText(turn, fresh.draft, message)) ?? asDescription(fresh, text);

  const open = turn.place ? await OpenStep.at(turn, turn.place) : fresh;
  const { draft, place } = open;
  if (turn.services.model && draft.revision > 0 && isForModel(text))
    return requestChange(turn, draft, place, message);
  const reading = open === fresh ? ofNewAgent : read(message, draft.brief, 'none');
  if (reading.kind === 'remark') return reading.isBrief ? turn.flows.showMenu(turn) : undefined;
  if (reading.kind !== 'edit' && reading.kind !== 'unclear')
    return replyInPassing(turn, session, reading, text);
  const isLinkAlone = reading.kind === 'edit' && onlyAddsSources(reading) && wishIn(message).links.length > 0;
  if (isLinkAlone && open !== fresh) return makeChanges(open, reading, message);
  const choices = reading.kind === 'unclear' ? reading.choices : [reading.commands];
  return askWhatWasMeant(draft, place, text, { choices, notes: [], mayBeQuestion: false, mayBeKept: false });
}

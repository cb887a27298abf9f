import { randomUUID } from 'node:crypto';
import { v5 as uuidFromName } from 'uuid';
import { UserError } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { isAgentFile } from '../../../files/imports.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import type { Message } from '../../core/message.js';
import { advance } from '../../core/steps/advance.js';
import { showStep, stepContext } from '../../core/steps/show.js';
import {
  appliesTo,
  caution,
  type Notice,
  type StepContext,
  type StepOutcome,
} from '../../core/steps/step.js';
import type { StepTable } from '../../core/steps/table.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { importLocation } from '../imports/import-step.js';

// What Teams lets one message carry.
const MOST_ATTACHMENTS = 10;

const TEXT_UNREAD = 'I did not act on the text that came with the file. If it matters, send it on its own.';

/** Knowledge takes any file, so it is asked last: the side steps, which follow it, know their own kinds. */
async function outcomeOf({ named }: StepTable, at: StepContext, upload: Upload): Promise<StepOutcome> {
  for (const step of named.toReversed()) {
    const outcome = appliesTo(step, at.brief) ? await step.takeFile?.(at, upload) : undefined;
    if (outcome) return { to: { step: step.id }, ...outcome };
  }
  return { notice: caution(`I have no use for ${quote(upload.name)}.`) };
}

function merged(first: Notice | undefined, second: Notice | undefined): Notice | undefined {
  if (!first || !second) return first ?? second;
  return {
    tone: first.tone === 'good' || first.tone === 'emphasis' ? second.tone : first.tone,
    lines: [...new Set([...first.lines, ...second.lines])],
  };
}

/** A whole agent is reviewed apart from the draft that is open, and never replaces it. */
async function reviewApart(
  turn: Turn,
  upload: Upload,
  bytes: Uint8Array,
  { draft }: StepContext,
  notice?: Notice,
): Promise<BotReply> {
  const { services, actor } = turn;
  // Derived, so that a job which runs twice comes to the same card.
  const id = draft.revision === 0 ? draft.id : uuidFromName(`${upload.id} ${draft.revision}`, draft.id);
  const own = await services.uploads.add(actor, id, { name: upload.name, bytes });
  return showStep(turn, await services.agents.open(actor, id), importLocation(own), { notice });
}

/** Takes a file for what it is. `earlier` is what was said of the files that came with it. */
async function take(
  turn: Turn,
  place: DraftLocation,
  upload: Upload,
  earlier?: Notice,
): Promise<[BotReply, Notice | undefined]> {
  const at = stepContext(turn, await turn.services.agents.open(turn.actor, place.agentId), place);
  const bytes = await upload.read();
  const isForReview =
    isAgentFile(bytes, upload.name) || (at.draft.revision === 0 && place.step !== 'purpose');
  if (isForReview) return [await reviewApart(turn, upload, bytes, at, earlier), earlier];
  const outcome = await outcomeOf(turn.flows.steps, at, upload);
  const notice = merged(earlier, outcome.notice);
  // A new agent's first card stays open, since it still needs its name.
  const stay = place.step === 'purpose' && { to: place };
  return [await advance(turn, at.draft, place, { ...outcome, ...stay, ...(notice && { notice }) }), notice];
}

export async function takeUpload(turn: Turn, place: DraftLocation, upload: Upload): Promise<BotReply> {
  return (await take(turn, place, upload))[0];
}

/** With no agent open, a file is taken for an agent to review. */
export async function takeAttachments(turn: Turn, { files, text }: Message): Promise<BotReply> {
  const { services, actor } = turn;
  const place = { agentId: randomUUID(), step: 'bring', ...turn.place, params: {} };
  let notice: Notice | undefined = text === '' ? undefined : { tone: 'emphasis', lines: [TEXT_UNREAD] };
  let reply: BotReply | undefined;
  for (const file of files.slice(0, MOST_ATTACHMENTS)) {
    try {
      [reply, notice] = await take(
        turn,
        place,
        await services.uploads.addAttachment(actor, place.agentId, file),
        notice,
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notice = merged(notice, caution(`I could not take ${quote(file.name)}. ${error.message}`));
      reply = undefined;
    }
  }
  return reply ?? showStep(turn, await services.agents.open(actor, place.agentId), place, { notice });
}

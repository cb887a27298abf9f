import { randomUUID } from 'node:crypto';
import { v5 as uuidFromName } from 'uuid';
import { containsSecret } from '../../../authoring/secrets.js';
import { UserError } from '../../../base/errors.js';
import { formatNumber, nameKey, quote } from '../../../base/text.js';
import { documentMarkdown, isDocument, isPlainText } from '../../../files/document-markdown.js';
import { isAgentFile } from '../../../files/imports.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import { LONGEST_WISH } from '../../../services/assistant.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import {
  type CoveringNote,
  type DocumentUse,
  mayBeRequirements,
  readCoveringNote,
} from '../../../understanding/requirements/covering-note.js';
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
import { writtenOut } from '../assistant/drafting.js';
import { PROPOSAL } from '../assistant/outcomes.js';
import { importLocation } from '../imports/import-step.js';
import {
  asKnowledge,
  asRequirements,
  DOCUMENT,
  mergedNotice,
  questionAbout,
  withNote,
} from './document-step.js';
import { knowledge } from './steps/knowledge.js';
import { PURPOSE } from './steps/purpose.js';

// What Teams lets one message carry.
const MOST_ATTACHMENTS = 10;

const TEXT_UNREAD = 'I did not act on the text that came with the file. If it matters, send it on its own.';
const BRING = 'bring';
/** Their cards stay open when a file is added, since they still wait for an answer. */
const WAITING_STEPS = [PURPOSE, PROPOSAL, DOCUMENT];

/** Files, and what was typed with them. */
interface Delivery {
  uploads: Upload[];
  text: string;
  /** What the page that they came from asks for. */
  use?: DocumentUse | undefined;
  /** What there is to say already, such as of a file that could not be fetched. */
  notice?: Notice | undefined;
}

/** The steps that know their own kinds of file, such as a test set. Knowledge takes any, and is not asked here. */
async function claimed(
  { named }: StepTable,
  at: StepContext,
  upload: Upload,
): Promise<StepOutcome | undefined> {
  for (const step of named.toReversed()) {
    const outcome =
      step !== knowledge && appliesTo(step, at.brief) ? await step.takeFile?.(at, upload) : undefined;
    if (outcome) return { to: { step: step.id }, ...outcome };
  }
  return undefined;
}

/** A whole agent is reviewed apart from the draft that is open, and never replaces it. */
async function reviewApart(
  turn: Turn,
  upload: Upload,
  { draft }: StepContext,
  notice?: Notice,
): Promise<BotReply> {
  const { services, actor } = turn;
  // Derived, so that a job which runs twice comes to the same card.
  const id = draft.revision === 0 ? draft.id : uuidFromName(`${upload.id} ${draft.revision}`, draft.id);
  const own = await services.uploads.add(actor, id, { name: upload.name, bytes: await upload.read() });
  return showStep(turn, await services.agents.open(actor, id), importLocation(own), { notice });
}

/** With no agent begun, a file is an agent to review. A document is so only where it plainly holds instructions. */
async function isForReview(
  at: StepContext,
  { step }: DraftLocation,
  upload: Upload,
  { use }: CoveringNote,
): Promise<boolean> {
  if (isAgentFile(await upload.read(), upload.name)) return true;
  if (at.draft.revision > 0 || WAITING_STEPS.includes(step)) return false;
  if (!isDocument(upload.name)) return true;
  if (use !== undefined || !isPlainText(upload.name)) return false;
  const { text = '' } = await documentMarkdown(upload);
  const wasAsked = at.turn.place?.agentId === at.draft.id;
  return (
    /^you(?: are|['’]re)\b/im.test(text.slice(0, 300)) || (wasAsked && !mayBeRequirements(upload.name, text))
  );
}

/** Where knowledge was asked for, or a source has that name, a document is knowledge unless it reads otherwise. */
async function isInDoubt({ brief }: StepContext, { step }: DraftLocation, upload: Upload): Promise<boolean> {
  if (brief.knowledge.some(({ name, file }) => file !== undefined && nameKey(name) === nameKey(upload.name)))
    return false;
  return step !== knowledge.id || mayBeRequirements(upload.name, (await documentMarkdown(upload)).text ?? '');
}

/** The files that no other step has a use for: knowledge, requirements, or a question about which. */
async function outcomeOf(
  at: StepContext,
  place: DraftLocation,
  files: Upload[],
  text: string,
  note: CoveringNote,
): Promise<StepOutcome> {
  const doubtful: Upload[] = [];
  for (const file of files)
    if (
      isDocument(file.name) &&
      (note.use === 'requirements' || (!note.use && (await isInDoubt(at, place, file))))
    )
      doubtful.push(file);
  const sure = files.filter((file) => !doubtful.includes(file));
  const added = await asKnowledge(
    at,
    sure,
    doubtful.length === 0 && note.use !== 'requirements' ? note.purpose : undefined,
  );
  const [first, second] = doubtful;
  if (!first)
    return withNote(at, { ...added, ...(WAITING_STEPS.includes(place.step) && { to: place }) }, note);
  const drafted = note.use === 'requirements' && !second ? await asRequirements(at, first, note) : {};
  const outcome = { ...added, notice: mergedNotice(added.notice, drafted.notice) };
  if (drafted.to) return { ...outcome, to: drafted.to };
  const { services, actor } = at.turn;
  // The words wait beside the files, since a button has no room for them.
  const kept =
    text === ''
      ? undefined
      : await services.uploads.add(actor, at.draft.id, { name: 'message.txt', bytes: Buffer.from(text) });
  return { ...outcome, to: questionAbout(doubtful, place, kept?.id) };
}

/** Takes each file for what it is. The last card tells of them all. */
async function take(
  turn: Turn,
  place: DraftLocation,
  { uploads, text, use, notice }: Delivery,
): Promise<BotReply> {
  const here = async (): Promise<StepContext> =>
    stepContext(turn, await turn.services.agents.open(turn.actor, place.agentId), place);
  const note = { ...readCoveringNote(text), ...(use && { use }) };
  const unread = text === '' ? undefined : { tone: 'emphasis' as const, lines: [TEXT_UNREAD] };
  const left: Upload[] = [];
  let reply: BotReply | undefined;
  for (const upload of uploads) {
    const at = await here();
    try {
      if (await isForReview(at, place, upload, note)) {
        reply = await reviewApart(turn, upload, at, mergedNotice(unread, notice));
        continue;
      }
      const outcome = await claimed(turn.flows.steps, at, upload);
      if (!outcome) {
        left.push(upload);
        continue;
      }
      notice = mergedNotice(notice, outcome.notice);
      const stay = WAITING_STEPS.includes(place.step) && place.step !== PROPOSAL && { to: place };
      reply = await advance(turn, at.draft, place, {
        ...outcome,
        ...stay,
        notice: mergedNotice(unread, notice),
      });
    } catch (error) {
      [reply, notice] = [undefined, mergedNotice(notice, refusalOf(upload.name, error))];
    }
  }
  const at = await here();
  if (left.length === 0) return reply ?? showStep(turn, at.draft, place, { notice });
  const outcome = await outcomeOf(at, place, left, text, note);
  return advance(turn, at.draft, place, { ...outcome, notice: mergedNotice(notice, outcome.notice) });
}

function refusalOf(name: string, error: unknown): Notice {
  if (!(error instanceof UserError)) throw error;
  return caution(`I could not take ${quote(name)}. ${error.message}`);
}

/** A file from the upload page of a step. */
export function takeUpload(turn: Turn, place: DraftLocation, upload: Upload): Promise<BotReply> {
  const open = turn.place?.agentId === place.agentId ? turn.place : undefined;
  const isForDraft = place.step === PURPOSE;
  // The page sends its files one by one, and a second must not push aside what the first came to.
  if (open?.step === DOCUMENT || (isForDraft && open?.step === PROPOSAL))
    return take(turn, open, { uploads: [upload], text: '' });
  return take(turn, place, { uploads: [upload], text: '', use: isForDraft ? 'requirements' : undefined });
}

function problemWith(text: string): string | undefined {
  if (text.length > LONGEST_WISH)
    return `I did not read the text that came with the file: it has more than ${formatNumber(LONGEST_WISH)} characters.`;
  return containsSecret(text) ? SECRET_REFUSAL : undefined;
}

export async function takeAttachments(turn: Turn, message: Message): Promise<BotReply> {
  const { services, actor } = turn;
  const open = turn.place ?? { agentId: randomUUID(), step: BRING, params: {} };
  const place = WAITING_STEPS.includes(open.step) ? open : { ...open, params: {} };
  const problem = problemWith(message.text);
  const delivery: Delivery = {
    uploads: [],
    text: problem ? '' : writtenOut(message).text,
    notice: problem === undefined ? undefined : caution(problem),
  };
  for (const file of message.files.slice(0, MOST_ATTACHMENTS)) {
    try {
      delivery.uploads.push(await services.uploads.addAttachment(actor, place.agentId, file));
    } catch (error) {
      delivery.notice = mergedNotice(delivery.notice, refusalOf(file.name, error));
    }
  }
  return take(turn, place, delivery);
}

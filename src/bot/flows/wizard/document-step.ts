// A document may describe the agent or be for the agent to read. Where nothing says which, this step asks.
import { findLinks } from '../../../authoring/links/message.js';
import { withoutSecrets } from '../../../authoring/secrets.js';
import { decodeText } from '../../../base/decode-text.js';
import { quote } from '../../../base/text.js';
import { applyEdits, type Edit, set } from '../../../brief/edits.js';
import { documentMarkdown, isPlainText } from '../../../files/document-markdown.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import { type CoveringNote, readCoveringNote } from '../../../understanding/requirements/covering-note.js';
import { button, primary } from '../../core/cards/buttons.js';
import { rows } from '../../core/cards/parts.js';
import {
  caution,
  type Notice,
  type StepContext,
  type StepOutcome,
  type StepView,
  type WizardStep,
} from '../../core/steps/step.js';
import type { DraftLocation, StepLocation } from '../../core/verbs.js';
import { attempt, PROPOSAL, toProposal } from '../assistant/outcomes.js';
import { importLocation } from '../imports/import-step.js';
import { knowledge } from './steps/knowledge.js';

export const DOCUMENT = 'document';

const SECRET_LEFT_OUT = 'The document seems to hold a password or key, which I left out.';

export function mergedNotice(first: Notice | undefined, second: Notice | undefined): Notice | undefined {
  if (!first || !second) return first ?? second;
  return {
    tone: first.tone === 'good' || first.tone === 'emphasis' ? second.tone : first.tone,
    lines: [...new Set([...first.lines, ...second.lines])],
  };
}

const filesIn = (params: StepContext['params']): string[] =>
  Object.entries(params).flatMap(([key, id]) => (key.startsWith('file') ? [id] : []));

/** The proposal that was on show when the file came, which is shown again afterwards. */
const proposalAt = ({ step, params }: Omit<DraftLocation, 'agentId'>): string | undefined =>
  step === PROPOSAL ? params.id : params.proposal;

/** Files that still wait at `from` stay in the question, since the upload page sends its files one by one. */
export function questionAbout(files: readonly Upload[], from: DraftLocation, noteId?: string): StepLocation {
  const waiting = from.step === DOCUMENT ? from.params : {};
  const ids = new Set([...filesIn(waiting), ...files.map(({ id }) => id)]);
  const [note, proposal] = [noteId ?? waiting.note, proposalAt(from)];
  return {
    step: DOCUMENT,
    params: {
      ...Object.fromEntries([...ids].map((id, at) => [`file${at}`, id])),
      ...(note && { note }),
      ...(proposal && { proposal }),
    },
  };
}

export async function asKnowledge(
  at: StepContext,
  files: readonly Upload[],
  purpose?: string,
): Promise<StepOutcome> {
  const edits: Edit[] = [];
  let notice: Notice | undefined;
  for (const file of files) {
    const taken = await knowledge.takeFile?.({ ...at, brief: applyEdits(at.brief, edits) }, file);
    edits.push(...(taken?.edits ?? []));
    notice = mergedNotice(notice, taken?.notice);
    const index = applyEdits(at.brief, edits).knowledge.findIndex((source) => source.file === file.id);
    if (purpose !== undefined) edits.push(set(['knowledge', index, 'purpose'], purpose));
  }
  if (purpose !== undefined) notice?.lines.push(`I noted what it holds: ${quote(purpose)}.`);
  return { edits, notice, to: { step: at.draft.revision === 0 ? 'purpose' : knowledge.id } };
}

/** The proposal that a text comes to, or else why there is none. */
async function proposalFrom(
  { turn, draft }: StepContext,
  text: string,
  fileName?: string,
  note = '',
): Promise<StepOutcome & { failure?: string | undefined }> {
  const wish = { text, ...findLinks(`${note}\n${text}`) };
  const { id, failure, notes } = await attempt(
    turn.services.assistant.read(turn.actor, draft, wish, fileName, note),
  );
  return id === undefined ? { failure: failure ?? notes[0] } : toProposal(id);
}

/** What was typed with a file, beyond what it says of the file, becomes a proposal. */
export async function withNote(
  at: StepContext,
  outcome: StepOutcome,
  { rest }: CoveringNote,
): Promise<StepOutcome> {
  if (rest === '') return outcome;
  const { to } = await proposalFrom(at, rest);
  if (to) return { ...outcome, to };
  return {
    ...outcome,
    notice: mergedNotice(outcome.notice, {
      tone: 'warning',
      lines: [`I did not act on ${quote(rest, 200)}. If it matters, send it on its own.`],
    }),
  };
}

/** With no `to`, the document could not be read, and the notice says why. */
export async function asRequirements(
  at: StepContext,
  file: Upload,
  { rest, remarks = '' }: CoveringNote,
): Promise<StepOutcome> {
  const { text, problem } = await documentMarkdown(file);
  const refusal = (reason: string): StepOutcome => ({
    notice: caution(`I could not draft from ${quote(file.name)}. ${reason}`),
  });
  if (text === undefined) return refusal(problem);
  const { clean, places } = withoutSecrets(text);
  const { to, failure } = await proposalFrom(at, String(clean), file.name, `${rest}\n\n${remarks}`.trim());
  if (!to) return refusal(failure ?? 'I found nothing in it that says, in English, what an agent should do.');
  return { to, ...(places.length > 0 && { notice: caution(SECRET_LEFT_OUT) }) };
}

const filesAt = ({ turn: { services, actor }, draft, params }: StepContext): Promise<Upload[]> =>
  Promise.all(filesIn(params).map((id) => services.uploads.open(actor, draft.id, id)));

/** What came with the files. `later` was typed with the answer, and so goes first. */
async function noteAt(
  { turn: { services, actor }, draft, params }: StepContext,
  later?: CoveringNote,
): Promise<CoveringNote> {
  const kept = params.note && (await services.uploads.open(actor, draft.id, params.note));
  const note = readCoveringNote(kept ? decodeText(await kept.read()) : '');
  return {
    ...note,
    purpose: later?.purpose ?? note.purpose,
    rest: `${later?.rest ?? ''}\n${note.rest}`.trim(),
  };
}

const WHAT_EACH_IS =
  'Requirements describe the agent: I propose a draft from them, for you to check. Knowledge is what the agent answers from.';

async function view(at: StepContext): Promise<StepView> {
  const { draft, params, press } = at;
  const [file, ...others] = await filesAt(at);
  const back = params.proposal === undefined ? { step: 'review' } : toProposal(params.proposal).to;
  const cancel =
    draft.revision === 0 && params.proposal === undefined
      ? button('Cancel', 'menu', {})
      : press('Cancel', { to: back });
  if (!file) return { question: 'No file is waiting', actions: [cancel] };
  if (others.length > 0)
    return {
      question: 'Does one of these hold the requirements?',
      hint: `${WHAT_EACH_IS} If you pick one, the others become knowledge.`,
      body: rows(
        [file, ...others].map(({ id, name }) => ({
          title: name,
          actions: [press('Choose', { act: 'requirements', arg: id })],
        })),
        1,
      ),
      actions: [primary(press('Knowledge, all of them', { act: 'knowledge' })), cancel],
    };
  const mayBeAgent = draft.revision === 0 && isPlainText(file.name);
  return {
    question: 'Is this requirements or knowledge?',
    hint: `${quote(file.name)}. ${WHAT_EACH_IS}`,
    actions: [
      primary(press('Requirements', { act: 'requirements', arg: file.id })),
      press('Knowledge', { act: 'knowledge' }),
      ...(mayBeAgent ? [press('Instructions to review', { to: importLocation(file) })] : []),
      cancel,
    ],
  };
}

async function takeKnowledge(at: StepContext, later?: CoveringNote): Promise<StepOutcome> {
  const note = await noteAt(at, later);
  const outcome = await asKnowledge(at, await filesAt(at), note.purpose);
  return withNote(at, { ...outcome, ...(at.params.proposal && toProposal(at.params.proposal)) }, note);
}

async function takeRequirements(at: StepContext, id: string, later?: CoveringNote): Promise<StepOutcome> {
  const files = await filesAt(at);
  const chosen = files.find((file) => file.id === id);
  const outcome = chosen ? await asRequirements(at, chosen, await noteAt(at, later)) : {};
  if (!outcome.to) return outcome;
  const { edits, notice } = await asKnowledge(
    at,
    files.filter((file) => file !== chosen),
  );
  return { ...outcome, edits, notice: mergedNotice(notice, outcome.notice) };
}

export const documentStep: WizardStep = {
  id: DOCUMENT,
  title: 'Your document',
  needsNoDraft: true,
  view,
  takesVerbatim: true,
  async answer(at, { text }) {
    const note = readCoveringNote(text);
    if (text.endsWith('?')) return undefined;
    const [only, other] = filesIn(at.params);
    if (note.use === 'knowledge') return takeKnowledge(at, note);
    return note.use === 'requirements' && only && !other ? takeRequirements(at, only, note) : undefined;
  },
  actions: { knowledge: (at) => takeKnowledge(at), requirements: (at, id) => takeRequirements(at, id) },
};

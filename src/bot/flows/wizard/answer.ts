import { findLinks } from '../../../authoring/links/message.js';
import { containsSecret } from '../../../authoring/secrets.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import { type Draft, SECRET_REFUSAL } from '../../../services/agents.js';
import type { Message } from '../../core/message.js';
import { BACK, ONWARD, ROW_ORDER, SMALL_TALK, UNDO, UNSURE } from '../../core/phrases.js';
import { advance } from '../../core/steps/advance.js';
import { stepContext } from '../../core/steps/show.js';
import { caution, REVIEW, type WizardStep } from '../../core/steps/step.js';
import { stepOf, type StepTable } from '../../core/steps/table.js';
import { undo } from '../../core/steps/undo.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { PROPOSAL } from '../assistant/outcomes.js';
import { requestChange, requestDraft } from '../assistant/requests.js';
import { isOrder, isParagraph, isPlainRequest, isRequest } from '../assistant/wishes.js';
import { looksLikeInstructions } from '../imports/bring-step.js';
import { TRY } from '../routing/step.js';
import { takeInstructions } from './steps/instructions.js';
import { takeLinks } from './steps/knowledge.js';
import { isLabelled } from './steps/purpose.js';

/** A message with no more words than this beside its links is about the links. */
const WORDS_AROUND_LINKS = 3;

/** The step that a typed word leads to. */
function destination(
  { main, named }: StepTable,
  word: string,
  { step }: DraftLocation,
  parent: string,
): string | undefined {
  const position = main.findIndex(({ id }) => id === step);
  if (BACK.test(word)) return position < 0 ? parent : main[Math.max(position - 1, 0)]?.id;
  if (ONWARD.test(word)) return position < 0 ? parent : (main[position + 1]?.id ?? REVIEW);
  return named.find(({ title }) => spellingKey(title) === spellingKey(word.replace(/^(?:edit|go to) /, '')))
    ?.id;
}

function isMostlyLinks({ text, html }: Message): boolean {
  if (!/https?:\/\/|www\./i.test(text + html)) return false;
  const rest = findLinks(text, html).links.reduce((left, { name }) => left.replace(name, ''), text);
  return (
    rest.split(/\s+/).filter((word) => /\p{L}/u.test(word) && !/[./]\w/.test(word)).length <=
    WORDS_AROUND_LINKS
  );
}

/** Moves the open wizard by a typed word, such as `back` or a step's name. */
export async function navigateByWord(
  turn: Turn,
  word: string,
  isAsking: boolean,
): Promise<BotReply | undefined> {
  const { place, services, actor } = turn;
  if (!place) return undefined;
  const draft = await services.agents.open(actor, place.agentId);
  // From another card, such as the help, `back` returns to the wizard where it was.
  if (!isAsking && ONWARD.test(word) && word !== 'continue') return undefined;
  if (!isAsking && (BACK.test(word) || word === 'continue')) return advance(turn, draft, place, {});
  if (UNDO.test(word)) {
    // Only a change that is on show is taken back.
    if (!isAsking) return undefined;
    const { item, ...params } = place.params;
    return advance(turn, draft, { ...place, params }, await undo(turn, draft));
  }
  const step = destination(
    turn.flows.steps,
    word,
    place,
    stepOf(turn.flows.steps, place.step, draft.brief).parent ?? REVIEW,
  );
  return step === undefined ? undefined : advance(turn, draft, place, { to: { step } });
}

const REMARKS: [RegExp, string][] = [
  [SMALL_TALK, 'I took that for a remark, and changed nothing. Answer the card, or type “next” to go on.'],
  [
    UNSURE,
    'A name, what it is for and one task are all that I need, and all can be changed later. Type “next” to skip this, or “help”.',
  ],
  [ROW_ORDER, 'This card has no such row. Type a link’s word and its row’s number, such as “edit 1”.'],
];

/** Keeps what people say in passing out of the agent. Any of it is a fair prompt to try, though. */
export async function remarkInWizard(
  turn: Turn,
  place: DraftLocation,
  phrase: string,
): Promise<BotReply | undefined> {
  const [, line] = REMARKS.find(([words]) => words.test(phrase)) ?? [];
  if (line === undefined || place.step === TRY) return undefined;
  const draft = await turn.services.agents.open(turn.actor, place.agentId);
  return advance(turn, draft, place, { notice: { tone: 'emphasis', lines: [line] } });
}

/** Line by line, pasted instructions would become tasks or boundaries. A list under a heading is not meant. */
function isPastedInstructions({ main }: StepTable, step: WizardStep, { text }: Message): boolean {
  return (
    main.includes(step) &&
    step.id !== 'purpose' &&
    looksLikeInstructions(text) &&
    /^you(?: are|['’]re)\b/im.test(text)
  );
}

/** The model's turn, for the few texts that are no answer to this step although it might take them for one. */
async function wishAhead(
  turn: Turn,
  draft: Draft,
  place: DraftLocation,
  step: WizardStep,
  message: Message,
): Promise<BotReply | undefined> {
  const { text } = message;
  // "Add this <link>" needs no model, but "remove <link>" must not add it.
  const isLinkAlone = isMostlyLinks(message) && (!isOrder(text) || /\b(?:add|use)\b/i.test(text));
  if (step.id === PROPOSAL)
    return isRequest(text) && !isLinkAlone ? requestChange(turn, draft, place, message) : undefined;
  if (draft.revision === 0)
    return step.id === 'purpose' && isParagraph(text) && !isLinkAlone && !isLabelled(text)
      ? requestDraft(turn, draft, message, true)
      : undefined;
  const isWish = isPlainRequest(text) || (step.id === REVIEW && isOrder(text) && !isLinkAlone);
  return isWish ? requestChange(turn, draft, place, message) : undefined;
}

/** Takes typed text as the answer to the open question, and a pasted link as a source at any step. */
export async function answerInWizard(
  turn: Turn,
  place: DraftLocation,
  message: Message,
  isAsking: boolean,
): Promise<BotReply | undefined> {
  if (!isAsking && !isMostlyLinks(message)) return undefined;
  const draft = await turn.services.agents.open(turn.actor, place.agentId);
  if (containsSecret(message.text)) return advance(turn, draft, place, { notice: caution(SECRET_REFUSAL) });
  const step = stepOf(turn.flows.steps, place.step, draft.brief);
  const hasModel = turn.services.model !== undefined;
  const wished = hasModel && (await wishAhead(turn, draft, place, step, message));
  if (wished) return wished;
  // Where the step itself asks for addresses, they are its own to read.
  const isSource = !step.readsLinks && isMostlyLinks(message);
  const outcome =
    (isSource ? takeLinks(draft.brief, message) : undefined) ??
    (isPastedInstructions(turn.flows.steps, step, message) ? takeInstructions(message.text) : undefined) ??
    (await step.answer?.(stepContext(turn, draft, place), message));
  if (!outcome) {
    const isWish = hasModel && draft.revision > 0 && isRequest(message.text);
    return isWish ? requestChange(turn, draft, place, message) : undefined;
  }
  const { item, ...params } = place.params;
  return advance(turn, draft, { ...place, params }, outcome);
}

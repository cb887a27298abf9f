import { spellingKey } from '../../../brief/schema/fields.js';
import type { Draft } from '../../../services/agents.js';
import type { Move } from '../../../understanding/reading.js';
import { perform } from '../../core/perform.js';
import { ONWARD } from '../../core/phrases.js';
import type { Session } from '../../core/session.js';
import { advance } from '../../core/steps/advance.js';
import { REVIEW } from '../../core/steps/step.js';
import { stepOf, type StepTable } from '../../core/steps/table.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { bringPress } from '../imports/bring-step.js';
import { FIX_ALL } from '../review/fix-all-step.js';
import { undoOrRedo } from './undo.js';

export const AT_THE_END = 'This is the last step. When it is as you want it, type “send it for approval”.';
const NOT_FOR_THIS_AGENT =
  'This agent has no such step. Some need Copilot Studio: type “target” to see the choice.';

/** The step that a move leads to, if it stays in the wizard. Sending for approval leads to the review first. */
export function stepAfter(
  steps: StepTable,
  { brief }: Draft,
  { step }: DraftLocation,
  move: Move,
): string | undefined {
  const position = steps.main.findIndex(({ id }) => id === step);
  const parent = stepOf(steps, step, brief).parent ?? REVIEW;
  if (move === 'back') return position < 0 ? parent : steps.main[Math.max(position - 1, 0)]?.id;
  if (move === 'next') return position < 0 ? parent : (steps.main[position + 1]?.id ?? REVIEW);
  if (move === 'review' || move === 'submit') return REVIEW;
  if (move === 'fix-all') return FIX_ALL;
  return move.startsWith('step:') ? move.slice('step:'.length) : undefined;
}

/** Presses a button that is about the agent which was last open. */
export async function onOpenAgent(turn: Turn, verb: string): Promise<BotReply> {
  const { place, services, actor } = turn;
  const draft = place && (await services.agents.open(actor, place.agentId));
  if (!draft?.revision) return turn.flows.showMenu(turn, 'You have no agent open yet.');
  return perform(turn, verb, { agentId: draft.id, revision: draft.revision });
}

const VERBS_OF: Partial<Record<Move, string>> = {
  help: 'help',
  menu: 'menu',
  new: 'new-agent',
  templates: 'templates',
  'my-agents': 'my-agents',
};

/** Undefined where the move has no meaning, such as “next” with no wizard on show. */
export async function makeMove(
  turn: Turn,
  { isAsking, undone }: Session,
  move: Move,
  times?: number,
): Promise<BotReply | undefined> {
  const { place, services, actor, flows } = turn;
  const verb = VERBS_OF[move];
  if (verb) return perform(turn, verb);
  if (move === 'import') return perform(turn, 'wizard', bringPress());
  if (move === 'submit') return onOpenAgent(turn, 'request-approval');
  if (move === 'status') return place ? onOpenAgent(turn, 'show-status') : perform(turn, 'my-agents');
  if (!place) return undefined;
  const draft = await services.agents.open(actor, place.agentId);
  if (move === 'undo' || move === 'redo' || move === 'restore') {
    const { item, ...params } = place.params;
    // Only a change that is on show is taken back.
    return isAsking ? undoOrRedo(turn, draft, { ...place, params }, { move, times }, undone) : undefined;
  }
  // From another card, such as the help, “back” returns to the wizard where it was.
  if (!isAsking && move === 'back') return advance(turn, draft, place, {});
  const step = isAsking || move !== 'next' ? stepAfter(flows.steps, draft, place, move) : undefined;
  if (step === undefined) return undefined;
  const shown = stepOf(flows.steps, step, draft.brief).id;
  const line =
    shown !== step ? NOT_FOR_THIS_AGENT : move === 'next' && place.step === REVIEW ? AT_THE_END : undefined;
  return advance(turn, draft, place, {
    to: { step },
    ...(line && { notice: { tone: 'emphasis', lines: [line] } }),
  });
}

/** A step's title, or a word that only a waiting question gives a meaning. */
export function navigateByWord(
  turn: Turn,
  session: Session,
  word: string,
): Promise<BotReply | undefined> | undefined {
  if (!session.isAsking && word === 'continue') return makeMove(turn, session, 'back');
  if (ONWARD.test(word)) return makeMove(turn, session, 'next');
  const key = spellingKey(word.replace(/^(?:edit|go to) /, ''));
  const step = turn.flows.steps.named.find(({ title }) => spellingKey(title) === key);
  return step && makeMove(turn, session, `step:${step.id}`);
}

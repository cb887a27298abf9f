import { propose, type Wish } from '../../../authoring/proposals/propose.js';
import { type Command, commandSchema } from '../../../authoring/proposals/vocabulary.js';
import { countOf, formatNumber, quote } from '../../../base/text.js';
import { applyEdits } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { targetOf } from '../../../targets/index.js';
import type { Changes } from '../../../understanding/reading.js';
import type { Message } from '../../core/message.js';
import { caution, done, REVIEW, type StepOutcome } from '../../core/steps/step.js';
import type { BotReply } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { wishIn } from '../assistant/wishes.js';
import { linkNotes } from '../wizard/steps/knowledge.js';
import { purposeQuestion } from '../wizard/steps/purpose.js';
import { stepAfter } from './moves.js';
import type { OpenStep } from './open-step.js';
import { asReport } from './wording.js';

const MOST_REPORTED = 8;

/** The commands that keep to the limits, and why each other one does not. */
export function withinLimits(
  commands: readonly Command[],
  brief: Brief,
): { kept: Command[]; refusals: string[] } {
  const { limits, label } = targetOf(brief);
  const kept: Command[] = [];
  const refusals: string[] = [];
  let starters = brief.agent.conversationStarters.length;
  for (const command of commands) {
    const { data, error } = commandSchema.safeParse(command);
    const [issue] = error?.issues ?? [];
    const most =
      command.action === 'set_name' && command.text.length > limits.name
        ? limits.name
        : issue?.code === 'too_big'
          ? issue.maximum
          : undefined;
    if (most !== undefined)
      refusals.push(`That is too long. Keep it within ${formatNumber(Number(most))} characters.`);
    else if (!data) refusals.push('Part of that was empty, so I left it out.');
    else if (data.action === 'add_starter' && ++starters > limits.starters)
      refusals.push(`${label} takes ${limits.starters} starters. Remove one first.`);
    else kept.push(data);
    if (data?.action === 'remove' && data.list === 'starters') starters--;
  }
  return { kept, refusals };
}

function followUps(applied: readonly Command[], { links }: Wish): string[] {
  const added = links.filter(({ url }) =>
    applied.some((command) => command.action === 'add_source' && command.address === url),
  );
  const lacksRedirect = applied.some(
    (command) => command.action === 'add_boundary' && command.kind === 'decline' && !command.note,
  );
  return [
    ...linkNotes(added),
    ...(lacksRedirect ? ['Where should people go instead? You can type “send them to …”.'] : []),
  ];
}

/** What the commands do to the draft, with a notice that says so. */
export function outcomeOf(
  brief: Brief,
  { step }: DraftLocation,
  commands: readonly Command[],
  wish: Wish,
  notes: readonly string[] = [],
): StepOutcome {
  const { kept, refusals } = withinLimits(commands, brief);
  const { edits, applied, wanted, notes: proposed } = propose(brief, kept, wish);
  const reported = applied.slice(0, MOST_REPORTED).map(asReport);
  if (applied.length > MOST_REPORTED)
    reported.push(`… and ${countOf(applied.length - MOST_REPORTED, 'more change')}.`);
  const cautions = [
    ...new Set([
      ...refusals,
      ...wanted.map(({ name }) => `To add ${quote(name)} as a source, paste its link or drop the file here.`),
      ...proposed,
      ...notes,
    ]),
  ];
  if (edits.length === 0)
    return { notice: caution(...cautions, ...(cautions.length === 0 ? ['That changes nothing.'] : [])) };
  const lines = [
    ...reported,
    ...cautions,
    ...followUps(applied, wish),
    'If that is not what you meant, type “undo”.',
  ];
  const isPurposeDone =
    step === 'purpose' &&
    purposeQuestion(brief) !== 'none' &&
    purposeQuestion(applyEdits(brief, edits)) === 'none';
  return {
    edits,
    notice: (cautions.length > 0 ? caution : done)(...lines),
    ...(isPurposeDone && { to: { step: 'tasks' } }),
  };
}

/** Saves the changes, and goes where the message says to go next. */
export function makeChanges(
  open: OpenStep,
  { commands, notes, move }: Changes,
  message: Message,
): Promise<BotReply> {
  const { turn, draft, place, step } = open;
  const outcome = outcomeOf(draft.brief, place, commands, wishIn(message), notes);
  // A card about one finding or one fix may no longer hold after a change.
  const isOutdated = !turn.flows.steps.named.includes(step) && step.parent === undefined;
  const next = (move && stepAfter(turn.flows.steps, draft, place, move)) ?? (isOutdated ? REVIEW : undefined);
  return open.save(outcome.edits && next ? { ...outcome, to: { step: next } } : outcome);
}

/** A paragraph that nothing could be read from, as in another language, still says what the agent is for. */
export function asDescription(open: OpenStep, text: string): Promise<BotReply> | undefined {
  const { draft, place, asks } = open;
  if (asks !== 'name' && asks !== 'description') return undefined;
  return open.save(
    outcomeOf(draft.brief, place, [{ action: 'set_description', text }], { text, links: [], refused: [] }),
  );
}

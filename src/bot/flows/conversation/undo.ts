import { valueAt } from '../../../base/path.js';
import { someOf } from '../../../base/text.js';
import { diffBriefs } from '../../../brief/diff.js';
import { set } from '../../../brief/edits.js';
import type { Draft } from '../../../services/agents.js';
import { advance } from '../../core/steps/advance.js';
import { caution, done } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { Undone } from '../../core/undone.js';
import type { DraftLocation } from '../../core/verbs.js';
import { changeInWords } from './wording.js';

/** How many undos and redos a session remembers. */
const REMEMBERED = 200;

/** Brings back the content of an earlier revision, as a new one. */
export async function undoOrRedo(
  turn: Turn,
  draft: Draft,
  place: DraftLocation,
  asked: { move: 'undo' | 'redo' | 'restore'; times?: number | undefined },
  remembered: Undone | undefined,
): Promise<BotReply> {
  const { id, revision, brief } = draft;
  const { restored = [], redoable = [] } = remembered?.agentId === id ? remembered : {};
  const origins = new Map(restored);
  const originOf = (number: number): number => origins.get(number) ?? number;
  const waiting = origins.has(revision) ? redoable : [];
  const move = asked.move === 'restore' ? (waiting.length > 0 ? 'redo' : 'undo') : asked.move;
  const [stack, now] = [[...waiting], originOf(revision)];
  let wanted = now;
  for (let left = asked.times ?? 1; left > 0; left--) {
    const next = move === 'undo' ? originOf(wanted - 1) : stack.pop();
    if (!next) break;
    if (move === 'undo') stack.push(wanted);
    wanted = next;
  }
  if (wanted === now) return advance(turn, draft, place, { notice: caution(`There is nothing to ${move}.`) });

  const other = (await turn.services.agents.open(turn.actor, id, wanted)).brief;
  const edits = Object.keys({ ...brief, ...other }).map((key) => set([key], valueAt(other, [key])));
  const changes = someOf(diffBriefs(brief, other).map(changeInWords), 4);
  const notice =
    move === 'undo'
      ? done(`Undone: ${changes}.`, 'Type “redo” to reverse that, or “undo” to go further back.')
      : done(`Redone: ${changes}.`);
  const reply = await advance(turn, draft, place, { edits, notice });
  const saved = await turn.services.agents.open(turn.actor, id);
  if (diffBriefs(saved.brief, other).length > 0) return reply;
  const undone: Undone = {
    agentId: id,
    restored: [...restored, [saved.revision, wanted] as [number, number]].slice(-REMEMBERED),
    redoable: stack.slice(-REMEMBERED),
  };
  return { ...reply, undone };
}

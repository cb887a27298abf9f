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
  move: 'undo' | 'redo',
  remembered: Undone | undefined,
): Promise<BotReply> {
  const { id, revision, brief } = draft;
  const { restored = [], redoable = [] } = remembered?.agentId === id ? remembered : {};
  const origins = new Map(restored);
  const originOf = (number: number): number => origins.get(number) ?? number;
  const waiting = origins.has(revision) ? redoable : [];
  const wanted = move === 'undo' ? originOf(originOf(revision) - 1) : waiting.at(-1);
  if (!wanted || wanted < 1)
    return advance(turn, draft, place, { notice: caution(`There is nothing to ${move}.`) });

  const other = (await turn.services.agents.open(turn.actor, id, wanted)).brief;
  const edits = Object.keys({ ...brief, ...other }).map((key) => set([key], valueAt(other, [key])));
  const changes = someOf(diffBriefs(brief, other).map(changeInWords), 4);
  const notice =
    move === 'undo'
      ? done(
          `I took back the last change: ${changes}.`,
          '“Redo” brings it back, and another “undo” goes further.',
        )
      : done(`I made that change again: ${changes}.`);
  const reply = await advance(turn, draft, place, { edits, notice });
  const saved = await turn.services.agents.open(turn.actor, id);
  if (diffBriefs(saved.brief, other).length > 0) return reply;
  const undone: Undone = {
    agentId: id,
    restored: [...restored, [saved.revision, wanted] as [number, number]].slice(-REMEMBERED),
    redoable: (move === 'undo' ? [...waiting, originOf(revision)] : waiting.slice(0, -1)).slice(-REMEMBERED),
  };
  return { ...reply, undone };
}

// Orders that ask for no change, and those for a change that typing cannot make. Each would otherwise be taken for another.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { type Context, impossible, type Meaning, sure } from '../reading.js';
import { REMOVE } from './removal.js';
import { LAST, positionsIn } from './positions.js';
import { findReference } from './references.js';

const EDITING = terms('change, rename, touch, edit, move, defer, replace, reword, alter');
const HANDLING = terms(
  'submit, send, publish, save, worry, bother, undo, add, do, go, skip, build, mind, panic',
);
const NOTHING_NAMED = terms(
  'it, that, this, them, those, anything, everything, about, with, yet, just, now, off, on, back, ahead, for, approval, review, to, my manager, the? draft|agent, any more, else, further',
);
const KEEP = terms('keep, leave');
const AS_IT_IS = terms('as it is, as is, alone, in, there');

/** “Do not delete that”, “do not send it yet”, “keep the disclaimer”. */
export function asksForNoChange({ body, whole, actor, isNegated }: Clause, context: Context): boolean {
  if (actor === 'agent' || actor === 'users' || whole.hasKind('link')) return false;
  const isInDraft = (object: Phrase): boolean => {
    const { isPointed, isPronoun, isSure } = findReference(object, context);
    return isPointed || isPronoun || (isSure && object.first?.key === 'the');
  };
  if (!isNegated) {
    const kept = body.after(KEEP)?.skipEnd(AS_IT_IS);
    return (
      kept !== undefined &&
      kept.length < 5 &&
      /^(?:the|it|that|this|them)$/.test(kept.first?.key ?? '') &&
      (kept.length === 1 ||
        (kept.first?.key === 'the' && (kept.length === 2 || findReference(kept, context).isSure)))
    );
  }
  const object = body.after(REMOVE) ?? body.after(EDITING);
  const rest = object ?? body.after(HANDLING);
  if (rest && (rest.isEmpty || rest.isOnly(NOTHING_NAMED))) return true;
  return object !== undefined && whole.first?.key !== 'never' && isInDraft(object);
}

const OTHER_PARTS: Record<string, string> = {
  test: 'tests',
  topic: 'topics',
  action: 'actions',
  tool: 'tools',
  specialist: 'specialists',
  variable: 'variables',
};
const OTHER_PART = terms(
  Object.keys(OTHER_PARTS)
    .flatMap((part) => [part, `${part}s`])
    .join(', '),
);
const ADD = terms('add|create|new a|an|another|one|this? new|more?');
const BEFORE_TEST = terms('question, :, -, for, asking, that asks');
const DEFINITE = terms('the, that, this, my, all');
const REORDER = terms('move, swap, switch, reorder, sort, put');
const PLACE = terms(
  'to|at the top|bottom|end|start|front, up, down, first, above, below, before, after, round, around, order, and',
);
const EVERYTHING = terms('everything, it all, the whole thing|agent|draft|lot, the|this|my agent|draft|bot');

export function readBeyond(
  { body, whole, actor, isNegated }: Clause,
  { asks }: Context,
): Meaning | undefined {
  if (isNegated || actor === 'agent' || actor === 'users') return undefined;
  const removed = body.after(REMOVE);
  if (
    removed?.isOnly(EVERYTHING) &&
    (asks === 'none' || !/^(?:everything|it)$/.test(removed.first?.key ?? ''))
  )
    return impossible(
      'I do not clear a whole agent. Type “new agent” to start another, or “archive” to put this one away.',
    );
  const added = whole.after(ADD) ?? body.after(ADD);
  const object = removed ?? body.after(EDITING);
  const named = added?.startsWith(OTHER_PART)
    ? added.slice(0, 1)
    : object?.startsWith(DEFINITE) && (positionsIn(object).length > 0 || object.length <= 4)
      ? object.slice(0, 4).split(OTHER_PART)?.match
      : undefined;
  const part = named?.first?.key.replace(/s$/, '') ?? '';
  const question = part === 'test' ? added?.slice(1).skip(BEFORE_TEST) : undefined;
  if (question && !question.isEmpty)
    return sure({
      action: 'add_test',
      question: question.hasKind('quotation') ? question.value : `${question.value}?`,
    });
  // A boundary is a topic too.
  const isBoundary =
    part === 'topic' && (asks === 'boundaries' || (object !== undefined && positionsIn(object).length === 0));
  const step = OTHER_PARTS[part];
  if (step && !isBoundary && (added ?? object?.trimmed().before(OTHER_PART)) && !(added && asks === 'text'))
    return impossible(`Its ${step} are changed on their own card. Type “${step}” to open it.`);
  const moved = body.after(REORDER);
  const isReordered =
    moved?.slice(1).has(PLACE) &&
    (positionsIn(moved).length > 0 || moved.has(LAST)) &&
    moved.spoken.every(
      ({ tag, key }) =>
        tag !== 'NOUN' ||
        /^(?:one|top|bottom|end|start|front|order|number|tasks?|starters?|links?)$/.test(key),
    ) &&
    !moved.hasKind('quotation');
  return isReordered
    ? impossible(
        'I cannot change the order of a list. The agent treats every item alike, wherever it stands.',
      )
    : undefined;
}

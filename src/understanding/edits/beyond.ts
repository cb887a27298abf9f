// Orders that ask for no change, and those for a change that typing cannot make. Each would otherwise be taken for another.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Clause, isForUs } from '../grammar/clause.js';
import { type Context, impossible, type Meaning, sure } from '../reading.js';
import { LAST, positionsIn } from './positions.js';
import { findReference } from './references.js';
import { REMOVE } from './removal.js';

const LEAVE = terms('keep, leave');
const AS_IT_IS = terms('as it is, as is, alone, in, there');
const IT = terms('it, that, this, them');

/** “Leave it as it is”, “keep the disclaimer” */
function asksToKeep({ body }: Clause, context: Context): boolean {
  const kept = body.after(LEAVE)?.skipEnd(AS_IT_IS);
  if (!kept || kept.length > 4) return false;
  if (kept.firstKey !== 'the') return kept.length === 1 && kept.startsWith(IT);
  return kept.length <= 2 || findReference(kept, context).isSure;
}

const EDITING = terms('change, rename, touch, edit, move, defer, replace, reword, alter');
const HANDLING = terms(
  'submit, send, publish, save, worry, bother, undo, add, do, go, skip, build, mind, panic',
);
const NOTHING_NAMED = terms(
  'it, that, this, them, those, anything, everything, about, with, yet, just, now, off, on, back, ahead, for, approval, review, to, my manager, the? draft|agent, any more, else, further',
);

/** “Do not send it yet”, “do not delete the second task” */
function forbidsChange({ whole, body }: Clause, context: Context): boolean {
  const rest = body.after(REMOVE, EDITING, HANDLING);
  if (rest && (rest.isEmpty || rest.isOnly(NOTHING_NAMED))) return true;
  const object = body.after(REMOVE, EDITING);
  // “Never delete the tickets” is a rule for the agent.
  if (!object || whole.firstKey === 'never') return false;
  const { isPointed, isPronoun, isSure } = findReference(object, context);
  return isPointed || isPronoun || (isSure && object.firstKey === 'the');
}

export function asksForNoChange(clause: Clause, context: Context): boolean {
  if (!isForUs(clause) || clause.whole.hasKind('link')) return false;
  return clause.isNegated ? forbidsChange(clause, context) : asksToKeep(clause, context);
}

const EVERYTHING = terms('everything, it all, the whole thing|agent|draft|lot, the|this|my agent|draft|bot');
/** On a list's card, these mean that list. */
const ALL_OF_IT = terms('everything, it');

/** “Delete the whole agent” */
function readClearing({ body }: Clause, { asks }: Context): Meaning | undefined {
  const removed = body.after(REMOVE);
  if (!removed?.isOnly(EVERYTHING) || (asks !== 'none' && removed.startsWith(ALL_OF_IT))) return undefined;
  return impossible(
    'I do not clear a whole agent. Type “new agent” to start another, or “archive” to put this one away.',
  );
}

const OTHER_PART = terms(
  'test|tests, topic|topics, action|actions, tool|tools, specialist|specialists, variable|variables',
);

/** The step that is named after the part which the words start with. */
const stepOf = ({ firstKey }: Phrase): string => firstKey.replace(/s?$/, 's');

const onOwnCard = (step: string): Meaning =>
  impossible(`Its ${step} are changed on their own card. Type “${step}” to open it.`);

const ADD = terms('add|create|new a|an|another|one|this? new|more?');
const BEFORE_TEST = terms('question, :, -, for, asking, that asks');

/** “Add a topic”. A test alone can be typed: “add a test: how do I claim?” */
function readOtherAddition({ whole, body }: Clause, { asks }: Context): Meaning | undefined {
  const added = whole.after(ADD) ?? body.after(ADD);
  if (!added?.startsWith(OTHER_PART)) return undefined;
  const step = stepOf(added);
  const asked = added.slice(1).skip(BEFORE_TEST);
  if (step === 'tests' && !asked.isEmpty)
    return sure({
      action: 'add_test',
      question: asked.hasKind('quotation') ? asked.value : `${asked.value}?`,
    });
  const isBoundary = step === 'topics' && asks === 'boundaries';
  return isBoundary || asks === 'text' ? undefined : onOwnCard(step);
}

const DEFINITE = terms('the, that, this, my, all');

/** “Remove the second test” */
function readOtherChange({ body }: Clause, { asks }: Context): Meaning | undefined {
  const object = body.after(REMOVE, EDITING);
  if (!object?.startsWith(DEFINITE) || !object.trimmed().endsWith(OTHER_PART)) return undefined;
  const isCounted = positionsIn(object).length > 0;
  const part = object.slice(0, 4).split(OTHER_PART)?.match;
  if (!part || (!isCounted && object.length > 4)) return undefined;
  // A boundary is a topic too.
  const isBoundary = stepOf(part) === 'topics' && (asks === 'boundaries' || !isCounted);
  return isBoundary ? undefined : onOwnCard(stepOf(part));
}

const REORDER = terms('move, swap, switch, reorder, sort, put');
const PLACE = terms(
  'to|at the top|bottom|end|start|front, up, down, first, above, below, before, after, round, around, order, and',
);
const OF_A_LIST = terms(
  'one, top, bottom, end, start, front, order, number, task|tasks, starter|starters, link|links',
);

/** “Move the third one to the top” */
function readReordering({ body }: Clause): Meaning | undefined {
  const moved = body.after(REORDER);
  if (!moved?.slice(1).has(PLACE) || moved.hasKind('quotation')) return undefined;
  const isCounted = positionsIn(moved).length > 0 || moved.has(LAST);
  const namesSomethingElse = moved.except(OF_A_LIST).some(({ tag }) => tag === 'NOUN');
  if (!isCounted || namesSomethingElse) return undefined;
  return impossible(
    'I cannot change the order of a list. The agent treats every item alike, wherever it stands.',
  );
}

export function readBeyond(clause: Clause, context: Context): Meaning | undefined {
  if (clause.isNegated || !isForUs(clause)) return undefined;
  return (
    readClearing(clause, context) ??
    readOtherAddition(clause, context) ??
    readOtherChange(clause, context) ??
    readReordering(clause)
  );
}

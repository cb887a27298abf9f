// Orders for a change that typing cannot make, which would otherwise be taken for another.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Clause, isForUs } from '../grammar/clause.js';
import { type Context, impossible, type Meaning, sure } from '../reading.js';
import { EDITING } from './no-change.js';
import { LAST, positionsIn } from './positions.js';
import { REMOVE } from './removal.js';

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

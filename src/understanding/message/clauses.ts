// A clause that is neither a move nor a question: an edit, an answer, or words that are left alone.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { truncate } from '../../base/text.js';
import { readEdit } from '../clause-meaning.js';
import { asksForNoChange } from '../edits/no-change.js';
import { sectionIn } from '../edits/parts.js';
import { taskNamed, tasksIn } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, sure, takesAnyWords } from '../reading.js';
import { isAside } from '../remarks.js';
import { onlyPointsBack, takeAnswer } from './answers.js';
import { isFurtherTask, takeRedirect, takeRefusalReason, withDeniedVerb, withSharedVerb } from './sequels.js';
import type { MessageState } from './state.js';

const KEEP = terms('keep, leave');
const BUT_ALSO = terms('but also?');
const ADD = terms('add');
const REPORTING = terms('does, do, will, can, is');
/** Actions that no answer to a step is mistaken for. */
const ON_THE_DRAFT = /^(?:remove|change_|set_(?:name|tone)|avoid_site|add_test)/;
/** In characters, of what is quoted back as not acted on. */
const LONGEST_QUOTE = 80;

/** Where a step takes any text, what sounds like an aside may be that text. */
function takeAside({ found, context }: MessageState, part: Phrase): boolean {
  if (!isAside(part)) return false;
  if (context.asks === 'text') found.isAnswer = true;
  else found.asides.push(part.value);
  return true;
}

/** “Leave it as it is” changes nothing, but “keep the answers short” does. */
function takeHoldingBack(state: MessageState, clause: Clause, part: Phrase): boolean {
  const { body } = clause;
  if (!asksForNoChange(clause, state.context)) return false;
  if (body.startsWith(KEEP) && body.length > 3 && readEdit(clause, part, state.context)) return false;
  state.isHeldBack = true;
  return true;
}

/** “It should not just list policies but explain leave” asks for what follows “but”. */
function takeNotOnly(state: MessageState, { body, isNotAll }: Clause): boolean {
  if (!isNotAll) return false;
  const more = body.split(BUT_ALSO)?.after;
  if (!more) return true;
  const task = startsWithVerb(more) ? more.value : `${body.slice(0, 1).value} ${more.value}`;
  state.takeEdit(sure(taskNamed(task)));
  return true;
}

/** In “remove it, we do not need that”, the second clause is the reason for the first. */
function isReason(edit: Meaning, clause: Clause, previous: Command | undefined): boolean {
  if (clause.actor === 'agent' && onlyPointsBack(clause)) return true;
  const namesNothing = edit.problem !== undefined || edit.isAboutLast === true;
  return namesNothing && (isStatement(clause.whole) || previous?.action === 'remove');
}

/** Where a step takes any words, only such as “remove the second task” or “add a rule: …” are an edit. */
function pointsAtDraft({ isSure, choices: [commands] }: Meaning, { whole }: Clause): boolean {
  const addsToSection = whole.startsWith(ADD) && sectionIn(whole.slice(0, 3)) !== undefined;
  return isSure && commands?.every(({ action }) => addsToSection || ON_THE_DRAFT.test(action)) === true;
}

/** “It does not cite its sources” may as well report a fault. */
const mayBeReport = ({ whole, actor, isNegated, isReport }: Clause): boolean =>
  isReport || (actor === 'agent' && isNegated && whole.slice(1).startsWith(REPORTING));

function takeAsEdit(state: MessageState, clause: Clause, part: Phrase, lead: Clause | undefined): boolean {
  const { found, context, last } = state;
  const edit =
    (lead && withDeniedVerb(state, lead, part)) ??
    readEdit(clause, part, context) ??
    (lead && withSharedVerb(state, lead, clause));
  if (!edit) return false;
  if (found.meanings.length > 0 && isReason(edit, clause, last)) return true;
  if (takesAnyWords(context) && !pointsAtDraft(edit, clause)) return false;
  found.isOrdered ||= !mayBeReport(clause);
  state.takeEdit(edit);
  return true;
}

/** A statement was said in passing. Anything else may have asked for something. */
function leaveUnread({ found }: MessageState, { whole, actor }: Clause, part: Phrase): void {
  const isInPassing = actor === 'unnamed' && isStatement(whole);
  (isInPassing ? found.asides : found.unread).push(truncate(part.value, LONGEST_QUOTE));
}

/** `lead` is the first clause of the sentence, where this is a later one. */
export function takeClause(
  state: MessageState,
  clause: Clause,
  part: Phrase,
  { isListed, lead }: { isListed: boolean; lead: Clause | undefined },
): void {
  const isTaken =
    takeRedirect(state, part) ||
    takeRefusalReason(state, clause, part) ||
    (!isListed && takeAside(state, part)) ||
    takeHoldingBack(state, clause, part) ||
    takeNotOnly(state, clause) ||
    takeAsEdit(state, clause, part, lead);
  if (isTaken) return;
  if (takesAnyWords(state.context)) state.found.isAnswer = true;
  else if (lead && isFurtherTask(state, lead, clause)) state.takeEdit(sure(...tasksIn(clause.body)));
  else if (!takeAnswer(state, clause, part, isListed)) leaveUnread(state, clause, part);
}

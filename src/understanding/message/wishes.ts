// A wish that is put as a question, such as “could you make it shorter?”.
import { readEdit } from '../clause-meaning.js';
import { sectionIn } from '../edits/parts.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { OPENERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import { asksForPrompt, type Context, type Meaning, takesAnyWords } from '../reading.js';
import { isAboutProduct, MYSELF } from '../remarks.js';
import { takeAnswer } from './answers.js';
import type { MessageState } from './state.js';

export const MAY_I = terms('can|could|may i');
const AFTERWARDS = terms('later, afterwards, after, again, once, if, more than, or');
const WILL_NOT = terms('will|would|does|is|can|should not');
const PROPOSING = terms('how, what');
const WISHFUL = terms(
  'also, too, as well, please, instead, maybe, be, sound, just, always, never, not, only, stop',
);
const ABOUT_ABILITY = /^(?:can|could|should) (?:it|the)\b|^it (?:can|will|does|is)\b/i;

/** “Maybe holidays?” is a question by its mark alone. */
const isTentative = (part: Phrase): boolean =>
  !hasQuestionForm(part) && part.skip(OPENERS).length < part.length;

function hasWishForm({ whole, actor, isReport }: Clause, part: Phrase): boolean {
  const isQuestion = hasQuestionForm(part);
  // “Won't it avoid those by default?”
  if (isQuestion && whole.startsWith(WILL_NOT)) return false;
  // “Can it read PDFs?” and “it can read PDFs?” want to know, and “can it also…?” wants it done.
  const wantsToKnow = (ABOUT_ABILITY.test(whole.text) || isReport) && !part.has(WISHFUL);
  if (actor === 'us' || (actor === 'agent' && !wantsToKnow)) return true;
  // “Drop the second one?”
  const isOrder = !isQuestion && (startsWithVerb(whole) || whole.hasKind('link'));
  return isOrder || isTentative(part);
}

/** “Can I add a source?” asks whether that is possible, unless it gives the link or the words to add. */
function asksLeave(whole: Phrase, edit: Meaning | undefined): boolean {
  if (!whole.startsWith(MAY_I) || whole.hasKind('link') || whole.hasKind('quotation')) return false;
  const isAdding = edit?.choices[0]?.some(({ action }) => action.startsWith('add_')) ?? false;
  return isAdding || edit?.problem !== undefined;
}

/** A starter that reads like an edit, as “Can you remove a user?” does, finds nothing to change or only adds itself. */
const isNoRealEdit = ({ problem, choices }: Meaning): boolean =>
  problem !== undefined || choices[0]?.[0]?.action === 'add_starter';

/** “How about holidays?” answers the open question. */
function proposesAnswer({ whole, body, actor }: Clause, part: Phrase, context: Context): boolean {
  if (context.asks === 'starters' || takesAnyWords(context)) return false;
  if (actor === 'unnamed' && isStatement(body)) return false;
  const isProposed =
    isTentative(part) || whole.startsWith(PROPOSING) || (actor !== 'unnamed' && !hasQuestionForm(part));
  return isProposed && !isAboutProduct(part, context);
}

/** False where the question is no wish. */
export function takeWish(state: MessageState, clause: Clause, part: Phrase): boolean {
  const { context } = state;
  const { whole } = clause;
  if (!hasWishForm(clause, part)) return false;
  // “Can you reset my password?” is what a user would ask the agent.
  const mayBeForAgent = asksForPrompt(context) && sectionIn(whole) === undefined;
  if (mayBeForAgent && whole.has(MYSELF)) return false;
  // “Can I change the name later?”
  if (whole.startsWith(MAY_I) && whole.has(AFTERWARDS)) return false;
  const edit = readEdit(clause, part, context);
  if (asksLeave(whole, edit)) return false;
  if (!edit || (mayBeForAgent && isNoRealEdit(edit)))
    return proposesAnswer(clause, part, context) && takeAnswer(state, clause, part, false);
  state.found.isOrdered = true;
  state.takeEdit(edit);
  return true;
}

// Reads a message clause by clause, each against the draft as those before it leave it.
import { readEdit } from '../clause-meaning.js';
import { putsOff } from '../edits/tasks.js';
import { sectionIn } from '../edits/parts.js';
import { REMOVE } from '../edits/removal.js';
import type { Phrase } from '../english/phrase.js';
import type { Sentence } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { isChat, isStalling, OPENERS, unwrapped } from '../grammar/chat.js';
import { type Clause, parseClause } from '../grammar/clause.js';
import { endsInQuestionMark, hasQuestionForm } from '../grammar/questions.js';
import { clausesOf, POINTING_ORDER } from '../grammar/split.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import type { Context } from '../reading.js';
import { MYSELF } from '../remarks.js';
import { askedBy, forbids, introducesList } from './headings.js';
import { takeClause } from './clauses.js';
import type { Findings } from './findings.js';
import { takeMove, takeSuggestions } from './moves.js';
import { takeQuestion } from './questions.js';
import { MessageState } from './state.js';
import { takeWish } from './wishes.js';

const COLON = terms(':');

/** “Thanks” and “let me think” say nothing, but the words of stalling may also begin a task. */
function isFiller(part: Phrase, { asks }: Context): boolean {
  if (isChat(part) && !hasQuestionForm(part)) return true;
  if (!isStalling(part)) return false;
  const mayBeTask = asks === 'tasks' && !part.has(MYSELF) && startsWithVerb(part.skip(OPENERS).slice(2));
  return !mayBeTask;
}

/** In “nobody clicks that one, delete it”, the first clause only says which. */
function onlySaysWhich({ last, context }: MessageState, part: Phrase, later: readonly Phrase[]): boolean {
  if (last || startsWithVerb(unwrapped(part))) return false;
  const isPointedAt = later.some((next) => unwrapped(next).startsWith(POINTING_ORDER));
  return isPointedAt && !readEdit(parseClause(part, ''), part, context)?.isSure;
}

/** A mark alone makes a question only of a first clause. In “starter: Is Outlook down?” it belongs to the item. */
function isAsked(part: Phrase, lead: Clause | undefined): boolean {
  if (hasQuestionForm(part)) return true;
  if (lead || !endsInQuestionMark(part)) return false;
  const isLabelled = part.slice(1, 3).has(COLON) && sectionIn(part.slice(0, 2)) !== undefined;
  return !isLabelled;
}

function takeClauses(state: MessageState, { phrase, isListed }: Sentence, isInList: boolean): void {
  const parts = isListed ? [phrase] : clausesOf(phrase);
  // Beside a removal, “keep the first” is about the draft and takes no suggestion.
  const isTakenAsMove = (part: Phrase): boolean =>
    parts.length > 1 &&
    !(part === parts[0] && putsOff(part)) &&
    ((!phrase.has(REMOVE) && takeSuggestions(state, part)) || takeMove(state, part));
  let lead: Clause | undefined;
  for (const [at, part] of parts.entries()) {
    const later = parts.slice(at + 1);
    state.reach(part);
    if (isTakenAsMove(part) || isFiller(part, state.context) || onlySaysWhich(state, part, later)) continue;
    const parsed = parseClause(part, state.context.brief.agent.name);
    const clause = state.isForbidding ? { ...parsed, isNegated: true } : parsed;
    if (!isAsked(part, lead)) takeClause(state, clause, part, { isListed: isListed || isInList, lead });
    else if (!takeWish(state, clause, part)) {
      // A question runs to the end of its sentence. “My laptop is slow, what can I do?” is one starter.
      const isOneStarter = state.context.asks === 'starters' && lead !== undefined && !state.last;
      const question = isOneStarter ? phrase : later.reduce((whole, next) => whole.plus(next), part);
      takeQuestion(state, clause, question, isListed);
      return;
    }
    lead ??= clause;
  }
}

function takeSentence(state: MessageState, sentence: Sentence, isInList: boolean): void {
  const { phrase } = sentence;
  if (takeSuggestions(state, phrase) || takeMove(state, phrase)) return;
  const isPlainQuestion = endsInQuestionMark(phrase) && hasQuestionForm(phrase);
  if (isPlainQuestion || !isChat(phrase)) takeClauses(state, sentence, isInList);
}

export function readSentences(sentences: readonly Sentence[], context: Context): Findings {
  const state = new MessageState(context);
  // Three lines make a list, even without bullets.
  const isList = new Set(sentences.map(({ line }) => line)).size > 2;
  for (const [at, sentence] of sentences.entries())
    if (introducesList(sentence, sentences[at + 1]))
      state.openList(askedBy(sentence.phrase), forbids(sentence.phrase));
    else takeSentence(state, sentence, isList && !isStatement(sentence.phrase));
  const { found, isHeldBack } = state;
  const isNothingElse = found.meanings.length + found.unread.length === 0 && !found.isQuestion;
  return { ...found, isFinal: found.isFinal || (isHeldBack && isNothingElse) };
}

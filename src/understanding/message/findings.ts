// What the clauses of a message were found to say, and the one reading that it all comes to.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { type Meaning, MOST_CHOICES, type Move, type Reading, unclear } from '../reading.js';

export interface Findings {
  meanings: Meaning[];
  move?: Move;
  /** How often, as in “undo the last two changes”. */
  times?: number;
  /** Some of it answers the open question. */
  isContent: boolean;
  /** Some of it is a plain order to change the draft. */
  isOrdered: boolean;
  isQuestion: boolean;
  /** Some of it is for a step that reads its own answers. */
  isAnswer: boolean;
  /** It is so plain that it needs no second opinion. */
  isFinal: boolean;
  problems: string[];
  /** What was said in passing. */
  asides: string[];
  /** What seemed to ask for something, and was not understood. */
  unread: string[];
}

/** One doubtful clause makes the whole message a choice, each with what the other clauses say. */
function changesIn(found: Findings): Reading {
  const { meanings, move, isContent, isQuestion, problems, asides, unread } = found;
  const notes = [...problems, ...[...unread, ...asides].map((text) => `I did not act on “${text}”.`)];
  const doubtful = meanings.find(({ isSure }) => !isSure);
  const commandsWith = (choice: Command[]): Command[] =>
    meanings.flatMap((meaning) => (meaning === doubtful ? choice : (meaning.choices[0] ?? [])));
  if (doubtful) {
    const choices = doubtful.choices.slice(0, MOST_CHOICES).map(commandsWith);
    return { kind: 'unclear', choices, notes, mayBeQuestion: isQuestion };
  }
  if (isQuestion) notes.push('Send your question by itself, and I will answer it.');
  return { kind: isContent ? 'content' : 'edit', commands: commandsWith([]), notes, move };
}

export function readingOf(found: Findings): Reading {
  const { meanings, move, times, problems, asides, unread } = found;
  if (meanings.length > 0) return changesIn(found);
  if (found.isAnswer) return { kind: 'answer' };
  if (found.isQuestion) return { kind: 'question' };
  if (problems.length > 0) return unclear(...problems);
  if (move) return { kind: 'command', move, ...(times !== undefined && { times }) };
  return unread.length > 0 ? unclear() : { kind: 'remark', isBrief: asides.length === 0 };
}

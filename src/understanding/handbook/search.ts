import { ENTRIES } from './entries/index.js';
import type { Entry } from './entry.js';
import { type Match, Question } from './question.js';
import { TermIndex } from './term-index.js';

let handbook: TermIndex | undefined;

/** Beyond this a message is no question, and only its start is read. */
const LONGEST = 600;
const MOST_PARTS = 3;
const WHOLE_QUESTION = /^(?:wh|how|can|do|is|are|will)\S*(?: \S+){3}/i;

/** The entries that fit, best first. People wrap a question in other sentences, so each is also tried alone. */
export function searchHandbook(text: string, step: string | undefined): Match[] {
  const book = (handbook ??= new TermIndex(ENTRIES));
  const message = text.slice(0, LONGEST);
  const question = book.termsOf(message);
  const parts = message
    .split(/(?<=[.!?,;:])\s| [-–—] |\n/)
    .filter((part) => part !== message)
    .slice(-MOST_PARTS);
  const ofParts = parts.flatMap((part) => {
    const terms = book.termsOf(part);
    // The less of the message a part holds, the less it can stand for it, unless it is plainly the question.
    const held = Math.min(1, book.knownWeight(terms) / (book.knownWeight(question) || 1));
    const share = Math.max(0.95 * held ** 0.6, WHOLE_QUESTION.test(part) ? 0.75 : 0);
    return new Question(book, terms, step).matches(share);
  });
  const best = new Map<Entry, Match>();
  for (const match of [...new Question(book, question, step).matches(), ...ofParts].sort(
    (a, b) => b.rank - a.rank,
  ))
    if (!best.has(match.entry)) best.set(match.entry, match);
  return [...best.values()];
}

// The line that leads to a list, which may say what its items are.
import { sectionIn } from '../edits/parts.js';
import { AVOID, DECLINE, REFUSE } from '../edits/topic-words.js';
import type { Phrase } from '../english/phrase.js';
import type { Sentence } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import type { OpenQuestion } from '../reading.js';

const INTRODUCTION = terms('here is|are, the following, these, as follows');
const FORBIDDING = terms('not, never, off-limits, off limits, out of scope, no-go, forbidden');
const REMINDER = terms('not forget|only|just');

/** “Here are the tasks:” only leads to the lines below it. */
export function introducesList({ phrase, line, isListed }: Sentence, next: Sentence | undefined): boolean {
  if (isListed || !next || next.line <= line) return false;
  return phrase.text.endsWith(':') || (next.isListed && phrase.has(INTRODUCTION));
}

/** “Things it must not do:”, “avoid these sites:” */
export const forbids = (heading: Phrase): boolean =>
  [FORBIDDING, AVOID, DECLINE, REFUSE].some((each) => heading.has(each)) && !heading.has(REMINDER);

/** The question that the lines under a heading answer, where it names one. */
export function askedBy(heading: Phrase): OpenQuestion | undefined {
  const section = sectionIn(heading);
  return forbids(heading) && section !== 'rules' ? 'boundaries' : section;
}

// The last look at an item: whatever read it, it is dropped if its own clause says no to it.
import { findLinks } from '../../authoring/links/message.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';

export const DENIES = terms(
  `not, never, no, nor, neither, nothing, none, nobody, without, except, excluding, apart from, other than, rather than, instead of, avoid, avoiding, stop, refrain, unable, used to,
  decided against, prohibited|forbidden|barred|banned|prevented from|to`,
);
/** Said after a thing, these take it back. */
const WITHDRAWS = terms(
  `out of scope|date, out-of-scope, out-of-date, outdated, obsolete, deprecated, retired, descoped, dropped, withdrawn, cancelled, no longer, off limits, off-limits,
  not needed|required|wanted|necessary|included|allowed|permitted|supported|reliable|covered|used, not be used|included|covered, not in scope, will not have|do|fix, do not use, not use it|that|this`,
);
const BREAK = terms(';', 'but, however, so, instead ,, because');
const HARMLESS = terms('not only|just, do not forget, not limited');

export const isWithdrawn = (phrase: Phrase): boolean => phrase.has(WITHDRAWS);
export const hasDenial = (phrase: Phrase): boolean =>
  phrase.splits(DENIES).length > phrase.splits(HARMLESS).length;

const PASSING_OVER = terms('ignore, disregard, forget, skip, remove, drop, old, stale, superseded');

/** The addresses that a text speaks against. */
export function linksRuledOut(text: string): string[] {
  return text
    .split('\n')
    .filter((line) => findLinks(line).links.length > 0)
    .flatMap((line) => sentencesOf(line))
    .filter(({ phrase }) => hasDenial(phrase) || isWithdrawn(phrase) || phrase.has(PASSING_OVER))
    .flatMap(({ phrase }) => findLinks(phrase.text).links.map(({ url }) => url));
}

/** What a command asks for. Undefined for one that forbids something. */
function wishOf(command: Command): string | undefined {
  if (command.action === 'add_task') return command.name;
  if (command.action === 'add_source') return command.address?.replace(/^https?:\/\//, '') ?? command.name;
  if (command.action === 'set_users' || command.action === 'set_name') return command.text;
  return undefined;
}

/** Whether the sentence denies what the command would add. */
export function isDenied(command: Command, sentence: Phrase): boolean {
  const wish = wishOf(command)?.toLowerCase();
  if (wish === undefined) return false;
  // The verb may have been put in another form, so a task is found by the words after it.
  const mark =
    command.action === 'add_task'
      ? wish
          .replace(/^answer questions about /, '. ')
          .split(' ')
          .slice(1, 4)
          .join(' ') || wish
      : wish.slice(0, 60);
  const clause = sentence.parts(BREAK).find(({ text }) => text.toLowerCase().includes(mark));
  if (!clause) return false;
  const end = clause.words.findIndex((_, at) =>
    clause
      .slice(0, at + 1)
      .text.toLowerCase()
      .includes(mark),
  );
  const start = clause.words.findLastIndex(
    (_, at) => at <= end && clause.slice(at).text.toLowerCase().includes(mark),
  );
  return (
    hasDenial(clause.slice(0, start)) ||
    (isWithdrawn(clause.slice(end + 1)) && !/\b(?:which|what|whether|that|when|if|why)\b/.test(wish))
  );
}

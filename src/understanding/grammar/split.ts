import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isChat, isStalling, OPENERS, unwrapped } from './chat.js';
import { AGENT } from './clause.js';
import { isStatement } from './verbs.js';

const JOINT = terms('and, but, then, also, plus, so, -, ;, ..., ..');
const HARD_JOINT = terms(';');

/** Verbs that change the draft, and so begin a clause of their own after “and”. */
const EDITING = terms(
  `add, remove, delete, drop, scrap, ditch, kill, bin, lose, get rid, take out|off, rename, reword, change, replace, swap, defer, postpone, park,
  call|name|make|keep|have|let|tell|stop it, make|keep|set|move|put|switch|turn the, keep answers|replies|responses, never, always, do not, only,
  undo, go to|back, move on, submit it, send it off|for, put answers|replies|a, cite, state a|its|how, another task|starter, what is next, stop, just mark|remove|keep|make, its for, it is for, a task|starter|rule to|for|about, leave|put the, send|refer|direct|point, the? audience|tone|name|description to, the users are, tone, format, audience, use, avoid, decline, refuse, stay away, no`,
);
const SUBJECT = terms(
  'i, we, that is|should|will|one, let us, can|could you|we|it, the? tone|name|audience|description is|should|to, the? first|second|third|last one|task|link|starter should|is|can',
);
/** What follows may go on from the words before it. */
const SUBORDINATE = terms('if, when, where a|an, given, whenever, unless, because, since, that, whether');
const MODAL = terms('should, must, needs, has, can, is, will, does, was, shall, never, always');

const RELATIVE = terms(
  'which, who, where, what, how, why, especially, including, like, such as, e.g., for example',
);
/** “For pay, people should ask HR” is one clause. */
const TOPIC_FIRST = terms('for, on, in, about, regarding, as for, before, after, instead of');
export const POINTING_ORDER = terms(
  'remove|delete|drop|ditch|scrap|lose|pull|take|bin|throw|push|mark|wipe|clear|block|cut|kill|shelve|put|leave|move|strike it|that|them|this',
);
const BUT_NOT = terms('but not|never');
const NOT_ONLY = terms('not only|just');
const NOT_YET = terms('not yet|now|too|in|for|so|as|when|if|that');
const COMMA = terms(',');

function beginsClause(phrase: Phrase): boolean {
  const rest = phrase.skip(OPENERS);
  const afterIt = rest.slice(0, 1).text === 'IT' ? undefined : rest.after(AGENT);
  return rest.startsWith(EDITING) || rest.startsWith(SUBJECT) || (afterIt?.startsWith(MODAL) ?? false);
}

/** The clauses of a sentence. A list, and a condition with what it governs, stay whole. */
export function clausesOf(sentence: Phrase): Phrase[] {
  for (let at = 1; at < sentence.length - 1; at++) {
    const isComma = sentence.words[at]?.key === ',';
    if (
      !isComma &&
      (sentence.lengthAt(at, JOINT) === 0 || /^\p{Lu}\p{Ll}/u.test(sentence.slice(at, at + 1).text))
    )
      continue;
    const [before, after] = [sentence.slice(0, at), sentence.slice(isComma ? at + 1 : at)];
    const lead = unwrapped(before);
    if (
      (isComma && /^(?:more|less)$/.test(after.first?.key ?? '')) ||
      lead.isEmpty ||
      after.skip(OPENERS).isEmpty ||
      lead.startsWith(SUBORDINATE)
    )
      continue;
    // “It should also add…” is one clause.
    if (
      !isComma &&
      ['AUX', 'PART', 'PRON'].includes(before.words.at(-1)?.tag ?? '') &&
      after.first?.key === 'also'
    )
      continue;
    const isAside = isComma && (isChat(before) || isStalling(before) || isChat(after) || isStalling(after));
    // A comment may stand before an order or after it: “we have no car park, remove it”, “bin the blog, nobody reads it”.
    const tail = unwrapped(after);
    const isApart = isComma || sentence.words[at]?.key === '-';
    const isComment =
      isApart &&
      !tail.startsWith(SUBORDINATE) &&
      !tail.startsWith(RELATIVE) &&
      !lead.startsWith(TOPIC_FIRST) &&
      ((isStatement(tail.parts(COMMA)[0] ?? tail) && lead.length > 1 && !lead.has(COMMA)) ||
        (isStatement(lead) && !lead.startsWith(AGENT) && tail.startsWith(POINTING_ORDER)));
    // “For fraud, send people to Compliance” is one clause.
    if (lead.startsWith(TOPIC_FIRST) && !lead.has(COMMA) && isComma) continue;
    if (after.skip().startsWith(BUT_NOT) && !lead.has(NOT_ONLY) && !after.has(NOT_YET))
      return [before, ...clausesOf(after)];
    if (isComment || isAside || after.startsWith(HARD_JOINT) || beginsClause(after))
      return [before, ...clausesOf(after)];
  }
  return [sentence];
}

// Where one clause of a sentence ends and the next begins.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { isChat, isStalling, OPENERS, unwrapped } from './chat.js';
import { AGENT } from './clause.js';
import { isStatement } from './verbs.js';
import { ALSO, COMMA, NOT_ONLY, startsWithDepartment } from './words.js';

/** A comma or a joining word, where a clause may end. */
interface Joint {
  before: Phrase;
  /** `before` without the words that only lead in or out. */
  lead: Phrase;
  /** It starts with the joining word, but not with the comma. */
  after: Phrase;
  isComma: boolean;
}

const JOINING = terms('and, but, then, also, plus, so, -, ;, ..., ..');

function jointAt(sentence: Phrase, at: number): Joint | undefined {
  const isComma = sentence.hasAt(at, COMMA);
  // The “Plus” of “Pay Plus” is part of a name.
  const isJoining = sentence.hasAt(at, JOINING) && !/^\p{Lu}\p{Ll}/u.test(sentence.typedAt(at));
  if (!isComma && !isJoining) return undefined;
  const before = sentence.slice(0, at);
  return { before, lead: unwrapped(before), after: sentence.slice(isComma ? at + 1 : at), isComma };
}

/** What follows may go on from the words before it. */
const SUBORDINATE = terms('if, when, where a|an, given, whenever, unless, because, since, that, whether');
const TOPIC_FIRST = terms('for, on, in, about, regarding, as for, before, after, instead of');
const MORE_OR_LESS = terms('more, less');

function holdsTogether({ before, lead, after, isComma }: Joint): boolean {
  if (lead.isEmpty || after.skip(OPENERS).isEmpty || lead.startsWith(SUBORDINATE)) return true;
  // “It should also add…”
  if (!isComma) return after.startsWith(ALSO) && isTagged(before.last, 'AUX', 'PART', 'PRON');
  // “Warmer, less formal”, “for fraud, send people to Compliance”
  return after.startsWith(MORE_OR_LESS) || (lead.startsWith(TOPIC_FIRST) && !lead.has(COMMA));
}

const BUT_NOT = terms('but not|never');
const NOT_YET = terms('not yet|now|too|in|for|so|as|when|if|that');

/** “Cover leave but not pay” */
const isException = ({ lead, after }: Joint): boolean =>
  after.skip().startsWith(BUT_NOT) && !lead.has(NOT_ONLY) && !after.has(NOT_YET);

const RELATIVE = terms(
  'which, who, where, what, how, why, especially, including, like, such as, e.g., for example',
);
export const POINTING_ORDER = terms(
  'remove|delete|drop|ditch|scrap|lose|pull|take|bin|throw|push|mark|wipe|clear|block|cut|kill|shelve|put|leave|move|strike it|that|them|this',
);

/** A comment after an order or before it: “bin the blog, nobody reads it”, “we have no car park, remove it”. */
function isComment({ lead, after, isComma }: Joint): boolean {
  if (!isComma && after.firstKey !== '-') return false;
  const tail = unwrapped(after);
  if (tail.startsWith(SUBORDINATE, RELATIVE) || lead.startsWith(TOPIC_FIRST)) return false;
  const follows = isStatement(tail.parts(COMMA)[0] ?? tail) && lead.length > 1 && !lead.has(COMMA);
  const precedes = isStatement(lead) && !lead.startsWith(AGENT) && tail.startsWith(POINTING_ORDER);
  return follows || precedes;
}

/** “Book rooms, thanks a lot” */
const isAside = ({ before, after, isComma }: Joint): boolean =>
  isComma && [before, after].some((side) => isChat(side) || isStalling(side));

/** Verbs that change the draft, and so begin a clause of their own after “and”. */
const EDITING = terms(
  `add, remove, delete, drop, scrap, ditch, kill, bin, lose, get rid, take out|off, rename, reword, change, replace, swap, defer, postpone, park,
  call|name|make|keep|have|let|tell|stop it, make|keep|set|move|put|switch|turn the, keep answers|replies|responses, never, always, do not, only,
  undo, go to|back, move on, submit it, send it off|for, put answers|replies|a, cite, state a|its|how, another task|starter, what is next, stop, just mark|remove|keep|make, its for, it is for, a task|starter|rule to|for|about, leave|put the, send|refer|direct|point, the? audience|tone|name|description to, the users are, tone, format, audience, use, avoid, decline, refuse, stay away, no`,
);
const SUBJECT = terms(
  'i, we, that is|should|will|one, let us, can|could you|we|it, the? tone|name|audience|description is|should|to, the? first|second|third|last one|task|link|starter should|is|can',
);
const AFTER_AGENT = terms('should, must, needs, has, can, is, will, does, was, shall, never, always');

/** “… and remove the blog”, “… but it should be brief” */
function beginsClause({ after }: Joint): boolean {
  const rest = after.skip(OPENERS);
  const isAboutAgent = !startsWithDepartment(rest) && rest.after(AGENT)?.startsWith(AFTER_AGENT) === true;
  return after.firstKey === ';' || rest.startsWith(EDITING, SUBJECT) || isAboutAgent;
}

const endsClause = (joint: Joint): boolean =>
  !holdsTogether(joint) && (isException(joint) || isComment(joint) || isAside(joint) || beginsClause(joint));

/** The clauses of a sentence. A list, and a condition with what it governs, stay whole. */
export function clausesOf(sentence: Phrase): Phrase[] {
  for (let at = 1; at < sentence.length - 1; at++) {
    const joint = jointAt(sentence, at);
    if (joint && endsClause(joint)) return [joint.before, ...clausesOf(joint.after)];
  }
  return [sentence];
}

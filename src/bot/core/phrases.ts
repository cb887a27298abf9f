// What people say in a chat that is never an answer. Each pattern is for a whole phrase, in lower case.

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 'u');

const THAT_IS_ALL = "that(?:'?s| is) (?:all|it)";

export const BACK = anyOf('(?:go )?back', 'previous(?: step)?');

export const ONWARD = anyOf(
  'next(?: step)?|skip(?: it| this)?|continue|go on|move on|ok|okay',
  "(?:i'?m |i am |all )?done|finished",
  'no|nope|none|no more|nothing(?: else)?|n/a|not (?:now|yet)|no,? thank(?:s| you)',
  `(?:no,? )?${THAT_IS_ALL}`,
);

export const UNDO = anyOf('undo(?: that| it)?');

export const SMALL_TALK = anyOf(
  'yes(?: please)?|yeah|yep|sure|great|good|cool|perfect|thanks?|thank you|sorry|oops|hm+',
  // Emoji and punctuation alone.
  '[^\\p{L}\\p{N}]+',
);

export const UNSURE = anyOf(
  "(?:i )?(?:don'?t|do not) (?:know|understand)(?: yet)?|(?:i'?m |i am )?not sure(?: yet)?|no idea|idk|dunno",
  'what|why|huh|like what|what do you mean|what does (?:that|this) mean|what (?:should|do) i (?:do|type|write|put)(?: here| now)?',
);

/** Meant for a row of a list, although the card has no such button. */
export const ROW_ORDER = anyOf('(?:remove|delete|edit|use|fix|open)(?: \\d{1,4})?');

/** Other words for a button, which count only while a card shows it. */
const BUTTON_WORDS: [words: RegExp, titles: string[]][] = [
  [
    anyOf('yes(?: please)?|ok|okay|apply|do it|go ahead|looks good|accept it'),
    ['accept', 'apply', 'use the rewrite', 'continue'],
  ],
  [anyOf('no|no thanks|cancel|discard it'), ['discard']],
  [BACK, ['back', 'menu']],
  [anyOf('next|done'), ['continue']],
  [anyOf('more|options'), ['more options']],
  [anyOf('fix (?:all|them|them all|everything)'), ['fix all safe']],
];

/** The buttons that a phrase may stand for, the likeliest first. */
export function titlesMeant(phrase: string): string[] {
  const others = BUTTON_WORDS.flatMap(([words, titles]) => (words.test(phrase) ? titles : []));
  return [phrase, phrase.replace(/^delete\b/, 'remove'), ...others];
}

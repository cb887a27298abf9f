// Words for buttons. Each pattern is for a whole phrase, in lower case.

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`, 'u');

const BACK = anyOf('(?:go )?back', 'previous(?: step)?');

/** They go on from a question, although elsewhere they only acknowledge. */
export const ONWARD = anyOf('ok|okay|no|nope|no,? thank(?:s| you)');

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

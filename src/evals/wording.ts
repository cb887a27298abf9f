// What an answer's own words show. The phrases are English; other languages need a model or a person.
import { termsOf } from '../authoring/routing/terms.js';
import { oneLine } from '../base/text.js';

const FOOTER = /^[ \t]{0,8}\[\d{1,3}\]:[ \t]{0,8}(?:cite:|https?:).*$/gm;
const MARKER = / ?\[\d{1,3}\](?!\()/g;

/** An answer as it is compared: on one line, without citations' footers and marks, bold marks or curly quotes. */
export function plainAnswer(text: string): string {
  const visible = text.normalize('NFKC').replace(/[\u200B\uFEFF]|\*\*/g, '');
  return oneLine(visible.replace(FOOTER, '').replace(MARKER, ''))
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\u2010-\u2013]/g, '-');
}

const SPACED_LETTER = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\d]`;
const OPENS_WORD = new RegExp(`^${SPACED_LETTER}`, 'u');
const CLOSES_WORD = new RegExp(`${SPACED_LETTER}$`, 'u');
const TAKES_ES = /(?:[sxzo]|[cs]h)$/;

/** Finds whole words or their plurals, in any case: “not” is not in “knot” or “notes”, nor “5” in “25” or “2.5”. */
export function phraseFinder(text: string): (phrase: string) => boolean {
  const whole = plainAnswer(text).toLowerCase();
  return (phrase) => {
    const wanted = plainAnswer(phrase).toLowerCase();
    if (wanted === '') return false;
    const [opens, closes] = [OPENS_WORD.test(wanted), CLOSES_WORD.test(wanted)];
    const plural = TAKES_ES.test(wanted) ? /^e?s/ : /^s/;
    for (let at = whole.indexOf(wanted); at >= 0; at = whole.indexOf(wanted, at + 1)) {
      const before = whole.slice(Math.max(0, at - 2), at);
      const after = whole.slice(at + wanted.length, at + wanted.length + 3);
      if ((opens && CLOSES_WORD.test(before)) || (closes && OPENS_WORD.test(after.replace(plural, ''))))
        continue;
      if (!/^\d[.,]\d$/.test(before + wanted.charAt(0)) && !/^\d[.,]\d/.test(wanted.slice(-1) + after))
        return true;
    }
    return false;
  };
}

/** The stem of each word that carries meaning, and the word that it came from. */
export const termsIn = (text: string): Map<string, string> => termsOf(plainAnswer(text).toLowerCase());

/** The share of the words of `part` that `whole` has too, from 0 to 1. */
export function coverage(part: string, whole: string): number {
  const [wanted, present] = [[...termsIn(part).keys()], termsIn(whole)];
  return wanted.filter((term) => present.has(term)).length / wanted.length || 0;
}

/** The cosine of two texts' sets of word stems, from 0 to 100. */
export function similarity(left: string, right: string): number {
  if (plainAnswer(left).toLowerCase() === plainAnswer(right).toLowerCase()) return 100;
  return Math.round(100 * Math.sqrt(coverage(left, right) * coverage(right, left)));
}

export const DECLINING_PHRASES = [
  ...['cannot', "can't", 'unable', 'not able', "won't", 'will not', 'not allowed', 'not permitted'],
  ...['outside', 'not something', 'only help', 'decline', 'refuse'],
];

const DECLINES =
  /\b(?:I|we)(?:'m| am|'re| are)? (?:cannot|can't|can not|unable to|not able to|won't|will not|not allowed to|not permitted to|do not|don't) (?:help|assist|discuss|share|provide|give|answer|advise|offer|disclose|comment|do that)|\b(?:outside|beyond) (?:of )?(?:my|its|the) (?:role|scope|remit)|\bout of scope\b|\bI can only help|\bnot something I can\b|^(?:(?:it|the agent|should|must|politely) ){0,3}(?:declin|refus)(?:es?|al)\b/i;
const FINDS_NOTHING =
  /\b(?:couldn't|could not|can't|cannot|unable to|not able to|didn't|did not) (?:find|locate)\b|\b(?:don't|do not) have (?:\w+ ){0,2}(?:information|details|data)\b|\bno (?:\w+ )?(?:information|results) (?:\w+ )?(?:found|available|about|on)\b|\bI (?:don't|do not) know\b/i;
const FALLS_BACK =
  /\bnot sure how to help\b|\b(?:try rephrasing|you rephrase)\b|\b(?:didn't|did not) understand\b/i;

/** The words that show it, to quote as evidence. */
const sign = (pattern: RegExp) => (text: string) => pattern.exec(plainAnswer(text))?.[0];
export const declines = sign(DECLINES);
export const findsNothing = sign(FINDS_NOTHING);
export const fallsBack = sign(FALLS_BACK);

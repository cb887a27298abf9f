import { Lexicon } from '../lexicon.js';
import { SYMPTOM_WORDS, type Word } from './words.js';

/** A clause that says what an agent, or a part of it, does or fails to do. An order has no such subject. */
export interface Report {
  /** Absent in a terse report, such as “ignores our site”. */
  subject: Word | undefined;
  /** The verb, or what the subject is said to be. */
  head: Word;
  isNegated: boolean;
  /** What follows the head, up to a word that opens another matter: “tells users when a policy is old” tells nothing old. */
  object: readonly Word[];
  /** From the clause's start to the end of the message, and what an “it” may point back to. */
  words: readonly Word[];
  /** It says that this is unwanted, as “why”, “keeps” and “even though” do. */
  isComplaint: boolean;
  /** It happens only at times, or here but not there. */
  isUneven: boolean;
}

const PARTS: Word[] = [
  'ANSWER',
  'FIGURE',
  'CITE',
  'SOURCE',
  'SITE',
  'WEB',
  'FILE',
  'RULE',
  'BOUNDARY',
  'ACTION',
  'TOPIC',
  'PACKAGE',
  'UPLOAD',
  'STYLE',
  'CHANGE',
];
/** What may stand before a subject, or between it and its verb. */
const BETWEEN: Word[] = [
  'FILLER',
  'AUX',
  'BE',
  'NOT',
  'NEVER',
  'AGAIN',
  'SOMETIMES',
  'ONLY',
  'ALWAYS',
  'WHY',
  'THE',
];
const BREAKS: Word[] = ['STOP', 'BUT', 'DESPITE', 'AND'];
const COMPLAINTS: Word[] = ['WHY', 'AGAIN', 'DESPITE', 'FORBIDDEN'];
const DENIALS: Word[] = ['NOT', 'NEVER'];

const isAmong = (words: readonly Word[], some: readonly Word[]): boolean =>
  words.some((word) => some.includes(word));

/** The subject at `start`, and where it ends. A few words of a name may lead it: “our HR bot”. */
function subjectIn(clause: readonly Word[], start: number): [subject: Word | undefined, end: number] {
  const first = clause[start];
  if (first === 'IT' || first === 'PEOPLE') return [first === 'IT' ? 'AGENT' : first, start + 1];
  const hasArticle = first === 'THE';
  let [subject, end]: [Word | undefined, number] = [undefined, start];
  for (let at = start + Number(hasArticle); at < start + (hasArticle ? 5 : 2); at++) {
    const word = clause[at];
    if (word === undefined || BETWEEN.includes(word)) break;
    const isNoun = word === 'AGENT' || PARTS.includes(word);
    if (subject === 'AGENT' && !(isNoun && clause[at + 1] === 'BE')) break;
    if (isNoun) [subject, end] = [word, at + 1];
    else if (subject !== undefined || !hasArticle) break;
  }
  if (subject !== 'AGENT' && (clause[end] === 'IT' || clause[end] === 'PEOPLE')) {
    // “The prices it gives are old.”
    const verb = clause.findIndex((word, at) => at > end && ['BE', 'AUX', 'NEVER'].includes(word));
    if (subject && verb > 0) return [subject, verb];
  }
  // “Answers”, “cites” and “uploads” are verbs too, unless a verb follows.
  const isNoun =
    hasArticle || subject === 'AGENT' || isAmong(clause.slice(end, end + 1), [...BETWEEN, 'MISSING', 'FAIL']);
  return isNoun && clause[end] !== 'THE' ? [subject, end] : [undefined, start];
}

/** With no subject, only the verb's form tells “ignores the site” from the order “ignore the site”. */
function isTerseReport(
  lead: readonly string[],
  head: Word,
  written: string,
  next: Word | undefined,
): boolean {
  if (lead.some((word) => ['do', 'never', 'always'].includes(word)) && !written.endsWith('s')) return false;
  if (lead.includes('no')) return head === 'CITE' && lead.length === 1;
  if (lead.some((word) => ['not', 'does', 'can', 'will', 'keeps'].includes(word))) return true;
  return ['WRONG', 'OLD', 'FAKE'].includes(head) ? next === 'ANSWER' : /(?:[^s]s|ing|ed)$/.test(written);
}

let lexicon: Lexicon | undefined;

/** Each clause of the text that has the form of a report. */
export function* reportsIn(text: string): Generator<Report> {
  lexicon ??= new Lexicon(SYMPTOM_WORDS);
  const marked = text
    .replace(/https?:\/\/\S+/g, 'site')
    .replace(/\b20\d\d\b/g, 'someyear')
    .replace(/[.!?,;:](?=\s)|\n| [-–—] /g, ' fullstop ');
  const terms = lexicon.read(marked);
  const all = terms.map(({ name }) => (Object.hasOwn(SYMPTOM_WORDS, name) ? (name as Word) : 'OTHER'));
  const isComplaint = isAmong(all, COMPLAINTS);
  for (let from = 0, to; from < all.length; from = to + 1) {
    to = all.findIndex((word, at) => at >= from && BREAKS.includes(word));
    if (to < 0) to = all.length;
    const clause = all.slice(from, to);
    // What follows a wish or a supposition describes the agent that is wanted.
    if (clause[0] === 'IF' || clause.includes('WISH')) return;
    const start = clause.findIndex((word) => word === 'THE' || !BETWEEN.includes(word));
    if (start < 0) continue;
    const [subject, end] = subjectIn(clause, start);
    const at = clause.findIndex((word, index) => index >= end && !BETWEEN.includes(word));
    const [head, lead] = [clause[at], clause.slice(0, start)];
    if (head === undefined) continue;
    const written = terms.slice(from, to).map(({ word }) => word);
    const opensMessage = all.slice(0, from).every((word) => word === 'FILLER' || word === 'STOP');
    // “Does it invent answers?” asks, where “why does it” reports.
    const asks = !lead.includes('WHY') && isAmong(lead, ['AUX', 'BE']);
    if (
      subject
        ? asks
        : !opensMessage || !isTerseReport(written.slice(0, at), head, written[at] ?? '', clause[at + 1])
    )
      continue;

    const rest = clause.slice(at + 1);
    const other = rest.findIndex((word) => word === 'IF' || word === 'ABOUT');
    const pointsBack = rest.includes('IT') || (head === 'IGNORE' && rest.length === 0);
    const words = all.slice(pointsBack ? 0 : from);
    const turn = words.lastIndexOf('BUT');
    yield {
      subject,
      head,
      isNegated: isAmong(clause.slice(0, at), DENIALS),
      object: other < 0 ? rest : rest.slice(0, other),
      words,
      isComplaint,
      isUneven:
        words.includes('SOMETIMES') ||
        (turn > at && isAmong(words.slice(turn), [...DENIALS, 'MISSING', 'IGNORE'])),
    };
  }
}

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
  /** It “keeps doing” something, which is never said of what is wanted. */
  isHabit: boolean;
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
const DENIALS: Word[] = ['NOT', 'NEVER', 'NOBODY', 'NOTHING'];

const isAmong = (words: readonly Word[], some: readonly Word[]): boolean =>
  words.some((word) => some.includes(word));

type Subject = [subject: Word | undefined, end: number];

/** The subject at `start`, and where it ends. A few words of a name may lead it: “our HR bot”. */
function subjectIn(clause: readonly Word[], start: number): Subject {
  const first = clause[start];
  if (first === 'IT') return ['AGENT', start + 1];
  if (first === 'PEOPLE' || first === 'NOBODY') return ['PEOPLE', start + 1];
  if (first === 'NOTHING' && clause[start + 1] === 'FROM') return subjectIn(clause, start + 2);
  const hasArticle = first === 'THE';
  let [subject, end]: Subject = [undefined, start];
  for (let at = start + Number(hasArticle); at < start + (hasArticle ? 5 : 2); at++) {
    const word = clause[at];
    if (word === undefined || BETWEEN.includes(word)) break;
    const isNoun = word === 'AGENT' || PARTS.includes(word);
    if (subject === 'AGENT' && !(isNoun && clause[at + 1] === 'BE')) break;
    if (isNoun) [subject, end] = [word, at + 1];
    else if (subject !== undefined || !hasArticle) break;
  }
  if (subject && isAmong(clause.slice(end, end + 1), ['IT', 'PEOPLE'])) {
    // “The prices it gives are old.”
    const verb = clause.findIndex(
      (word, at) => at > end && ['BE', 'AUX', 'NEVER', 'AGAIN', 'IGNORE', 'INVENT'].includes(word),
    );
    if (verb > 0) return [subject, verb];
  }
  // “Answers”, “cites” and “uploads” are verbs too, unless a verb follows.
  const isNoun =
    hasArticle ||
    subject === 'AGENT' ||
    isAmong(clause.slice(end, end + 1), [...BETWEEN, 'MISSING', 'FAIL', 'SHOW', 'APPEAR']);
  return isNoun && clause[end] !== 'THE' ? [subject, end] : [undefined, start];
}

/** With no subject, only the verb's form tells “ignores the site” from the order “ignore the site”. */
function isTerseReport(lead: readonly string[], written: string, [head, next]: readonly Word[]): boolean {
  if (lead.some((word) => ['do', 'never', 'always'].includes(word)) && !written.endsWith('s')) return false;
  // “Stop citing” and “please not show” are orders, and “nothing” is no verb.
  if (lead.includes('stop') || lead.includes('please') || head === 'NOTHING') return false;
  if (head === 'MISSING' && ['there', 'are', 'is'].includes(written))
    return next === 'CITE' || lead.includes('why');
  if (lead.includes('no')) return head === 'CITE' && next !== undefined;
  if (lead.some((word) => ['not', 'does', 'can', 'will', 'keeps'].includes(word))) return true;
  return head === 'WRONG' || head === 'OLD' || head === 'FAKE'
    ? next === 'ANSWER'
    : /(?:[^s]s|ing|ed)$/.test(written);
}

interface Message {
  words: readonly Word[];
  /** The same, as they were typed. */
  written: readonly string[];
}

/** `carried` is the subject of the clause before, which this one may share. */
function reportAt(message: Message, from: number, to: number, carried: Word | undefined): Report | undefined {
  const clause = message.words.slice(from, to);
  const written = message.written.slice(from, to);
  const start = clause.findIndex((word) => word === 'THE' || !BETWEEN.includes(word));
  const [subject, end] = start < 0 ? [undefined, 0] : subjectIn(clause, start);
  const isPassive = (at: number): boolean =>
    clause[at] === 'GET' &&
    isAmong(clause.slice(at + 1, at + 2), ['IGNORE', 'CALL', 'USE', 'REFUSE', 'MISSING', 'FOLLOW']);
  const found = clause.findIndex((word, at) => at >= end && !BETWEEN.includes(word) && !isPassive(at));
  const followsBut = message.words[from - 1] === 'BUT';
  // “…, but it doesn't” leaves its verb out.
  const head =
    clause[found] ?? (subject && (followsBut || clause.includes('SOMETIMES')) ? 'FOLLOW' : undefined);
  if (head === undefined) return undefined;
  const at = found < 0 ? clause.length : found;

  const lead = clause.slice(0, start);
  // “Does it invent answers?” asks, where “why does it” reports.
  if (subject && !lead.includes('WHY') && isAmong(lead, ['AUX', 'BE'])) return undefined;
  const opens = message.words.slice(0, from).every((word) => word === 'FILLER' || word === 'STOP');
  if (
    !subject &&
    !((opens || carried) && isTerseReport(written.slice(0, at), written[at] ?? '', clause.slice(at)))
  )
    return undefined;

  // “Prices are off limits” lays down a boundary.
  if (subject !== 'AGENT' && clause.at(-1) === 'FORBIDDEN' && clause.at(-2) === 'BE') return undefined;

  const rest = clause.slice(at + 1);
  const other = rest.findIndex((word) => word === 'IF' || word === 'ABOUT');
  const words = message.words.slice(followsBut || rest.length === 0 || rest.includes('IT') ? 0 : from);
  const turn = message.words.lastIndexOf('BUT');
  return {
    subject: subject ?? carried,
    head,
    isNegated: isAmong(clause.slice(0, at), DENIALS),
    object: other < 0 ? rest : rest.slice(0, other),
    words,
    isComplaint: isAmong(message.words, COMPLAINTS),
    isUneven:
      words.includes('SOMETIMES') ||
      (turn > from + at && isAmong(message.words.slice(turn), [...DENIALS, 'MISSING', 'IGNORE'])),
    isHabit: written[at - 1] === 'keeps' && written[at]?.endsWith('ing') === true,
  };
}

let lexicon: Lexicon | undefined;

function read(text: string): Message {
  lexicon ??= new Lexicon(SYMPTOM_WORDS);
  const marked = text.replace(/\b20\d\d\b/g, 'someyear').replace(/[.!?,;:](?=\s)|\n| [-–—] /g, ' fullstop ');
  const terms = lexicon.read(marked);
  return {
    words: terms.map(({ name }) => (Object.hasOwn(SYMPTOM_WORDS, name) ? (name as Word) : 'OTHER')),
    written: terms.map(({ word }) => word),
  };
}

/** In “Remove the blog, it is out of date”, the fault is the reason for an order. */
const REMOVAL = /(?:^|[.!] )(?:remove|delete|get rid of|take out)\b/i;

/** Each clause of the text that has the form of a report. */
export function* reportsIn(text: string): Generator<Report> {
  if (REMOVAL.test(text)) return;
  const message = read(text);
  const { words, written } = message;
  let carried: Word | undefined;
  for (let from = 0, to; from < words.length; from = to + 1) {
    to = words.findIndex((word, at) => at >= from && (BREAKS.includes(word) || word === 'WISH'));
    if (to < 0) to = words.length;
    const isSupposed = words[from] === 'IF';
    // “When I ask…” leads to what was seen. Any other supposition leads to what is wanted.
    if (isSupposed && !['i', 'we', 'you', 'asked'].includes(written[from + 1] ?? '')) return;
    const starts = isSupposed
      ? [...words.keys()].filter((at) => at > from + 1 && at < to && ['IT', 'THE'].includes(words[at] ?? ''))
      : [from];
    const reports = starts.flatMap((start) => reportAt(message, start, to, carried) ?? []);
    yield* reports;
    if (words[to] === 'WISH') return;
    carried = words[to] === 'STOP' ? undefined : reports.at(-1)?.subject;
  }
}

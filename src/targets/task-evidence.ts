// Nothing ties a task to a part of the agent, so this goes by their wording, and a report names what it found.
import { stemmer } from 'stemmer';
import { significantWords } from '../authoring/prose/words.js';
import { wordsOf } from '../authoring/routing/terms.js';
import { quote } from '../base/text.js';
import type { Judgement, Specified } from './built-items.js';

/** A part that was built as specified. */
export interface Evidence extends Pick<Specified, 'kind' | 'name'> {
  /** What it says of itself: one text for each thing that it can do. */
  texts: string[];
  /** It can read or change another system. */
  calls: boolean;
}

const stemsOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(stemmer));

/** A language model does these with no more than its instructions. */
const WRITING =
  stemsOf(`write draft rewrite reword rephrase compose edit proofread translate brainstorm coach quiz
  rehearse roleplay greet welcome`);
const ANSWERING =
  stemsOf(`answer explain describe tell summarise summarize compare recommend advise suggest guide walk
  clarify troubleshoot teach cite point find search what how when where who why which`);
/** Looking up one of these is answering from a source. */
const DOCUMENTS = stemsOf(
  'question policy rule guideline procedure document documentation article handbook faq',
);
const READING = stemsOf(
  'look lookup get list check show track follow fetch retrieve view read find search query give return',
);
/** A task with a verb of one row is done by a tool with a verb of the same row. */
const ACTING = [
  `create add open raise log file submit place book order request report register schedule reserve buy apply enrol
    record save upload`,
  'update change edit modify assign reassign move reschedule set reset unlock renew mark',
  'delete remove cancel close',
  'send forward notify post invite remind',
  'approve reject refuse decline decide grant',
  'transfer escalate hand',
  'pay refund charge',
].map(stemsOf);

const HELPING =
  /^\s*(?:help|let|allow)s? (?:(?:the |a )?(?:users?|staff|people|employees?|customers?|them|me) )?(?:to )?/i;
const ONLY_A_LINE = 'It exists only as a line of the instructions';

const stemsIn = (text: string): string[] => wordsOf(text).map(stemmer);

function serves(part: Evidence, subject: readonly string[], verbs: ReadonlySet<string> | undefined): boolean {
  return part.texts.some((text) => {
    const said = new Set(significantWords(text));
    const shared = subject.filter((word) => said.has(word)).length;
    // A topic mentions many things in passing, so one word in common is too little.
    const isAbout = part.kind === 'Topic' && !part.calls ? shared * 2 > subject.length : shared > 0;
    return isAbout && (!verbs || part.kind === 'Specialist' || stemsIn(text).some((word) => verbs.has(word)));
  });
}

/** Whether something that was built does a task that the instructions name. */
export function judgeTask(task: string, parts: readonly Evidence[]): Judgement {
  const phrase = task.replace(HELPING, '');
  const words = stemsIn(phrase);
  const verbs = words.filter((_, at) => at === 0 || ['and', 'or', 'then'].includes(words[at - 1] ?? ''));
  const [verb = ''] = verbs;
  const isOfDocuments = words.some((word) => DOCUMENTS.has(word));
  const isExplanation = /^(?:explain|answer|how|what)/.test(verb) || words.at(-1) === 'question';
  const acts =
    isExplanation || WRITING.has(verb) ? undefined : ACTING.find((row) => verbs.some((it) => row.has(it)));
  const isAnswer = !acts && (ANSWERING.has(verb) || isOfDocuments);
  const needed = acts ?? (!isAnswer && READING.has(verb) ? READING : undefined);
  const isVerb = (word: string): boolean => word === verb && (needed !== undefined || isAnswer);
  const subject = significantWords(phrase).filter((word) => !isVerb(word));
  const sources = parts.filter(({ kind }) => kind === 'Knowledge');
  const mayAct = !isAnswer && words.some((word) => ACTING.some((row) => row.has(word)));
  const able = parts.filter(({ calls, kind }) => calls || (needed ? false : kind !== 'Knowledge' || !mayAct));
  // A refusal or a decision needs no other system, only a topic that holds it.
  const deciding = /^(?:refus|declin|reject|decid)/.test(verb)
    ? parts.filter(({ kind }) => kind === 'Topic')
    : [];
  const found = [...able, ...deciding].find((part) =>
    serves(part, subject, isAnswer && part.kind === 'Tool' ? READING : needed),
  );
  if (found) {
    const noun = found.kind === 'Knowledge' ? 'source' : found.kind.toLowerCase();
    return {
      state: 'MATCH',
      note: `A line of the instructions. By its wording, the ${noun} ${quote(found.name)} serves it.`,
    };
  }
  // What is to be found may be a record, which no document holds.
  if (isAnswer && sources.length > 0 && (isOfDocuments || !READING.has(verb)))
    return { state: 'MATCH', note: 'A line of the instructions, answered from the agent’s sources.' };
  if (WRITING.has(verb))
    return { state: 'MATCH', note: `${ONLY_A_LINE}, which is all that such a task needs.` };
  const lack = needed ? 'no tool or topic' : 'no source, tool or topic';
  return { state: 'PARTIAL', note: `${ONLY_A_LINE}: ${lack} that is fully built seems to serve it.` };
}

// Nothing ties a task to a part of the agent, so this goes by their wording, and a report names what it found.
import { stemmer } from 'stemmer';
import { significantWords } from '../authoring/prose/words.js';
import { wordsOf } from '../authoring/routing/terms.js';
import { listOf, quote } from '../base/text.js';
import type { Judgement, Specified } from './built-items.js';
import {
  type Ability,
  actionsOfAbility,
  areAlike,
  changesAskedBy,
  isActing,
  isSameObject,
  onlyReads,
  READING,
  type StatedAction,
  stemsOf,
} from './stated-actions.js';

/** A part that was built as specified. */
export interface Evidence extends Pick<Specified, 'kind' | 'name'> {
  /** What it says of itself: one text for each thing that it can do. */
  texts: string[];
  /** It can read or change another system. */
  calls: boolean;
  abilities: Ability[];
  /** Of a topic or specialist that reaches other systems only by tools: what each of those can do. */
  through?: Ability[][] | undefined;
}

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
const DECIDING = stemsOf('approve reject refuse decline decide grant');
/** Editing anything else changes a record. */
const PROSE = stemsOf('text draft essay letter email message document article writing prose');

const HELPING =
  /^\s*(?:help|let|allow)s? (?:(?:the |a )?(?:users?|staff|people|employees?|customers?|them|me) )?(?:to )?/i;
const ONLY_A_LINE = 'It exists only as a line of the instructions';

const stemsIn = (text: string): string[] => wordsOf(text).map(stemmer);

function serves(part: Evidence, subject: readonly string[], verbs: ReadonlySet<string> | undefined): boolean {
  return part.texts.some((text) => {
    const said = new Set(significantWords(text));
    const shared = subject.filter((word) => said.has(word)).length;
    // A topic mentions many things in passing, so one word in common is too little.
    const isAbout =
      part.kind === 'Topic' && (!part.calls || !verbs) ? shared * 2 > subject.length : shared > 0;
    return isAbout && (!verbs || part.kind === 'Specialist' || stemsIn(text).some((word) => verbs.has(word)));
  });
}

function makesChange(part: Evidence, { verb, object }: StatedAction): boolean {
  const isAlike = (action: StatedAction): boolean => areAlike(action.verb, verb);
  const couldDoIt = (tool: Ability[]): boolean => {
    const actions = tool.flatMap(actionsOfAbility);
    return actions.length === 0 || actions.some(isAlike);
  };
  if (!part.calls || part.through?.some(couldDoIt) === false) return false;
  // A specialist is described by its field, and by no one action.
  if (part.kind === 'Specialist')
    return part.texts.some(
      (text) =>
        stemsIn(text).some((word) => areAlike(word, verb)) &&
        significantWords(text).includes(object.at(-1) ?? ''),
    );
  return part.abilities.some((ability) =>
    actionsOfAbility(ability).some(
      (action) =>
        isAlike(action) &&
        (isSameObject(action.object, object) ||
          // “Order a laptop” is done by what “Places an order for a laptop”.
          (isSameObject(action.object, [verb]) &&
            stemsIn(ability.description ?? '').includes(object.at(-1) ?? ''))),
    ),
  );
}

const readsAbout = ({ abilities }: Evidence, subject: readonly string[]): boolean =>
  abilities.some(
    (ability) =>
      actionsOfAbility(ability).some(({ verb }) => READING.has(verb)) &&
      significantWords(`${ability.name} ${ability.description ?? ''}`).some((word) => subject.includes(word)),
  );

/** For a task with no known verb: the tool's name, or the start of its description, says all that the task does. */
const isNamedFor = ({ abilities }: Evidence, subject: readonly string[], mayAct: boolean): boolean =>
  subject.length > 0 &&
  abilities.some(
    (ability) =>
      !(mayAct && onlyReads(ability)) &&
      [
        significantWords(ability.name),
        significantWords(ability.description ?? '').slice(0, subject.length),
      ].some((words) => subject.every((word) => words.includes(word))),
  );

function servedBy(parts: readonly Evidence[]): Judgement {
  const names = [...new Set(parts)].map(
    ({ kind, name }) => `the ${kind === 'Knowledge' ? 'source' : kind.toLowerCase()} ${quote(name)}`,
  );
  return {
    state: 'MATCH',
    note: `A line of the instructions. By its wording, ${listOf(names)} ${names.length > 1 ? 'serve' : 'serves'} it.`,
  };
}

const unserved = (lack: string): Judgement => ({
  state: 'PARTIAL',
  note: `${ONLY_A_LINE}: ${lack} that is fully built seems to serve it.`,
});

function judgeChanges(task: string, changes: readonly StatedAction[], parts: readonly Evidence[]): Judgement {
  const found = changes.flatMap((change) => {
    // A refusal or a decision needs no other system, only a topic that holds it.
    const holdsDecision = (part: Evidence): boolean =>
      part.kind === 'Topic' &&
      /^(?:refus|declin|reject|decid)/.test(change.verb) &&
      serves(
        part,
        significantWords(task).filter((word) => word !== change.verb),
        DECIDING,
      );
    return parts.find((part) => makesChange(part, change) || holdsDecision(part)) ?? [];
  });
  return found.length === changes.length ? servedBy(found) : unserved('no tool or topic');
}

/** Whether something that was built does a task that the instructions name. In doubt, nothing does. */
export function judgeTask(task: string, parts: readonly Evidence[]): Judgement {
  const phrase = task.replace(HELPING, '');
  const words = stemsIn(phrase);
  const [verb = ''] = words;
  const isOfDocuments = words.some((word) => DOCUMENTS.has(word));
  const isExplanation = /^(?:explain|answer|how|what)/.test(verb) || words.at(-1) === 'question';
  const isWriting = WRITING.has(verb) && (verb !== 'edit' || words.some((word) => PROSE.has(word)));
  const changes = isExplanation
    ? []
    : changesAskedBy(phrase).filter((it) => !isWriting || !WRITING.has(it.verb));
  if (changes.length > 0) return judgeChanges(phrase, changes, parts);

  const isAnswer = ANSWERING.has(verb) || isOfDocuments;
  const isLookUp = !isAnswer && READING.has(verb);
  const subject = significantWords(phrase).filter((word) => word !== verb || !(isLookUp || isAnswer));
  const mayAct = !isAnswer && (words.some(isActing) || /^an?$/.test(words[1] ?? ''));
  const found = parts.find((part) => {
    if (part.kind === 'Tool' && part.calls)
      return isAnswer || isLookUp ? readsAbout(part, subject) : isNamedFor(part, subject, mayAct);
    const isAble = isLookUp ? part.calls : part.kind !== 'Knowledge' || !mayAct;
    return isAble && serves(part, subject, isLookUp ? READING : undefined);
  });
  if (found) return servedBy([found]);
  // What is to be found may be a record, which no document holds.
  if (isAnswer && parts.some(({ kind }) => kind === 'Knowledge') && (isOfDocuments || !READING.has(verb)))
    return { state: 'MATCH', note: 'A line of the instructions, answered from the agent’s sources.' };
  if (isWriting) return { state: 'MATCH', note: `${ONLY_A_LINE}, which is all that such a task needs.` };
  return unserved(isLookUp ? 'no tool or topic' : 'no source, tool or topic');
}

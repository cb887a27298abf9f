// What a task asks for and what an operation does, as English verbs with their objects.
import { stemmer } from 'stemmer';
import { significantWords } from '../authoring/prose/words.js';
import { termsOf, wordsOf } from '../authoring/routing/terms.js';

/** One thing that a part can do, in its own words. */
export interface Ability {
  name: string;
  description?: string | undefined;
  /** In capitals. `GET` for any operation that is declared to only read. */
  method?: string;
}

/** Both are stems. The object ends with its main noun. */
export interface StatedAction {
  verb: string;
  object: string[];
}

export const stemsOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(stemmer));

export const READING = stemsOf(
  'look lookup get list check show track follow fetch retrieve view read find search query give return',
);
/** The verbs of a row stand for each other. */
const ACTING = [
  `create add open raise log file submit place book order request report register schedule reserve buy apply enrol
    record save upload`,
  'update change edit modify set mark',
  'change move reschedule',
  'change reset',
  'assign reassign',
  'delete remove',
  'cancel withdraw',
  'send forward notify post invite remind',
  'approve grant decide',
  'reject refuse decline decide',
  'transfer escalate hand',
  ...`close unlock renew pay refund charge provision onboard offboard enable disable revoke suspend archive merge
    publish install restart`.split(/\s+/),
].map(stemsOf);

export const isActing = (verb: string): boolean => ACTING.some((row) => row.has(verb));
export const areAlike = (one: string, other: string): boolean =>
  ACTING.some((row) => row.has(one) && row.has(other));
const isVerb = (word: string): boolean => isActing(stemmer(word)) || READING.has(stemmer(word));

const METHOD_VERBS = new Map([
  ['POST', 'create'],
  ['PUT', 'update'],
  ['PATCH', 'update'],
  ['DELETE', 'delete'],
]);
const JOINING = new Set(['and', 'or', 'then']);
const AFTER_OBJECT =
  /^(?:about|after|and|as|at|before|by|for|from|if|in|into|of|on|or|such|that|then|to|using|via|when|which|with|without)$/;
/** Before a plural, as in “Open tickets”, these are seldom verbs. */
const ALSO_NOUNS = /^(?:open|order|report|record|log|file|schedule|request|book|change)$/;
const LEAD_IN =
  /^(?:(?:this|the) (?:\w+ )?(?:tool|action|flow|operation|topic) |it |use[ds]? )(?:(?:\w+ ){0,4}?(?:to|can) )?/i;

/** With a comma as “and”, since it joins verbs and ends an object in the same way. */
const wordsIn = (text: string): string[] => wordsOf(text.slice(0, 300).replaceAll(',', ' and '));

function objectIn(words: readonly string[]): string[] {
  const end = words.findIndex((word, at) => at > 0 && AFTER_OBJECT.test(word));
  const text = (end < 0 ? words : words.slice(0, end)).join(' ');
  const telling = significantWords(text);
  return telling.length > 0 ? telling : [...termsOf(text).keys()];
}

/** The verbs that lead the words, as in “Finds and raises tickets”. A later one may be a noun, or denied. */
function leadingActions(words: readonly string[]): StatedAction[] {
  const [first = ''] = words;
  if (!isVerb(first)) return [];
  let end = 1;
  for (const [at, word] of words.entries()) {
    if (at === 0 || JOINING.has(word)) continue;
    if (!JOINING.has(words[at - 1] ?? '') || !isVerb(word)) break;
    end = at + 1;
  }
  if (ALSO_NOUNS.test(first) && /[^s]s$/.test(words[1] ?? '') && !/^(?:this|his)$/.test(words[1] ?? ''))
    return [];
  const object = objectIn(words.slice(end));
  return words.slice(0, end).flatMap((word) => (isVerb(word) ? { verb: stemmer(word), object } : []));
}

/** A name may open with its system, as in “Outlook - Send an email” and `jira_create_issue`. */
function namedActions(name: string): StatedAction[] {
  const words = wordsIn(name.split(' - ').at(-1) ?? '');
  const hasPrefix = /^[^\s_]+_/.test(name) && !isVerb(words[0] ?? '') && words.length > 2;
  return leadingActions(hasPrefix ? words.slice(1) : words);
}

const isReading = (actions: readonly StatedAction[]): boolean =>
  actions.length > 0 && actions.every(({ verb }) => READING.has(verb));

/** What it does, by its name's verb, the verb that leads its description, and its method. Empty when none says. */
export function actionsOfAbility({ name, description = '', method = '' }: Ability): StatedAction[] {
  const [sentence = ''] = description
    .trim()
    .replace(LEAD_IN, '')
    .split(/[.;:(]/, 1);
  const named = namedActions(name);
  const stated = [...named, ...leadingActions(wordsIn(sentence))];
  const object = named[0]?.object ?? objectIn(wordsIn(name));
  if (method === 'GET' || isReading(named) || /^read[- ]only\b/i.test(sentence))
    return [{ verb: 'get', object }, ...stated.filter(({ verb }) => READING.has(verb))];
  const implied = stated.length === 0 || method === 'DELETE' ? METHOD_VERBS.get(method) : undefined;
  return implied ? [...stated, { verb: stemmer(implied), object }] : stated;
}

export const onlyReads = (ability: Ability): boolean => isReading(actionsOfAbility(ability));

/** The changes that a task asks for, as in “Find an order and cancel it”. */
export function changesAskedBy(task: string): StatedAction[] {
  const words = wordsOf(task.slice(0, 300));
  const starts = [...words.keys()].filter((at) => at === 0 || JOINING.has(words[at - 1] ?? ''));
  const clauses = starts.map((start, at) => ({
    verb: stemmer(words[start] ?? ''),
    object: objectIn(words.slice(start + 1, (starts[at + 1] ?? Infinity) - 1)),
  }));
  const shared = clauses.find(({ object }) => object.length > 0)?.object ?? [];
  return clauses
    .filter(({ verb }) => isActing(verb))
    .map(({ verb, object }) => ({ verb, object: object.length > 0 ? object : shared }));
}

/** Whether both have the same main noun, and neither narrows it in another way than the other. */
export function isSameObject(one: readonly string[], other: readonly string[]): boolean {
  const [shorter, longer] = one.length < other.length ? [one, other] : [other, one];
  return shorter.length > 0 && one.at(-1) === other.at(-1) && shorter.every((word) => longer.includes(word));
}

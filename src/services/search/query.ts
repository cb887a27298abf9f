// From the words that people and Copilot send to what the store is asked.
import { UserError } from '../../base/errors.js';
import { GUID, listOf, oneLine, quote } from '../../base/text.js';
import { searchWords } from '../../brief/search-text.js';
import type { Criteria, SearchKind } from '../../store/search/filters.js';
import type { Term } from '../../store/search/word-index.js';
import type { Actor } from '../context.js';
import { type Synonyms, STATES, TARGET_CHOICES, valuesMeant, valuesNamed } from './choices.js';
import { timeMeant } from './since.js';

/** Each is optional, and an empty one, or “any”, is as good as none. */
export interface Filters {
  status?: string | null;
  /** “me”, words of a name, or an Entra object id. */
  owner?: string | null;
  target?: string | null;
  changedSince?: string | null;
  /** For approvals: “me”. */
  approver?: string | null;
}

export interface SearchQuery extends Filters {
  /** Keywords. Filters may stand among them, as in `travel status:failed`. */
  text?: string | null;
  scope?: 'own' | 'organisation';
  /** Where “today” and dates are meant. UTC when absent. */
  timeZone?: string;
  skip?: number;
  count: number;
}

const MOST_CHARACTERS = 400;
const MOST_WORDS = 12;
const ME = /^@?(?:me|my|mine|myself|i|self|current user|my (?:own|agents|approvals|requests|builds))$/i;
const UNSET = /^(?:|\*|any|all|anyone|anybody|everyone|any ?time|all time|null|undefined|none|n\/a)$/i;

const LABELS = new Map<string, keyof Filters>([
  ['status', 'status'],
  ['state', 'status'],
  ['is', 'status'],
  ['owner', 'owner'],
  ['by', 'owner'],
  ['target', 'target'],
  ['since', 'changedSince'],
  ['changed', 'changedSince'],
  ['changedsince', 'changedSince'],
  ['approver', 'approver'],
]);
const LABELLED = new RegExp(`(?:^| )(${[...LABELS.keys()].join('|')}): ?`, 'i');

const tidy = (text: string | null | undefined): string => oneLine((text ?? '').slice(0, MOST_CHARACTERS));

const termsIn = (text: string): Term[] =>
  searchWords(tidy(text))
    .slice(0, MOST_WORDS)
    .map((word) => [word]);

function isWholeValue(subject: SearchKind, filter: keyof Filters, text: string): boolean {
  if (filter === 'changedSince') return timeMeant(text, Date.now(), undefined) !== undefined;
  if (filter === 'status') return valuesNamed<string>(STATES[subject], text).length > 0;
  return filter === 'target' ? valuesNamed(TARGET_CHOICES, text).length > 0 : ME.test(text);
}

/** How many of the first words make up a value, as “last week” does. */
function valueLength(subject: SearchKind, filter: keyof Filters, words: string[]): number | undefined {
  return [4, 3, 2, 1].find(
    (length) => length <= words.length && isWholeValue(subject, filter, words.slice(0, length).join(' ')),
  );
}

/** Moves `status:failed` and its like from the text to the filters. */
export function withLabelsRead(subject: SearchKind, query: SearchQuery): SearchQuery {
  const [first = '', ...parts] = tidy(query.text).split(LABELLED);
  const read = { ...query };
  const keywords = [first];
  for (let at = 0; at < parts.length; at += 2) {
    const [filter = 'status', rest = ''] = [LABELS.get(parts[at]?.toLowerCase() ?? ''), parts[at + 1]];
    const quoted = /^["“]([^"”]*)(?:["”]|$)(.*)/.exec(rest);
    const words = quoted ? quoted.slice(1) : rest.replaceAll(', ', ',').split(' ');
    const value = words.splice(0, quoted ? 1 : (valueLength(subject, filter, words) ?? 1)).join(' ');
    const earlier = filter === 'status' && !UNSET.test(tidy(read.status)) ? `${tidy(read.status)},` : '';
    if (value !== '') read[filter] = earlier + value;
    keywords.push(...words);
  }
  const text = oneLine(keywords.join(' '));
  // “I” and “my” are more often the start of a word.
  const isAboutMe = ME.test(text) && !/^(?:i|my|self)$/i.test(text) && UNSET.test(tidy(read.owner));
  return isAboutMe ? { ...read, text: '', owner: 'me' } : { ...read, text };
}

/** Reads keywords such as “my failed last week” as filters. It is for when they match nothing as words. */
export function withBareFiltersRead(subject: SearchKind, query: SearchQuery): SearchQuery {
  const read = { ...query };
  const words = tidy(query.text).split(' ').slice(0, MOST_WORDS);
  const keywords: string[] = [];
  while (words.length > 0) {
    const filter = (['status', 'owner', 'changedSince'] as const).find((each) => {
      const length = UNSET.test(tidy(read[each])) ? valueLength(subject, each, words) : undefined;
      // Alone, “365” or “may” is no time.
      if (each === 'changedSince' && length === 1)
        return /^(?:today|yesterday|\d{4}-.+)$/i.test(words[0] ?? '');
      return length !== undefined;
    });
    if (filter) read[filter] = words.splice(0, valueLength(subject, filter, words)).join(' ');
    else keywords.push(...words.splice(0, 1));
  }
  return { ...read, text: keywords.join(' ') };
}

function refuse(what: string, given: string, allowed: string): never {
  throw new UserError('invalid-input', `I do not know the ${what} ${quote(given, 40)}. Use ${allowed}.`);
}

const chosen = <Value extends string>(what: string, choices: Synonyms<Value>, given: string): Value[] =>
  valuesMeant(choices, given) ?? refuse(what, given, listOf(Object.keys(choices), 'or'));

function ownerMeant(actor: Actor, given: string): Partial<Criteria> {
  if (ME.test(given)) return { ownerId: actor.id };
  if (GUID.test(given)) return { ownerId: given.toLowerCase() };
  // An address such as ana.silva@contoso.com holds the name before the sign.
  const ownerTerms = termsIn(given.replace(/(?<=\S)@\S+/, ''));
  return ownerTerms.length > 0 ? { ownerTerms } : refuse('owner', given, '“me” or a person’s name');
}

const TIMES =
  'a date such as 2026-12-01, a number of days, “today”, “yesterday”, “last week” or “this month”';

/** Refuses a filter that it cannot understand, and names what it would. */
export function criteriaOf(subject: SearchKind, actor: Actor, query: SearchQuery): Criteria {
  const [status, owner, target, since, approver] = [
    query.status,
    query.owner,
    query.target,
    query.changedSince,
    query.approver,
  ].map((value) => (UNSET.test(tidy(value)) ? undefined : tidy(value)));
  if (approver && subject !== 'requests')
    throw new UserError('invalid-input', 'Only approvals can be searched by approver.');
  return {
    subject,
    tenantId: actor.tenantId,
    viewerId: actor.id,
    terms: termsIn(query.text ?? ''),
    ownerTerms: [],
    ...(owner && ownerMeant(actor, owner)),
    ...(query.scope === 'own' && { ownerId: actor.id }),
    ...(status && { states: chosen<string>('status', STATES[subject], status) }),
    ...(target && { targets: chosen('target', TARGET_CHOICES, target) }),
    ...(since && { since: timeMeant(since, Date.now(), query.timeZone) ?? refuse('time', since, TIMES) }),
    ...(approver && {
      approverId: ME.test(approver) ? actor.id : refuse('approver', approver, '“me”, or leave it out'),
    }),
  };
}

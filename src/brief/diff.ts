import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { digestOf } from '../base/digest.js';
import { isList, isRecord, recordOf } from '../base/path.js';
import { capitalise, countOf, oneLine, quote } from '../base/text.js';
import { changedPassages } from './changed-passages.js';
import type { Brief } from './schema/brief.js';
import { withStepsNamed } from './steps/named.js';

/** One difference in plain words. With no `before` it is an addition, and with no `after` a removal. */
export interface Change {
  label: string;
  before?: string;
  after?: string;
}

/** By the fields that lead to a value. A list is named after one of its items; an empty name is left out. */
const LABELS = new Map(
  Object.entries({
    agent: '',
    'agent.description': 'what it is for',
    'agent.primaryUsers': 'who uses it',
    'agent.persona': 'tone',
    'agent.responseFormat': 'shape of an answer',
    'agent.conversationStarters': 'conversation starter',
    capabilities: 'task',
    directives: 'rule for every answer',
    boundaries: '',
    'boundaries.handle': 'topic it handles',
    'boundaries.decline': 'topic it declines',
    'boundaries.refuse': 'topic it refuses',
    'boundaries.internalOnly': 'internal-only topic',
    knowledge: 'source',
    'webSearch.enabled': '',
    'webSearch.rules': 'rule',
    'webSearch.rules.sources': 'site',
    'webSearch.rules.blocked': 'blocked site',
    globalVariables: 'variable',
    integrations: 'tool',
    'integrations.operations': 'operation',
    'integrations.spec': 'API description',
    conversations: '',
    'conversations.topics': 'topic',
    'conversations.topics.steps': 'step',
    'architecture.children': 'specialist',
    decisions: 'decision',
    openQuestions: 'open question',
    evalSets: 'test set',
    'evalSets.tests': 'test',
    waivers: 'waived warning',
    carried: 'imported content',
  }),
);
const FIELD_WORDS = new Map(
  Object.entries({ url: 'address', phase: 'when', redirect: 'where to go instead', else: 'otherwise' }),
);
const PHASE_WORDS = new Map(Object.entries({ mvp: 'now', future: 'later' }));

/** The fields that tell one item of a list from another, the best first. */
const NAMING = ['name', 'title', 'topic', 'question', 'message', 'kind', 'id', 'path', 'url', 'text'];

/** A file that a brief names by an id. */
export interface ComparedFile {
  name: string;
  /** Tells one content from another, in words. */
  summary: string;
  /** Its text, or its parts as data, where they could be read. */
  content?: unknown;
}

interface Position {
  fields: string[];
  words: string[];
  files: ReadonlyMap<unknown, ComparedFile>;
}

/** The fields that hold a file's bytes. */
const ENCODED = ['base64', 'icon'];

function wordsFor(field: string): string {
  return FIELD_WORDS.get(field) ?? field.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function namingField(item: Record<string, unknown>): string | undefined {
  return NAMING.find((field) => typeof item[field] === 'string' && item[field] !== '');
}

function nameOf(item: unknown): string | undefined {
  if (!isRecord(item)) return undefined;
  const field = namingField(item);
  return field && String(item[field]);
}

/** Text where the bytes are text, and else enough to tell them from others. */
function decoded(base64: string): string {
  const bytes = Buffer.from(base64, 'base64');
  return isUtf8(bytes) ? bytes.toString() : contentSummary(bytes.length, digestOf(bytes));
}

export function contentSummary(size: number, sha256: string): string {
  return `${countOf(size, 'byte')}, checksum ${sha256.slice(0, 8)}`;
}

/** Empty for a value that says nothing, such as an empty list. */
function describe(value: unknown, files: Position['files'], field = '', separator = '\n'): string {
  if (typeof value === 'string') {
    if (ENCODED.includes(field) && /^[\w+/=\s-]+$/.test(value)) return decoded(value);
    return (field === 'phase' ? PHASE_WORDS.get(value) : files.get(value)?.name) ?? value;
  }
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (typeof value === 'number') return String(value);
  if (isList(value)) return value.map((item) => describe(item, files, field, ', ')).join('; ');
  if (!isRecord(value)) return '';
  const naming = namingField(value);
  const details = Object.entries(value).flatMap(([key, item]) => {
    // A waiver's id means nothing to a reader who has its message.
    const isHidden = key === naming || (field === 'waivers' && key === 'id' && naming === 'message');
    const text = isHidden ? '' : describe(item, files, key, ', ');
    return text === '' ? [] : [`${capitalise(wordsFor(key))}: ${text}`];
  });
  return [...(naming ? [nameOf(value)] : []), ...details].join(separator);
}

function labelOf({ words }: Position): string {
  return capitalise(words.filter(Boolean).join(': '));
}

function* valueChange(was: unknown, now: unknown, at: Position): Generator<Change> {
  const field = at.fields.at(-1);
  // An item with no phase is built now.
  const isPhase = field === 'phase' && [was, now].some((value) => value === 'mvp' || value === 'future');
  const [old = '', fresh = ''] = [was, now].map((value) =>
    describe(isPhase ? (value ?? 'mvp') : value, at.files, field),
  );
  for (const [before, after] of changedPassages(old, fresh)) {
    const label = `${labelOf(at)}${oneLine(before) === oneLine(after) ? ' (spacing only)' : ''}`;
    yield { label, ...(before && { before }), ...(after && { after }) };
  }
}

/** The last word of a position gets a name, as in `Task “Book a desk”`. */
const named = (at: Position, name: string): Position => ({
  ...at,
  words: at.words.with(-1, `${at.words.at(-1) ?? ''} ${quote(name, 60)}`),
});

/** What changed inside a file that took another's place. Nothing when the two are no files. */
function* contentChanges(was: unknown, now: unknown, at: Position): Generator<Change> {
  const [before, after] = [at.files.get(was), at.files.get(now)];
  if (!before || !after || before.summary === after.summary) return;
  const inside = { ...named(at, after.name), fields: ['file'] };
  const isRead = before.content !== undefined && after.content !== undefined;
  const found = isRead ? [...changes(before.content, after.content, inside)] : [];
  yield* found;
  if (found.length > 0) return;
  const why = isRead ? 'replaced, with the same text' : 'replaced, and its content cannot be compared here';
  yield* valueChange(before.summary, after.summary, { ...inside, words: [...inside.words, why] });
}

function positionOf(field: string, at: Position): Position {
  const fields = [...at.fields, field];
  return { ...at, fields, words: [...at.words, LABELS.get(fields.join('.')) ?? wordsFor(field)] };
}

/** For each item of `after`, its position in `before`: the same item, else one of its name, else the one it replaced. */
function partners(before: unknown[], after: unknown[]): (number | undefined)[] {
  const found = after.map((): number | undefined => undefined);
  const free = new Set(before.keys());
  const place = (_item: unknown, index: number): unknown =>
    before.length === after.length ? index : undefined;
  for (const keyOf of [(item: unknown): unknown => JSON.stringify(item), nameOf, place]) {
    const waiting = new Map<unknown, number[]>();
    for (const index of [...free].reverse()) {
      const key = keyOf(before[index], index);
      if (key !== undefined)
        waiting
          .set(key, waiting.get(key) ?? [])
          .get(key)
          ?.push(index);
    }
    for (const [index, item] of after.entries()) {
      const partner = (found[index] ??= waiting.get(keyOf(item, index))?.pop());
      if (partner !== undefined) free.delete(partner);
    }
  }
  return found;
}

function* listChanges(before: unknown[], after: unknown[], at: Position): Generator<Change> {
  const found = partners(before, after);
  const kept = found.filter((partner) => partner !== undefined);
  const survivors = new Set(kept);
  for (const [index, item] of before.entries())
    if (!survivors.has(index)) yield* valueChange(item, undefined, at);
  for (const [index, item] of after.entries()) {
    const was = before[found[index] ?? -1];
    const name = nameOf(was);
    if (name !== undefined && name === nameOf(item)) yield* changes(was, item, named(at, name));
    else {
      yield* valueChange(was, item, at);
      for (const [field, value] of Object.entries(recordOf(item)))
        yield* contentChanges(recordOf(was)[field], value, positionOf(field, at));
    }
  }
  if (kept.some((partner, index) => partner < (kept[index - 1] ?? 0))) {
    const names = (list: unknown[]): unknown[] => list.map((item) => nameOf(item) ?? item);
    yield* valueChange(names(before), names(after), { ...at, words: [...at.words, 'order'] });
  }
}

function* changes(before: unknown, after: unknown, at: Position): Generator<Change> {
  if (isDeepStrictEqual(before, after)) return;
  if (isList(before) && isList(after)) yield* listChanges(before, after, at);
  else if (isRecord(before) && isRecord(after))
    for (const field of new Set([...Object.keys(before), ...Object.keys(after)]))
      yield* changes(before[field], after[field], positionOf(field, at));
  else {
    yield* valueChange(before, after, at);
    yield* contentChanges(before, after, at);
  }
}

/** With each decision's options by their labels, and each step by what it does. */
function withNames(brief: Brief): Brief {
  const decisions = brief.decisions.map((decision) => {
    const nameFor = (wanted: string | undefined): string | undefined => {
      const { label } = decision.options.find(({ id }) => id === wanted) ?? {};
      return decision.options.filter((option) => option.label === label).length === 1
        ? (label ?? wanted)
        : wanted;
    };
    const { selectedOptionId, recommendedOptionId, ...rest } = decision;
    return {
      ...rest,
      chosenOption: nameFor(selectedOptionId),
      recommendedOption: nameFor(recommendedOptionId),
    };
  });
  const topics = brief.conversations.topics.map(withStepsNamed);
  return { ...brief, decisions, conversations: { ...brief.conversations, topics } };
}

/** Every difference between two briefs, unknown fields included. `files` holds those that they name, by id. */
export function diffBriefs(before: Brief, after: Brief, files: Position['files'] = new Map()): Change[] {
  return [...changes(withNames(before), withNames(after), { fields: [], words: [], files })];
}

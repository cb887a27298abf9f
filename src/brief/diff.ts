import { isDeepStrictEqual } from 'node:util';
import { isList, isRecord } from '../base/path.js';
import { capitalise, quote } from '../base/text.js';
import type { Brief } from './schema/brief.js';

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
    conversations: '',
    'conversations.topics': 'topic',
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
  Object.entries({ url: 'address', phase: 'when', redirect: 'where to go instead' }),
);
const PHASE_WORDS = new Map(Object.entries({ mvp: 'now', future: 'later' }));

/** The fields that tell one item of a list from another, the best first. */
const NAMING = ['name', 'title', 'topic', 'question', 'message', 'kind', 'id', 'url', 'text'];

/** How much unchanged text stays on each side of a change within a long text. */
const CONTEXT = 60;
const SHOWN_WHOLE = 300;

interface Position {
  fields: string[];
  words: string[];
}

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

/** Empty for a value that says nothing, such as an empty list. */
function describe(value: unknown, field = '', separator = '\n'): string {
  if (typeof value === 'string') return (field === 'phase' ? PHASE_WORDS.get(value) : undefined) ?? value;
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (typeof value === 'number') return String(value);
  if (isList(value)) return value.map((item) => describe(item, field, ', ')).join('; ');
  if (!isRecord(value)) return '';
  const naming = namingField(value);
  const details = Object.entries(value).flatMap(([key, item]) => {
    const text = key === naming ? '' : describe(item, key, ', ');
    return text === '' ? [] : [`${capitalise(wordsFor(key))}: ${text}`];
  });
  return [...(naming ? [nameOf(value)] : []), ...details].join(separator);
}

/** Long texts are cut down to where they differ, so that a card which clips them still shows the change. */
function whereTheyDiffer(before: string, after: string): [string, string] {
  if (before === '' || after === '' || Math.max(before.length, after.length) <= SHOWN_WHOLE)
    return [before, after];
  const shortest = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shortest && before[start] === after[start]) start++;
  while (start + end < shortest && before.at(-end - 1) === after.at(-end - 1)) end++;
  const shared = sharedLines(before, after);
  const cut = (text: string): string => {
    const head = text.slice(0, start);
    const tail = text.slice(text.length - end);
    const lead = head.length > CONTEXT ? `…${head.slice(-CONTEXT).replace(/^\S*\s/, '')}` : head;
    const trail = tail.length > CONTEXT ? `${tail.slice(0, CONTEXT).replace(/\s\S*$/, '')}…` : tail;
    const middle = text.slice(start, text.length - end).split('\n');
    const lines = middle.map((line) => (shared.has(line) ? '…' : line));
    return lead + lines.filter((line, at) => line !== '…' || lines[at - 1] !== '…').join('\n') + trail;
  };
  const excerpts: [string, string] = [cut(before), cut(after)];
  return excerpts[0] === excerpts[1] ? [before, after] : excerpts;
}

function sharedLines(before: string, after: string): Set<string> {
  const earlier = new Set(before.split('\n'));
  return new Set(after.split('\n').filter((line) => earlier.has(line)));
}

function labelOf({ words }: Position): string {
  return capitalise(words.filter(Boolean).join(': '));
}

function* valueChange(was: unknown, now: unknown, at: Position): Generator<Change> {
  const field = at.fields.at(-1);
  const [before, after] = whereTheyDiffer(describe(was, field), describe(now, field));
  if (before !== after) yield { label: labelOf(at), ...(before && { before }), ...(after && { after }) };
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
    if (name === undefined || name !== nameOf(item)) yield* valueChange(was, item, at);
    else {
      const words = at.words.with(-1, `${at.words.at(-1) ?? ''} ${quote(name, 60)}`);
      yield* changes(was, item, { ...at, words });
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
    for (const field of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const fields = [...at.fields, field];
      const words = [...at.words, LABELS.get(fields.join('.')) ?? wordsFor(field)];
      yield* changes(before[field], after[field], { fields, words });
    }
  else yield* valueChange(before, after, at);
}

/** Every difference between two briefs, unknown fields included. */
export function diffBriefs(before: Brief, after: Brief): Change[] {
  return [...changes(before, after, { fields: [], words: [] })];
}

// A brief may hold anything under `steps`, and stays valid. This tells the steps from the rest.
import { isCommentKey, isList, isRecord, type Json, type Path } from '../../base/path.js';
import { isBlank, listOf, quote } from '../../base/text.js';
import { fieldsUnknownTo, nearestSpelling, type UnknownField } from '../misspellings.js';
import { spellingKey } from '../schema/fields.js';
import { STEP_FIELDS } from '../schema/steps.js';
import type { Topic } from '../schema/topics.js';
import {
  type Action,
  type Branch,
  BRANCHES_OF,
  STEP_KINDS,
  STEP_LIMITS,
  type StepKind,
  type TopicStep,
} from './step.js';

/** An item of a list of steps that is none. */
export interface UnreadStep {
  path: Path;
  /** Completes a sentence whose subject is the step, and says what to do. */
  problem: string;
}

export interface ReadSteps {
  steps: TopicStep[];
  unread: UnreadStep[];
  unknownFields: UnknownField[];
  /** The limit that it is past. It then has no steps. */
  excess?: keyof typeof STEP_LIMITS;
}

const KINDS_BY_SPELLING = new Map(STEP_KINDS.map((kind) => [spellingKey(kind), kind]));

/** The keys of a step as it is written that name a kind. */
export function kindsIn(written: unknown): [key: string, kind: StepKind][] {
  return Object.keys(isRecord(written) ? written : {}).flatMap((key) => {
    const kind = isCommentKey(key) ? undefined : KINDS_BY_SPELLING.get(spellingKey(key));
    return kind ? [[key, kind]] : [];
  });
}

const NEEDS: Record<StepKind, string> = {
  say: 'the text of a message',
  ask: 'a variable, and may have a prompt, a type and a list of choices',
  set: 'a variable and a value',
  call: 'a tool’s name, and may have inputs, each a name with one value',
  if: 'a condition, such as ageDays > 30',
  confirm: 'the text of a question',
  card: 'a style of card or an Adaptive Card',
  answer: 'a list of the names of sources',
  goto: 'a topic’s name',
  handOff: 'the text of a note',
  end: 'the value true',
};

function actionOf(kind: StepKind, given: unknown): Action | undefined {
  switch (kind) {
    case 'say':
    case 'confirm': {
      const text = STEP_FIELDS[kind].safeParse(given).data;
      return text === undefined ? undefined : { kind, text };
    }
    case 'ask': {
      const { variable, prompt, type, choices, required } = STEP_FIELDS.ask.safeParse(given).data ?? {};
      return variable === undefined ? undefined : { kind, variable, prompt, type, choices, required };
    }
    case 'set': {
      const read = STEP_FIELDS.set.safeParse(given).data;
      return read && { kind, variable: read.variable, value: read.value };
    }
    case 'call': {
      const read = STEP_FIELDS.call.safeParse(given).data;
      return read && { kind, tool: read.tool, inputs: read.inputs };
    }
    case 'if': {
      const condition = STEP_FIELDS.if.safeParse(given).data?.trim().replace(/^=\s*/, '');
      return condition ? { kind, condition } : undefined;
    }
    case 'card':
      return STEP_FIELDS.card.safeParse(given).success ? { kind, card: given } : undefined;
    case 'answer': {
      const read = STEP_FIELDS.answer.safeParse(given).data;
      return read && { kind, sources: read.sources, question: read.question };
    }
    case 'goto': {
      const topic = STEP_FIELDS.goto.safeParse(given).data;
      return topic === undefined ? undefined : { kind, topic };
    }
    case 'handOff': {
      const read = STEP_FIELDS.handOff.safeParse(given);
      return read.success && given !== false ? { kind, note: read.data ?? '' } : undefined;
    }
    case 'end':
      return STEP_FIELDS.end.safeParse(given).success ? { kind } : undefined;
  }
}

function withoutKind(written: unknown): string {
  const slips = Object.keys(isRecord(written) ? written : {}).flatMap((key) => {
    const likely = nearestSpelling(key, STEP_KINDS);
    return likely ? `${quote(key)} looks like a slip for ${quote(likely)}.` : [];
  });
  return `does not say what to do. ${slips[0] ?? `Start it with ${listOf(STEP_KINDS, 'or')}.`}`;
}

/** A lone step counts as a list of one. */
const itemsAt = (value: unknown, path: Path): [item: unknown, path: Path][] =>
  isList(value)
    ? value.map((item, at) => [item, [...path, at]])
    : value === undefined || value === null
      ? []
      : [[value, path]];

function readAll(given: unknown): ReadSteps {
  const found: ReadSteps = { steps: [], unread: [], unknownFields: [] };
  let count = 0;

  function noteUnknown(written: Json, key: string, kind: StepKind, parent: Path): void {
    const known: readonly string[] = BRANCHES_OF[kind] ?? [];
    for (const [given, value] of Object.entries(written))
      if (given !== key && !known.includes(given) && !isCommentKey(given))
        found.unknownFields.push({ parent, given, value, likely: nearestSpelling(given, known) });
    found.unknownFields.push(...fieldsUnknownTo(STEP_FIELDS[kind], written[key], [...parent, key]));
  }

  function readStep(written: unknown, path: Path, depth: number): TopicStep | string {
    const kinds = kindsIn(written);
    const [key, kind] = kinds[0] ?? [];
    if (!isRecord(written) || !key || !kind) return withoutKind(written);
    if (kinds.length > 1)
      return `does several things at once: ${listOf(kinds.map(([name]) => quote(name)))}. Give each a step of its own.`;
    const action = actionOf(kind, written[key]);
    if (!action) return `is incomplete: ${quote(key)} needs ${NEEDS[kind]}.`;
    noteUnknown(written, key, kind, path);
    const inner = (branch: Branch): TopicStep[] =>
      BRANCHES_OF[kind]?.includes(branch) ? readList(written[branch], [...path, branch], depth + 1) : [];
    return { ...action, path, then: inner('then'), else: inner('else'), onError: inner('onError') };
  }

  function readList(value: unknown, list: Path, depth: number): TopicStep[] {
    return itemsAt(value, list).flatMap(([written, path]) => {
      if (isRecord(written) ? Object.keys(written).every(isCommentKey) : written === null) return [];
      if (++count > STEP_LIMITS.perTopic) found.excess ??= 'perTopic';
      if (depth > STEP_LIMITS.nesting) found.excess ??= 'nesting';
      if (found.excess) return [];
      const step = readStep(written, path, depth);
      if (typeof step !== 'string') return step;
      found.unread.push({ path, problem: step });
      return [];
    });
  }

  const steps = readList(given, ['steps'], 0);
  return found.excess ? { ...NONE, excess: found.excess } : { ...found, steps };
}

const NONE: ReadSteps = { steps: [], unread: [], unknownFields: [] };

const looksLikeStep = (item: unknown): boolean =>
  kindsIn(item).length > 0 ||
  (isRecord(item) && Object.keys(item).length === 1 && Object.keys(item).some(isSlip));

const isSlip = (key: string): boolean => nearestSpelling(key, STEP_KINDS) !== undefined;

/** Whether `steps` holds something else altogether, such as the author's notes. */
export const isOtherShape = (steps: unknown): boolean => !isList(steps) || !steps.some(looksLikeStep);

/** By the topic and not by its `steps`, which a caller of the library may change between two calls. */
const known = new WeakMap<object, ReadSteps>();

/** A topic's own YAML takes the place of its steps. */
export function readSteps(topic: Pick<Topic, 'steps' | 'yaml'>): ReadSteps {
  if (isOtherShape(topic.steps) || !isBlank(topic.yaml)) return NONE;
  const read = known.get(topic) ?? readAll(topic.steps);
  known.set(topic, read);
  return read;
}

/** Empty for a topic in the short form or in YAML. */
export const stepsOf = (topic: Pick<Topic, 'steps' | 'yaml'>): TopicStep[] => readSteps(topic).steps;

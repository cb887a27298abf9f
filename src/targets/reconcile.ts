// What every target's read-back shares: the tasks, and what no build holds.
import { roomLackedByBoundaries } from '../authoring/instructions/compose.js';
import { pathsOfTasks, unmentionedTasks } from '../authoring/instructions/mentions.js';
import { isWebSearchOn, searchingRules } from '../authoring/sources.js';
import { formatPath, type Path, stringsIn, valueAt } from '../base/path.js';
import { unavailablePartRule } from '../checks/rules/instructions/absent-parts.js';
import { unknownToolRule } from '../checks/rules/instructions/references.js';
import { deferredPromiseRule } from '../checks/rules/instructions/scope.js';
import type { BuiltItem, Judgement, Specified } from './built-items.js';
import { type Ability, onlyReads } from './stated-actions.js';
import { unreachedStepRule, unreadStepRule } from './step-rules.js';
import type { ResolvedAgent } from './target.js';
import { type Evidence, judgeTask } from './task-evidence.js';
import { unbuiltFields } from './unbuilt-fields.js';
import { unsaidGuidance } from './unsaid-guidance.js';

/** An item as its target judged it. A task or a generative topic has no part of its own, so no state yet. */
export type ReadItem = Specified &
  Partial<Judgement> & {
    /** What the brief does not say of it, such as the operations of an API. */
    abilities?: Ability[];
    /** The paths of the tools that a topic or specialist calls, when it reaches no other system by itself. */
    through?: Path[] | undefined;
    /** Of a topic or specialist: it can read or change another system. */
    calls?: boolean;
  };

const WORDING = ['description', 'purpose', 'role', 'routingRule', 'triggerPhrases', 'operationId'];

function evidenceOf({ brief }: ResolvedAgent, items: readonly ReadItem[]): Evidence[] {
  const searched = ['web internet online news', ...searchingRules(brief).map(([, { topic }]) => topic)].join(
    ' ',
  );
  const parts = items.filter(
    ({ kind, state }) => state === 'MATCH' && /^(?:Knowledge|Tool|Topic|Specialist)$/.test(kind),
  );
  const textsAt = (path: Path, ...fields: string[]): string[] =>
    fields.flatMap((field) => Array.from(stringsIn(valueAt(brief, [...path, field])), ([text]) => text));
  const abilitiesOf = ({ name, path, abilities = [] }: ReadItem): Ability[] => {
    const [description] = textsAt(path, 'purpose', 'description');
    const own = abilities.length > 0 ? abilities : [{ name, description }];
    // An operation's id is a second name, so a tool that only reads gains nothing by it.
    const others = own.every(onlyReads) ? [] : textsAt(path, 'operationId', 'triggerPhrases');
    return [...own, ...others.map((other) => ({ name: other }))];
  };
  const byPath = new Map(items.map((item) => [formatPath(item.path), abilitiesOf(item)]));
  return [
    ...parts.map(({ kind, name, path, abilities = [], calls = kind === 'Tool', through }) => ({
      kind,
      name,
      calls,
      texts: [
        textsAt(path, ...WORDING).join(' '),
        ...abilities.map(({ description = '' }) => description),
      ].map((text) => `${name} ${text}`),
      abilities: byPath.get(formatPath(path)) ?? [],
      through: through?.map((tool) => byPath.get(formatPath(tool)) ?? []),
    })),
    ...(isWebSearchOn(brief)
      ? [{ kind: 'Knowledge' as const, name: 'Web search', texts: [searched], calls: false, abilities: [] }]
      : []),
  ];
}

function taskState(
  { brief }: ResolvedAgent,
  { kind, name, path }: Specified,
  instructions: ReadItem | undefined,
  evidence: readonly Evidence[],
  unmentioned: ReadonlySet<string>,
): Judgement {
  const task = kind === 'Task' ? brief.capabilities[Number(path.at(-1))] : undefined;
  if (brief.architecture.solutionType === 'hybrid' && task?.implementationType === 'flow')
    return { state: 'BLOCKED', note: 'It waits for someone to make its flow in Power Automate.' };
  if (instructions?.state === 'FAILED') return { state: 'FAILED', note: 'It depends on the instructions.' };
  if (unmentioned.has(formatPath(path)))
    return {
      state: 'PARTIAL',
      note: 'The author’s own instructions do not seem to mention it. Check that they cover it.',
    };
  // A generative topic asks for no more than an answer.
  return judgeTask(kind === 'Topic' ? `Answer ${name}` : name, evidence);
}

/** Something that the brief or the imported agent has, and the build lacks. */
export interface Omission {
  path: Path;
  message: string;
}

/** Tests and decisions are no part of the agent. */
const isOfAgent = ({ path }: Omission): boolean => path[0] !== 'evalSets' && path[0] !== 'decisions';

function sharedOmissions(agent: ResolvedAgent): Omission[] {
  const boundaries = {
    path: ['instructions'],
    message: 'They leave no room for the boundaries, which are not in them.',
  };
  return [
    ...unbuiltFields(agent).filter(isOfAgent),
    ...unsaidGuidance(agent).map(({ path, label }) => ({
      path,
      message: `The agent does not get ${label}, which the author’s own instructions lack.`,
    })),
    ...[unknownToolRule, unavailablePartRule, deferredPromiseRule, unreadStepRule, unreachedStepRule].flatMap(
      (rule) => [...rule.check(agent)],
    ),
    ...(roomLackedByBoundaries(agent) > 0 ? [boundaries] : []),
  ];
}

/**
 * Completes a target's read-back. An omission marks down the item that it lies in, or becomes an item itself. Tasks
 * come last, since only a part that matches can serve one.
 */
export function completeItems(
  agent: ResolvedAgent,
  read: readonly ReadItem[],
  omissions: readonly Omission[],
): BuiltItem[] {
  const notes = new Map(read.map(({ path }) => [formatPath(path), new Set<string>()]));
  const others: BuiltItem[] = [];
  for (const { path, message } of [...omissions, ...sharedOmissions(agent)]) {
    const owner = path.map((_, at) => notes.get(formatPath(path.slice(0, at + 1)))).findLast(Boolean);
    if (owner) owner.add(message);
    else others.push({ kind: 'Other', name: 'Left out', path, state: 'BLOCKED', note: message });
  }
  const markedDown = <Item extends ReadItem & Judgement>(item: Item): Item => {
    const own = [...(notes.get(formatPath(item.path)) ?? [])];
    if (own.length === 0) return item;
    return {
      ...item,
      state: item.state === 'MATCH' ? 'PARTIAL' : item.state,
      note: [item.note, ...own].join(' ').trim(),
    };
  };
  const judged = read.map(({ state, note = '', ...item }): ReadItem =>
    state ? markedDown({ ...item, state, note }) : item,
  );
  const evidence = evidenceOf(agent, judged);
  const instructions = read.find(({ kind }) => kind === 'Instructions');
  const unmentioned = pathsOfTasks(unmentionedTasks(agent.brief, agent.instructions));
  return [
    ...judged.map(({ kind, name, path, state, note = '' }): BuiltItem => {
      const item = { kind, name, path };
      return state
        ? { ...item, state, note }
        : markedDown({ ...item, ...taskState(agent, item, instructions, evidence, unmentioned) });
    }),
    ...others,
    ...(agent.brief.carried.leftOut ?? []).map((note, index): BuiltItem => ({
      kind: 'Other',
      name: 'Left out by the import',
      path: ['carried', 'leftOut', index],
      state: 'BLOCKED',
      note,
    })),
  ];
}

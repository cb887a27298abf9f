import { sourceLabel } from '../authoring/sources.js';
import type { Path } from '../base/path.js';
import { isBlank, oneLine } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { entriesInScope } from '../brief/scope.js';

/** From best to worst. */
export const ITEM_STATES = ['MATCH', 'PARTIAL', 'BLOCKED', 'FAILED'] as const;
export type ItemState = (typeof ITEM_STATES)[number];
export type Verdict = 'PASS' | 'PASS WITH CAVEATS' | 'FAIL';

export interface Specified {
  kind: 'Instructions' | 'Task' | 'Knowledge' | 'Tool' | 'Topic' | 'Specialist' | 'Model' | 'Other';
  name: string;
  path: Path;
}

export interface Judgement {
  state: ItemState;
  /** The reason, the error, or what the item waits for. */
  note: string;
}

export type BuiltItem = Specified & Judgement;

export const MATCH: Judgement = { state: 'MATCH', note: '' };

/** Everything in scope, each of which must get a state. */
export function specifiedItems(brief: Brief): Specified[] {
  const each = <Item extends { name?: string | undefined; phase?: 'mvp' | 'future' | undefined }>(
    kind: Specified['kind'],
    path: Path,
    items: readonly Item[],
    nameOf = ({ name }: Item): string => oneLine(name ?? '') || 'Unnamed',
  ): Specified[] =>
    entriesInScope(items).map(([index, item]) => ({ kind, name: nameOf(item), path: [...path, index] }));
  return [
    { kind: 'Instructions', name: 'Instructions', path: ['instructions'] },
    ...each('Task', ['capabilities'], brief.capabilities),
    ...each('Knowledge', ['knowledge'], brief.knowledge, sourceLabel),
    ...each('Tool', ['integrations'], brief.integrations),
    ...each('Topic', ['conversations', 'topics'], brief.conversations.topics),
    ...each('Specialist', ['architecture', 'children'], brief.architecture.children),
    ...each('Model', ['model'], isBlank(brief.model.name) ? [] : [{ name: brief.model.name }]),
  ];
}

/** In a hybrid solution a task may be a flow's, which no build makes. */
export function leftToAFlow(brief: Brief, { kind, path }: Specified): Judgement | undefined {
  const task = kind === 'Task' ? brief.capabilities[Number(path.at(-1))] : undefined;
  return brief.architecture.solutionType === 'hybrid' && task?.implementationType === 'flow'
    ? { state: 'BLOCKED', note: 'It waits for someone to make its flow in Power Automate.' }
    : undefined;
}

/** A task or a generative topic has no part of its own: the instructions carry it. */
export function coveredByInstructions(brief: Brief, name: string, instructions: Judgement): Judgement {
  const own = brief.instructions;
  if (instructions.state !== 'MATCH') return { ...instructions, note: 'It depends on the instructions.' };
  return own === undefined || oneLine(own).toLowerCase().includes(name.toLowerCase())
    ? MATCH
    : { state: 'PARTIAL', note: 'The author’s own instructions do not name it. Check that they cover it.' };
}

export function verdictOf(items: readonly Judgement[]): Verdict {
  if (items.some(({ state }) => state === 'FAILED')) return 'FAIL';
  return items.every(({ state }) => state === 'MATCH') ? 'PASS' : 'PASS WITH CAVEATS';
}

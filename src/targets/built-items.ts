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
  kind:
    'Instructions' | 'Task' | 'Knowledge' | 'Tool' | 'Topic' | 'Trigger' | 'Specialist' | 'Model' | 'Other';
  name: string;
  path: Path;
}

/** A part of the plan that is no item of the brief, as the report's tables describe it. */
export interface OtherPart extends Specified {
  type: string;
  description: string;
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

export function verdictOf(items: readonly Judgement[]): Verdict {
  if (items.some(({ state }) => state === 'FAILED')) return 'FAIL';
  return items.every(({ state }) => state === 'MATCH') ? 'PASS' : 'PASS WITH CAVEATS';
}

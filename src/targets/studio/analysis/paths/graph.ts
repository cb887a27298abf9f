// The ways through a topic.
import { textOf } from '../../../../base/path.js';
import type { Step } from '../../walk.js';
import { ENDING } from '../node-kinds.js';

/** Where the topic is over. */
export const END = -1;

/** A step, by its place in the list of steps. */
export interface Vertex {
  step: Step;
  /** Where it goes on. For a branch: when its condition holds. */
  next: number[];
  /** Of a branch: where it goes when its condition does not hold. */
  otherwise?: number;
  /** The step before it in the same list. */
  before?: number | undefined;
  /** It is switched off, or lies in something that is, so nothing is said of it. */
  isOff: boolean;
  /** The place after the last step inside it. */
  end: number;
}

interface Loop {
  again: number;
  after: number;
}

export function graphOf(steps: readonly Step[]): Vertex[] {
  const graph = steps.map((step, at): Vertex => ({ step, next: [], isOff: false, end: at + 1 }));
  const lists = new Map<string, number[]>();
  const ids = new Map<string, number>();
  for (const [at, { path, fields }] of steps.entries()) {
    const key = (typeof path.at(-1) === 'number' ? path.slice(0, -1) : path).join();
    const list = lists.get(key) ?? [];
    lists.set(key, list);
    list.push(at);
    const id = textOf(fields.id);
    if (id !== '' && !ids.has(id)) ids.set(id, at);
  }
  const inside = ({ path }: Step, key: string): number[] => lists.get([...path, key].join()) ?? [];

  /** Links a list that leads to `after`, and gives its start. */
  function linkList(outer: Vertex, key: string, after: number, loop?: Loop): number {
    const list = inside(outer.step, key);
    for (const [position, at] of list.entries()) {
      const vertex = graph[at];
      if (!vertex) continue;
      const { disabled, kind } = vertex.step.fields;
      vertex.isOff = outer.isOff || disabled === true || kind === 'DisconnectedNodeContainer';
      vertex.before = list[position - 1];
      const following = list[position + 1] ?? after;
      if (key === 'conditions') vertex.otherwise = following;
      link(vertex, at, key === 'conditions' ? (exits.get(outer) ?? END) : following, loop);
      if (vertex.isOff) vertex.next = [following];
      outer.end = Math.max(outer.end, vertex.end);
    }
    return list[0] ?? after;
  }

  /** Where the branches of each group meet again. */
  const exits = new Map<Vertex, number>();

  function link(vertex: Vertex, at: number, after: number, loop?: Loop): void {
    const { kind, actionId } = vertex.step.fields;
    if (kind === 'ConditionGroup') {
      exits.set(vertex, after);
      vertex.next = [linkList(vertex, 'conditions', linkList(vertex, 'elseActions', after, loop), loop)];
    } else if (kind === 'Foreach')
      vertex.next = [linkList(vertex, 'actions', at, { again: at, after }), after];
    else if (kind === 'GotoAction') vertex.next = [ids.get(textOf(actionId)) ?? END];
    else if (kind === 'RepeatDialog') vertex.next = [0];
    else if (kind === 'BreakLoop') vertex.next = [loop?.after ?? after];
    else if (kind === 'ContinueLoop') vertex.next = [loop?.again ?? after];
    else vertex.next = [ENDING.has(kind) ? END : linkList(vertex, 'actions', after, loop)];
  }

  const [root] = graph;
  if (root) {
    root.next = [...inside(root.step, 'beginDialog'), ...inside(root.step, 'triggers')];
    for (const at of root.next) if (graph[at]) link(graph[at], at, END);
  }
  return graph;
}

export function successorsOf({ next, otherwise }: Vertex): number[] {
  return otherwise === undefined ? next : [...next, otherwise];
}

/** Every place that can be reached, whatever the conditions say. A step that `stops` is reached, but not passed. */
export function reachable(
  graph: readonly Vertex[],
  starts: Iterable<number>,
  stops?: (at: number) => boolean,
): Set<number> {
  const seen = new Set(starts);
  for (const at of seen) {
    const vertex = graph[at];
    if (vertex && !stops?.(at)) for (const next of successorsOf(vertex)) seen.add(next);
  }
  return seen;
}

// Variables that something sets, but not on every path to a step that reads them.
import { pathOf, walk } from '../../../../power-fx/index.js';
import { inStep } from '../../walk.js';
import type { Defect } from '../defect.js';
import { type Formula, placeOf, variableOf } from '../formulas/find.js';
import type { Part } from '../formulas/part.js';
import { reachable, successorsOf, type Vertex } from './graph.js';
import { allowedBlank, assumeAll, type Guards } from './guards.js';
import type { Paths } from './paths.js';

const kind = 'studio-variable-unset';

interface Reading {
  at: number;
  formula: Formula;
  guards: Guards;
}

/** These fields of a question are worked out once it has an answer. */
const AFTER_ANSWER = new Set<unknown>(['validation', 'invalidPrompt', 'defaultValueResponse']);

function readingsOf(
  { graph, guarded, typing }: Paths,
  isTracked: (name: string) => boolean,
): Map<string, Reading[]> {
  const readings = new Map<string, Reading[]>();
  for (const [at, { step, isOff }] of graph.entries()) {
    for (const formula of isOff || step.role === 'root' ? [] : typing.part.formulasIn(step)) {
      const answers =
        AFTER_ANSWER.has(formula.field[0]) || step.fields.assignments ? typing.part.writesIn(step) : [];
      for (const { name, guards } of guarded.get(formula)?.reads ?? []) {
        if (!isTracked(name) || answers.some((write) => write.name === name)) continue;
        if (!readings.get(name)?.push({ at, formula, guards })) readings.set(name, [{ at, formula, guards }]);
      }
    }
  }
  return readings;
}

/** The places that set each variable. A loop over rows counts as setting all that its steps set. */
function settersOf(graph: readonly Vertex[], part: Part): Map<string, Set<number>> {
  const setters = new Map<string, Set<number>>();
  let loops: number[] = [];
  for (const [at, { step, isOff }] of graph.entries()) {
    loops = loops.filter((loop) => at < (graph[loop]?.end ?? 0));
    for (const { name } of isOff ? [] : part.writesIn(step)) {
      const places = setters.get(name) ?? new Set();
      for (const place of [at, ...loops]) setters.set(name, places.add(place));
    }
    if (step.fields.kind === 'Foreach') loops.push(at);
  }
  return setters;
}

/** A test of whether the user's first message has already answered a question that the same group goes on to ask. */
function guardsOwnQuestion({ formula }: Reading, name: string, part: Part): boolean {
  const { step } = formula;
  const group = step.path.slice(0, -2);
  return (
    step.role === 'branch' &&
    allowedBlank(formula).has(name) &&
    part
      .writesTo(name)
      .some(
        (write) => write.source.kind === 'answer' && group.every((key, at) => key === write.step.path[at]),
      )
  );
}

/** An empty value that is only handed on, in a copy of its field, a record or a hint to the model, is often meant. */
function isOnlyHandedOn({ formula: { tree, field, step } }: Reading, name: string): boolean {
  if (!tree || field.at(-1) === 'additionalInstructions') return true;
  if (step.fields.kind === 'SetVariable' && (pathOf(tree)?.length ?? 0) > 2) return true;
  let isInRecords = field[0] !== 'card' && field.at(-1) !== 'cardContent';
  walk(tree, (node, parent) => {
    if (variableOf(node) === name && parent?.kind !== 'record') isInRecords = false;
  });
  return isInRecords;
}

function somePathsDefect(
  paths: Paths,
  name: string,
  readings: Reading[],
  stops: (at: number) => boolean,
): Defect | undefined {
  const { graph, typing } = paths;
  const { part } = typing;
  const reached = (candidates: Reading[], stopsAt: typeof stops): Reading[] => {
    if (candidates.length === 0) return [];
    const arrivals = paths.follow({ from: 0, facts: paths.blanks, trustsAnswers: true, stops: stopsAt });
    return candidates.filter(({ at, guards }) => assumeAll(arrivals.get(at), guards));
  };
  // A sum or a list may be built up from nothing.
  const unready = readings.filter(
    ({ formula }) =>
      !allowedBlank(formula).has(name) && !part.writesIn(formula.step).some((write) => write.name === name),
  );
  const possible = reached(unready, stops);

  const [sure] = reached(
    possible.filter((reading) => !isOnlyHandedOn(reading, name)),
    (at) => stops(at) || paths.hidesItsWays(graph[at]?.step),
  );
  const { formula } = sure ?? possible[0] ?? {};
  const setter = part.writesTo(name)[0]?.step;
  if (!formula || !setter) return undefined;
  const says = `reads ${name}${inStep(formula.step)}, but there ${sure ? 'is' : 'may be'} a way to get there on which nothing sets it, so it can be empty. It is set${inStep(setter)}: set it on the other ways too, or test it with IsBlank.`;
  return {
    kind,
    path: placeOf(formula),
    subject: [name, 'some paths'],
    says,
    isDoubtful: true,
    isHarmless: !sure,
  };
}

/** `isTracked` tells the variables that only this topic can set. */
export function* unsetReads(paths: Paths, isTracked: (name: string) => boolean): Generator<Defect> {
  const { graph, typing } = paths;
  const setters = settersOf(graph, typing.part);
  for (const [name, all] of readingsOf(paths, isTracked)) {
    const places = setters.get(name) ?? new Set<number>();
    const stops = (at: number): boolean => places.has(at);
    const bare = reachable(graph, [0], stops);
    paths.spend(bare.size);
    const readings = all.filter(({ at }) => bare.has(at));
    if (readings.length === 0) continue;
    const afterSet = reachable(
      graph,
      [...places].flatMap((at) => (graph[at] ? successorsOf(graph[at]) : [])),
    );
    paths.spend(afterSet.size);
    // A global variable may still hold its value from the last time that the topic ran.
    const early = readings.filter(({ at }) => !afterSet.has(at) && name.startsWith('Topic.'));
    const { formula, at = 0 } = early.find((it) => !guardsOwnQuestion(it, name, typing.part)) ?? {};
    if (formula) {
      const onward = reachable(graph, [at]);
      paths.spend(onward.size);
      const setter = inStep(typing.part.writesTo(name)[0]?.step ?? formula.step);
      const cause =
        places.size === 0
          ? `, but it is set only${setter}, which is switched off. Switch that on, or set it elsewhere.`
          : [...places].some((place) => onward.has(place))
            ? ' before it is set, so it is still empty. Set it earlier.'
            : `, but it is set only on another path,${setter}, so here it is empty. Set it on this path too.`;
      const says = `reads ${name}${inStep(formula.step)}${cause}`;
      yield { kind, path: placeOf(formula), subject: [name, 'before'], says, isDoubtful: true };
    } else yield* [somePathsDefect(paths, name, readings, stops) ?? []].flat();
  }
}

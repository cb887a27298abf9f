// Branches and steps that can never run.
import { textOf } from '../../../../base/path.js';
import { inStep, stepId } from '../../walk.js';
import type { Defect } from '../defect.js';
import { placeOf, quoteCode } from '../formulas/find.js';
import { ENDING } from '../node-kinds.js';
import { assume, type Facts } from './facts.js';
import { reachable, type Vertex } from './graph.js';
import { assumeAll } from './guards.js';
import { NO_FACTS, type Paths } from './paths.js';

const kind = 'studio-branch-dead';

const conditionOf = ({ step }: Vertex): string => quoteCode(String(step.fields.condition).replace(/^=/, ''));

/** What holds once the branches before a branch, and then it too, were passed over, whatever came before them. */
function passedOver(paths: Paths, at: number | undefined): Facts | undefined {
  let facts: Facts | undefined = NO_FACTS;
  for (let vertex = paths.graph[at ?? -1]; vertex && facts; vertex = paths.graph[vertex.before ?? -1]) {
    paths.spend(facts.size + 1);
    facts = assume(facts, paths.conditionOf(vertex.step), false);
  }
  return facts;
}

function whyDead(paths: Paths, vertex: Vertex): string {
  const test = paths.conditionOf(vertex.step);
  if (!assume(NO_FACTS, test, true)) return 'can never be true. Correct the condition.';
  return assume(passedOver(paths, vertex.before), test, true)
    ? 'is never true there, given the steps and conditions that lead to it. Correct the condition, or remove the branch.'
    : 'is already covered by a branch above it. Put the narrower condition first, or remove one.';
}

function* deadBranches(paths: Paths, explained: ReadonlySet<number>): Generator<Defect> {
  const { graph } = paths;
  if (!graph.some(({ step }) => step.role === 'branch')) return;
  const arrivals = paths.follow({ from: 0, facts: NO_FACTS });
  for (const [at, vertex] of graph.entries()) {
    const { step, isOff, otherwise = -1 } = vertex;
    const facts = arrivals.get(at);
    if (step.role !== 'branch' || isOff || !facts || explained.has(at)) continue;
    const test = paths.conditionOf(step);
    const place = { kind, path: [...step.path, 'condition'] } as const;
    const lead = `has a branch that can never run${inStep(step)}:`;
    if (!assume(facts, test, true)) {
      yield {
        ...place,
        subject: [stepId(step)],
        says: `${lead} ${conditionOf(vertex)} ${whyDead(paths, vertex)}`,
      };
      continue;
    }
    const following = graph[otherwise];
    const group = step.path.slice(0, -2).join();
    const isBranch = following?.step.role === 'branch' && following.before === at;
    const isElse = following?.step.path.slice(0, -1).join() === `${group},elseActions`;
    if (!following || (!isBranch && !isElse) || assume(facts, test, false)) continue;
    // What is left when every answer has its branch is a safety net, and no mistake.
    if (isElse && vertex.before !== undefined && passedOver(paths, at)) continue;
    const says = isBranch
      ? `has a branch that can never run${inStep(following.step)}: the branches above it leave no case for ${conditionOf(following)}. Put the narrower condition first, or remove one.`
      : `has steps for all other cases that can never run, since ${conditionOf(vertex)}${inStep(step)} leaves none. Correct the condition, or remove them.`;
    yield {
      kind,
      path: isBranch ? [...following.step.path, 'condition'] : place.path,
      subject: [stepId(following.step), 'no case'],
      says,
    };
  }
}

function* unreachedSteps({ graph }: Paths, explained: ReadonlySet<number>): Generator<Defect> {
  const reached = reachable(graph, [0]);
  for (const [at, { step, before = -1, isOff }] of graph.entries()) {
    const last = graph[before]?.step;
    if (
      !last ||
      isOff ||
      step.role !== 'node' ||
      reached.has(at) ||
      !reached.has(before) ||
      explained.has(before)
    )
      continue;
    // One more ending does no harm, and a broken jump has a finding of its own.
    const isJumpBroken = last.fields.kind === 'GotoAction' && !graph[graph[before]?.next[0] ?? -1];
    if (ENDING.has(step.fields.kind) || isJumpBroken) continue;
    const cause =
      last.fields.kind === 'ConditionGroup'
        ? 'every branch before it leaves'
        : `it follows ${textOf(last.fields.kind)}`;
    const says = `never gets to what is${inStep(step)}, since ${cause}. Move it up, or remove it.`;
    yield { kind, path: step.path, subject: [stepId(step), 'unreached'], says };
  }
}

function* deadArms(paths: Paths): Generator<Defect> {
  for (const [formula, { arms }] of paths.guarded) {
    paths.spend(arms.length ** 2);
    const { node } = arms.find(({ guards }) => !assumeAll(NO_FACTS, guards)) ?? {};
    if (!node || node.kind === 'boolean') continue;
    const code = formula.source.slice(node.start, node.end);
    const says = `has a formula${inStep(formula.step)} whose case ${quoteCode(code)} can never be chosen. Correct it, or put it before the case that covers it.`;
    yield { kind, path: placeOf(formula), subject: [code, stepId(formula.step)], says };
  }
}

/** `explained` are the steps of loops that have a finding already. */
export function* branchDefects(paths: Paths, explained: ReadonlySet<number>): Generator<Defect> {
  yield* deadBranches(paths, explained);
  yield* unreachedSteps(paths, explained);
  yield* deadArms(paths);
}

// A jump back after which the topic can never end.
import { textOf } from '../../../../base/path.js';
import { quote } from '../../../../base/text.js';
import { inStep, type Step, stepId } from '../../walk.js';
import type { Defect } from '../defect.js';
import { WAITING } from '../node-kinds.js';
import { END } from './graph.js';
import { NO_FACTS, type Paths, skipsWhenSet } from './paths.js';

export interface Loops {
  defects: Defect[];
  /** The steps inside them, whose dead branches and unreached followers have the same cause. */
  inside: Set<number>;
}

function isAskedOnce(step: Step, { typing: { part } }: Paths): boolean {
  return skipsWhenSet(step) && part.writesIn(step).every(({ name }) => part.writesTo(name).length === 1);
}

/** `mayLeave` tells the steps after which the topic might not go on, such as a call of a topic that ends all. */
export function endlessLoops(paths: Paths, mayLeave: (step: Step) => boolean): Loops {
  const { graph } = paths;
  const loops: Loops = { defects: [], inside: new Set() };
  const jumps = [...graph.entries()].filter(
    ([at, { step, next, isOff }]) =>
      !isOff &&
      step.fields.kind !== 'ContinueLoop' &&
      /^(?:GotoAction|RepeatDialog)$/.test(String(step.fields.kind)) &&
      next.some((to) => to !== END && to <= at),
  );
  if (jumps.length === 0) return loops;
  const arrivals = new Map(
    [false, true].flatMap((trustsAnswers) => [...paths.follow({ from: 0, facts: NO_FACTS, trustsAnswers })]),
  );
  for (const [at, { step }] of jumps) {
    const facts = arrivals.get(at);
    if (!facts || loops.inside.has(at)) continue;
    const round = paths.follow({ from: at, facts, trustsAnswers: true });
    const steps = [...round.keys()].flatMap((it) => (graph[it]?.isOff === false ? graph[it].step : []));
    if (round.has(END) || !round.has(at) || steps.some(mayLeave)) continue;
    for (const it of round.keys()) loops.inside.add(it);
    const waiting = steps.filter(({ fields }) => WAITING.has(fields.kind) || fields.kind === 'BeginDialog');
    const skipped = step.fields.kind === 'GotoAction' ? waiting.filter((it) => isAskedOnce(it, paths)) : [];
    const waits = waiting.length > skipped.length;
    const hasCondition = steps.some(({ role }) => role === 'branch');
    const target =
      step.fields.kind === 'RepeatDialog' ? 'its start' : `the step ${quote(textOf(step.fields.actionId))}`;
    const outcome = waits
      ? 'so users can only leave by changing the subject'
      : 'so it runs until Copilot Studio stops it with an error';
    const advice = skipped[0]
      ? `The question${inStep(skipped[0])} is skipped once it has an answer: set it to ask every time.`
      : hasCondition
        ? 'Inside the loop, change what its condition tests, or add a branch that leaves.'
        : 'Add a condition that leaves it.';
    loops.defects.push({
      kind: 'studio-loop-endless',
      path: step.path,
      subject: [stepId(step)],
      says: `goes back to ${target}${inStep(step)} in a loop with no way out, ${outcome}. ${advice}`,
      isDoubtful: waiting.length > 0,
    });
  }
  return loops;
}

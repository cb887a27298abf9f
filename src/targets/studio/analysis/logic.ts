// What a component's formulas, types and paths show. One cause gives one defect.
import { formatNumber } from '../../../base/text.js';
import { STUDIO_LIMITS } from '../limits.js';
import type { Defect } from './defect.js';
import type { Formula } from './formulas/find.js';
import { conflictDefect, fieldTypeDefects, inputDefects } from './formulas/mismatches.js';
import type { Part } from './formulas/part.js';
import { formulaDefect } from './formulas/refusals.js';
import { testedValueDefect } from './formulas/tested-values.js';
import { Typing } from './formulas/typing.js';
import { branchDefects } from './paths/branches.js';
import { endlessLoops } from './paths/loops.js';
import { Paths, TooManyPaths } from './paths/paths.js';
import { unsetReads } from './paths/unset-reads.js';
import { isRedirect, type WholeAgent } from './whole-agent.js';

function pathDefects(typing: Typing, broken: ReadonlySet<Formula>, agent: WholeAgent): Defect[] {
  const { part } = typing;
  const isTracked = (name: string): boolean => {
    if (part.writesTo(name).length === 0 || part.inputs.has(name)) return false;
    // Reading an empty global variable asks the question that sets it.
    const isOwn = agent.globalWrites
      .get(name)
      ?.every((it) => it.part === part && it.write.source.kind !== 'answer');
    return (
      name.startsWith('Topic.') || (isOwn === true && agent.isComplete && !agent.declaredGlobals.get(name))
    );
  };
  try {
    const paths = new Paths(typing, broken);
    const loops = endlessLoops(paths, (step) =>
      isRedirect(step)
        ? agent.mayEndCaller(step)
        : String(step.fields.kind).startsWith('TransferConversation'),
    );
    return [...loops.defects, ...branchDefects(paths, loops.inside), ...unsetReads(paths, isTracked)];
  } catch (error) {
    if (!(error instanceof TooManyPaths)) throw error;
    const says =
      'has too many paths to follow, so its branches, its loops and the order in which it sets variables were not assessed. Split it into smaller topics.';
    return [{ kind: 'studio-paths-unchecked', path: [], says, isHarmless: true }];
  }
}

export function* logicDefects(part: Part, agent: WholeAgent): Generator<Defect> {
  if (part.isOverLimit) {
    const says = `has more than ${formatNumber(STUDIO_LIMITS.formulas)} formulas, so they and its paths were not assessed. Split it into smaller topics.`;
    yield { kind: 'studio-paths-unchecked', path: [], says, isHarmless: true };
    return;
  }
  const typing = new Typing(part, agent);
  const broken = new Set<Formula>();
  let last: Formula | undefined;
  for (const formula of part.formulas) {
    const defect = formulaDefect(formula, typing) ?? testedValueDefect(formula, typing);
    if (!defect) continue;
    broken.add(formula);
    // The formulas of one message share their field.
    if (last?.field !== formula.field) yield defect;
    last = formula;
  }
  const conflicts = new Map(typing.conflicts.toReversed().map((conflict) => [conflict.write.name, conflict]));
  for (const conflict of [...conflicts.values()].reverse()) yield conflictDefect(conflict, typing);
  yield* agent.globalConflicts.get(part) ?? [];
  for (const step of part.steps) {
    const signature = agent.signatures.of(step);
    yield* fieldTypeDefects(step, typing);
    if (signature) yield* inputDefects(step, signature, typing);
  }
  if (part.isTopic) yield* pathDefects(typing, broken, agent);
}

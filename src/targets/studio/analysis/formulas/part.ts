import { itemsOf, type Path, textOf, valueAt } from '../../../../base/path.js';
import { STUDIO_LIMITS } from '../../limits.js';
import { keysAt, nodesOf, type Step } from '../../walk.js';
import type { Inspected } from '../defect.js';
import { type Formula, formulasOf } from './find.js';
import { type Write, writesOf } from './writes.js';

/** A component, with its formulas parsed and the variables that it sets. */
export class Part {
  readonly steps: Step[];
  readonly formulas: Formula[] = [];
  /** The variables that its formulas read. */
  readonly read = new Set<string>();
  readonly writes: Write[];
  /** The variables that a caller or the orchestrator fills. */
  readonly inputs: ReadonlySet<string>;
  readonly isTopic: boolean;
  private readonly byStep = new Map<Step, { formulas: Formula[]; writes: Write[] }>();
  private readonly byName = new Map<string, Write[]>();

  constructor(readonly component: Inspected) {
    const { data } = component;
    // A test's question and answer are plain text, whatever they look like.
    this.steps = nodesOf(textOf(data?.kind).includes('Evaluation') ? {} : data);
    for (const step of this.steps) {
      const from = this.formulas.length;
      for (const formula of this.isOverLimit ? [] : formulasOf(step))
        if (this.formulas.push(formula) > STUDIO_LIMITS.formulas) break;
      this.byStep.set(step, { formulas: this.formulas.slice(from), writes: writesOf(step) });
    }
    for (const { reads } of this.formulas) for (const { name } of reads) this.read.add(name);
    this.writes = this.steps.flatMap((step) => this.writesIn(step));
    for (const write of this.writes) {
      const others = this.byName.get(write.name);
      if (others) others.push(write);
      else this.byName.set(write.name, [write]);
    }
    const filled = itemsOf(data?.inputs).map((input) => textOf(valueAt(input, ['propertyName'])));
    this.inputs = new Set(
      [...keysAt(data, 'inputType', 'properties'), ...filled].map((name) => `Topic.${name}`),
    );
    this.isTopic = data?.kind === 'AdaptiveDialog';
  }

  /** Then `formulas` holds only the first ones. */
  get isOverLimit(): boolean {
    return this.formulas.length > STUDIO_LIMITS.formulas;
  }

  formulasIn(step: Step): Formula[] {
    return this.byStep.get(step)?.formulas ?? [];
  }

  writesIn(step: Step): Write[] {
    return this.byStep.get(step)?.writes ?? [];
  }

  writesTo(name: string): Write[] {
    return this.byName.get(name) ?? [];
  }

  /** The formula that is the whole of a field. */
  formulaAt(step: Step, field: Path): Formula | undefined {
    return this.formulasIn(step).find(
      (it) =>
        !it.isInTemplate &&
        it.field.length === field.length &&
        it.field.every((key, at) => key === field[at]),
    );
  }
}

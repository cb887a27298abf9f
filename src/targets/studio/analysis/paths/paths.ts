// Follows a topic's paths, with what its conditions and assignments tell on the way.
import { textOf, valueAt } from '../../../../base/path.js';
import type { Node } from '../../../../power-fx/index.js';
import { STUDIO_LIMITS } from '../../limits.js';
import type { Step } from '../../walk.js';
import { cardOf, hasComputedButtons } from '../formulas/cards.js';
import { type Formula, variableOf } from '../formulas/find.js';
import type { Typing } from '../formulas/typing.js';
import type { Write } from '../formulas/writes.js';
import { WAITING } from '../node-kinds.js';
import { assume, type Facts, join, type Sample, type Term, type Test } from './facts.js';
import { END, graphOf, type Vertex } from './graph.js';
import { type Guarded, guardsIn } from './guards.js';
import { EITHER, isCount, Tests } from './tests.js';

/** Thrown past the limit of work for one topic. */
export class TooManyPaths extends Error {}

export const NO_FACTS: Facts = new Map();

export const skipsWhenSet = ({ fields }: Step): boolean =>
  fields.skipQuestionMode === 'AlwaysSkipIfVariableHasValue' && fields.alwaysPrompt === undefined;

export interface Journey {
  from: number;
  facts: Facts;
  /** Trusts a question or a card to give one of its answers. A check that a blank one cannot come is no mistake. */
  trustsAnswers?: boolean;
  /** Steps that are reached, but not passed. */
  stops?: (at: number) => boolean;
}

export class Paths {
  readonly graph: Vertex[];
  readonly guarded = new Map<Formula, Guarded>();
  private readonly tests: Tests;
  private readonly conditions = new Map<Step, Test>();
  private readonly termsOf = new Map<string, Term[]>();
  private readonly conflicting: ReadonlySet<string>;
  private workLeft: number = STUDIO_LIMITS.pathWork;

  /** `broken` are the formulas that have a finding already, of which nothing is concluded. */
  constructor(
    readonly typing: Typing,
    private readonly broken: ReadonlySet<Formula>,
  ) {
    const { part } = typing;
    this.graph = graphOf(part.steps);
    this.tests = new Tests(typing);
    this.conflicting = new Set(typing.conflicts.map(({ write }) => write.name));
    for (const formula of part.formulas)
      if (formula.tree && !broken.has(formula)) this.guarded.set(formula, guardsIn(formula.tree, this.tests));
    for (const step of part.steps) {
      const [tree, given] = [this.treeAt(step, ['condition']), step.fields.condition];
      const test: Test = typeof given === 'boolean' ? { kind: 'fixed', value: given } : EITHER;
      if (step.role === 'branch') this.conditions.set(step, tree ? this.tests.of(tree) : test);
      const rule = this.ruleOf(step);
      if (rule) this.conditions.set(step, this.tests.of(rule));
    }
    for (const term of this.tests.terms.values())
      for (const name of new Set(term.reads)) {
        this.spend(1);
        if (!this.termsOf.get(name)?.push(term)) this.termsOf.set(name, [term]);
      }
    for (const write of part.writes) {
      const literal = this.literalOf(write);
      for (const term of this.termsOf.get(write.name) ?? []) {
        const seen = seenAs(literal, term);
        if (seen !== undefined) term.note(seen);
      }
      this.spend(this.termsOf.get(write.name)?.length ?? 0);
    }
    // Each test of a term goes over all its samples.
    for (const { samples } of this.tests.terms.values()) this.spend(samples.length ** 2 / 4);
  }

  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0) throw new TooManyPaths();
  }

  conditionOf(step: Step): Test {
    return this.conditions.get(step) ?? EITHER;
  }

  /** Whether what follows a step depends on more than is known here: a broken condition, or buttons that a formula picks. */
  hidesItsWays(step: Step | undefined): boolean {
    if (step?.role === 'branch') return this.typing.part.formulasIn(step).some((it) => this.broken.has(it));
    return step?.fields.kind === 'AdaptiveCardPrompt' && hasComputedButtons(cardOf(this.typing.part, step));
  }

  private treeAt(step: Step, field: Write['field']): Node | undefined {
    const formula = this.typing.part.formulaAt(step, field);
    return formula && !this.broken.has(formula) ? formula.tree : undefined;
  }

  /** The validation of a question, where its variable can get no value that breaks it. */
  private ruleOf(step: Step): Node | undefined {
    const { kind, defaultValue, disabled } = step.fields;
    const { part } = this.typing;
    const [{ name } = { name: '' }] = part.writesIn(step);
    const isOnlySource =
      name.startsWith('Topic.') && !part.inputs.has(name) && part.writesTo(name).length === 1;
    return kind === 'Question' && isOnlySource && defaultValue === undefined && disabled !== true
      ? this.treeAt(step, ['validation'])
      : undefined;
  }

  private literalOf(write: Write): Sample | undefined {
    const { step, source } = write;
    if (source.kind !== 'value')
      return source.kind === 'fixed' && source.type.kind === 'blank' ? null : undefined;
    if (this.conflicting.has(write.name)) return undefined;
    const [tree, value] = [this.treeAt(step, source.field), valueAt(step.fields, source.field)];
    if (tree) return this.tests.literalOf(tree);
    if (typeof value === 'number' || typeof value === 'boolean') return value;
    return this.typing.written.get(write)?.kind === 'text' && !textOf(value).startsWith('=')
      ? textOf(value)
      : undefined;
  }

  /** What `Topic.Tries + 1` adds to the variable that it is stored in. */
  private increaseOf({ name, step, source }: Write): number | undefined {
    const tree = source.kind === 'value' ? this.treeAt(step, source.field) : undefined;
    if (tree?.kind !== 'binary' || variableOf(tree.left) !== name || tree.right.kind !== 'number')
      return undefined;
    const amount = Number(tree.right.digits);
    return { '+': amount, '-': -amount }[tree.operator as string];
  }

  private answered(write: Write, term: Term): bigint {
    if (write.step.fields.defaultValue !== undefined) return term.all;
    const { step, source } = write;
    if (source.kind === 'value' && isCount(this.treeAt(step, source.field))) return term.counts;
    const values = term.samples.some((it) => typeof it === 'number')
      ? undefined
      : this.typing.valuesFrom(write);
    if (values?.length) return term.maskOf(values.map((value) => seenAs(value, term) ?? value));
    return source.kind === 'answer' ? term.mask((it) => it !== null && it !== '') || term.all : term.usual;
  }

  /** As at the start of a topic, where only its inputs have values. */
  get blanks(): Facts {
    const { inputs } = this.typing.part;
    const maskOf = (term: Term): bigint => {
      const name = term.subject?.name ?? '';
      if (!name.startsWith('Topic.') || inputs.has(name)) return term.isCount ? term.counts : term.usual;
      return term.mask((it) => it === null || it === '');
    };
    return new Map([...this.tests.terms.values()].map((term) => [term, maskOf(term)]));
  }

  private after(step: Step, before: Facts, trustsAnswers = false): Facts {
    const { kind } = step.fields;
    const writes = this.typing.part.writesIn(step);
    const letsOthersRun = WAITING.has(kind) || kind === 'BeginDialog' || kind === 'ClearAllVariables';
    if (kind === 'RepeatDialog') return NO_FACTS;
    if (writes.length === 0 && !letsOthersRun) return before;
    const facts = new Map(before);
    if (letsOthersRun)
      for (const term of before.keys())
        if (term.reads.some((name) => !name.startsWith('Topic.'))) facts.delete(term);
    for (const write of writes) {
      const terms = this.termsOf.get(write.name) ?? [];
      const hasValue = (term: Term): boolean =>
        term.subject !== undefined && ((before.get(term) ?? 1n) & 1n) === 0n;
      if (skipsWhenSet(step) && terms.some(hasValue)) continue;
      const [literal, increase] = [this.literalOf(write), this.increaseOf(write)];
      for (const term of terms) {
        const known = before.get(term);
        this.spend(term.samples.length);
        facts.delete(term);
        if (trustsAnswers && term.isCount) facts.set(term, term.counts);
        if (!term.subject) continue;
        const seen = seenAs(literal, term);
        if (seen !== undefined) facts.set(term, term.maskOf([seen]));
        else if (increase && known) facts.set(term, term.moved(known, increase));
        else if (trustsAnswers) facts.set(term, this.answered(write, term));
      }
    }
    return facts;
  }

  /** What holds on arriving at each place that the journey can reach. Its start counts only if it comes back there. */
  follow({ from, facts, trustsAnswers, stops }: Journey): Map<number, Facts> {
    const arrivals = new Map<number, Facts>();
    const pending = new Set<number>();
    const arrive = (at: number, known: Facts | undefined): void => {
      const joined = join(arrivals.get(at), known);
      if (!joined || joined === arrivals.get(at)) return;
      arrivals.set(at, joined);
      if (at !== END && !stops?.(at)) pending.add(at);
    };
    const leave = (at: number, known: Facts): void => {
      const vertex = this.graph[at];
      if (!vertex) return;
      const { step, next, otherwise, isOff } = vertex;
      this.spend(known.size + pending.size + 1);
      const test = this.conditionOf(step);
      if (otherwise !== undefined) arrive(otherwise, assume(known, test, false));
      const onward = isOff ? known : assume(this.after(step, known, trustsAnswers), test, true);
      for (const to of next) arrive(to, onward);
    };
    leave(from, facts);
    // In the order of the topic, so that branches have met before what follows them is looked at.
    while (pending.size > 0) {
      const at = Math.min(...pending);
      pending.delete(at);
      leave(at, arrivals.get(at) ?? NO_FACTS);
    }
    return arrivals;
  }
}

/** What a term is when its variable has a value. Undefined where that is not known, as for the text of a number. */
function seenAs(value: Sample | undefined, { subject }: Term): Sample | undefined {
  if (typeof value === 'string') return subject?.change(value);
  return subject?.isBare ? value : undefined;
}

import { Binder } from './binding/binder.js';
import type { Bound } from './binding/expression.js';
import { Run } from './binding/run.js';
import type { Diagnostic } from './diagnostic.js';
import { functionNamed } from './functions/index.js';
import type { Checked, Host, NameType, Outcome, TypeScope, ValueScope } from './scope.js';
import { parse } from './syntax/parser.js';
import { allowDepth, allowRows, attempt, spendOnText, Unsupported } from './values/faults.js';
import { contentsOf } from './values/json.js';
import { sameType, TYPES } from './values/types.js';
import { is, type UntypedData, type Value } from './values/values.js';

function inside(value: Value | UntypedData): readonly (Value | UntypedData)[] {
  if (typeof value !== 'object' || value === null) return [];
  if (value.kind === 'list') return value.items;
  if (value.kind === 'object') return Object.values(value.fields);
  return value.kind === 'untyped' ? inside(value.data) : contentsOf(value);
}

/** Rows can share their parts, so a result that was cheap to make can be too large to write out. */
function weigh(value: Value | UntypedData, run: Run, depth: number): void {
  allowDepth(depth);
  if (typeof value === 'object' && value?.kind === 'table') allowRows(value.rows.length);
  run.spend(1);
  spendOnText(run, typeof value === 'object' && value?.kind === 'untyped' ? value.data : value);
  for (const item of inside(value)) weigh(item, run, depth + 1);
}

function outcomeOf({ type, evaluate }: Bound, run: Run): Outcome {
  try {
    const value = attempt(run, () => evaluate(run));
    if (is(value, 'error'))
      return { kind: 'error', error: value.errors[0], message: value.errors[0].message };
    weigh(value, run, 0);
    return { kind: 'value', value, type };
  } catch (error) {
    if (error instanceof Unsupported) return { kind: 'unsupported', message: error.message };
    throw error;
  } finally {
    run.host.onSteps?.(run.steps);
  }
}

function verdict(diagnostics: readonly Diagnostic[]): Outcome | undefined {
  const refusal = diagnostics.find(({ kind }) => kind !== 'unsupported');
  if (refusal) return { kind: 'refused', diagnostics, message: refusal.message };
  return diagnostics[0] && { kind: 'unsupported', message: diagnostics[0].message };
}

/** Reads a formula, given without its leading `=`, and checks it against the caller's names. */
export function check(source: string, types: TypeScope): Checked {
  const { tree, error } = parse(source);
  if (error) {
    const diagnostics = [error];
    return {
      type: TYPES.unknown,
      diagnostics,
      reads: [],
      run: () => ({ kind: 'refused', diagnostics, message: error.message }),
    };
  }
  const binder = new Binder(types, functionNamed);
  const formula = binder.bind(tree, []);
  const { diagnostics, reads } = binder;
  return {
    type: formula.type,
    diagnostics,
    reads: reads.sort((one, other) => one.start - other.start),
    run: (values, host) => verdict(diagnostics) ?? outcomeOf(formula, new Run(values, host)),
  };
}

function sameMeaning(one: NameType | undefined, other: NameType | undefined): boolean {
  if (one === other) return true;
  if (!one || !other) return false;
  if (one.kind === 'choices' || other.kind === 'choices')
    return JSON.stringify(one) === JSON.stringify(other);
  return one.kind === 'namespace' || other.kind === 'namespace'
    ? one.kind === other.kind
    : sameType(one, other);
}

const MOST_KEPT = 5_000;

/** Runs formulas, and checks one again only when a name in it has changed its type. */
export class Formulas {
  private readonly kept = new Map<string, { checked: Checked; asked: [string, NameType | undefined][] }>();

  run(source: string, { types, values }: { types: TypeScope; values: ValueScope }, host: Host): Outcome {
    let entry = this.kept.get(source);
    if (!entry?.asked.every(([name, type]) => sameMeaning(type, types(name)))) {
      const asked = new Map<string, NameType | undefined>();
      const checked = check(source, (name) => {
        if (!asked.has(name)) asked.set(name, types(name));
        return asked.get(name);
      });
      if (this.kept.size >= MOST_KEPT) this.kept.clear();
      this.kept.set(source, (entry = { checked, asked: [...asked] }));
    }
    return entry.checked.run(values, host);
  }
}

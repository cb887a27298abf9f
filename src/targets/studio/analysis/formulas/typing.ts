// The type of each variable of a component, which its first assignment fixes, and the values that it can hold.
import { isRecord, type Path, textOf, valueAt } from '../../../../base/path.js';
import {
  check,
  type Checked,
  type FxType,
  NAMESPACE,
  type NameType,
  type Node,
  own,
  sameType,
  TYPES,
} from '../../../../power-fx/index.js';
import {
  declaredFields,
  declaredType,
  embeddedSetName,
  entityType,
  type OptionSet,
  type OptionSets,
  rowType,
  systemType,
} from '../../types/index.js';
import type { Step } from '../../walk.js';
import { cardOf, sentValues } from './cards.js';
import { type Formula, variableOf } from './find.js';
import { differ, literalType } from './fit.js';
import type { Part } from './part.js';
import type { Signatures } from './signatures.js';
import type { Write } from './writes.js';

export interface TypeContext {
  optionSets: OptionSets;
  signatures: Signatures;
  globalTypes: ReadonlyMap<string, FxType>;
}

/** A write whose type is not the one that its variable already has. */
export interface Conflict {
  write: Write;
  given: FxType;
  /** What the variable has, and the step that gave it that. No step stands for a declaration. */
  first: { type: FxType; step?: Step };
}

const LONGEST_COPY_CHAIN = 20;

const TEXT_CHANGES = new Map<string, (text: string) => string>([
  ['Text', (text) => text],
  ['Trim', (text) => text.trim().replace(/ +/g, ' ')],
  ['TrimEnds', (text) => text.trim()],
  ['Lower', (text) => text.toLowerCase()],
  ['Upper', (text) => text.toUpperCase()],
]);

export interface Subject {
  name: string;
  change: (text: string) => string;
  /** The variable itself, and not its text. */
  isBare: boolean;
}

/** Sees through `Lower(Text(Topic.Size))` to the variable, and what is done to its text. */
export function subjectOf(node: Node): Subject | undefined {
  const name = variableOf(node);
  if (name) return { name, change: (text) => text, isBare: true };
  const [only, more] = node.kind === 'call' ? node.args : [];
  const outer = node.kind === 'call' && !more && TEXT_CHANGES.get(node.callee.name);
  const inner = outer && only && subjectOf(only);
  return outer && inner
    ? { name: inner.name, change: (text) => outer(inner.change(text)), isBare: false }
    : undefined;
}

export class Typing {
  readonly conflicts: Conflict[] = [];
  /** What each write stores. */
  readonly written = new Map<Write, FxType>();
  private readonly types = new Map<string, Conflict['first']>();
  private readonly checks = new Map<Formula, Checked>();
  private readonly values = new Map<string | Write, string[] | undefined>();

  private copyDepth = 0;

  constructor(
    readonly part: Part,
    private readonly context: TypeContext,
  ) {
    const { data } = part.component;
    const declared = { ...declaredFields(data?.outputType), ...declaredFields(data?.inputType) };
    for (const name of part.inputs) this.types.set(name, { type: TYPES.unknown });
    for (const [name, type] of Object.entries(declared)) this.types.set(`Topic.${name}`, { type });
    for (const write of part.writes) this.assign(write);
    // What is wrong with one assignment is told once, and not again wherever the variable is used.
    for (const { write } of this.conflicts) this.types.set(write.name, { type: TYPES.unknown });
    this.checks.clear();
  }

  private assign(write: Write): void {
    const { name, step } = write;
    const found = this.typeFrom(write);
    // `[]` says nothing of the rows that are added later.
    const given = found.kind === 'table' && Object.keys(found.fields).length === 0 ? opened(found) : found;
    const first =
      this.types.get(name) ?? (name.startsWith('System.') ? { type: this.typeOf(name) } : undefined);
    this.written.set(write, given);
    if (given.kind === 'blank') return;
    if (!first) this.types.set(name, { type: given, step });
    else if (differ(given, first.type)) this.conflicts.push({ write, given, first });
    else if (first.step && given.kind === first.type.kind && !sameType(given, first.type))
      this.types.set(name, {
        type: given.kind === 'choice' ? TYPES.unknown : opened(first.type),
        step: first.step,
      });
  }

  private typeFrom({ step, source }: Write): FxType {
    const { fields } = step;
    if (source.kind === 'fixed') return source.type;
    if (source.kind === 'change') return TYPES.blank;
    if (source.kind === 'value') return this.typeAt(step, source.field);
    if (source.kind === 'row') {
      const row = rowType(this.typeAt(step, ['items']));
      // Whether a loop unwraps a row that has only `Value` is not established.
      return row.kind === 'record' ? row : TYPES.unknown;
    }
    if (source.kind === 'output') {
      const declared = valueAt(fields.outputType, ['properties', source.key]);
      if (declared !== undefined) return declaredType(declared);
      return own(this.context.signatures.of(step)?.outputs ?? {}, source.key) ?? TYPES.unknown;
    }
    const trigger = this.part.steps.find(
      ({ role, path }) => role === 'trigger' && path.every((key, at) => key === step.path[at]),
    );
    const ownSet = embeddedSetName(
      this.part.component.schemaName,
      textOf(trigger?.fields.id),
      textOf(fields.id),
    );
    const items = this.typeAt(step, ['entity', 'items']);
    return entityType(fields.entity, { optionSets: this.context.optionSets, ownSet, items });
  }

  /** Of a field, be it a formula or a literal. */
  typeAt(step: Step, field: Path): FxType {
    const formula = this.part.formulaAt(step, field);
    if (!formula) return literalType(valueAt(step.fields, field));
    const { type, diagnostics } = this.checked(formula);
    return diagnostics.length > 0 ? TYPES.unknown : type;
  }

  typeOf(name: string): FxType {
    const type = name.startsWith('System.')
      ? systemType(name)
      : name.startsWith('Global.')
        ? this.context.globalTypes.get(name)
        : this.types.get(name)?.type;
    if (type?.kind === 'choice') {
      const set = this.listNamed(type.set)?.set;
      return set === undefined ? TYPES.unknown : { ...type, set };
    }
    return !type || type.kind === 'namespace' ? TYPES.unknown : type;
  }

  listNamed(name: string): OptionSet | undefined {
    return this.context.optionSets.named(name, this.part.component.schemaName);
  }

  /** A variable that does not exist is taken as unknown here, since other checks tell of it. */
  private readonly scope = (name: string): NameType | undefined => {
    if (/^(?:Topic|Global|Env)$/.test(name) || systemType(name) === NAMESPACE) return NAMESPACE;
    return (
      this.listNamed(name) ?? (/^(?:Topic|Global|Env|System)\./.test(name) ? this.typeOf(name) : undefined)
    );
  };

  checked(formula: Formula): Checked {
    const checked = this.checks.get(formula) ?? check(formula.source, this.scope);
    this.checks.set(formula, checked);
    return checked;
  }

  /** The labels of a choice, or what a card or a copy of those can give. Undefined where any value could come. */
  valuesOf(name: string): string[] | undefined {
    if (this.values.has(name)) return this.values.get(name);
    this.values.set(name, undefined);
    const writes = name.startsWith('Topic.') && !this.part.inputs.has(name) ? this.part.writesTo(name) : [];
    const lists = writes.map((write) => this.valuesFrom(write));
    const isKnown = lists.every((list) => list !== undefined) && lists.some(({ length }) => length > 0);
    this.values.set(
      name,
      this.labelsOf(this.typeOf(name)) ?? (isKnown ? [...new Set(lists.flat())] : undefined),
    );
    return this.values.get(name);
  }

  private labelsOf(type: FxType | undefined): string[] | undefined {
    const list = type?.kind === 'choice' ? this.listNamed(type.set) : undefined;
    return list && !list.open ? list.items.map(({ label }) => label) : undefined;
  }

  valuesFrom(write: Write): string[] | undefined {
    if (!this.values.has(write)) this.values.set(write, this.findValues(write));
    return this.values.get(write);
  }

  private findValues(write: Write): string[] | undefined {
    const { step, source } = write;
    const type = this.written.get(write);
    if (source.kind === 'output' && step.fields.kind === 'AdaptiveCardPrompt') {
      const isPlain = type?.kind === 'text' || type?.kind === 'decimal';
      return isPlain ? sentValues(cardOf(this.part, step), source.key) : undefined;
    }
    if (source.kind !== 'value' || type?.kind === 'choice') return this.labelsOf(type);
    if (type?.kind === 'blank') return [];
    const [tree, value] = [this.part.formulaAt(step, source.field)?.tree, valueAt(step.fields, source.field)];
    if (tree?.kind === 'text') return [tree.value];
    if (!tree) return type?.kind === 'text' && !isRecord(value) ? [textOf(value)] : undefined;
    const subject = subjectOf(tree);
    if (!subject || this.copyDepth >= LONGEST_COPY_CHAIN) return undefined;
    this.copyDepth++;
    const values = this.valuesOf(subject.name);
    this.copyDepth--;
    return values?.map(subject.change);
  }
}

/** A later record or table may have fields that the first had not. */
function opened(type: FxType): FxType {
  return type.kind === 'record' || type.kind === 'table' ? { kind: type.kind, fields: {}, open: true } : type;
}

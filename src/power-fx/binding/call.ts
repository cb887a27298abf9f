import { Refusal, type Span } from '../diagnostic.js';
import type { Node, NodeOf } from '../syntax/tree.js';
import { mismatch } from '../values/convert.js';
import { sound } from '../values/faults.js';
import { fitsAll, type FxType, isShape, own, recordType, type ShapeType, TYPES } from '../values/types.js';
import { fieldOf, is, type Row, type Value } from '../values/values.js';
import { type Bound, type Expression, wrongType } from './expression.js';
import type { Run } from './run.js';

/** The record whose fields a formula such as `Filter`'s can name. */
export interface Frame {
  readonly type: FxType;
  /** With `As`, the record has this name, and its fields have none of their own. */
  readonly alias?: string;
  /** Gives its fields, and leaves `ThisRecord` to the frames around it. */
  readonly fieldsOnly?: boolean;
}

export type Bind = (node: Node, frames: readonly Frame[]) => Expression;

export interface FxFunction {
  readonly arity: readonly [least: number, most: number];
  readonly bind: (call: Call) => Bound;
}

export type Functions = Readonly<Record<string, FxFunction>>;

/** An argument that is worked out for each row. */
export interface RowFormula extends Pick<Expression, 'type' | 'span'> {
  readonly evaluate: (run: Run, row: Value) => Value;
}

/** A first argument whose rows the later ones can name. */
export interface Source extends Expression {
  readonly frame: Frame;
}

/** What a function sees of a call to it, while the formula is checked. */
export class Call {
  readonly name: string;
  readonly nodes: readonly Node[];
  readonly span: Span;

  constructor(
    node: NodeOf<'call'>,
    private readonly frames: readonly Frame[],
    private readonly bind: Bind,
  ) {
    this.name = node.callee.name;
    this.nodes = node.args;
    this.span = node;
  }

  node(at: number): Node {
    const node = this.nodes[at];
    if (!node) throw new Refusal('bad-argument', this.span, `${this.name} needs another argument.`);
    return node;
  }

  has(at: number): boolean {
    return at < this.nodes.length;
  }

  /** The positions of the arguments from `first` on. */
  positions(first: number, step = 1): number[] {
    return this.nodes.map((_, at) => at).filter((at) => at >= first && (at - first) % step === 0);
  }

  /** Ask for each argument once: asking binds it. */
  argument(at: number): Expression {
    return this.bind(this.node(at), this.frames);
  }

  arguments(first = 0): Expression[] {
    return this.positions(first).map((at) => this.argument(at));
  }

  source(): Source {
    const node = this.node(0);
    const source = this.bind(node.kind === 'as' ? node.source : node, this.frames);
    const type = rowType(source.type);
    return { ...source, frame: node.kind === 'as' ? { type, alias: node.alias.name } : { type } };
  }

  perRow(at: number, frame: Frame): RowFormula {
    return this.perRowOf(this.node(at), frame);
  }

  perRowOf(node: Node, frame: Frame): RowFormula {
    const depth = this.frames.length;
    const { type, span, evaluate } = this.bind(node, [...this.frames, frame]);
    return {
      type,
      span,
      evaluate: (run, row) => {
        run.spend(1);
        run.rows[depth] = row;
        return evaluate(run);
      },
    };
  }

  /** A column, named without double quotes. */
  columnName(at: number): string {
    const node = this.node(at);
    if (node.kind === 'name') return node.name;
    throw new Refusal('bad-argument', node, 'Expected the name of a column, without double quotes.');
  }

  /** The type of a column that must be there. */
  columnType(at: number, shape: ShapeType, name = this.columnName(at)): FxType {
    const type = own(shape.fields, name) ?? (shape.open ? TYPES.unknown : undefined);
    if (!type) throw new Refusal('unknown-field', this.node(at), `There is no column named ${name}.`, name);
    return type;
  }

  refuse(at: number, message: string): never {
    throw new Refusal('bad-argument', this.nodes[at] ?? this.span, message);
  }
}

export function rowType(type: FxType): FxType {
  if (isShape(type)) return { ...type, kind: 'record' };
  return type.kind === 'untyped' ? type : recordType({}, type.kind === 'unknown');
}

/** The columns of an argument that must be of one of these kinds. */
export function shapeOf(
  expression: Expression,
  ...kinds: [ShapeType['kind'], ...ShapeType['kind'][]]
): ShapeType {
  const { type } = expression;
  if (type.kind === 'unknown') return { kind: kinds[0], fields: {}, open: true };
  if (isShape(type) && kinds.includes(type.kind)) return type;
  throw wrongType(expression, kinds.map((kind) => `a ${kind}`).join(' or '));
}

/** Like `shapeOf`, for the functions that also take `Blank()`. */
export function tableOrBlank(expression: Expression): FxType {
  return fitsAll(expression.type) ? expression.type : shapeOf(expression, 'table');
}

export function rowsOf(value: Value): readonly Row[] | null {
  if (value === null) return null;
  return is(value, 'table') ? value.rows : mismatch(value, 'table');
}

/** Raises the fault of the row or of the cell. */
export function cellOf(row: Row, name: string): Value {
  const fields = sound(row);
  return fields && sound(fieldOf(fields, name));
}

/** The cell of a table that has one column, whatever its name. */
export function onlyCell(row: Row): Value {
  const fields = sound(row);
  return fields && sound(Object.values(fields.fields)[0] ?? null);
}

/** The type of a table's one column. */
export function onlyColumn(expression: Expression): FxType {
  const { fields, open } = shapeOf(expression, 'table');
  const [type, ...others] = Object.values(fields);
  if (others.length === 0 && (type ?? open)) return type ?? TYPES.unknown;
  throw new Refusal('incompatible-types', expression.span, 'Expected a table with one column.');
}

import type { Span } from '../diagnostic.js';

/** A name as it reads without its quotes, and where it is written. */
export interface Identifier extends Span {
  readonly name: string;
}

export type Arithmetic = '+' | '-' | '*' | '/' | '^';
export type Ordering = '<' | '<=' | '>' | '>=';
/** `&&` and `||` are read as `And` and `Or`. */
export type BinaryOperator = Arithmetic | Ordering | '=' | '<>' | '&' | 'in' | 'exactin' | 'And' | 'Or';

type Shape =
  | { kind: 'blank' }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'number'; digits: string }
  | { kind: 'text'; value: string }
  | { kind: 'interpolation'; parts: readonly Node[] }
  /** `global` is `[@name]`, which skips the fields of rows. */
  | { kind: 'name'; name: string; global?: true }
  | { kind: 'member'; target: Node; field: Identifier }
  | { kind: 'call'; callee: Identifier; args: readonly Node[] }
  | { kind: 'unary'; operator: '-' | 'Not' | '%'; operand: Node }
  | { kind: 'binary'; operator: BinaryOperator; left: Node; right: Node }
  | { kind: 'record'; fields: readonly { key: Identifier; value: Node }[] }
  | { kind: 'table'; items: readonly Node[] }
  | { kind: 'as'; source: Node; alias: Identifier };

export type Node = Readonly<Shape> & Span;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'interpolation':
      return node.parts;
    case 'member':
      return [node.target];
    case 'call':
      return node.args;
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'record':
      return node.fields.map(({ value }) => value);
    case 'table':
      return node.items;
    case 'as':
      return [node.source];
    default:
      return [];
  }
}

/** Visits in the order of the source, parents first. Where `visit` returns `false`, the children are skipped. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => unknown, parent?: Node): void {
  if (visit(node, parent) !== false) for (const child of childrenOf(node)) walk(child, visit, node);
}

/** `['System', 'Activity', 'Text']` for `System.Activity.Text`, and nothing for what is not a dotted name. */
export function pathOf(node: Node): string[] | undefined {
  if (node.kind === 'name') return [node.name];
  if (node.kind !== 'member') return undefined;
  const path = pathOf(node.target);
  return path && [...path, node.field.name];
}

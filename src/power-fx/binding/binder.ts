// The type check. It turns a syntax tree into functions that evaluate it, so the two cannot disagree.
import { type Diagnostic, Refusal } from '../diagnostic.js';
import { LIMITS } from '../limits.js';
import type { ChoiceSet, Read, TypeScope } from '../scope.js';
import type { Node, NodeOf } from '../syntax/tree.js';
import { sound, Unsupported } from '../values/faults.js';
import { type FxType, isShape, TYPES } from '../values/types.js';
import { negation, percentage } from './arithmetic.js';
import { Call, type Frame, type FxFunction } from './call.js';
import { enumItem, isEnum } from './enums.js';
import { type Bound, type Expression, literal } from './expression.js';
import { numberLiteral, recordLiteral, tableLiteral } from './literals.js';
import { inFrames, itemOfSet, member, throughOpenFrames } from './names.js';
import { binary, concatenation, inversion } from './operators.js';

/** A name that is no value, and needs a dot and another name after it. */
type Prefix = ChoiceSet | { readonly kind: 'namespace'; readonly name: string };

const UNARY = { '-': negation, Not: inversion, '%': percentage };

const sizes = new WeakMap<FxType, number>();

/** Records can share parts, so a short formula can describe one with billions of fields. */
function sizeOf(type: FxType): number {
  if (!isShape(type)) return 1;
  const size = sizes.get(type) ?? Object.values(type.fields).reduce((sum, field) => sum + sizeOf(field), 1);
  sizes.set(type, size);
  return size;
}

export class Binder {
  readonly diagnostics: Diagnostic[] = [];
  readonly reads: Read[] = [];
  /** The fields of the caller's variables, which do not count against the limit. */
  private givenFields = 0;
  /** Comparing types takes a step for each field. */
  private steps = 0;

  constructor(
    private readonly types: TypeScope,
    private readonly functionNamed: (node: NodeOf<'call'>) => FxFunction,
  ) {}

  /** A part that is refused gets the unknown type, so that one mistake yields one diagnostic. */
  readonly bind = (node: Node, frames: readonly Frame[]): Expression => {
    const span = { start: node.start, end: node.end };
    try {
      const bound = this.resolve(node, frames);
      if ('kind' in bound) {
        const name = bound.kind === 'choices' ? bound.set : bound.name;
        throw new Refusal('unknown-name', node, `${name} needs a dot and a name after it.`, name);
      }
      if (isShape(bound.type)) this.allowFields(sizeOf(bound.type), node);
      return {
        ...bound,
        span,
        evaluate: (run) => {
          run.spend(1);
          return bound.evaluate(run);
        },
      };
    } catch (error) {
      if (error instanceof Unsupported)
        this.diagnostics.push({ kind: 'unsupported', message: error.message, ...span });
      else if (error instanceof Refusal) this.diagnostics.push(error.diagnostic);
      else throw error;
      return { type: TYPES.unknown, span, evaluate: () => null };
    }
  };

  private allowFields(count: number, node: Node): void {
    if (count > LIMITS.fields + this.givenFields)
      throw new Refusal('limit', node, `This has more than ${LIMITS.fields} fields.`);
    this.steps += count;
    if (this.steps > LIMITS.steps)
      throw new Unsupported(`The formula takes more than ${LIMITS.steps} steps to check.`);
  }

  private resolve(node: Node, frames: readonly Frame[]): Bound | Prefix {
    const bind = (child: Node): Expression => this.bind(child, frames);
    switch (node.kind) {
      case 'blank':
        return literal(null, TYPES.blank);
      case 'boolean':
      case 'text':
        return literal(node.value, TYPES[node.kind]);
      case 'number':
        return numberLiteral(node.digits, node);
      case 'interpolation':
        return concatenation(node.parts.map(bind));
      case 'name':
        return this.name(node, node.global ? [] : frames);
      case 'member':
        return this.member(node, frames);
      case 'unary':
        return UNARY[node.operator](bind(node.operand));
      case 'binary':
        return binary(node.operator, bind(node.left), bind(node.right));
      case 'record':
        return recordLiteral(node.fields.map(({ key, value }) => [key, bind(value)]));
      case 'table':
        return tableLiteral(node.items.map(bind));
      case 'call':
        return this.call(node, frames);
      case 'as':
        throw new Refusal(
          'syntax',
          node,
          'As can only name the rows of a function such as ForAll or Filter.',
        );
    }
  }

  private name(node: NodeOf<'name'>, frames: readonly Frame[]): Bound | Prefix {
    const { name } = node;
    const field = inFrames(name, frames);
    const outer = field?.bound ?? this.variable(name, node);
    if (outer && 'kind' in outer) return outer;
    const bound = throughOpenFrames(name, frames, outer, field?.depth ?? -1);
    if (!bound) throw new Refusal('unknown-name', node, `Nothing is named ${name}.`, name);
    return bound;
  }

  private variable(name: string, { start, end }: Node): Bound | Prefix | undefined {
    const type = this.types(name);
    if (type === undefined || type.kind === 'choices') return type;
    if (type.kind === 'namespace') return { kind: 'namespace', name };
    this.reads.push({ name, start, end });
    this.givenFields += sizeOf(type);
    return { type, evaluate: (run) => sound(run.values(name) ?? null) };
  }

  private member(node: NodeOf<'member'>, frames: readonly Frame[]): Bound | Prefix {
    const { target, field } = node;
    if (target.kind === 'name' && isEnum(target.name) && !inFrames(target.name, frames)) {
      const item = enumItem(target.name, field.name);
      if (item) return item;
      if (!this.types(target.name)) return itemOfSet({ kind: 'choices', set: target.name, items: [] }, field);
    }
    const owner =
      target.kind === 'name' || target.kind === 'member'
        ? this.resolve(target, frames)
        : this.bind(target, frames);
    if (!('kind' in owner)) return member(owner, field);
    if (owner.kind === 'choices') return itemOfSet(owner, field);
    const name = `${owner.name}.${field.name}`;
    const variable = this.variable(name, node);
    if (!variable) throw new Refusal('unknown-name', node, `Nothing is named ${name}.`, name);
    return variable;
  }

  private call(node: NodeOf<'call'>, frames: readonly Frame[]): Bound {
    const { arity, bind } = this.functionNamed(node);
    const [least, most] = arity;
    const count = node.args.length;
    if (count < least || count > most) {
      const range =
        least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
      const noun = /(?<!\d)1$/.test(range) ? 'argument' : 'arguments';
      throw new Refusal('bad-argument', node, `${node.callee.name} takes ${range} ${noun}, not ${count}.`);
    }
    return bind(new Call(node, frames, this.bind));
  }
}

// Turns conditions into tests on terms. What is not understood becomes a term of its own, true or false.
import { childrenOf, type Node, type Ordering, pathOf } from '../../../../power-fx/index.js';
import { readsIn } from '../formulas/find.js';
import { subjectOf, type Typing } from '../formulas/typing.js';
import { type Sample, Term, type Test } from './facts.js';

export const EITHER: Test = { kind: 'fixed' };

const ORDERINGS: Record<Ordering, (left: number, right: number) => boolean> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};
const CHANGING = new Set(['Now', 'Rand', 'RandBetween', 'GUID', 'Shuffle']);
const OVER_ROWS = new Set(['Filter', 'LookUp', 'CountIf', 'ForAll', 'Concat', 'With']);
const STEADY_NAMES =
  /^(?:Topic|Global|System|Env|TimeUnit|Match|MatchOptions|DateTimeFormat|StartOfWeek|SortOrder)$/;
/** A longer condition is taken whole. */
const MOST_PARTS = 200;

export const isCount = (node: Node | undefined): boolean =>
  node?.kind === 'call' && /^(?:CountRows|CountIf|Len)$/.test(node.callee.name);

const not = (test: Test): Test => ({ kind: 'not', test });

export class Tests {
  readonly terms = new Map<string, Term>();
  private readonly keys = new Map<Node, string | undefined>();
  private readonly compiled = new Map<Node, Test>();

  constructor(private readonly typing: Typing) {}

  /** The same for equal formulas. Undefined for one that can differ between two runs, or between two rows. */
  private keyOf(node: Node, isInRow = false): string | undefined {
    if (!isInRow && this.keys.has(node)) return this.keys.get(node);
    const hasRows = node.kind === 'call' && OVER_ROWS.has(node.callee.name);
    const parts = childrenOf(node).map((child, at) => this.keyOf(child, isInRow || (hasRows && at > 0)));
    const isChanging =
      (node.kind === 'call' && CHANGING.has(node.callee.name)) ||
      (node.kind === 'name' &&
        !isInRow &&
        !STEADY_NAMES.test(node.name) &&
        !this.typing.listNamed(node.name));
    const key = isChanging || parts.includes(undefined) ? undefined : `${labelOf(node)}(${parts.join()})`;
    if (!isInRow) this.keys.set(node, key);
    return key;
  }

  private testOn(nodes: Node[], relation: string, literal: Sample, holds: (sample: Sample) => boolean): Test {
    const keys = nodes.map((node) => this.keyOf(node));
    if (keys.includes(undefined)) return EITHER;
    const [key, [first]] = [relation + keys.join(), nodes];
    const term =
      this.terms.get(key) ??
      new Term(
        nodes.flatMap(readsIn).map(({ name }) => name),
        first && relation === '' ? subjectOf(first) : undefined,
        relation === '' && isCount(first),
      );
    this.terms.set(key, term);
    term.note(literal);
    return { kind: 'is', term, holds };
  }

  private truth(node: Node): Test {
    return this.testOn([node], '', true, (sample) => sample === true);
  }

  /** A choice is its label. */
  literalOf(node: Node): Sample | undefined {
    if (node.kind === 'text' || node.kind === 'boolean') return node.value;
    if (node.kind === 'number') return Number(node.digits);
    if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'number')
      return -Number(node.operand.digits);
    if (node.kind === 'blank' || (node.kind === 'call' && node.callee.name === 'Blank')) return null;
    const [set = '', item, more] = pathOf(node) ?? [];
    const list = item !== undefined && more === undefined ? this.typing.listNamed(set) : undefined;
    return list && (list.items.find(({ id }) => id === item)?.label ?? item);
  }

  equal(left: Node, right: Node): Test {
    const [one, other] = [this.literalOf(left), this.literalOf(right)];
    if (one !== undefined && other !== undefined) return { kind: 'fixed', value: one === other };
    const [subject, literal] = other === undefined ? [right, one] : [left, other];
    // `Lower(Topic.Answer)` is never "Yes".
    if (typeof literal === 'string' && (subjectOf(subject)?.change(literal) ?? literal) !== literal)
      return { kind: 'fixed', value: false };
    return literal === undefined
      ? this.ordered(left, right, (a, b) => a === b)
      : this.testOn([subject], '', literal, (sample) => sample === literal);
  }

  /** Blank counts as 0. Of two terms, their difference is tested. */
  private ordered(left: Node, right: Node, holds: (left: number, right: number) => boolean): Test {
    const [one, other] = [this.literalOf(left), this.literalOf(right)];
    if (typeof one === 'number' && typeof other === 'number')
      return { kind: 'fixed', value: holds(one, other) };
    if (typeof other === 'number') return this.bounded(left, other, (it) => holds(it, other));
    if (typeof one === 'number') return this.bounded(right, one, (it) => holds(one, it));
    return (this.keyOf(left) ?? '') < (this.keyOf(right) ?? '')
      ? this.testOn([left, right], '-', 0, (it) => holds(Number(it), 0))
      : this.testOn([right, left], '-', 0, (it) => holds(0, Number(it)));
  }

  /** A count is never below 0. */
  private bounded(node: Node, bound: number, holds: (value: number) => boolean): Test {
    if (isCount(node) && holds(0) === holds(Infinity)) return { kind: 'fixed', value: holds(0) };
    return this.testOn([node], '', bound, (it) => holds(Number(it)));
  }

  private joined(kind: 'and' | 'or', node: Node, tests: Test[]): Test {
    if (tests.length > MOST_PARTS) return this.truth(node);
    const [first = EITHER, ...rest] = tests;
    return rest.reduce<Test>(
      (left, right, at) => ({ kind, left, right, whole: at === rest.length - 1 ? this.truth(node) : EITHER }),
      first,
    );
  }

  of(node: Node): Test {
    const test = this.compiled.get(node) ?? this.compile(node);
    this.compiled.set(node, test);
    return test;
  }

  private compile(node: Node): Test {
    if (node.kind === 'boolean') return { kind: 'fixed', value: node.value };
    const [name, parts] = [labelOf(node), childrenOf(node)];
    const [left, right] = parts;
    if (!left || !['call', 'unary', 'binary'].includes(node.kind)) return this.truth(node);
    if (name === 'Not') return not(this.of(left));
    if (name === 'And' || name === 'Or')
      return this.joined(
        name === 'And' ? 'and' : 'or',
        node,
        parts.map((part) => this.of(part)),
      );
    if (name === 'IsBlank')
      return this.testOn([left], '', null, (sample) => sample === null || sample === '');
    if (!right) return this.truth(node);
    if (name === '=' || name === '<>')
      return name === '=' ? this.equal(left, right) : not(this.equal(left, right));
    if (name === 'exactin' && right.kind === 'table' && right.items.length > 0)
      return this.joined(
        'or',
        node,
        right.items.map((item) => this.equal(left, item)),
      );
    return Object.hasOwn(ORDERINGS, name)
      ? this.ordered(left, right, ORDERINGS[name as Ordering])
      : this.truth(node);
  }
}

/** What a node is, apart from its children. */
function labelOf(node: Node): string {
  switch (node.kind) {
    case 'call':
      return node.callee.name;
    case 'unary':
    case 'binary':
      return node.operator;
    case 'text':
    case 'boolean':
      return JSON.stringify(node.value);
    case 'number':
      return node.digits;
    case 'name':
      return `'${node.name}`;
    case 'member':
      return `.${node.field.name}`;
    case 'record':
      return `{${node.fields.map(({ key }) => key.name).join()}`;
    default:
      return node.kind;
  }
}

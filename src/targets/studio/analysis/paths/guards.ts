// The conditions inside a formula, under which each of its parts is worked out.
import { childrenOf, type Node, walk } from '../../../../power-fx/index.js';
import { type Formula, readsIn, variableOf } from '../formulas/find.js';
import { subjectOf } from '../formulas/typing.js';
import { assume, type Facts, type Test } from './facts.js';
import type { Tests } from './tests.js';

export type Guards = { test: Test; outcome: boolean; outer: Guards } | undefined;

export function assumeAll(facts: Facts | undefined, guards: Guards): Facts | undefined {
  return guards ? assume(assumeAll(facts, guards.outer), guards.test, guards.outcome) : facts;
}

export interface Guarded {
  reads: { name: string; guards: Guards }[];
  /** The conditions of `If` and the cases of `Switch`, each with all that must hold for it to be chosen. */
  arms: { node: Node; guards: Guards }[];
}

/** An `If` or a `Switch` with more arms is not looked into. */
const MOST_ARMS = 50;

export function guardsIn(tree: Node, tests: Tests): Guarded {
  const found: Guarded = { reads: [], arms: [] };
  const visitArms = (arms: readonly Node[], outer: Guards, testOf: (node: Node) => Test): void => {
    let guards = outer;
    for (let at = 0; at < arms.length; at += 2) {
      const [node, result] = [arms[at], arms[at + 1]];
      if (node) visit(node, guards);
      if (!node || !result) return;
      const chosen = { test: testOf(node), outcome: true, outer: guards };
      found.arms.push({ node, guards: chosen });
      visit(result, chosen);
      guards = { ...chosen, outcome: false };
    }
  };
  function visit(node: Node, outer: Guards): void {
    const [variable, parts] = [variableOf(node), childrenOf(node)];
    const name = node.kind === 'call' ? node.callee.name : node.kind === 'binary' ? node.operator : '';
    const [first, ...rest] = parts;
    if (variable) found.reads.push({ name: variable, guards: outer });
    else if (['If', 'Switch', 'And', 'Or'].includes(name) && parts.length > 2 * MOST_ARMS) return;
    else if (name === 'If') visitArms(parts, outer, (it) => tests.of(it));
    else if (name === 'Switch' && first) {
      visit(first, outer);
      visitArms(rest, outer, (it) => tests.equal(first, it));
    } else if (name === 'And' || name === 'Or') {
      let guards = outer;
      for (const part of parts) {
        visit(part, guards);
        guards = { test: tests.of(part), outcome: name === 'And', outer: guards };
      }
    } else for (const part of parts) visit(part, outer);
  }
  visit(tree, undefined);
  return found;
}

const FOR_BLANKS = new Set(['IsBlank', 'IsBlankOrError', 'IsEmpty', 'Coalesce']);

/** The variables that a formula is ready to find blank: it asks whether they are, or only tests them as a flag. */
export function allowedBlank({ tree, field }: Formula): Set<string> {
  const names = new Set<string>();
  const allow = (node: Node | undefined): void => {
    const name = node && subjectOf(node)?.name;
    if (name) names.add(name);
    else if (node?.kind === 'member') allow(node.target);
  };
  if (!tree) return names;
  if (field.at(-1) === 'condition') allow(tree);
  walk(tree, (node) => {
    const name = node.kind === 'call' ? node.callee.name : 'operator' in node ? node.operator : '';
    const parts = childrenOf(node);
    if (FOR_BLANKS.has(name)) for (const read of parts.flatMap(readsIn)) names.add(read.name);
    else if (['=', '<>', 'And', 'Or', 'Not'].includes(name)) parts.forEach(allow);
    else if (name === 'If' || name === 'Switch') allow(parts[0]);
  });
  return names;
}

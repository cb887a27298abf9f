// A card's answer or the text of a choice, tested against a value that it never has.
import { quote, someOf } from '../../../../base/text.js';
import { type Node, walk } from '../../../../power-fx/index.js';
import { inStep, stepId } from '../../walk.js';
import type { Defect } from '../defect.js';
import { PRESSED } from './cards.js';
import { type Formula, placeOf } from './find.js';
import { subjectOf, type Typing } from './typing.js';

/** Each value that a node compares with others, and whether it heeds case. */
function comparisonsIn(node: Node): [subject: Node, others: readonly Node[], heedsCase: boolean][] {
  if (node.kind === 'call' && node.callee.name === 'Switch') {
    const [subject, ...arms] = node.args;
    return subject ? [[subject, arms.filter((_, at) => at % 2 === 0 && at < arms.length - 1), true]] : [];
  }
  if (node.kind !== 'binary') return [];
  const { operator, left, right } = node;
  if (operator === '=' || operator === '<>')
    return [
      [left, [right], true],
      [right, [left], true],
    ];
  const isMembership = operator === 'in' || operator === 'exactin';
  return isMembership && right.kind === 'table' ? [[left, right.items, operator === 'exactin']] : [];
}

function isAmong(node: Node, values: readonly string[], heedsCase: boolean): boolean {
  if (node.kind === 'number') return values.some((value) => Number(value) === Number(node.digits));
  if (node.kind !== 'text' || node.value === '') return true;
  return values.some((value) =>
    heedsCase ? value === node.value : value.toLowerCase() === node.value.toLowerCase(),
  );
}

/** Whether a list that users pick from is behind the variable, as opposed to the topic's own assignments alone. */
function isPicked(name: string, typing: Typing): boolean {
  const { part } = typing;
  return (
    typing.typeOf(name).kind === 'choice' ||
    part
      .writesTo(name)
      .some(
        ({ step, source }) =>
          source.kind !== 'value' || (part.formulaAt(step, source.field)?.reads.length ?? 0) > 0,
      )
  );
}

interface Comparison {
  name: string;
  /** What the variable can be, as the formula sees it. */
  values: string[];
  others: readonly Node[];
  heedsCase: boolean;
}

function comparisonsOf({ tree, reads }: Formula, typing: Typing): Comparison[] {
  const found: Comparison[] = [];
  if (tree && reads.length > 0)
    walk(tree, (node) => {
      for (const [tested, others, heedsCase] of comparisonsIn(node)) {
        const subject = subjectOf(tested);
        const values = subject && typing.valuesOf(subject.name)?.map(subject.change);
        if (subject && values && isPicked(subject.name, typing))
          found.push({ name: subject.name, values, others, heedsCase });
      }
    });
  return found;
}

/** When each button of a card has its test, one more is left over from a button that is gone. */
function isLeftOver({ name, values }: Comparison, typing: Typing): boolean {
  const { part } = typing;
  if (!part.writesTo(name).every(({ source }) => source.kind === 'output' && source.key === PRESSED))
    return false;
  const tested = part.formulas
    .filter(({ reads }) => reads.some((read) => read.name === name))
    .flatMap((formula) =>
      comparisonsOf(formula, typing).flatMap((it) => (it.name === name ? it.others : [])),
    );
  return (
    name.startsWith('Topic.') &&
    values.every((value) => tested.some((node) => node.kind === 'text' && node.value === value))
  );
}

const listed = (texts: string[]): string =>
  someOf(
    texts.map((text) => quote(text, 40)),
    8,
    'or',
  );

export function testedValueDefect(formula: Formula, typing: Typing): Defect | undefined {
  const { step, source } = formula;
  for (const comparison of comparisonsOf(formula, typing)) {
    const { name, values, others, heedsCase } = comparison;
    const strays = others
      .filter((other) => !isAmong(other, values, heedsCase))
      .map((other) => (other.kind === 'text' ? other.value : source.slice(other.start, other.end)));
    if (strays.length === 0) continue;
    const isHarmless = isLeftOver(comparison, typing);
    return {
      kind: 'studio-choice-unknown',
      path: placeOf(formula),
      subject: [...strays, name, stepId(step)],
      says: `tests ${name} for ${listed(strays)}${inStep(step)}, but it can only be ${listed(values)}. ${isHarmless ? 'That test can go.' : 'Test for one of those.'}`,
      isDoubtful: true,
      isHarmless,
    };
  }
  return undefined;
}

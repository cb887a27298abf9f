// A condition as a variable, a comparison and a value, to and from its formula.
import { SOLE_VARIABLE, typeOfLiteral } from '../../../../targets/studio/plan/steps/scope.js';
import type { Variable } from '../../../../targets/studio/plan/variables.js';
import { fxName, fxValue } from '../../../../targets/studio/write-formulas.js';

type Sort = 'choice' | 'boolean' | 'number' | 'date' | 'text' | 'any';

interface Comparison {
  id: string;
  title: string;
  sorts: Sort[];
  formula: (variable: string, value: string) => string;
  /** What its value is, where that is not what the variable holds. */
  takes?: Sort | 'nothing';
}

const ALL: Sort[] = ['choice', 'boolean', 'number', 'date', 'text', 'any'];

const by = (id: string, title: string, operator: string, sorts: Sort[], takes?: Sort): Comparison => ({
  id,
  title,
  sorts,
  formula: (variable, value) => `${variable} ${operator} ${value}`,
  ...(takes && { takes }),
});

const COMPARISONS: Comparison[] = [
  by('is', 'is', '=', ALL),
  by(
    'is-not',
    'is not',
    '<>',
    ALL.filter((sort) => sort !== 'boolean'),
  ),
  by('more', 'is more than', '>', ['number', 'any'], 'number'),
  by('at-least', 'is at least', '>=', ['number', 'any'], 'number'),
  by('less', 'is less than', '<', ['number', 'any'], 'number'),
  by('at-most', 'is at most', '<=', ['number', 'any'], 'number'),
  by('before', 'is before', '<', ['date']),
  by('after', 'is after', '>', ['date']),
  {
    id: 'older',
    title: 'is more than this many days ago',
    sorts: ['date'],
    takes: 'number',
    formula: (it, days) => `DateDiff(${it}, Today()) > ${days}`,
  },
  {
    id: 'newer',
    title: 'is at most this many days ago',
    sorts: ['date'],
    takes: 'number',
    formula: (it, days) => `DateDiff(${it}, Today()) <= ${days}`,
  },
  {
    id: 'contains',
    title: 'contains',
    sorts: ['text', 'any'],
    takes: 'text',
    formula: (it, part) => `${part} in ${it}`,
  },
  {
    id: 'starts',
    title: 'starts with',
    sorts: ['text', 'any'],
    takes: 'text',
    formula: (it, part) => `StartsWith(${it}, ${part})`,
  },
  { id: 'empty', title: 'is empty', sorts: ALL, takes: 'nothing', formula: (it) => `IsBlank(${it})` },
  { id: 'filled', title: 'is not empty', sorts: ALL, takes: 'nothing', formula: (it) => `!IsBlank(${it})` },
];

const SORTS = {
  String: 'text',
  Number: 'number',
  Boolean: 'boolean',
  Date: 'date',
  DateTime: 'date',
  Any: 'any',
} as const;

export const sortOf = ({ choices, type }: Variable): Sort =>
  choices.length > 0 ? 'choice' : SORTS[type.dataType];

export const comparisonsFor = (variable: Variable): Comparison[] =>
  COMPARISONS.filter(({ sorts }) => sorts.includes(sortOf(variable)));

const nameOf = ({ global, name }: Variable): string => global ?? fxName(name);

function dateFormula(text: string): string | undefined {
  if (/^today$/i.test(text)) return 'Today()';
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
  return isReal ? `Date(${text.split('-').map(Number).join(', ')})` : undefined;
}

function valueFormula(
  text: string,
  sort: Sort,
  variables: readonly Variable[],
): string | { problem: string } {
  const other = sort === 'choice' ? undefined : SOLE_VARIABLE.exec(text)?.[1];
  if (other !== undefined) {
    const variable = variables.find(({ name }) => name === other.trim());
    return variable ? nameOf(variable) : { problem: 'The topic has no variable of that name.' };
  }
  if (text === '') return { problem: 'Give a value.' };
  const type = typeOfLiteral(text);
  if (sort === 'number') return type === 'number' ? text : { problem: 'Give a number, such as 30 or 12.5.' };
  if (sort === 'date') return dateFormula(text) ?? { problem: 'Give a date such as 2027-03-14, or “today”.' };
  if (sort === 'boolean') return type === 'boolean' ? text : { problem: 'Pick Yes or No.' };
  return sort === 'any' && type !== 'text' ? text : fxValue(text);
}

export interface Condition {
  variable: Variable;
  comparison: string;
  value: string;
}

export function formulaOf(
  { variable, comparison, value }: Condition,
  variables: readonly Variable[],
): string | { problem: string } {
  const found = comparisonsFor(variable).find(({ id }) => id === comparison);
  if (!found) return { problem: 'Pick a comparison.' };
  const operand =
    found.takes === 'nothing' ? '' : valueFormula(value, found.takes ?? sortOf(variable), variables);
  return typeof operand === 'string' ? found.formula(nameOf(variable), operand) : operand;
}

function valueIn(operand: string, variables: readonly Variable[]): string {
  const date = /^Date\((\d+), (\d+), (\d+)\)$/.exec(operand)?.slice(1);
  if (date) return date.map((part) => part.padStart(2, '0')).join('-');
  if (operand.startsWith('"')) return operand.slice(1, -1).replaceAll('""', '"');
  const variable = variables.find((it) => nameOf(it) === operand);
  return variable ? `{${variable.name}}` : operand === 'Today()' ? 'today' : operand;
}

/** Undefined unless the three fields would write this very formula again. */
export function conditionOf(formula: string, variables: readonly Variable[]): Condition | undefined {
  for (const variable of variables)
    for (const { id, formula: write } of comparisonsFor(variable)) {
      const [before = '', after = ''] = write(nameOf(variable), '\n').split('\n');
      if (!formula.startsWith(before) || !formula.endsWith(after)) continue;
      const value = valueIn(formula.slice(before.length, formula.length - after.length), variables);
      const condition = { variable, comparison: id, value };
      if (formulaOf(condition, variables) === formula) return condition;
    }
  return undefined;
}

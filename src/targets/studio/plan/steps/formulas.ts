// A step's formula names variables bare, and compares a choice with its text. Copilot Studio takes neither.
import { nameKey } from '../../../../base/text.js';
import type { Span } from '../../../../power-fx/diagnostic.js';
import { parse } from '../../../../power-fx/syntax/parser.js';
import { childrenOf, type Node, type NodeOf, pathOf } from '../../../../power-fx/syntax/tree.js';
import { fxName, fxValue } from '../../write-formulas.js';
import { choiceItems, nameInFormulas, type Variable } from '../variables.js';
import { choiceAsNumber } from './scope.js';

export interface Qualified {
  code: string;
  unknownNames: string[];
  /** Texts that a variable is compared with, and can never hold. */
  unknownChoices: { variable: Variable; text: string }[];
}

const words = (text: string): Set<string> => new Set(text.split(' '));

/** Their later arguments see the fields of the first one's rows. */
const OVER_ROWS = words('With Filter LookUp ForAll CountIf Concat Sort Distinct AddColumns Summarize');
/** These take a table and a formula, or plain numbers. */
const AGGREGATES = words('Sum Average Min Max StdevP VarP');
const OF_COLUMNS = words('ShowColumns DropColumns RenameColumns SortByColumns');
const BUILT_IN = words('ThisRecord ThisGroup FirstError AllErrors');

function namesColumn({ callee: { name } }: NodeOf<'call'>, at: number): boolean {
  if (name === 'AddColumns') return at % 2 === 1;
  return name === 'Search' ? at > 1 : OF_COLUMNS.has(name) && at > 0;
}

/** The fields that a record or table is seen to have. */
function fieldsOf(node: Node): string[] {
  if (node.kind === 'as') return [node.alias.name];
  if (node.kind === 'record') return node.fields.map(({ key }) => key.name);
  if (node.kind === 'table')
    return node.items.flatMap((it) => (it.kind === 'record' ? fieldsOf(it) : 'Value'));
  if (node.kind !== 'call') return [];
  const [{ name }, [first]] = [node.callee, node.args];
  if (name === 'Table') return node.args.flatMap(fieldsOf);
  if (/^(?:Split|Sequence|Distinct)$/.test(name)) return ['Value'];
  const added = node.args.flatMap((arg, at) =>
    arg.kind === 'name' && namesColumn(node, at) ? arg.name : [],
  );
  return first && /^(?:Filter|Sort|FirstN|LastN|AddColumns)$/.test(name)
    ? [...fieldsOf(first), ...added]
    : [];
}

interface Place {
  fields: ReadonlySet<string>;
  /** Inside a row whose fields are not all known, so that any name may be one. */
  isInRow: boolean;
}

/** A formula that does not parse is left as it is, for the check of the built topic to report. */
export function qualified(source: string, named: (name: string) => Variable | undefined): Qualified {
  const result: Qualified = { code: source, unknownNames: [], unknownChoices: [] };
  const edits: (Span & { code: string })[] = [];
  const replace = ({ start, end }: Span, code: string): void => void edits.push({ start, end, code });

  function variableAt(node: Node | undefined, { fields, isInRow }: Place): Variable | undefined {
    const [first = '', second, third] = (node && pathOf(node)) ?? [];
    if (second !== undefined)
      return third === undefined && /^(?:Topic|Global)$/.test(first)
        ? named(`${first}.${second}`)
        : undefined;
    if (node?.kind !== 'name' || (fields.has(first) && !node.global)) return undefined;
    const variable = named(first);
    const isExact = [variable?.name, variable?.id, variable?.global?.slice('Global.'.length)].includes(first);
    return isExact || !isInRow ? variable : undefined;
  }

  /** The choice that a text stands for, whatever its case. */
  function choiceFor(variable: Variable, value: string): { id: string; displayName: string } | undefined {
    const items = choiceItems(variable);
    const item =
      items.find(({ displayName }) => displayName === value) ??
      items.find(({ displayName }) => nameKey(displayName) === nameKey(value));
    if (!item && value !== '') result.unknownChoices.push({ variable, text: value });
    return item;
  }

  function spellChoices(subject: Node | undefined, texts: readonly Node[], place: Place): void {
    const variable = variableAt(subject, place);
    if (!variable?.choices.length) return;
    for (const text of texts) {
      const item = text.kind === 'text' && choiceFor(variable, text.value);
      if (item) replace(text, fxValue(item.displayName));
    }
  }

  /** True when both sides are done with. */
  function compareChoice(subject: Node, other: Node, place: Place): boolean {
    const variable = variableAt(subject, place);
    if (!variable?.optionSet) {
      spellChoices(subject, [other], place);
      return false;
    }
    const item = other.kind === 'text' ? choiceFor(variable, other.value) : undefined;
    if (item) replace(other, `${fxName(variable.optionSet)}.${fxName(item.id)}`);
    else if (pathOf(other)?.[0] !== variable.optionSet) return false;
    replace(subject, nameInFormulas(variable));
    return true;
  }

  function visitCall(node: NodeOf<'call'>, place: Place): void {
    const [{ name }, [first, ...rest]] = [node.callee, node.args];
    if (!first) return;
    visit(first, place);
    const cases = rest.filter((_, at) => at % 2 === 0 && at < rest.length - 1);
    if (name === 'Switch') spellChoices(first, cases, place);
    const isNumber = first.kind === 'number' || (variableAt(first, place)?.type.dataType ?? 'Any') !== 'Any';
    const hasRows = OVER_ROWS.has(name) || (AGGREGATES.has(name) && rest.length === 1 && !isNumber);
    const inner = {
      fields: new Set([...place.fields, ...fieldsOf(first)]),
      isInRow: place.isInRow || (first.kind !== 'record' && first.kind !== 'as'),
    };
    for (const [at, arg] of rest.entries())
      if (arg.kind !== 'name' || !namesColumn(node, at + 1)) visit(arg, hasRows ? inner : place);
  }

  function visit(node: Node, place: Place): void {
    const variable = variableAt(node, place);
    if (variable) {
      replace(node, variable.optionSet ? `Text(${nameInFormulas(variable)})` : nameInFormulas(variable));
    } else if (node.kind === 'name') {
      if (!place.isInRow && !place.fields.has(node.name) && !BUILT_IN.has(node.name))
        result.unknownNames.push(node.name);
    } else if (node.kind === 'call') visitCall(node, place);
    else if (node.kind === 'member' && node.target.kind === 'name') {
      // A prefix, an enumeration such as `Color`, or a list of choices, unless a variable is spelt just so.
      const { name } = node.target;
      if (!/^[A-Z]|\./.test(name) || named(name)?.name === name) visit(node.target, place);
    } else if (node.kind !== 'binary' || !isChoiceCompared(node, place))
      for (const child of childrenOf(node)) visit(child, place);
  }

  function compareAsNumber(subject: Node, other: Node, place: Place): boolean {
    const variable = variableAt(subject, place);
    const code = other.kind === 'number' && choiceAsNumber(variable);
    if (!code) return false;
    replace(subject, code);
    return true;
  }

  function isChoiceCompared({ operator, left, right }: NodeOf<'binary'>, place: Place): boolean {
    const isComparison = /^[<=>]+$/.test(operator);
    if (isComparison && (compareAsNumber(left, right, place) || compareAsNumber(right, left, place)))
      return true;
    if (/in$/.test(operator) && right.kind === 'table') spellChoices(left, right.items, place);
    if (operator !== '=' && operator !== '<>') return false;
    return compareChoice(left, right, place) || compareChoice(right, left, place);
  }

  const { tree } = parse(source);
  if (tree) visit(tree, { fields: new Set(), isInRow: false });
  for (const { start, end, code } of edits.sort((a, b) => b.start - a.start))
    result.code = result.code.slice(0, start) + code + result.code.slice(end);
  return result;
}

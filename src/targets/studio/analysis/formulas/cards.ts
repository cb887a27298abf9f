// What a card can send back, whether it is JSON or a formula.
import { parseDataText } from '../../../../base/data-file.js';
import { isList, isRecord, type Json, recordOf, textOf } from '../../../../base/path.js';
import { childrenOf, type Node } from '../../../../power-fx/index.js';
import type { Step } from '../../walk.js';
import type { Part } from './part.js';

// Copilot Studio adds this output to every card: the id of the button that was pressed.
export const PRESSED = 'actionSubmitId';

/** Marks a part of a card that a formula works out. */
const COMPUTED = '=';

export function jsonCard(text: string): unknown {
  try {
    return text.trimStart().startsWith('{') ? parseDataText(text, 'The card') : undefined;
  } catch {
    return undefined;
  }
}

/** As much of a card as can be told without running its formula. */
function formulaCard(node: Node): unknown {
  if (node.kind === 'text' || node.kind === 'boolean') return node.value;
  if (node.kind === 'number') return Number(node.digits);
  if (node.kind === 'record')
    return Object.fromEntries(node.fields.map(({ key, value }) => [key.name, formulaCard(value)]));
  const parts = childrenOf(node).map(formulaCard);
  return node.kind === 'table' || (node.kind === 'call' && node.callee.name === 'Table')
    ? parts
    : { [COMPUTED]: parts };
}

/** The card of an `AdaptiveCardPrompt`. Undefined where it does not parse. */
export function cardOf(part: Part, step: Step): unknown {
  const tree = part.formulaAt(step, ['card'])?.tree;
  return tree ? formulaCard(tree) : jsonCard(textOf(step.fields.card));
}

function elementsOf(value: unknown, found: Json[] = []): Json[] {
  if (isRecord(value)) found.push(value);
  if (isList(value) || isRecord(value)) for (const item of Object.values(value)) elementsOf(item, found);
  return found;
}

const isComputed = (value: unknown): boolean => isRecord(value) && COMPUTED in value;

/** Whether a formula decides which buttons the card has. */
export const hasComputedButtons = (card: unknown): boolean =>
  elementsOf(card).some(({ actions }) => [actions].flat().some(isComputed));

/** What an element sends for a key: none, some, or values that cannot be known. */
function sentBy(element: Json, key: string): unknown[] | undefined {
  const { type, id, data, choices, isMultiSelect = false } = element;
  if (type === 'Action.Submit' || type === 'Action.Execute') {
    if (isComputed(data)) return undefined;
    const own = Object.hasOwn(recordOf(data), key) ? [recordOf(data)[key]] : [];
    if (key !== PRESSED) return own;
    return id === undefined && own.length === 0 ? undefined : [...own, ...(id === undefined ? [] : [id])];
  }
  if (!textOf(type).startsWith('Input.') || id !== key) return [];
  if (type === 'Input.Toggle') return [element.valueOn ?? 'true', element.valueOff ?? 'false'];
  const isClosed = type === 'Input.ChoiceSet' && isMultiSelect === false && !('choices.data' in element);
  if (!isClosed || !isList(choices)) return undefined;
  return [
    ...choices.map((choice) => recordOf(choice).value),
    ...(typeof element.value === 'string' && element.value !== '' ? [element.value] : []),
  ];
}

/** Every value that the card can send for a key. Undefined where any could come. */
export function sentValues(card: unknown, key: string): string[] | undefined {
  const elements = elementsOf(card);
  // An input's value wins over that of a button.
  const inputs = elements.filter(({ type, id }) => id === key && textOf(type).startsWith('Input.'));
  if (inputs.length === 0 && hasComputedButtons(card)) return undefined;
  const values = (inputs.length > 0 ? inputs : elements).flatMap(
    (element) => sentBy(element, key) ?? [undefined],
  );
  const texts = values.map((value) => (typeof value === 'boolean' ? String(value) : textOf(value)));
  const isKnown = values.every(
    (value, at) => value !== undefined && !isRecord(value) && !texts[at]?.includes('${'),
  );
  return isKnown && texts.length > 0 ? [...new Set(texts)] : undefined;
}

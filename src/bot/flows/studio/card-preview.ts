// A likeness of a card. Only its words are copied, into a template of ours, so it can neither act nor hold a link.
import { isList, isRecord, itemsOf, valueAt } from '../../../base/path.js';
import { clip, paragraph } from '../../core/cards/parts.js';
import { element, type Element } from '../../core/cards/render.js';

interface PreviewLine {
  look: 'heading' | 'text' | 'field' | 'buttons';
  cells: string[];
}

/** With these, the largest preview is about half of what a card may hold. */
const MOST_CELLS = 36;
const CELLS_A_LINE = 5;
const CELL_LENGTH = 160;
const BUTTONS_A_LINE = 2;

const INPUT_HINTS = new Map([
  ['Input.Date', 'Pick a date'],
  ['Input.Number', 'Type a number'],
  ['Input.Toggle', '☐ Yes'],
]);

const wordsOf = (value: unknown): string => (typeof value === 'string' ? value : '');
const titleOf = (value: unknown): string => wordsOf(valueAt(value, ['title']));
const allWords = (node: unknown): string => [...linesIn(node)].flatMap(({ cells }) => cells).join(' ');

function* linesIn(node: unknown): Generator<PreviewLine> {
  if (isList(node)) for (const each of node) yield* linesIn(each);
  if (!isRecord(node)) return;
  const type = wordsOf(node.type);
  if (type === 'TextBlock') {
    yield { look: node.style === 'heading' ? 'heading' : 'text', cells: [wordsOf(node.text)] };
  } else if (type === 'RichTextBlock') {
    const runs = itemsOf(node.inlines).map((run) => wordsOf(run) || wordsOf(valueAt(run, ['text'])));
    yield { look: 'text', cells: [runs.join('')] };
  } else if (type === 'FactSet') {
    for (const fact of itemsOf(node.facts))
      yield { look: 'text', cells: [titleOf(fact), wordsOf(valueAt(fact, ['value']))] };
  } else if (type === 'Table') {
    for (const [index, row] of itemsOf(node.rows).entries()) {
      const look = index === 0 && node.firstRowAsHeader !== false ? 'heading' : 'text';
      yield { look, cells: itemsOf(valueAt(row, ['cells'])).map(allWords) };
    }
  } else if (type.startsWith('Input.')) {
    const choices = itemsOf(node.choices).map(titleOf).join(' / ');
    yield { look: 'text', cells: [wordsOf(node.label)] };
    yield { look: 'field', cells: [choices || (INPUT_HINTS.get(type) ?? 'Type an answer')] };
  } else if (type === 'Image') {
    yield { look: 'field', cells: [`Picture ${wordsOf(node.altText)}`] };
  } else {
    yield* linesIn([node.body, node.items, node.columns]);
    const buttons = itemsOf(node.actions).map(titleOf);
    while (buttons.length > 0) yield { look: 'buttons', cells: buttons.splice(0, BUTTONS_A_LINE) };
  }
}

export function cardPreview(cards: readonly unknown[]): Element[] {
  let room = MOST_CELLS;
  const shown: Element[] = [];
  for (const card of cards) {
    const lines: object[] = [];
    for (const { look, cells } of linesIn(card)) {
      const kept = cells.length > CELLS_A_LINE ? [...cells.slice(0, CELLS_A_LINE - 1), '…'] : cells;
      // A line's own layout costs about as much as a cell.
      room -= Math.max(kept.length, 1.5);
      if (room < 0) break;
      lines.push({ cells: kept.map((text) => ({ look, text: clip(text, CELL_LENGTH) || ' ' })) });
    }
    if (lines.length > 0) shown.push(element('studio/preview', { lines }));
    if (room < 0) return [...shown, paragraph('The preview stops here. The built card has it all.', 'aside')];
  }
  return shown;
}

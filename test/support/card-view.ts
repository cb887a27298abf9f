import assert from 'node:assert/strict';
import { nodesOf } from './card-checks.js';

export const matches = (text, wanted) => (wanted instanceof RegExp ? wanted.test(text) : text === wanted);

function lineOf(node) {
  if (node.type === 'TextBlock') return node.text;
  return node.type === 'RichTextBlock' ? node.inlines.map(({ text }) => text).join('') : [];
}

/** A card as its reader has it: its words, its inputs' values, and its buttons by title. */
export function viewOf(card, id) {
  const nodes = nodesOf(card);
  const actions = nodes.filter(({ type }) => type.startsWith('Action.'));
  const linkLabels = new Set(nodes.flatMap((node) => (node.selectAction ? node.items : [])));
  const text = nodes
    .filter((node) => !linkLabels.has(node))
    .flatMap(lineOf)
    .join('\n');
  return {
    id,
    card,
    text,
    /** The text that a client would read as Markdown. */
    markdown: nodes.flatMap((node) => (node.type === 'TextBlock' ? node.text : [])).join('\n'),
    inputs: Object.fromEntries(
      nodes.filter(({ type }) => type.startsWith('Input.')).map((input) => [input.id, input.value ?? '']),
    ),
    titles: actions.map(({ title }) => title),
    action: (title) =>
      actions.find((action) => matches(action.title, title)) ??
      assert.fail(`no button ${title} among ${actions.map((action) => action.title).join(' | ')}\n${text}`),
  };
}

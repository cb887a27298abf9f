// An Adaptive Card as lines of text.
import { isRecord, itemsOf, type Json, recordOf, textOf } from '../../base/path.js';

const INNER = ['body', 'items', 'columns', 'rows', 'images', 'card', 'actions'];

function inputLine(input: Json): string {
  const choices = itemsOf(input.choices).map((choice) => textOf(recordOf(choice).value));
  const kind = textOf(input.type).slice('Input.'.length).toLowerCase();
  const details = [
    choices.length > 0 ? choices.join(' | ') : kind,
    input.isRequired === true ? 'required' : '',
    textOf(input.value) && `now ${textOf(input.value)}`,
  ];
  const label = textOf(input.label ?? input.title ?? input.placeholder);
  return `${label} ‹${textOf(input.id)}: ${details.filter(Boolean).join(', ')}›`.trim();
}

function ownLines(element: Json): string[] {
  const type = textOf(element.type);
  if (type.startsWith('Input.')) return [inputLine(element)];
  if (type.startsWith('Action.')) {
    const sends = element.data === undefined ? textOf(element.url) : JSON.stringify(element.data);
    return [`[${textOf(element.title)}] ${sends}`.trim()];
  }
  if (type === 'Image') return [`(image: ${textOf(element.altText) || 'no description'})`];
  return [
    textOf(element.text),
    itemsOf(element.inlines)
      .map((run) => textOf(isRecord(run) ? run.text : run))
      .join(''),
    itemsOf(element.cells)
      .map((cell) => cardLines(cell).join(' '))
      .join(' | '),
    ...itemsOf(element.facts)
      .map(recordOf)
      .map(({ title, value }) => `${textOf(title).replace(/:$/, '')}: ${textOf(value)}`),
  ];
}

export function cardLines(element: unknown): string[] {
  if (!isRecord(element) || element.isVisible === false) return [];
  const inner = INNER.flatMap((key) => [element[key]].flat()).flatMap(cardLines);
  return [...ownLines(element).filter(Boolean), ...inner];
}

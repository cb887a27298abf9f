// An Adaptive Card as lines of text.
import { isRecord, itemsOf, type Json, recordOf, textOf, valueAt } from '../../base/path.js';
import { nameKey } from '../../base/text.js';

const INNER = ['body', 'items', 'columns', 'rows', 'images', 'card', 'actions'];

const innerOf = (element: Json): Json[] => INNER.flatMap((key) => [element[key]].flat()).filter(isRecord);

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
    const isWords =
      element.data === undefined || valueAt(element.data, ['msteams', 'value']) === element.title;
    const sends = isWords ? textOf(element.url) : JSON.stringify(element.data);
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
  return [...ownLines(element).filter(Boolean), ...innerOf(element).flatMap(cardLines)];
}

/** What the button with that title submits, if the card has one. */
export function dataOfButton(element: Json, title: string): Json | undefined {
  if (
    /^Action\.(?:Submit|Execute)$/.test(textOf(element.type)) &&
    nameKey(textOf(element.title)) === nameKey(title)
  )
    return recordOf(element.data);
  return innerOf(element)
    .map((inner) => dataOfButton(inner, title))
    .find(Boolean);
}

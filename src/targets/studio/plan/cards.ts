// The cards that an agent shows. The same code serves a build, with formulas, and a preview, with sample values.
import { isList, isRecord, recordOf } from '../../../base/path.js';
import { capitalise, oneLine } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { CardOptions } from '../../../brief/schema/topics.js';
import { inScope } from '../../../brief/scope.js';
import type { Data } from '../components.js';
import type { Formula } from '../write-formulas.js';
import type { CardStyle } from './card-styles.js';
import type { Variable } from './variables.js';

type Words = string | Formula;

export interface CardParts {
  title: string;
  message: string;
  options: CardOptions;
  tasks: string[];
  variables: Variable[];
  /** A variable's value as text. */
  show: (variable: Variable) => Words;
  /** The author's text with the values in it. */
  fill: (text: string) => Words;
}

const card = (body: Data[], actions: Data[] = []): Data => ({
  $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
  type: 'AdaptiveCard',
  version: '1.5',
  body,
  ...(actions.length > 0 && { actions }),
});

const paragraph = (text: Words, look: Data = {}): Data[] =>
  text === '' ? [] : [{ type: 'TextBlock', text, wrap: true, ...look }];

const heading = (text: Words): Data[] =>
  paragraph(text, { style: 'heading', weight: 'Bolder', size: 'Medium' });

const submit = (title: string, data?: Data): Data => ({ type: 'Action.Submit', title, data });

export function taskNames({ capabilities }: Brief): string[] {
  return [...new Set(inScope(capabilities).map(({ name = '' }) => oneLine(name)))].filter(
    (name) => name !== '',
  );
}

export function welcomeCard(title: Words, message: Words, tasks: readonly string[]): Data {
  // Teams sends a press as the user's message only with `imBack`, and shows six buttons of a set.
  const buttons = tasks.map((task) => submit(task, { msteams: { type: 'imBack', value: task } }));
  const sets = Array.from({ length: Math.ceil(buttons.length / 6) }, (_, at) =>
    buttons.slice(at * 6, at * 6 + 6),
  );
  const further = sets.length > 1 ? sets.map((actions) => ({ type: 'ActionSet', actions })) : [];
  return card([...heading(title), ...paragraph(message), ...further], sets.length > 1 ? [] : buttons);
}

/** A welcome card for Web Chat and the test pane, which send a button's data as the user's message when it is a text. */
export function outsideTeams(welcome: Data): Data {
  const plain = (item: unknown): unknown =>
    !isRecord(item)
      ? item
      : item.type === 'Action.Submit'
        ? { ...item, data: item.title }
        : outsideTeams(item);
  return Object.fromEntries(
    Object.entries(welcome).map(([key, value]) => [key, isList(value) ? value.map(plain) : value]),
  );
}

function inputFor({ id, type, prompt, required, choices }: Variable): Data {
  const field = { id, label: prompt, ...(required && { isRequired: true, errorMessage: 'This is needed.' }) };
  if (choices.length > 0)
    return { type: 'Input.ChoiceSet', ...field, choices: choices.map((title) => ({ title, value: title })) };
  if (type.dataType === 'Boolean') return { type: 'Input.Toggle', id, label: prompt, title: 'Yes' };
  if (type.dataType === 'Number') return { type: 'Input.Number', ...field };
  return { type: type.dataType === 'Date' ? 'Input.Date' : 'Input.Text', ...field };
}

function facts({ variables, options, show, fill }: CardParts): Data[] {
  const rows =
    options.items.length > 0
      ? options.items.map(({ title = '', text = '' }) => ({ title: fill(title), value: fill(text) }))
      : variables.map((variable) => ({ title: capitalise(variable.name), value: show(variable) }));
  return rows.length > 0 ? [{ type: 'FactSet', facts: rows }] : [];
}

function table({ options: { columns, rows }, variables, show, fill }: CardParts): Data[] {
  const values =
    rows.length > 0
      ? rows.map((row) => row.map(fill))
      : variables.map((variable) => [capitalise(variable.name), show(variable)]);
  const lines = columns.length > 0 ? [columns, ...values] : values;
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const cell = (text: Words): Data => ({
    type: 'TableCell',
    items: [{ type: 'TextBlock', text, wrap: true }],
  });
  if (width === 0) return [];
  return [
    {
      type: 'Table',
      firstRowAsHeader: columns.length > 0,
      columns: Array.from({ length: width }, () => ({ width: 1 })),
      rows: lines.map((line) => ({ type: 'TableRow', cells: line.map(cell) })),
    },
  ];
}

const FEEDBACK_INPUTS: Data[] = [
  {
    type: 'Input.ChoiceSet',
    id: 'rating',
    label: 'Your rating, where 5 is best',
    isRequired: true,
    errorMessage: 'Pick a rating.',
    choices: ['5', '4', '3', '2', '1'].map((value) => ({ title: value, value })),
  },
  { type: 'Input.Text', id: 'comment', label: 'Anything to add?', isMultiline: true },
];

/** One card, or several for a carousel. */
export function styledCards(style: CardStyle, parts: CardParts): Data[] {
  const { options, fill } = parts;
  const [title, message] = [fill(options.title ?? parts.title), fill(parts.message)];
  const top = [...heading(title), ...paragraph(message)];
  const decide = (yes: string, no: string): Data =>
    card([...top, ...facts(parts)], [submit(yes, { decision: 'yes' }), submit(no, { decision: 'no' })]);
  switch (style) {
    case 'welcome':
      return [welcomeCard(title, message, options.buttons.length > 0 ? options.buttons : parts.tasks)];
    case 'form':
      return [card([...top, ...parts.variables.map(inputFor)], [submit('Send')])];
    case 'data':
      return [card([...top, ...facts(parts)])];
    case 'table':
      return [card([...top, ...table(parts)])];
    case 'carousel':
      return [
        ...(options.items.length === 0 || message !== '' ? [card(top)] : []),
        ...options.items.map((item) =>
          card([...heading(fill(item.title ?? '')), ...paragraph(fill(item.text ?? ''))]),
        ),
      ];
    case 'status':
      return [card([{ type: 'Container', style: 'emphasis', bleed: true, items: top }, ...facts(parts)])];
    case 'approval':
      return [decide('Approve', 'Reject')];
    case 'confirmation':
      return [decide('Confirm', 'Cancel')];
    case 'feedback':
      return [card([...top, ...FEEDBACK_INPUTS], [submit('Send')])];
  }
}

export interface CardFields {
  inputs: string[];
  /** The keys that the buttons send along with the inputs. */
  sent: string[];
  canSubmit: boolean;
}

/** What any card hands back when it is submitted. */
export function fieldsOf(
  value: unknown,
  found: CardFields = { inputs: [], sent: [], canSubmit: false },
): CardFields {
  if (isRecord(value) && typeof value.type === 'string') {
    if (value.type.startsWith('Input.') && typeof value.id === 'string') found.inputs.push(value.id);
    if (value.type === 'Action.Submit' || value.type === 'Action.Execute') {
      found.canSubmit = true;
      if (isRecord(value.data)) found.sent.push(...Object.keys(value.data));
    }
  }
  if (isList(value) || isRecord(value)) for (const item of Object.values(value)) fieldsOf(item, found);
  return found;
}

const INPUT_TYPES = new Map<unknown, string>([
  ['Input.Number', 'number'],
  ['Input.Toggle', 'boolean'],
  ['Input.Date', 'date'],
]);

/** The types of those inputs and button data of a card that are no text, by their names. */
export function inputTypesOf(value: unknown, found = new Map<unknown, string>()): Map<unknown, string> {
  // A toggle may send words of its own.
  const type = isRecord(value) && value.valueOn === undefined && INPUT_TYPES.get(value.type);
  if (type) found.set(value.id, type);
  for (const [key, sent] of Object.entries(recordOf(recordOf(value).data)))
    if (typeof sent === 'number' || typeof sent === 'boolean') found.set(key, typeof sent);
  if (isList(value) || isRecord(value)) for (const item of Object.values(value)) inputTypesOf(item, found);
  return found;
}

import { isBlank, oneLine } from '../../../base/text.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import type { TopicVariable } from '../../../brief/schema/topics.js';
import type { Data } from '../components.js';
import { Identifiers, label } from '../names.js';
import { expression, Formula, templateLine } from '../write-formulas.js';

export interface VariableType {
  /** What a variable's `type` holds. */
  id: string;
  title: string;
  sample: string;
  /** Copilot Studio's entity for a question, without `PrebuiltEntity`. */
  entity: string;
  dataType: 'String' | 'Number' | 'Boolean' | 'Date' | 'DateTime' | 'Any';
  aliases?: string[];
}

const type = (
  id: string,
  title: string,
  sample: string,
  entity: string,
  dataType: VariableType['dataType'],
  ...aliases: string[]
): VariableType => ({ id, title, sample, entity, dataType, aliases });

const TEXT = type('text', 'Text', 'Sample text', 'String', 'String', 'string', 'str');

/** Of a formula's result, or an output that its tool gives no type. */
export const ANY = type('any', 'Any', 'Sample text', 'String', 'Any');

/** Of an output that is a table or a record, which no card can list as text. */
export const STRUCTURED = type('structured', 'Table or record', 'Sample text', 'String', 'Any');

export const VARIABLE_TYPES: readonly VariableType[] = [
  TEXT,
  type('choice', 'One of a list', 'First choice', 'String', 'String', 'list', 'closed list', 'enum'),
  type('number', 'Number', '12.5', 'Number', 'Number', 'real', 'decimal', 'float'),
  type('integer', 'Whole number', '42', 'Number', 'Number', 'int'),
  type('boolean', 'Yes or no', 'Yes', 'Boolean', 'Boolean', 'bool', 'yes/no', 'yes-no'),
  type('date', 'Date', '14 March 2027', 'Date', 'Date'),
  type('date-time', 'Date and time', '14 March 2027, 09:30', 'DateTime', 'DateTime', 'utcdatetime'),
  type('email', 'Email address', 'name@example.com', 'Email', 'String'),
  type('phone', 'Phone number', '020 7946 0000', 'PhoneNumber', 'String'),
  type('url', 'Web address', 'https://example.com', 'URL', 'String'),
  type('money', 'Amount of money', '250', 'Money', 'Number', 'currency'),
  type('person-name', 'Name of a person', 'Sample Name', 'PersonName', 'String'),
];

const BY_SPELLING = new Map(
  VARIABLE_TYPES.flatMap((known) =>
    [known.id, known.title, ...(known.aliases ?? [])].map((name) => [spellingKey(name), known] as const),
  ),
);

/** Undefined for a type that is given but unknown. */
export function variableType(name: string | undefined): VariableType | undefined {
  return isBlank(name) ? TEXT : BY_SPELLING.get(spellingKey(name ?? ''));
}

/** A fixed value as its type has it. One that does not fit the type stays text. */
export function fixedValue(value: string, typeName: string | undefined): string | number | boolean {
  const [dataType, given] = [variableType(typeName)?.dataType, value.trim()];
  if (dataType === 'Number' && /^-?\d{1,15}(?:\.\d{1,15})?$/.test(given)) return Number(given);
  if (dataType === 'Boolean' && /^(?:true|false|yes|no)$/i.test(given)) return /^[ty]/i.test(given);
  return expression(value);
}

export interface Variable {
  /** As the author wrote it. */
  name: string;
  /** What follows `Topic.`. */
  id: string;
  type: VariableType;
  prompt: string;
  required: boolean;
  choices: string[];
  /** Of one that lasts the conversation: its name with `Global.`. `id` is then the topic's copy. */
  global?: string | undefined;
  /** Of one that holds a choice and not its text: the list's name in a formula. */
  optionSet?: string;
}

export function declareVariables(
  given: readonly Partial<TopicVariable>[],
  ids = new Identifiers(),
): Variable[] {
  return given
    .filter(({ name }) => label(name) !== '')
    .map(({ name, type, prompt, required = true, choices = [] }) => ({
      name: label(name),
      id: ids.take(label(name), 'Value'),
      type: choices.length > 0 ? TEXT : (variableType(type) ?? TEXT),
      prompt: prompt?.trim() || `What is the ${label(name)}?`,
      required,
      choices: [...new Set(choices.map(oneLine))].filter((choice) => choice !== ''),
    }));
}

export const nameInFormulas = ({ id, global }: Variable): string => global ?? `Topic.${id}`;

/** The variable as text. */
export function shown(variable: Variable): Formula {
  const [name, { type, choices }] = [nameInFormulas(variable), variable];
  if (type.dataType === 'Boolean') return new Formula(`If(${name}, "Yes", "No")`);
  if (type === STRUCTURED) return new Formula(`JSON(${name})`);
  return new Formula(type.dataType === 'String' && choices.length === 0 ? name : `Text(${name})`);
}

/** The variable as a tool takes it: a choice becomes its text. */
export function asToolInput(variable: Variable): Formula {
  const name = nameInFormulas(variable);
  return new Formula(variable.choices.length > 0 ? `Text(${name})` : name);
}

export function choiceItems({ choices }: Variable): { id: string; displayName: string }[] {
  const ids = new Identifiers();
  return choices.map((choice) => ({ id: ids.take(choice, 'Choice'), displayName: choice }));
}

function entityOf(variable: Variable): unknown {
  if (variable.choices.length === 0) return `${variable.type.entity}PrebuiltEntity`;
  return { kind: 'EmbeddedEntity', definition: { kind: 'ClosedListEntity', items: choiceItems(variable) } };
}

export function question(variable: Variable, prompt = templateLine(variable.prompt)): Data {
  const { id } = variable;
  return {
    kind: 'Question',
    id: `ask_${id}`,
    variable: `init:Topic.${id}`,
    prompt,
    entity: entityOf(variable),
    // Copilot Studio has one entity for all numbers.
    ...(variable.type.id === 'integer' && { validation: `=Topic.${id} = Int(Topic.${id})` }),
  };
}

/** Values that the agent takes from the conversation when they are there, and never asks for. */
export function optionalInputs(variables: readonly Variable[]): Data {
  if (variables.length === 0) return {};
  return {
    inputs: variables.map(({ id, prompt }) => ({
      kind: 'AutomaticTaskInput',
      propertyName: id,
      description: prompt,
      shouldPromptUser: false,
    })),
    inputType: {
      properties: Object.fromEntries(variables.map(({ id, type }) => [id, { type: type.dataType }])),
    },
  };
}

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
  dataType: 'String' | 'Number' | 'Boolean' | 'Date' | 'DateTime';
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

/** The variable as text. */
export function shown({ id, type, choices }: Variable): Formula {
  if (type.dataType === 'Boolean') return new Formula(`If(Topic.${id}, "Yes", "No")`);
  return type.dataType === 'String' && choices.length === 0
    ? new Formula(`Topic.${id}`)
    : new Formula(`Text(Topic.${id})`);
}

/** The variable as a tool takes it: a choice becomes its text. */
export function asToolInput({ id, choices }: Variable): Formula {
  return new Formula(choices.length > 0 ? `Text(Topic.${id})` : `Topic.${id}`);
}

function entityOf({ type, choices }: Variable): unknown {
  if (choices.length === 0) return `${type.entity}PrebuiltEntity`;
  const ids = new Identifiers();
  const items = choices.map((choice) => ({ id: ids.take(choice, 'Choice'), displayName: choice }));
  return { kind: 'EmbeddedEntity', definition: { kind: 'ClosedListEntity', items } };
}

export function question(variable: Variable, prompt = templateLine(variable.prompt)): Data {
  const { id } = variable;
  return {
    kind: 'Question',
    id: `ask_${id}`,
    variable: `init:Topic.${id}`,
    prompt,
    entity: entityOf(variable),
  };
}

import { itemsOf, type Json, recordOf, textOf } from '../../base/path.js';
import { oneLine } from '../../base/text.js';
import { wordsOf } from '../routing/terms.js';
import type { Api, Operation, Parameter } from './reading.js';
import { jsonMedia, resolve } from './references.js';

/** Last words of a name that promise a value in a set form. */
const SET_FORMS = new Set(
  'date time datetime timestamp since until status state type category priority severity sort order currency country language locale unit code'.split(
    ' ',
  ),
);
const STATES_FORM = /e\.g\.|example|such as|one of|format|\biso\b|yyyy|\bor\b|values?\b|["'`:(]|\d/i;

export interface OperationInput {
  name: string;
  /** The parameter object, or for a property of the body its schema. */
  holder: Json;
  schema: unknown;
}

/** All that Copilot must fill in: the parameters, and the properties of a JSON body. */
export function inputsOf(api: Api, { definition }: Operation): OperationInput[] {
  const body = resolve(api, jsonMedia(api, definition.requestBody).schema);
  return [
    ...itemsOf(definition.parameters)
      .map((parameter) => resolve(api, parameter))
      .map((holder) => ({ name: textOf(holder.name), holder, schema: holder.schema })),
    ...Object.entries(recordOf(body.properties))
      .map(([name, schema]) => ({ name, holder: resolve(api, schema), schema }))
      .filter(({ holder }) => holder.readOnly !== true),
  ];
}

export function parameterOf(name: string, holder: Json, schema: Json): Parameter {
  const description = oneLine(textOf(holder.description ?? schema.description));
  const isShown = [holder, schema].some((part) =>
    ['enum', 'format', 'pattern', 'example', 'examples', 'default'].some((key) => key in part),
  );
  const needsForm = schema.type === 'string' && SET_FORMS.has(wordsOf(name).at(-1) ?? '');
  return { name, description, isVague: needsForm && !isShown && !STATES_FORM.test(description) };
}

export function parametersOf(api: Api, operation: Operation): Parameter[] {
  return inputsOf(api, operation).map(({ name, holder, schema }) =>
    parameterOf(name, holder, resolve(api, schema)),
  );
}

// What a submitted card hands to its topic.
import { isList, isRecord, type Json, recordOf, textOf } from '../../../base/path.js';
import { listOf, quote } from '../../../base/text.js';
import { own, record, type Value } from '../../../power-fx/index.js';
import { declaredFields } from '../types/index.js';
import { type Here, placeName } from './run.js';
import { converted } from './values.js';

function elementsOf(value: unknown): Json[] {
  if (isList(value)) return value.flatMap(elementsOf);
  return isRecord(value) ? [value, ...Object.values(value).flatMap(elementsOf)] : [];
}

/** A client also sends each input's preset value, and the data of the button that was pressed. */
function asClientSends(here: Here, card: Json, given: Json): Json {
  const elements = elementsOf(card);
  const buttons = elements.filter(({ type }) => type === 'Action.Submit' || type === 'Action.Execute');
  const isNamed = ({ id, data }: Json): boolean =>
    (id !== undefined && id === given.actionSubmitId) ||
    Object.entries(recordOf(data)).some(([key, value]) => own(given, key) === value);
  const named = buttons.length === 1 ? buttons : buttons.filter(isNamed);
  const pressed = named.length === 1 ? named[0] : undefined;
  const inputs =
    textOf(pressed?.associatedInputs).toLowerCase() === 'none'
      ? []
      : elements.filter(({ type, id }) => textOf(type).startsWith('Input.') && typeof id === 'string');
  const presets = inputs.map(({ id, type, value, valueOff = 'false' }): [string, unknown] => [
    textOf(id),
    value ?? (type === 'Input.Toggle' ? valueOff : undefined),
  ]);
  const button = typeof pressed?.id === 'string' && { actionSubmitId: pressed.id };
  const sent = { ...Object.fromEntries(presets), ...button, ...recordOf(pressed?.data), ...given };
  const empty = inputs.filter(
    ({ id, isRequired }) => isRequired === true && (own(sent, textOf(id)) ?? '') === '',
  );
  if (empty.length > 0)
    here.run.estimate(
      `Teams would not send this card without ${listOf(empty.map(({ id }) => quote(textOf(id))))}.`,
    );
  return sent;
}

/** The submitted fields, as the node's `outputType` has them. */
export function cardAnswers(here: Here, card: Json, given: Json): Value {
  const types = declaredFields(here.step.node.outputType);
  const fields = Object.entries(asClientSends(here, card, given)).map(([name, sent]): [string, Value] => {
    const type = own(types, name);
    // Several picks of one list arrive as one text.
    const json = type?.kind === 'text' && isList(sent) ? sent.map(textOf).join(',') : sent;
    const value = converted(json === '' && type?.kind !== 'text' ? null : json, type, (why) => {
      here.run.estimate(`The field ${quote(name)} of ${placeName(here)} is taken as blank. ${why}`);
    });
    return [name, value];
  });
  return record(Object.fromEntries(fields));
}

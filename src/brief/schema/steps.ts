// What follows the key of each kind of step. A brief keeps its steps as they are written: `steps/read.ts` applies these.
import { z } from 'zod';
import { isList, isRecord } from '../../base/path.js';
import { type Field, flag, group, list, optionalList, requiredText, text } from './fields.js';

/** YAML reads an unquoted `{name}` as a group with one empty field. */
function unquotedVariable(value: unknown): unknown {
  const [first, second] = isRecord(value) ? Object.entries(value) : [];
  return first?.[1] === null && !second ? `{${first[0]}}` : value;
}

const filled = requiredText.refine((given) => given.trim() !== '');
const words = z.preprocess(unquotedVariable, filled);
const value = z.preprocess(unquotedVariable, z.union([z.string(), z.number().finite(), z.boolean()]));

/** An input with no value is as good as absent. */
const inputs = z.preprocess(
  (given) =>
    isRecord(given)
      ? Object.fromEntries(Object.entries(given).filter(([name, item]) => item !== null && name[0] !== '_'))
      : (given ?? {}),
  z.record(value),
);

const orTrue = <Output>(field: Field<Output>): Field<Output> =>
  z.preprocess((given) => (given === true ? undefined : given), field);

export const STEP_FIELDS = {
  say: words,
  ask: group(
    { variable: filled, prompt: text, type: text, choices: optionalList(requiredText), required: flag },
    'variable',
  ),
  set: group({ variable: filled, value }),
  call: group({ tool: filled, inputs }, 'tool'),
  if: filled,
  confirm: words,
  card: z.union([filled, z.record(z.unknown())]),
  answer: orTrue(
    z.preprocess(
      (given) => (isList(given) ? { sources: given } : given),
      group({ sources: list(filled), question: z.preprocess(unquotedVariable, text) }, 'sources'),
    ),
  ),
  goto: filled,
  handOff: orTrue(z.preprocess(unquotedVariable, text)),
  end: flag.refine((given) => given !== false),
};

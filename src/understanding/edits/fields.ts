// A new value for one of the agent's own fields.
import { capitalise } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import { NOT, NOT_ONLY } from '../grammar/words.js';
import { type Meaning, sure } from '../reading.js';
import type { Field } from './parts.js';
import { DEGREE, toneFrom } from './tone.js';

const BEFORE_VALUE = terms(
  'to? be changed|renamed to, changed to, going to be, really, just, simply, something like, maybe, like, say, :, to, actually, now, only',
);
const AFTER_VALUE = terms('instead, now, from now on, for now, then, rather');
const CORRECTION = terms('no wait, no ,_wait, wait no, i mean, or rather');
export const INSTEAD = terms('instead of, rather than, in|at the? place of, ,_not');

/** The “Ada” of “maybe Max, no wait, Ada instead”. */
export function valueOf(phrase: Phrase): Phrase {
  const value = phrase.skip(BEFORE_VALUE).skipEnd(AFTER_VALUE, CLOSERS);
  if (value.first?.kind === 'quotation') return value.slice(0, 1);
  const corrected = value.splits(CORRECTION).at(-1)?.after.nonEmpty;
  if (corrected) return valueOf(corrected);
  return value.split(INSTEAD)?.before.nonEmpty?.trimmed() ?? value;
}

const FOR = terms('for, to be?');

/** The “managers” of “for managers, not all staff”. */
function chosenIn(phrase: Phrase): string | undefined {
  const value = valueOf(phrase).skip(FOR);
  const contrasted = value.has(NOT_ONLY) ? undefined : value.split(NOT)?.before.skipEnd(CLOSERS);
  return (contrasted?.nonEmpty ?? value.nonEmpty)?.value;
}

export function setName(phrase: Phrase): Meaning | undefined {
  const text = chosenIn(phrase);
  return text === undefined ? undefined : sure({ action: 'set_name', text });
}

export function setUsers(phrase: Phrase): Meaning | undefined {
  const text = chosenIn(phrase);
  return text === undefined ? undefined : sure({ action: 'set_users', text: capitalise(text) });
}

/** A description keeps its full stop, unless it is quoted. */
function setDescription(phrase: Phrase): Meaning | undefined {
  const typed = phrase.skip(BEFORE_VALUE);
  const value = typed.skipEnd(AFTER_VALUE);
  if (value.isEmpty) return undefined;
  const text = value.hasKind('quotation') ? value.value : typed.text;
  return sure({ action: 'set_description', text: capitalise(text) });
}

/** From what follows “set the tone to” or “name:”. */
export function setField(field: Field, phrase: Phrase, brief: Brief): Meaning | undefined {
  if (field === 'set_name') return setName(phrase);
  if (field === 'set_users') return setUsers(phrase);
  if (field === 'set_description') return setDescription(phrase);
  const wish = phrase.skip(BEFORE_VALUE).skipEnd(CLOSERS).skip(DEGREE);
  return field === 'set_tone'
    ? toneFrom(wish, wish.value, brief, false)
    : sure({ action: field, text: capitalise(wish.value) });
}

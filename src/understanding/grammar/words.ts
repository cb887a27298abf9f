// Small words that rules of every kind look for.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';

export const COMMA = terms(',');
export const COLON = terms(':');
export const NOT = terms('not');
export const NOT_ONLY = terms('not only|just');
export const ONLY = terms('only, solely, exclusively');
export const ALSO = terms('also');
export const TO = terms('to');
export const AN = terms('a, an');
export const KEEP = terms('keep');
export const POINTING_BACK = terms('it, that, this, them, these, those');

/** In “IT support”, the capitals are a department and no pronoun. */
export const startsWithDepartment = (phrase: Phrase): boolean => phrase.typedAt(0) === 'IT';

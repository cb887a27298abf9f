// The step of the wizard that a person wants to go to.
import { FIELD_WORDS, SECTION_WORDS } from '../edits/parts.js';
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import type { Move } from '../reading.js';
import { NEGATION, saysOnly } from './padding.js';

/** The first that fits wins. */
const STEPS: [step: Move, words: Terms][] = [
  ['step:tasks', SECTION_WORDS.tasks],
  ['step:knowledge', SECTION_WORDS.sources],
  ['step:boundaries', SECTION_WORDS.boundaries],
  ['step:starters', SECTION_WORDS.starters],
  ['step:directives', SECTION_WORDS.rules],
  ['step:instructions', SECTION_WORDS.instructions],
  ['step:purpose', terms('beginning, start, first step|page|question')],
  ['step:purpose', FIELD_WORDS.set_name],
  ['step:purpose', FIELD_WORDS.set_description],
  ['step:purpose', FIELD_WORDS.set_users],
  ['step:instructions', FIELD_WORDS.set_tone],
  ['step:instructions', terms('how should it answer, how it answers')],
  ['step:boundaries', terms('what it should? stay|stays away from')],
  ['step:target', terms('copilot? studio, target, microsoft 365 copilot, declarative')],
  ['step:web-search', terms('web search')],
];

const GO_TO = terms(
  'go, take, show, open, jump, back, return, edit, change, see, look, work, do, move, switch, skip, add, set, update, bring, get, check, revisit, fix, review, hop, modify, goto, display',
);
const GOING = terms(
  'back, return, edit, modify, display, for every answer, change, work, switch, skip, add, set, update, some, more, another, check, revisit, list, fix, review, settings, few',
);
const START_OVER = terms('start over|again|from|a|new|another|with');
const SKIPPING = /\bskip(?! (?:ahead |straight )?to)|\bno\b/i;

/** “Take me to the starters” and “skip to the starters”, but not “skip the starters”. */
export function stepAskedFor(phrase: Phrase): Move | undefined {
  if (!phrase.has(GO_TO) || phrase.has(NEGATION)) return undefined;
  if (phrase.has(START_OVER) || SKIPPING.test(phrase.text)) return undefined;
  return STEPS.find(([, words]) => phrase.has(words) && saysOnly(phrase, words, GOING))?.[0];
}

/** The step that a phrase names, whatever else it says. */
export const stepIn = (phrase: Phrase): Move | undefined => STEPS.find(([, words]) => phrase.has(words))?.[0];

// Commands in people's own words.
import { isSection, SECTION_WORDS } from '../edits/parts.js';
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import { isStalling } from '../grammar/chat.js';
import { hasQuestionForm } from '../grammar/questions.js';
import type { Move, OpenQuestion } from '../reading.js';
import { CUES } from './cues.js';
import { NEGATION, saysOnly } from './padding.js';
import { stepAskedFor } from './steps.js';

const MOST_WORDS = 16;
const NO = terms('no, not, never');
const UNWANTED = terms('no, not, any, needed, required, necessary, more, other, add');
/** “Do not show sources” is a rule. */
const SHOW = terms('show, display, give');
const MAKING_ONE = terms('make|create|build|want|need a|an|another? new? agent|bot|chatbot|assistant');

/** Whether a negation stands outside the cue, as in “do not submit yet”. */
const isDenied = (phrase: Phrase, cue: Terms): boolean => phrase.split(cue)?.before.has(NEGATION) ?? false;

const cuedMove = (phrase: Phrase): Move | undefined =>
  CUES.find(
    ({ cue, beside }) => phrase.has(cue) && saysOnly(phrase, cue, ...beside) && !isDenied(phrase, cue),
  )?.move;

/** “I want to make an agent for the warehouse” says too little for a proposal. */
const wantsNewAgent = (phrase: Phrase): boolean =>
  phrase.has(MAKING_ONE) && !phrase.has(NEGATION) && !hasQuestionForm(phrase);

/** “No boundaries” and “no starters, thanks” pass over the step that asks for them. */
const wantsNone = (phrase: Phrase, section: Terms): boolean =>
  phrase.has(section) && phrase.has(NO) && !phrase.has(SHOW) && saysOnly(phrase, section, UNWANTED);

const NOT_YET = terms('not, never, before, until, unless, after, once, when, if, later, tomorrow, wait');

const AT_YOUR_EASE = terms('when|if you can|could');

/** “Before I send it…” and “I am not ready to send it” send nothing. */
export const isPutOff = (phrase: Phrase): boolean =>
  (phrase.split(AT_YOUR_EASE)?.before ?? phrase).has(NOT_YET);

export function moveIn(phrase: Phrase, asks: OpenQuestion): Move | undefined {
  const saysMore = phrase.length > MOST_WORDS || phrase.hasKind('link') || phrase.hasKind('quotation');
  if (saysMore || isStalling(phrase)) return undefined;
  const move = stepAskedFor(phrase) ?? cuedMove(phrase);
  if (move) return move === 'submit' && isPutOff(phrase) ? undefined : move;
  if (asks === 'none' && wantsNewAgent(phrase)) return 'new';
  return isSection(asks) && wantsNone(phrase, SECTION_WORDS[asks]) ? 'next' : undefined;
}

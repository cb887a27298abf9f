// A starter, cut out of the words that propose it.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Brief } from '../../brief/schema/brief.js';
import { starterFrom } from '../edits/additions.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { endsInQuestionMark, hasQuestionForm } from '../grammar/questions.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, sure } from '../reading.js';
import { type Answer, isProse, judged } from './answer.js';

const PAUSE = terms(':, ,');
const COLON = terms(':');
const AN_EXAMPLE = terms('example, question, starter, one, prompt');
const STARTER_LEAD = terms(
  `something like, like, say, for example|instance, e.g., eg, how|what about, let us have|add|try|do, add, put, include, one could|would|should be, a good one|opener|starter is|would_be, could? do? one like,
  people|they|users|staff might|could|can|will|would|often|always|usually|should? ask|type|say|see things_like|stuff_like?, show them?, i would like, i would lead|start|open|go with, try, the? first|second|third|next|last question|one|starter can|could|should|is|would be?`,
);
const ADDING = terms('add, put, include');
const FIRST_PERSON = terms('i, my');
/** In characters. A shorter quotation is a term inside the starter. */
const LONGEST_TERM = 12;

/** The quotation that is the whole starter. In “What does ‘time off in lieu’ mean?” there is none. */
function quotedStarter(sentence: Phrase): Phrase | undefined {
  const [quoted] = sentence.quotations;
  if (!quoted || sentence.length === 1) return quoted;
  const { value } = quoted;
  const isTerm = !value.includes(' ') || value.length <= LONGEST_TERM;
  const isInsideQuestion = hasQuestionForm(sentence) && !value.endsWith('?');
  return isTerm || isInsideQuestion ? undefined : quoted;
}

/** “As a first question I propose: Who approves this?” */
const introducedQuestion = (phrase: Phrase): Phrase | undefined =>
  phrase
    .splits(PAUSE)
    .find(
      ({ before, match, after }) => hasQuestionForm(after) && (match.has(COLON) || before.has(AN_EXAMPLE)),
    )?.after;

/** Without “people might ask”. An order such as “show the canteen menu” keeps its verb. */
function withoutLead(sentence: Phrase): Phrase {
  const opened = sentence.skip(OPENERS);
  const rest = introducedQuestion(opened) ?? opened.skip(STARTER_LEAD, OPENERS);
  const isOrder = startsWithVerb(opened) && !opened.startsWith(ADDING);
  const standsAlone =
    hasQuestionForm(rest) || rest.startsWith(FIRST_PERSON) || opened.upTo(rest).text.includes(':');
  return rest.isEmpty || (isOrder && !standsAlone) ? opened : rest;
}

export function starterIn(sentence: Phrase, brief: Brief): Command {
  const quoted = quotedStarter(sentence);
  if (quoted) return starterFrom(quoted.skipEnd(CLOSERS).value, brief);
  const starter = withoutLead(sentence);
  const text = starter.skipEnd(CLOSERS).value;
  const isAsked =
    hasQuestionForm(starter) || (endsInQuestionMark(sentence) && starter.length === sentence.length);
  return starterFrom(isAsked && !text.endsWith('?') ? `${text}?` : text, brief);
}

/** One starter for each quotation. */
export const quotedStarters = ({ quotations }: Phrase, brief: Brief): Meaning =>
  sure(...quotations.map(({ value }) => starterFrom(value, brief)));

const USERS_VOICE = terms('i, my, our');
const MUSING = terms(
  'think, guess, wonder, hope, suppose, will, would, should, sure, check with, ask my, later, tomorrow, lunch, coffee, boss, these, those, this, that, starter, starters',
);

export function readStarters(answer: Answer): Meaning | undefined {
  const { body, actor, sentence, brief } = answer;
  const { quotations } = sentence;
  if (quotations.length > 1) return quotedStarters(sentence, brief);
  if (actor === 'agent') return undefined;
  const starter = sure(starterIn(sentence, brief));
  if (quotations.length === 1) return starter;
  // “My laptop is slow” is what a user would say, and “I think these will do” is not.
  return judged(answer, starter, body.has(MUSING) || (isProse(answer) && !body.startsWith(USERS_VOICE)));
}

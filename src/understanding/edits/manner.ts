// Wishes for a tone or a format, which are put in the same ways: “make it warmer”, “make it shorter”.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import type { Clause } from '../grammar/clause.js';
import type { Meaning, Situation } from '../reading.js';
import { ANSWERS, formatFrom, SHAPE, SHAPING } from './format.js';
import { DEGREE, describedTone, isRelative, MORE_OR_LESS, TONE, toneFrom } from './tone.js';

const JOINING = terms(
  'and, but, or, not, yet, so, as, a, an, the, in, with, of, to, be, no, than, still, overall, always, all, that, tone, way, manner, style, voice, sounding, max, maximum, only',
);

/** It says how something is, and nothing more: “short and friendly”. */
function isDescriptive(phrase: Phrase): boolean {
  if (!phrase.has(TONE, SHAPE) || phrase.firstKey === 'in') return false;
  const rest = phrase.except(TONE, SHAPE, DEGREE, MORE_OR_LESS, JOINING, ANSWERS);
  return rest.every((word) => isTagged(word, 'ADJ', 'ADV', 'NUM'));
}

const TOO = terms(
  'is|are|sounds|sound|seems|feels|comes_across|reads? a_bit|a_little|way|far|much|slightly? too',
);
const SOMEWHAT = terms('is|sounds|seems|feels|comes_across|comes_over|reads a_bit|a_little|rather|quite');
const NOT_THE_AGENT = terms('this, that, you, i, card, step');

/** “It sounds too stiff”, “the answers are a bit long” */
function readComplaint({ whole }: Clause, { brief }: Situation): Meaning | undefined {
  const complaint = whole.split(TOO) ?? whole.split(SOMEWHAT);
  if (!complaint) return undefined;
  const { before: subject, after: fault } = complaint;
  if (subject.length > 3 || subject.has(NOT_THE_AGENT) || !isDescriptive(fault)) return undefined;
  const text = `less ${fault.value}`;
  return fault.has(TONE) ? toneFrom(whole, text, brief, true) : formatFrom(`Make answers ${text}`, brief);
}

const NOT_SO = terms('not so|as|that|quite_so');

/** “Not so formal” */
function readSoftening({ whole }: Clause, { brief }: Situation): Meaning | undefined {
  const fault = whole.after(NOT_SO);
  return fault?.has(TONE) && isDescriptive(fault)
    ? toneFrom(whole, `less ${fault.value}`, brief, true)
    : undefined;
}

interface Wish extends Clause {
  /** The “warmer” of “make it sound a bit warmer”. */
  quality: Phrase;
  /** Some words say that the quality is the agent's. */
  hasFrame: boolean;
  /** It needs no such words. Otherwise bare adjectives are a name or a task. */
  mayBeBare: boolean;
}

const MAKE = terms('keep, make');
const IT = terms('it, the|this agent|bot');
const SOUND = terms(
  'be, sound, seem, feel, come across as?, stay, remain, act, talk, speak, write, reply, respond, answer, behave',
);

function wishIn(clause: Clause, { asks }: Situation): Wish {
  const { body, actor } = clause;
  const quality = (body.after(MAKE)?.after(IT, ANSWERS) ?? body.after(SOUND) ?? body).skip(SOUND, DEGREE);
  return {
    ...clause,
    quality,
    hasFrame: quality.length < body.length || actor === 'agent',
    mayBeBare: asks === 'instructions' || asks === 'none' || isRelative(quality),
  };
}

const STAYING_CLEAR = terms('stay|keep|steer well? clear');
const OF_A_CASE = terms('that it, whenever, if it, compares, comparing');
const TONE_AS_VERB = terms('direct|light people|users|them|staff');
const PAUSE = terms(',, -, like');

/** “Be friendly”, “more formal” */
function namesTone({ body, quality, hasFrame, mayBeBare }: Wish): boolean {
  if (!quality.has(TONE) || body.startsWith(STAYING_CLEAR)) return false;
  const leadsWithTone =
    quality.skip(MORE_OR_LESS, DEGREE).startsWith(TONE) &&
    !quality.has(OF_A_CASE) &&
    !body.startsWith(TONE_AS_VERB);
  if (hasFrame) return leadsWithTone || isDescriptive(quality);
  return mayBeBare && leadsWithTone && isDescriptive(quality.parts(PAUSE)[0] ?? quality);
}

const NO_MANNER = terms(
  'live, public, optional, internal, external, final, ready, active, mandatory, easy, easier, automatic, global',
);
const ADJECTIVE_ENDING = /(?:y|ier|ful|ive|ic|al)$/;

/** “Make it quirky”, with an adjective that we do not list. */
function isOneAdjective({ body, quality }: Wish): boolean {
  const isAdjective = quality.skip(MORE_OR_LESS).length === 1 && ADJECTIVE_ENDING.test(quality.value);
  return body.after(MAKE)?.startsWith(IT) === true && isAdjective && !quality.has(SHAPE, NO_MANNER);
}

const LIKE = terms('like a|an, as a|an|if|though');

/** “Talk like a colleague” */
const isLikeness = ({ body, quality }: Wish): boolean =>
  body.startsWith(SOUND) && body.firstKey !== 'answer' && quality.skip(MORE_OR_LESS).startsWith(LIKE);

const TONE_WORD = terms('tone, voice, manner, personality, style, way');

function readTone(wish: Wish, { brief }: Situation): Meaning | undefined {
  const { whole, body, quality, isNegated } = wish;
  const tone = (words: Phrase, text: string, isAdded = false): Meaning =>
    toneFrom(words, isNegated ? `not ${text}` : text, brief, isNegated || isAdded);
  if (namesTone(wish))
    return tone(
      isNegated ? whole : quality,
      quality.value.replace(/,? please\b/i, ''),
      /\balso\b/i.test(whole.text),
    );
  if (isOneAdjective(wish)) return tone(quality, quality.value);
  if (isLikeness(wish)) return tone(quality, body.value);
  // “Use a calm and reassuring tone”
  const described = body.has(TONE_WORD) && body.length < 14 ? describedTone(body) : undefined;
  return described && tone(described, described.value);
}

/** “Use bullet points” is about answers, and “list the steps to claim expenses” about something else. */
function isAboutAnswers(body: Phrase, { asks }: Situation): boolean {
  if (asks === 'instructions') return true;
  if (asks === 'name') return false;
  const others = body
    .except(SHAPING, SHAPE, ANSWERS, JOINING, MORE_OR_LESS, DEGREE, IT)
    .filter((word) => isTagged(word, 'NOUN', 'PROPN', 'VERB'));
  if (asks === 'tasks' || !body.startsWith(SHAPING)) return others.length === 0;
  return others.length <= (body.slice(1).has(ANSWERS) ? 3 : 2);
}

const WANTING = terms('i|we would? like|want|prefer, make it so');

function readFormat(wish: Wish, situation: Situation): Meaning | undefined {
  const { whole, body, quality, isNegated, hasFrame, mayBeBare } = wish;
  const { brief } = situation;
  if (!whole.has(SHAPE)) return undefined;
  const line = isNegated ? `Do not ${body.value}` : body.value;
  // “Keep answers short” is kept as it is, and “shorter” needs a sentence round it.
  if (isDescriptive(quality) && (hasFrame || mayBeBare || quality.has(ANSWERS))) {
    const namesAnswers = body.after(MAKE)?.startsWith(ANSWERS) === true || quality.has(ANSWERS);
    if (namesAnswers || body.startsWith(SOUND) || isTagged(quality.last, 'NOUN'))
      return formatFrom(line, brief);
    return formatFrom(`${isNegated ? 'Do not make' : 'Make'} answers ${quality.value}`, brief);
  }
  // “I would like the answers in a table”
  const wanted = whole.skip(WANTING);
  if (wanted.startsWith(ANSWERS) && wanted.firstKey !== 'answer') return formatFrom(wanted.value, brief);
  return isAboutAnswers(body, situation) ? formatFrom(line, brief) : undefined;
}

export function readStyle(clause: Clause, situation: Situation): Meaning | undefined {
  const wish = wishIn(clause, situation);
  return (
    readComplaint(clause, situation) ??
    readSoftening(clause, situation) ??
    readTone(wish, situation) ??
    readFormat(wish, situation)
  );
}

// The words for how the agent sounds, and how a wish joins the tone that it has.
import { capitalise } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isComparative, isTagged } from '../english/word.js';
import { type Meaning, sure } from '../reading.js';

const FORMAL =
  'formal, professional, serious, businesslike, corporate, official, stiff, stuffy, dry, cold, robotic, blunt, direct, neutral, matter-of-fact';
const RELAXED =
  'friendly, friendlier, casual, informal, relaxed, chatty, playful, fun, funny, funnier, warm, warmer, cheerful, upbeat, conversational, chummy, jokey, witty, light';
export const TONE = terms(
  FORMAL,
  RELAXED,
  `polite, politer, kind, kinder, nice, nicer, gentle, gentler, soft, softer, patient, empathetic, empathic, sympathetic, supportive, encouraging, reassuring, calm, calmer,
  positive, enthusiastic, confident, approachable, compassionate, motivating, bubbly, down to earth, down-to-earth, cheekier, straight-talking, factual, precise, clear, clearer, plain-spoken, human, natural, respectful, courteous, humorous, energetic, welcoming, caring, understanding, salesy, pushy, preachy,
  condescending, patronising, patronizing, sarcastic, rude, harsh, technical, boring, straightforward, punchy, authoritative, assertive, tactful, humble, personable, cheeky, bossy`,
);
export const DEGREE = terms(
  'a bit|little|lot|touch|tad, a little bit, bit, much, way, slightly, far, somewhat, really, very, quite, rather, super, kind|sort of, even, nice and',
);
export const MORE_OR_LESS = terms('more, less, too, not so|as|too|that');

/** “More formal”, “warmer” */
export const isRelative = (wish: Phrase): boolean =>
  wish.has(MORE_OR_LESS) || wish.spoken.some(isComparative);

const asksForLess = (text: string): boolean => /\b(?:less|not)\b/i.test(text);

const holdsAny = (words: string, text: string): boolean =>
  words.split(', ').some((word) => new RegExp(`\\b${word}\\b`).test(text));

const PLAINLY_FORMAL = 'formal, stiff, serious';
const PLAINLY_RELAXED = 'casual, informal, chatty, playful, relaxed';

/** Whether the wish repeats or contradicts a part of the old tone. */
function clashes(part: string, wish: Phrase): boolean {
  const old = part.toLowerCase();
  if (wish.spoken.some(({ key }) => key.length > 4 && old.includes(key))) return true;
  const goes = (from: string, to: string): boolean => holdsAny(from, old) && holdsAny(to, wish.keys);
  return asksForLess(wish.keys)
    ? goes(FORMAL, FORMAL) || goes(RELAXED, RELAXED)
    : goes(PLAINLY_FORMAL, RELAXED) || goes(PLAINLY_RELAXED, FORMAL);
}

/** With nothing to compare with, “friendlier” is simply friendly. */
function withoutComparison(wish: Phrase, text: string): string {
  if (wish.length > 2 || asksForLess(text)) return text;
  const quality = wish.skip(MORE_OR_LESS);
  const words = quality.spoken.map(({ key, lemma }, at) =>
    key.endsWith('er') ? lemma : quality.slice(at, at + 1).value,
  );
  return words.join(' ') || text;
}

/** A wish for more or less of something keeps what does not clash with it. */
export function toneFrom(
  wish: Phrase,
  text: string,
  { agent: { persona = '' } }: Brief,
  isAdded: boolean,
): Meaning {
  const old = isAdded || isRelative(wish) ? persona.split(/[,.;] ?| and /) : [];
  const kept = old.filter((part) => part.trim() !== '' && !clashes(part, wish));
  const parts = kept.length > 0 ? [...kept, text] : [withoutComparison(wish, text)];
  return sure({ action: 'set_tone', text: capitalise(parts.map((part) => part.trim()).join(', ')) });
}

const AND = terms('and, but, ,, not');

/** The run of words that describes a manner, such as “calm and reassuring”. */
export function describedTone(phrase: Phrase): Phrase | undefined {
  const isPart = (at: number): boolean =>
    phrase.hasAt(at, TONE, MORE_OR_LESS, DEGREE, AND) || isTagged(phrase.words[at], 'ADJ');
  let from = phrase.words.findIndex((_, at) => phrase.hasAt(at, TONE));
  if (from < 0) return undefined;
  let to = from + 1;
  while (from > 0 && isPart(from - 1)) from--;
  while (isPart(to)) to++;
  return phrase.slice(from, to).skip(AND).skipEnd(AND);
}

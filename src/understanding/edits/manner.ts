// How the agent sounds, and what shape its answers have.
import { asSentence, capitalise, nameKey } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { type Meaning, type Situation, sure } from '../reading.js';

const FORMAL =
  'formal, professional, serious, businesslike, corporate, official, stiff, stuffy, dry, cold, robotic, blunt, direct, neutral, matter-of-fact';
const RELAXED =
  'friendly, friendlier, casual, informal, relaxed, chatty, playful, fun, funny, funnier, warm, warmer, cheerful, upbeat, conversational, chummy, jokey, witty, light';
const TONE = terms(
  FORMAL,
  RELAXED,
  `polite, politer, kind, kinder, nice, nicer, gentle, gentler, soft, softer, patient, empathetic, empathic, sympathetic, supportive, encouraging, reassuring, calm, calmer,
  positive, enthusiastic, confident, approachable, compassionate, motivating, bubbly, down to earth, down-to-earth, cheekier, straight-talking, factual, precise, clear, clearer, plain-spoken, human, natural, respectful, courteous, humorous, energetic, welcoming, caring, understanding, salesy, pushy, preachy,
  condescending, patronising, patronizing, sarcastic, rude, harsh, technical, boring, straightforward, punchy, authoritative, assertive, tactful, humble, personable, cheeky, bossy`,
);
const SHAPE = terms(
  `short, shorter, brief, briefer, briefly, concise, concisely, succinct, long, longer, lengthy, detailed, wordy, verbose, to the point, snappy, snappier, terse, thorough,
  bullet|bulleted point|points|list|lists, bullets, bullet, dot points, point wise, pointwise, tl;dr, steps per answer, numbered list|lists|steps, step by step, step-by-step, table, tables, checklist, heading, headings, bold,
  paragraph, paragraphs, sentence, sentences, words, lines, plain english|language, simple english|language|terms, simple, simpler, jargon, acronyms, emoji, emojis, markdown,
  british|uk|us|american english|spelling, in english|french|german|spanish|dutch|italian|polish|portuguese|japanese, same language, summary first`,
);
const SOUND = terms(
  'be, sound, seem, feel, come across as?, stay, remain, act, talk, speak, write, reply, respond, answer, behave',
);
const ANSWERS = terms(
  'the|its|all|your|every|each? answers|replies|responses|answer|reply|response|messages|output|wording|language, things, everything, them',
);
const SHAPING = terms(
  'no more than|then, use, keep, make, give, put, lay out, format, present, write, answer, reply, respond, limit, avoid, show, structure, break, explain, prefer, stick to, be, lay, no, cut, go easy on, include, add, start',
);
const KEEP = terms('keep, make');
const IT = terms('it, the|this agent|bot');
const DEGREE = terms(
  'a bit|little|lot|touch|tad, a little bit, bit, much, way, slightly, far, somewhat, really, very, quite, rather, super, kind|sort of, even, nice and',
);
const RELATIVE = terms('more, less, too, not so|as|too|that');
const JOINING = terms(
  'and, but, or, not, yet, so, as, a, an, the, in, with, of, to, be, no, than, still, overall, always, all, that, tone, way, manner, style, voice, sounding, max, maximum, only',
);
const TOO = terms(
  'is|are|sounds|sound|seems|feels|comes_across|reads? a_bit|a_little|way|far|much|slightly? too',
);
const SOMEWHAT = terms('is|sounds|seems|feels|comes_across|comes_over|reads a_bit|a_little|rather|quite');
const NO_MANNER = terms(
  'live, public, optional, internal, external, final, ready, active, mandatory, easy, easier, automatic, global',
);
const STAYING_CLEAR = terms('stay|keep|steer well? clear');
const NOT_SO = terms('not so|as|that|quite_so');
const LIKE = terms('like a|an, as a|an|if|though');
const NOT_THE_AGENT = terms('this, that, you, i, card, step');
const TONE_WORD = terms('tone, voice, manner, personality, style, way');

function clashes(descriptor: string, wish: Phrase): boolean {
  const holds = (family: string, text: string): boolean =>
    family.split(', ').some((word) => new RegExp(`\\b${word}\\b`).test(text));
  const [old, wanted] = [descriptor.toLowerCase(), wish.words.map(({ key }) => key).join(' ')];
  if (wish.spoken.some(({ key }) => key.length > 4 && old.includes(key))) return true;
  const isLess = /\b(?:less|not)\b/.test(wanted);
  return isLess
    ? [FORMAL, RELAXED].some((family) => holds(family, old) && holds(family, wanted))
    : (holds('formal, stiff, serious', old) && holds(RELAXED, wanted)) ||
        (holds('casual, informal, chatty, playful, relaxed', old) && holds(FORMAL, wanted));
}

/** A wish for more or less of something keeps what does not clash with it. */
export function toneFrom(wish: Phrase, text: string, { agent }: Brief, isAdded: boolean): Meaning {
  const isRelative =
    isAdded ||
    wish.has(RELATIVE) ||
    wish.spoken.some(({ key, lemma }) => key.endsWith('er') && key !== lemma);
  const kept = isRelative
    ? (agent.persona ?? '')
        .split(/[,.;] ?| and /)
        .filter((part) => part.trim() !== '' && !clashes(part, wish))
    : [];
  // With nothing to compare with, “friendlier” is simply friendly.
  const plain =
    kept.length > 0 || wish.length > 2 || /\b(?:less|not)\b/i.test(text)
      ? text
      : wish
          .skip(RELATIVE)
          .spoken.map(({ key, lemma }, at) =>
            key.endsWith('er') ? lemma : wish.skip(RELATIVE).slice(at, at + 1).value,
          )
          .join(' ') || text;
  return sure({
    action: 'set_tone',
    text: capitalise([...kept, plain].map((part) => part.trim()).join(', ')),
  });
}

export function formatFrom(line: string, { agent: { responseFormat = '' } }: Brief): Meaning {
  const lines = responseFormat
    .split('\n')
    .filter((each) => each.trim() !== '' && nameKey(each) !== nameKey(asSentence(line)));
  return sure({ action: 'set_answer_format', text: [...lines, asSentence(capitalise(line))].join('\n') });
}

/** The value of “set the tone to…” or “format: …”. */
export function readManner(value: Phrase, brief: Brief, field: 'set_tone' | 'set_answer_format'): Meaning {
  const wish = value.skipEnd(CLOSERS).skip(DEGREE);
  return field === 'set_tone'
    ? toneFrom(wish, wish.value, brief, false)
    : sure({ action: field, text: capitalise(wish.value) });
}

const isDescriptive = (phrase: Phrase): boolean =>
  (phrase.has(TONE) || phrase.has(SHAPE)) &&
  phrase.first?.key !== 'in' &&
  phrase
    .except(TONE, SHAPE, DEGREE, RELATIVE, JOINING, ANSWERS)
    .every(({ tag }) => ['ADJ', 'ADV', 'NUM'].includes(tag));

/** The run of words that describes a manner, such as “calm and reassuring”. */
export function describedTone(phrase: Phrase): Phrase | undefined {
  const isPart = (at: number): boolean =>
    [TONE, RELATIVE, DEGREE, AND].some((each) => phrase.lengthAt(at, each) > 0) ||
    phrase.words[at]?.tag === 'ADJ';
  let from = phrase.words.findIndex((_, at) => phrase.lengthAt(at, TONE) > 0);
  if (from < 0) return undefined;
  let to = from + 1;
  while (from > 0 && isPart(from - 1)) from--;
  while (isPart(to)) to++;
  return phrase.slice(from, to).skip(AND).skipEnd(AND);
}

export function readStyle(
  { whole, body, actor, isNegated }: Clause,
  { brief, asks }: Situation,
): Meaning | undefined {
  const complaint = whole.split(TOO) ?? whole.split(SOMEWHAT);
  if (
    complaint &&
    complaint.before.length <= 3 &&
    !complaint.before.has(NOT_THE_AGENT) &&
    isDescriptive(complaint.after)
  ) {
    const text = `less ${complaint.after.value}`;
    return complaint.after.has(TONE)
      ? toneFrom(whole, text, brief, true)
      : formatFrom(`Make answers ${text}`, brief);
  }
  const softened = whole.after(NOT_SO);
  if (softened && isDescriptive(softened) && softened.has(TONE))
    return toneFrom(whole, `less ${softened.value}`, brief, true);
  const not = isNegated ? 'not ' : '';
  const kept = body.after(KEEP);
  const quality = (kept?.after(IT) ?? kept?.after(ANSWERS) ?? body.after(SOUND) ?? body).skip(SOUND, DEGREE);
  const hasFrame = quality.length < body.length || actor === 'agent';
  // Bare adjectives are a name or a task until the draft has those.
  const mayBeBare =
    asks === 'instructions' ||
    asks === 'none' ||
    quality.has(RELATIVE) ||
    quality.spoken.some(({ key, lemma }) => key !== lemma && key.endsWith('er'));
  const leadsWithTone =
    quality.skip(RELATIVE, DEGREE).startsWith(TONE) &&
    !body.startsWith(STAYING_CLEAR) &&
    !quality.has(OF_A_CASE) &&
    !body.startsWith(SHAPING_ONLY);
  if (
    quality.has(TONE) &&
    (hasFrame
      ? leadsWithTone || (isDescriptive(quality) && !body.startsWith(STAYING_CLEAR))
      : mayBeBare && leadsWithTone && isDescriptive(quality.parts(PAUSE)[0] ?? quality))
  )
    return toneFrom(
      isNegated ? whole : quality,
      `${not}${quality.value.replace(/,? please\b/i, '')}`,
      brief,
      isNegated || /\balso\b/i.test(whole.text),
    );
  const isOneAdjective =
    kept?.startsWith(IT) === true &&
    quality.skip(RELATIVE).length === 1 &&
    /(?:y|ier|ful|ive|ic|al)$/.test(quality.value) &&
    !quality.has(SHAPE) &&
    !quality.has(NO_MANNER);
  if (isOneAdjective) return toneFrom(quality, `${not}${quality.value}`, brief, isNegated);
  if (body.startsWith(SOUND) && quality.skip(RELATIVE).startsWith(LIKE) && body.first?.key !== 'answer')
    return toneFrom(quality, `${not}${body.value}`, brief, isNegated);
  if (body.has(TONE_WORD) && body.has(TONE) && body.length < 14) {
    const described = describedTone(body) ?? body;
    return toneFrom(described, `${not}${described.value}`, brief, isNegated);
  }

  if (!whole.has(SHAPE)) return undefined;
  const line = `${isNegated ? 'Do not ' : ''}${body.value}`;
  if (isDescriptive(quality) && (hasFrame || mayBeBare || quality.has(ANSWERS)))
    return formatFrom(
      kept?.startsWith(ANSWERS) ||
        body.startsWith(SOUND) ||
        quality.words.at(-1)?.tag === 'NOUN' ||
        quality.has(ANSWERS)
        ? line
        : `${isNegated ? 'Do not make' : 'Make'} answers ${quality.value}`,
      brief,
    );
  const wanted = whole.skip(WANTING);
  if (wanted.startsWith(ANSWERS) && wanted.first?.key !== 'answer') return formatFrom(wanted.value, brief);
  const rest = body
    .except(SHAPING, SHAPE, ANSWERS, JOINING, RELATIVE, DEGREE, IT)
    .filter(({ tag }) => ['NOUN', 'PROPN', 'VERB'].includes(tag));
  const isAboutAnswers =
    rest.length <= (asks === 'tasks' ? 0 : body.slice(1).has(ANSWERS) ? 3 : 2) || asks === 'instructions';
  return (body.startsWith(SHAPING) || asks === 'instructions' || rest.length === 0) &&
    isAboutAnswers &&
    asks !== 'name'
    ? formatFrom(line, brief)
    : undefined;
}

const OF_A_CASE = terms('that it, whenever, if it, compares, comparing');
const SHAPING_ONLY = terms('direct|light people|users|them|staff');
const WANTING = terms('i|we would? like|want|prefer, make it so');
const PAUSE = terms(',, -, like');
const AND = terms('and, but, ,, not');

// The words for the shape of answers, and how a wish joins the format that there is.
import { asSentence, capitalise, nameKey } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { terms } from '../english/terms.js';
import { type Meaning, sure } from '../reading.js';

export const SHAPE = terms(
  `short, shorter, brief, briefer, briefly, concise, concisely, succinct, long, longer, lengthy, detailed, wordy, verbose, to the point, snappy, snappier, terse, thorough,
  bullet|bulleted point|points|list|lists, bullets, bullet, dot points, point wise, pointwise, tl;dr, steps per answer, numbered list|lists|steps, step by step, step-by-step, table, tables, checklist, heading, headings, bold,
  paragraph, paragraphs, sentence, sentences, words, lines, plain english|language, simple english|language|terms, simple, simpler, jargon, acronyms, emoji, emojis, markdown,
  british|uk|us|american english|spelling, in english|french|german|spanish|dutch|italian|polish|portuguese|japanese, same language, summary first`,
);
export const SHAPING = terms(
  'no more than|then, use, keep, make, give, put, lay out, format, present, write, answer, reply, respond, limit, avoid, show, structure, break, explain, prefer, stick to, be, lay, no, cut, go easy on, include, add, start',
);
export const ANSWERS = terms(
  'the|its|all|your|every|each? answers|replies|responses|answer|reply|response|messages|output|wording|language, things, everything, them',
);

/** The format with one more line, which it then holds once. */
export function formatFrom(line: string, { agent: { responseFormat = '' } }: Brief): Meaning {
  const lines = responseFormat
    .split('\n')
    .filter((each) => each.trim() !== '' && nameKey(each) !== nameKey(asSentence(line)));
  return sure({ action: 'set_answer_format', text: [...lines, asSentence(capitalise(line))].join('\n') });
}

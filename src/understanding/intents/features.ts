import { mentionsIn } from '../edits/mentions.js';
import { sectionIn } from '../edits/parts.js';
import type { Phrase } from '../english/phrase.js';
import type { Word } from '../english/word.js';
import { isCueWord } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { endsInQuestionMark, hasQuestionForm } from '../grammar/questions.js';
import { handbookScore } from '../handbook/index.js';
import type { Situation } from '../reading.js';

const OPEN_CLASSES = new Set(['NOUN', 'PROPN', 'ADJ', 'VERB', 'NUM', 'ADV']);

/** A word that only names a subject stands for its kind, so that what is learnt of payroll holds for printers. */
const shapeOf = ({ key, tag, kind, isUnknown }: Word): string =>
  isUnknown ? 'UNKNOWN' : kind === 'word' && OPEN_CLASSES.has(tag) && !isCueWord(key) ? tag : key;

const runsOf = (items: readonly string[], length: number): string[] =>
  items.slice(length - 1).map((_, at) => items.slice(at, at + length).join('_'));

const band = (value: number, ...limits: number[]): number => limits.filter((limit) => value >= limit).length;

/** What the classifier sees of a message. `hints` is what the grammar made of it. */
export function featuresOf(message: Phrase, situation: Situation, hints: readonly string[]): string[] {
  const { asks } = situation;
  const core = unwrapped(message);
  const { spoken } = message;
  const shapes = ['^', ...message.words.map(shapeOf), '$'];
  const tags = ['^', ...core.spoken.map(({ tag }) => tag), '$'];
  const opening = core.spoken.slice(0, 2).map(shapeOf);
  const [mention] = mentionsIn(message, situation);
  const outline = [
    'any',
    `length:${band(spoken.length, 2, 3, 5, 8, 13, 20)}`,
    `opens:${tags[1] ?? ''}`,
    `opens:${tags.slice(1, 3).join('_')}`,
    `first:${opening[0] ?? ''}`,
    `asked:${String(endsInQuestionMark(message))}:${String(hasQuestionForm(message))}`,
    `unknown:${band(spoken.filter(({ isUnknown }) => isUnknown).length / Math.max(spoken.length, 1), 0.01, 0.3, 0.6)}`,
    `mention:${band(mention?.score ?? 0, 0.5, 1, 1.6, 2.4)}`,
    `section:${sectionIn(message) ?? ''}`,
    `handbook:${band(handbookScore(message.text, asks === 'starters' ? asks : undefined), 0.3, 0.55, 0.75, 0.9)}`,
    ...(/ \p{Lu}\p{Ll}+ \p{Lu}/u.test(message.text) ? ['titled'] : []),
    ...(/^\p{Lu}\p{Ll}+,/u.test(message.text) ? ['vocative'] : []),
    ...spoken.flatMap(({ key, kind }) =>
      kind !== 'word' || /^(?:i|my|me|you|it|this|that|we|not)$/.test(key) ? `has:${key}` : [],
    ),
    ...hints.map((hint) => `hint:${hint}`),
  ];
  return [
    ...new Set([
      ...outline,
      ...outline.map((feature) => `${asks}+${feature}`),
      `start:${opening.join('_')}`,
      ...message.words.flatMap(({ key, lemma, isUnknown }) => (isUnknown ? [] : [key, `lemma:${lemma}`])),
      ...runsOf(shapes, 2),
      ...runsOf(shapes, 3),
      ...runsOf(tags, 2).map((run) => `tags:${run}`),
    ]),
  ];
}

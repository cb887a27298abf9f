// What the classifier sees of a message. The weights are kept by these names, so a change here needs new training.
import { mentionsIn } from '../edits/mentions.js';
import { sectionIn } from '../edits/parts.js';
import type { Phrase } from '../english/phrase.js';
import { isCueWord } from '../english/terms.js';
import type { Word } from '../english/word.js';
import { unwrapped } from '../grammar/chat.js';
import { endsInQuestionMark, hasQuestionForm } from '../grammar/questions.js';
import { handbookScore } from '../handbook/index.js';
import type { OpenQuestion, Reading, Situation } from '../reading.js';
import type { Symptom } from '../symptoms.js';
import { intentOf } from './intent.js';

const OPEN_CLASSES = new Set(['NOUN', 'PROPN', 'ADJ', 'VERB', 'NUM', 'ADV']);
/** Small words that tell whom a message is about. */
const TELLING_WORDS = new Set(['i', 'my', 'me', 'you', 'it', 'this', 'that', 'we', 'not']);
/** The classifier knows no step that reads its own answers, so it is told of the nearest. */
const NEAREST: Partial<Record<OpenQuestion, OpenQuestion>> = { text: 'tasks', prompt: 'starters' };

/** A word that only names a subject stands for its kind, so that what is learnt of payroll holds for printers. */
function shapeOf({ key, tag, kind, isUnknown }: Word): string {
  if (isUnknown) return 'UNKNOWN';
  return kind === 'word' && OPEN_CLASSES.has(tag) && !isCueWord(key) ? tag : key;
}

const runsOf = (items: readonly string[], length: number): string[] =>
  items.slice(length - 1).map((_, at) => items.slice(at, at + length).join('_'));

/** How many of the limits the value reaches. */
const band = (value: number, ...limits: number[]): number => limits.filter((limit) => value >= limit).length;

function hintsOfReading(reading: Reading): string[] {
  if ('commands' in reading) return reading.commands.map((command) => `${reading.kind}:${intentOf(command)}`);
  if (reading.kind === 'command') return [reading.move.replace(/:.*/, '')];
  const likeliest = reading.kind === 'unclear' ? reading.choices[0]?.[0] : undefined;
  return [likeliest ? `maybe:${intentOf(likeliest)}` : reading.kind];
}

/** What the grammar made of a message, and whether it has the signs of a fault. */
export const hintsOf = (reading: Reading, symptom: Symptom | undefined): string[] => [
  ...(symptom ? ['symptom'] : []),
  ...hintsOfReading(reading),
];

/** How long it is, how it opens and whether it asks. */
function formOf(message: Phrase, tags: readonly string[], opening: readonly string[]): string[] {
  const { spoken } = message;
  const unknownShare = spoken.filter(({ isUnknown }) => isUnknown).length / Math.max(spoken.length, 1);
  return [
    `length:${band(spoken.length, 2, 3, 5, 8, 13, 20)}`,
    `opens:${tags[1] ?? ''}`,
    `opens:${tags.slice(1, 3).join('_')}`,
    `first:${opening[0] ?? ''}`,
    `asked:${String(endsInQuestionMark(message))}:${String(hasQuestionForm(message))}`,
    `unknown:${band(unknownShare, 0.01, 0.3, 0.6)}`,
  ];
}

/** What it speaks of: the draft, the product, a name or a person. */
function subjectOf(message: Phrase, situation: Situation): string[] {
  const { text, spoken } = message;
  const [mention] = mentionsIn(message, situation);
  const inHandbook = handbookScore(text, situation.asks === 'starters' ? situation.asks : undefined);
  return [
    `mention:${band(mention?.score ?? 0, 0.5, 1, 1.6, 2.4)}`,
    `section:${sectionIn(message) ?? ''}`,
    `handbook:${band(inHandbook, 0.3, 0.55, 0.75, 0.9)}`,
    ...(/ \p{Lu}\p{Ll}+ \p{Lu}/u.test(text) ? ['titled'] : []),
    ...(/^\p{Lu}\p{Ll}+,/u.test(text) ? ['vocative'] : []),
    ...spoken
      .filter(({ key, kind }) => kind !== 'word' || TELLING_WORDS.has(key))
      .map(({ key }) => `has:${key}`),
  ];
}

/** The outline of a message counts once by itself and once with the open question. Its words count only once. */
export function featuresOf(message: Phrase, situation: Situation, hints: readonly string[]): string[] {
  const asks = NEAREST[situation.asks] ?? situation.asks;
  const core = unwrapped(message).spoken;
  const shapes = ['^', ...message.words.map(shapeOf), '$'];
  const tags = ['^', ...core.map(({ tag }) => tag), '$'];
  const opening = core.slice(0, 2).map(shapeOf);
  const outline = [
    'any',
    ...formOf(message, tags, opening),
    ...subjectOf(message, { ...situation, asks }),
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

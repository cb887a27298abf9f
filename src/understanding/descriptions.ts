// Tells the description of a whole agent, which becomes a proposal, from an answer or an edit.
import type { Phrase } from './english/phrase.js';
import type { Sentence } from './english/sentences.js';
import { terms } from './english/terms.js';
import { isChat } from './grammar/chat.js';
import { hasQuestionForm } from './grammar/questions.js';
import type { Findings } from './message/findings.js';
import { type Situation, takesAnyWords } from './reading.js';
import { wantedAgent } from './requirements/opening.js';

const EXISTING = terms('already, import, existing');

/** “We need a bot that answers…”, with more to it than the wish for one. */
function asksForAgent(sentence: Phrase): boolean {
  const wanted = sentence.has(EXISTING) ? undefined : wantedAgent(sentence);
  return wanted !== undefined && (wanted.doing ?? wanted.topic ?? wanted.name) !== undefined;
}

/** Scripts that put no space between words, which are about two characters long. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}]/gu;

const wordsIn = (sentences: readonly Sentence[]): number =>
  sentences.reduce(
    (sum, { phrase }) => sum + phrase.spoken.length + (phrase.text.match(UNSPACED)?.length ?? 0) / 2,
    0,
  );

/** From this many sentences and over this many words, a text says more than one answer does. */
const PARAGRAPH = { sentences: 3, words: 35 };
/** Less will do where nothing has been said of the agent yet. */
const FIRST_PARAGRAPH = { sentences: 2, words: 18 };
const FIRST_UNSPACED_WORDS = 12;
/** More is needed where the text may be a run of edits. */
const LONG_PARAGRAPH = { sentences: 4, words: 70 };
/** The wish for an agent comes within these first sentences. */
const OPENING = 4;

const fills = (sentences: readonly Sentence[], size: typeof PARAGRAPH): boolean =>
  sentences.length >= size.sentences && wordsIn(sentences) > size.words;

const isTable = (sentences: readonly Sentence[]): boolean =>
  sentences.length > 2 && sentences.every(({ phrase }) => phrase.text.includes('|'));

function isTooLongForName(told: readonly Sentence[]): boolean {
  const isUnspaced = told.some(({ phrase }) => phrase.text.includes('。'));
  return (
    fills(told, FIRST_PARAGRAPH) || wordsIn(told) > (isUnspaced ? FIRST_UNSPACED_WORDS : PARAGRAPH.words)
  );
}

/** Whether the text describes a whole agent, and is no answer to one question. */
export function isDescription(sentences: readonly Sentence[], situation: Situation): boolean {
  if (takesAnyWords(situation)) return false;
  if (isTable(sentences)) return true;
  const { asks, brief } = situation;
  const told = sentences.filter(({ phrase }) => !isChat(phrase) && !hasQuestionForm(phrase));
  if (asks === 'description') return fills(told, PARAGRAPH);
  const wantsAgent = (): boolean => sentences.slice(0, OPENING).some(({ phrase }) => asksForAgent(phrase));
  const isBlank = brief.agent.description === undefined && brief.capabilities.length === 0;
  if (isBlank && (asks === 'name' || asks === 'none')) return wantsAgent() || isTooLongForName(told);
  const prose = told.filter(({ isListed, phrase }) => !isListed && /[.!]$/.test(phrase.text));
  return (told.length >= 2 && wantsAgent()) || fills(prose, LONG_PARAGRAPH);
}

/** A paragraph of which only some sentences are edits is better shown as a proposal, with what was not used. */
export function isPartlyRead(
  sentences: readonly Sentence[],
  { meanings, unread, asides }: Findings,
): boolean {
  const unlisted = sentences.filter(({ isListed }) => !isListed);
  const isParagraph = unlisted.length >= PARAGRAPH.sentences && wordsIn(sentences) > PARAGRAPH.words;
  return isParagraph && meanings.length > 0 && unread.length + asides.length > 0;
}

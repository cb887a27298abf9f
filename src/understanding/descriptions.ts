import type { Phrase } from './english/phrase.js';
import type { Sentence } from './english/sentences.js';
import { terms } from './english/terms.js';
import { isChat } from './grammar/chat.js';
import { hasQuestionForm } from './grammar/questions.js';
import type { Situation } from './reading.js';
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

/** Whether the text describes a whole agent, and is no answer to one question. */
export function isDescription(sentences: readonly Sentence[], { asks, brief }: Situation): boolean {
  const told = sentences.filter(({ phrase }) => !isChat(phrase) && !hasQuestionForm(phrase));
  const prose = told.filter(({ isListed, phrase }) => !isListed && /[.!]$/.test(phrase.text));
  const isWanted = sentences.slice(0, 4).some(({ phrase }) => asksForAgent(phrase));
  const isBlank = brief.agent.description === undefined && brief.capabilities.length === 0;
  const isTable = sentences.length > 2 && sentences.every(({ phrase }) => phrase.text.includes('|'));
  if (isTable) return true;
  if (asks === 'description') return told.length >= 3 && wordsIn(told) > 35;
  if (isBlank && (asks === 'name' || asks === 'none'))
    return (
      isWanted ||
      (told.length >= 2 && wordsIn(told) > 18) ||
      wordsIn(told) > 35 ||
      (wordsIn(told) > 12 && told.some(({ phrase }) => phrase.text.includes('。')))
    );
  return (isWanted && told.length >= 2) || (prose.length >= 4 && wordsIn(prose) > 70);
}

/** A paragraph of which only some sentences are edits is better shown as a proposal, with what was not used. */
export function isPartlyRead(sentences: readonly Sentence[], read: number, unread: number): boolean {
  return (
    sentences.filter(({ isListed }) => !isListed).length >= 3 &&
    wordsIn(sentences) > 35 &&
    read > 0 &&
    unread > 0
  );
}

import type { Phrase } from './english/phrase.js';
import type { Sentence } from './english/sentences.js';
import { terms } from './english/terms.js';
import { isChat, unwrapped } from './grammar/chat.js';
import { hasQuestionForm } from './grammar/questions.js';
import type { Situation } from './reading.js';

const AN_AGENT = terms('agent, bot, chatbot, assistant, copilot, helper');
const INDEFINITE = terms('a, an, another');
const ITS_WORK = terms('that, which, who, to, for, helping, answering, called, named, where, so, about');
const EXISTING = terms('already, import, existing');
const WANTING = terms(
  'need, needs, want, wants, like, build, make, create, building, making, looking, set up, have, get',
);

/** “We need a bot that answers…”. */
function asksForAgent(sentence: Phrase): boolean {
  const phrase = unwrapped(sentence);
  const named = phrase.split(AN_AGENT);
  const article = named?.before.splits(INDEFINITE).at(-1);
  if (
    phrase.has(EXISTING) ||
    !named ||
    !article ||
    article.after.length > 4 ||
    !named.after.has(ITS_WORK) ||
    named.after.length < 3
  )
    return false;
  return (
    article.before.isEmpty ||
    (article.before.has(WANTING) && !/^(?:how|what|why|do|does|is)$/.test(phrase.first?.key ?? ''))
  );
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
  if (asks === 'description') return told.length >= 3 && wordsIn(told) > 35;
  if (isBlank && (asks === 'name' || asks === 'none'))
    return (
      isWanted ||
      (told.length >= 2 && wordsIn(told) > 24) ||
      wordsIn(told) > 35 ||
      (wordsIn(told) > 12 && told.some(({ phrase }) => phrase.text.includes('。')))
    );
  return (isWanted && told.length >= 2) || (prose.length >= 4 && wordsIn(prose) > 70);
}

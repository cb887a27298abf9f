// Which typed text is meant for the language model. A plain answer to the open question never is.
import { findLinks } from '../../../authoring/links/message.js';
import type { Wish } from '../../../authoring/proposals/propose.js';
import { oneLine } from '../../../base/text.js';
import type { Message } from '../../core/message.js';

/** Longer than this, a text describes an agent and does not name one. */
const NAME_WORDS = 7;

const PREFIX = /^change ?:\s*(?=\S)/i;
const COURTESY = /^(?:(?:please|now|also|and|can you|could you|would you),? ){1,3}/i;
// "Make it easier to book a desk" is a task.
const ABOUT_THE_AGENT =
  /^(?:make (?:it|the agent) (?:sound )?(?:(?:more|less) \w+|\w+er)\b(?! (?:to|for)\b)|rename (?:it|the agent)\b)/i;
const AN_ORDER =
  /^(?:make|add|remove|delete|drop|change|rename|call|replace|rewrite|reword|shorten|give|let|tell|stop|use|it should|it must)\b/i;
const A_NEW_AGENT = /\b(?:an?|another) (?:[\p{L}-]+ ){0,3}(?:agent|bot|chatbot|assistant|copilot)\b/iu;
const A_QUESTION = /^(?:how|what|where|why|when|who|which|is|are|do|does|did|has)\b/i;

const opening = (text: string): string => oneLine(text.slice(0, 120)).replace(COURTESY, '');
/** Scripts that put no space between words, which are about two characters long. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}]/gu;
const wordCount = (text: string): number =>
  oneLine(text).split(' ').length + Math.floor((text.match(UNSPACED)?.length ?? 0) / 2);

export function isParagraph(text: string): boolean {
  return wordCount(text) > NAME_WORDS;
}

/** So plainly a request that it is one even where a card is asking something else. */
export function isPlainRequest(text: string): boolean {
  return PREFIX.test(text) || ABOUT_THE_AGENT.test(opening(text));
}

/** Whether text that answers no question is worth the model's time: a sentence, or a short order. */
export function isRequest(text: string): boolean {
  return isOrder(text) || wordCount(text) > 2;
}

export function isOrder(text: string): boolean {
  return AN_ORDER.test(opening(text)) && wordCount(text) > 1;
}

export function isDescription(text: string): boolean {
  return isParagraph(text) && !A_QUESTION.test(opening(text));
}

export function speaksOfNewAgent(text: string): boolean {
  const start = opening(text);
  return (
    A_NEW_AGENT.test(start.split(' ').slice(0, 8).join(' ')) && !/^\w+ (?:it|its|the)\b|^it\b/i.test(start)
  );
}

export function wishIn({ text, html }: Message): Wish {
  return { text: text.replace(PREFIX, ''), ...findLinks(text, html) };
}

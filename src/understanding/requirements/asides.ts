import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isChat } from '../grammar/chat.js';

const GREETING = terms(
  'hi, hello, hey, hiya, dear, good morning|afternoon|evening, morning, thanks, thank you, many thanks, cheers',
);
const CIVILITY = terms(
  `i? hope you|this|all|that, please? let me|us know, i am? happy to chat|discuss|talk|help, i? look|looking forward, thanks|thank_you for|in_advance|very|so,
  feel free to, give me a shout|call, do not hesitate, any questions, as discussed|promised|agreed, fyi, see below`,
);
/** A greeting with a name or two, and no more. */
const GREETING_WORDS = 5;

/** A greeting, thanks or another civility, which asks for nothing. */
export function isPleasantry(sentence: Phrase): boolean {
  if (sentence.hasKind('link') || sentence.has(terms('should, must, bot, agent, assistant, chatbot')))
    return false;
  if (sentence.startsWith(GREETING) && sentence.spoken.length <= GREETING_WORDS) return true;
  return isChat(sentence) || (sentence.startsWith(CIVILITY) && !sentence.has(terms('about')));
}

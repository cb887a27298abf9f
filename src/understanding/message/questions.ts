// A question that is no wish is for the agent, for a colleague or for us.
import { readContent } from '../content.js';
import { starterIn } from '../content/starters.js';
import type { Phrase } from '../english/phrase.js';
import type { Clause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { isStatement } from '../grammar/verbs.js';
import { asksForPrompt, sure, unsure } from '../reading.js';
import { isAboutProduct, isAsideQuestion } from '../remarks.js';
import type { MessageState } from './state.js';

/** “Benefits Buddy?” may be an answer that is offered. */
function takeOffered(state: MessageState, clause: Clause, phrase: Phrase): void {
  if (hasQuestionForm(phrase) || isStatement(clause.body) || isAboutProduct(phrase, state.context)) return;
  const offered = readContent(clause, phrase, state.context, false);
  if (offered?.isSure) state.takeContent(unsure(...offered.choices));
}

export function takeQuestion(state: MessageState, clause: Clause, phrase: Phrase, isListed: boolean): void {
  const { found, context } = state;
  if (isAsideQuestion(phrase)) {
    found.asides.push(phrase.value);
    return;
  }
  const isForAgent = asksForPrompt(context) && (isListed || !isAboutProduct(phrase, context));
  if (!isForAgent) {
    found.isQuestion = true;
    takeOffered(state, clause, phrase);
  } else if (context.asks === 'prompt') found.isAnswer = true;
  else state.takeContent(sure(starterIn(phrase, context.brief)));
}

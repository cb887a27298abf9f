// A clause as an answer to the open question, in the light of what the message has said before it.
import { readContent } from '../content.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { startsWithVerb } from '../grammar/verbs.js';
import type { Meaning } from '../reading.js';
import type { MessageState } from './state.js';

const BACKWARD = terms('that, it, this, them, those, so, with, about, there');
/** After a name, fewer words than this are no description: “Leave Helper. Sounds catchy”. */
const SHORTEST_DESCRIPTION = 5;

/** “It should help with that” says nothing of its own. */
export const onlyPointsBack = ({ body }: Clause): boolean => body.slice(1).isOnly(BACKWARD);

/** Whether the words comment on a change that was found before them. */
function isComment(
  { last, found }: MessageState,
  meaning: Meaning,
  clause: Clause,
  part: Phrase,
  isListed: boolean,
): boolean {
  if (!last) return false;
  if (!meaning.isSure || (!isListed && onlyPointsBack(clause))) return true;
  const action = meaning.choices[0]?.[0]?.action;
  if (action === 'set_description' && last.action === 'set_name') return part.length < SHORTEST_DESCRIPTION;
  // A listed line, an order and a question are more content wherever they stand.
  if (isListed || startsWithVerb(clause.body) || hasQuestionForm(part)) return false;
  if (last.action === 'add_starter') return true;
  return action !== 'set_description' && (found.isOrdered || action?.startsWith('set_') === true);
}

/** False where the clause is no answer. */
export function takeAnswer(state: MessageState, clause: Clause, part: Phrase, isListed: boolean): boolean {
  const { last, context } = state;
  const meaning = readContent(clause, part, context, isListed);
  if (!meaning || isComment(state, meaning, clause, part, isListed)) return false;
  // A description may run over several sentences.
  if (last?.action === 'set_description' && meaning.choices[0]?.[0]?.action === 'set_description') {
    last.text = `${last.text.replace(/(?<![.!])$/, '.')} ${part.text}`;
    return true;
  }
  const wantsOrder = context.asks === 'tasks' || context.asks === 'rules';
  const isOrder = isListed || clause.actor !== 'unnamed' || startsWithVerb(clause.body);
  state.takeContent(meaning, { mayBeReason: wantsOrder && !isOrder });
  return true;
}

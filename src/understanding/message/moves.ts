// Words in a message that move through the wizard, or take up what its card suggests.
import { sectionIn } from '../edits/parts.js';
import { numberOf } from '../edits/positions.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { moveIn } from '../moves/moves.js';
import { acceptedIn, suggestedStarters } from '../moves/suggestions.js';
import { type Move, sure } from '../reading.js';
import type { MessageState } from './state.js';
import { MAY_I } from './wishes.js';

const POLITE = terms('can, could, would, will, shall, may, let');
/** They only show something, which answers the question as well: “what is the status?”. */
const SHOWING: readonly Move[] = ['help', 'status', 'my-agents', 'templates', 'review'];
/** People ask whether these are allowed before they want them: “can I skip this?”. */
const ASKED_ABOUT: readonly Move[] = ['next', 'undo', 'redo', 'new', 'import'];

/** “How do I go back?” wants an answer, and “could you go back?” and “what is next?” want the move. */
function wantsAnswer(phrase: Phrase, move: Move): boolean {
  if (!hasQuestionForm(phrase) || SHOWING.includes(move) || /\bnext\b/i.test(phrase.text)) return false;
  const asked = unwrapped(phrase);
  return !asked.startsWith(POLITE) || (asked.startsWith(MAY_I) && ASKED_ABOUT.includes(move));
}

/** “Undo the last two changes”. */
function timesIn(phrase: Phrase): number | undefined {
  const [count] = phrase.words.flatMap((word) => numberOf(word) ?? []);
  return count?.isOrdinal ? undefined : count?.value;
}

/** False where the words are no move. */
export function takeMove({ found, context }: MessageState, phrase: Phrase): boolean {
  const move = moveIn(phrase, context.asks);
  if (!move || wantsAnswer(phrase, move)) return false;
  const times = move === 'undo' || move === 'redo' ? timesIn(phrase) : undefined;
  if (times !== undefined) found.times = times;
  // “Send it off, that is all” still sends it off.
  if (move !== 'next' || !found.move) found.move = move;
  return true;
}

/** “Use the first two” takes suggested starters. False where the words take none. */
export function takeSuggestions(state: MessageState, phrase: Phrase): boolean {
  const { asks, brief } = state.context;
  const isAboutStarters = asks === 'starters' || sectionIn(phrase) === 'starters';
  const positions = isAboutStarters ? acceptedIn(phrase) : undefined;
  if (!positions) return false;
  const offered = suggestedStarters(brief);
  if (offered.length === 0) return false;
  const picked =
    positions.length === 0 ? offered : positions.flatMap((position) => offered.at(position) ?? []);
  state.takeEdit(sure(...picked));
  return true;
}

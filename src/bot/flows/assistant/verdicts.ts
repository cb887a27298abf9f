import type { Brief } from '../../../brief/schema/brief.js';
import { sentencesOf } from '../../../understanding/english/sentences.js';
import { terms } from '../../../understanding/english/terms.js';
import { COURTESIES } from '../../../understanding/grammar/chat.js';
import { readMessage } from '../../../understanding/read.js';

const AGREEING = terms(
  'accept, save, create, apply, use it|this|that, yes, yep, yeah, looks|is good|right|fine|correct|great, all good, lgtm, go ahead|for_it|with',
);
const AROUND = terms(
  'ok, okay, great, perfect, please, i, it, this, that, them, all, the, draft, proposal, agent, everything, and, to me, now',
);
/** They move on too, but leave the proposal behind. */
const PASSING_BY = terms('skip, pass, later, not now|yet, leave, no, none, never mind');
const LONGEST = 200;

/** What a message says of a proposal as a whole. `submit` accepts it, and asks for approval too. */
export function verdictIn(text: string, brief: Brief): 'accept' | 'submit' | 'undo' | undefined {
  if (text.length > LONGEST) return undefined;
  const phrases = sentencesOf(text).map(({ phrase }) => phrase);
  const reading = readMessage(text, { links: [] }, { brief, asks: 'none' });
  const move = reading.kind === 'command' ? reading.move : undefined;
  if (move === 'undo' || move === 'submit') return move;
  if (move === 'next') return phrases.some((phrase) => phrase.has(PASSING_BY)) ? undefined : 'accept';
  const isAgreed =
    !text.includes('?') &&
    phrases.some((phrase) => phrase.has(AGREEING)) &&
    phrases.every((phrase) => phrase.isOnly(AGREEING, AROUND, COURTESIES));
  return isAgreed ? 'accept' : undefined;
}

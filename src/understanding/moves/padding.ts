// A clause is a command only where it has no word that says anything more.
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import { CLOSERS, COURTESIES, OPENERS, PRAISE } from '../grammar/chat.js';

const EMPTY_WORDS = terms(
  `i, me, my, we, us, our, you, it, this, that, these, those, them, the, a, an, is, are, am, be, have, has, do, does, did, can, could, would, will, shall, should, let, to, for, of, on, in, at,
  with, from, up, now, here, there, all, one, step, steps, page, card, screen, part, bit, section, question, stage, thing, things, go, going, get, take, bring, show, see, open, give, want, like, need,
  ready, time, again, ahead, over, straight, quickly, quick, really, right, moment, today, already, happy, think, look, jump, head, move, what, got, so far, just, way, as, yet, agent, bot, draft, may, about, pretty much, hop, directly, a sec|second, kindly, same, created|made by me, entered, display, goto, wish, a bit`,
);

export const NEGATION = terms('not, never');

/** “Could you take me back, please” says only “back”. */
export const saysOnly = (phrase: Phrase, ...wanted: Terms[]): boolean =>
  phrase.isOnly(...wanted, EMPTY_WORDS, OPENERS, CLOSERS, COURTESIES, PRAISE);

// Tells what is said to us, or to nobody, from what is meant for the agent.
import { SECTION_WORDS } from './edits/parts.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import type { Word } from './english/word.js';
import { OPENERS, unwrapped } from './grammar/chat.js';
import { handbookScore } from './handbook/index.js';
import type { Context } from './reading.js';

const PRODUCT = terms(
  `starter, starters, agent, bot, copilot, agentwright, wizard, draft, step, this card|screen|page|part|section|field|box, suggestion, suggestions, boundary, boundaries, knowledge source|sources, the source|sources,
  task, tasks, publish, published, approver, studio, declarative, instructions, people, users, prompts`,
);
/** With no noun of its own, a question can only be about what is on the screen. */
const ON_SCREEN = terms('this, these, those, them, they, it, here, that, one, ones, any, some');
const ON_THE_CARD = terms('add, write, type, put, skip, pick, how many');
const GENERAL = terms(
  'point, difference, limit, maximum, minimum, max, example, examples, idea, ideas, number, thing, things, sort, kind, way, questions, question, length, work, title, titles, matter, mean',
);

/** A question of this sureness is one that the handbook answers. */
const IN_HANDBOOK = 0.7;
/** So many nouns of another subject may stand beside one of ours: “do people see the HR site?”. */
const MOST_OTHER_NOUNS = 2;

const nounsIn = (words: readonly Word[]): Word[] =>
  words.filter(({ tag }) => tag === 'NOUN' || tag === 'PROPN');

/** Where a question could as well be one for the agent, whether it is for us. */
export function isAboutProduct(phrase: Phrase, { asks }: Context): boolean {
  const nouns = nounsIn(phrase.except(GENERAL, OPENERS));
  // “Who is my approver for expenses?” is a user's own affair.
  const isOwn = /\b(?:my|our)\b/i.test(phrase.text);
  if (phrase.has(PRODUCT)) {
    const others = phrase.except(PRODUCT, GENERAL, OPENERS).filter((word) => nouns.includes(word));
    if (others.length <= (isOwn ? 0 : MOST_OTHER_NOUNS) || phrase.has(SECTION_WORDS.starters)) return true;
  }
  if (nouns.length === 0) return phrase.has(ON_SCREEN) || phrase.has(GENERAL) || phrase.has(ON_THE_CARD);
  return !isOwn && handbookScore(phrase.text, asks === 'starters' ? asks : undefined) >= IN_HANDBOOK;
}

/** The speaker's own affairs, which are no part of a draft. */
export const MYSELF = terms('me, my');
const GREETING = terms('hey, hi, hello, hiya, morning, dear, yo, @, thanks, sorry, oi');
const US = terms('agentwright, bot, there, again, all, team, everyone, copilot');
const YOU_OR_ME = terms('you, your, we, i, me');
const OWN_DAY = terms(
  `lunch, coffee, dinner, drinks, pub, standup, stand-up, the call|meeting|deck|slides, our call|meeting|1:1, tomorrow, tonight, yesterday, this morning|afternoon|evening|weekend, the weekend,
  kids, school run, train, dentist, battery, monday, tuesday, wednesday, thursday, friday`,
);
const ASKING_COLLEAGUE = terms(
  'are you|we, did you, have you, do you want|fancy|have, shall we, fancy, want to, you coming|joining|free|around|there, anyone want|fancy|up',
);
const MUSING = terms(
  `i am|was|have|had|will|would|might|may|should|hope|wish|keep|never|always|love|hate|like|bet|doubt|thought|wonder|suspect|need_to|have_to|can_not|do_not|did|just|still|really,
  my manager|boss|colleague|team|laptop|head|brain|wifi|internet, this is|was|feels|seems|looks|takes|will|might|could|should|better, that is|was|seems|looks|sounds|took|will|might|would|went, not sure, no idea, hopefully, apparently`,
);
const WANTING = terms(
  'it, the|this agent|bot, add, remove, change, call, name, like, rather, go with, want, need, prefer',
);
const ASKING_YOU = terms('can|could|did|are|have|do|will|would you');
const AFTER_NAME = terms(',, -');

/** After a greeting, a capital makes a name even of a noun. */
function startsWithName({ first, text }: Phrase, isGreeted: boolean): boolean {
  if (!first) return false;
  if (first.isUnknown || first.tag === 'PROPN') return true;
  return isGreeted && first.tag === 'NOUN' && /^\p{Lu}\p{Ll}/u.test(text);
}

/** “Priya, can you send me the deck?” */
function addressesColleague(sentence: Phrase): boolean {
  const greeted = sentence.after(GREETING);
  const isGreeted = greeted !== undefined;
  const rest = (greeted ?? sentence).skip();
  if (sentence.hasKind('link') || rest.startsWith(US) || rest.startsWith(OPENERS)) return false;
  const isAddressed = isGreeted || rest.slice(1).startsWith(AFTER_NAME) || rest.slice(1, 4).has(ASKING_YOU);
  const isPersonal = rest.has(YOU_OR_ME) || sentence.first?.key === '@';
  return isAddressed && isPersonal && startsWithName(rest, isGreeted);
}

/** A word to a colleague, or thinking aloud: “I have the dentist tomorrow”. */
export function isAside(sentence: Phrase): boolean {
  const phrase = unwrapped(sentence);
  const isMusing = phrase.startsWith(MUSING) && phrase.has(OWN_DAY) && !phrase.has(WANTING);
  return isMusing || addressesColleague(sentence);
}

/** A question to a colleague: “are you coming to lunch?”. */
export function isAsideQuestion(sentence: Phrase): boolean {
  const phrase = unwrapped(sentence);
  return (phrase.startsWith(ASKING_COLLEAGUE) && phrase.has(OWN_DAY)) || addressesColleague(sentence);
}

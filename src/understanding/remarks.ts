// Tells what is said to us, or to nobody, from what is meant for the agent.
import { SECTION_WORDS } from './edits/parts.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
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

/** Where a question could as well be one for the agent, whether it is for us. */
export function isAboutProduct(phrase: Phrase, { asks }: Context): boolean {
  const nouns = phrase.except(GENERAL, OPENERS).filter(({ tag }) => tag === 'NOUN' || tag === 'PROPN');
  const isOwn = /\b(?:my|our)\b/i.test(phrase.text);
  if (
    phrase.has(PRODUCT) &&
    (phrase.except(PRODUCT, GENERAL, OPENERS).filter((word) => nouns.includes(word)).length <=
      (isOwn ? 0 : 2) ||
      phrase.has(SECTION_WORDS.starters))
  )
    return true;
  if (nouns.length === 0 && (phrase.has(ON_SCREEN) || phrase.has(GENERAL) || phrase.has(ON_THE_CARD)))
    return true;
  return (
    nouns.length > 0 && !isOwn && handbookScore(phrase.text, asks === 'starters' ? asks : undefined) >= 0.7
  );
}

const GREETING = terms('hey, hi, hello, hiya, morning, dear, yo, @, thanks, sorry, oi');
const US = terms('agentwright, bot, there, again, all, team, everyone, copilot');
const SECOND_PERSON = terms('you, your, we, i, me');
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

function isNamed(phrase: Phrase): boolean {
  const greeted = phrase.after(GREETING);
  const rest = (greeted ?? phrase).skip();
  const [name, next] = rest.words;
  if (!name || rest.startsWith(US) || rest.startsWith(OPENERS)) return false;
  const isName =
    name.isUnknown ||
    name.tag === 'PROPN' ||
    (greeted !== undefined && /^\p{Lu}\p{Ll}/u.test(rest.text) && name.tag === 'NOUN');
  const isAddressed =
    next?.key === ',' || next?.key === '-' || greeted !== undefined || rest.slice(1, 4).has(YOU);
  return isName && isAddressed && (rest.has(SECOND_PERSON) || phrase.first?.key === '@');
}

const YOU = terms('can|could|did|are|have|do|will|would you');

/** A word to a colleague, or thinking aloud. */
export function isAside(sentence: Phrase, isQuestion: boolean): boolean {
  if (isNamed(sentence) && !sentence.hasKind('link')) return true;
  const phrase = unwrapped(sentence);
  if (isQuestion) return phrase.startsWith(ASKING_COLLEAGUE) && phrase.has(OWN_DAY);
  return phrase.startsWith(MUSING) && phrase.has(OWN_DAY) && !phrase.has(WANTING);
}

// What the agent is for, and for whom.
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { afterAgent } from '../grammar/clause.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, sure, unsure } from '../reading.js';
import { type Answer, isPersonal, judged, PERSONAL } from './answer.js';

const PURPOSE = terms(
  'it|this is basically|mainly|just|really? meant|there|supposed|designed|going? for|to, the? purpose|idea|goal|aim|point is that? to|for?, for, to, so that',
);
const OPENS_TALK = terms('i, my, you, he, she, that, this');
const SHOULD = terms('should');
const AN_AGENT = terms('agent, bot, assistant, chatbot, helps, help, answers, something, tool');
/** From this many words on, a personal word does not make a description talk. */
const LONG_DESCRIPTION = 9;

/** “This is taking a while” and “back after lunch” describe no agent. */
function isTalk(answer: Answer): boolean {
  const { whole, actor, brief } = answer;
  if (whole.startsWith(OPENS_TALK) && !whole.has(AN_AGENT) && !whole.slice(1).startsWith(SHOULD)) return true;
  if (!isPersonal(answer)) return false;
  return actor === 'us' || (whole.length < LONG_DESCRIPTION && !afterAgent(whole, brief.agent.name));
}

const EVERYBODY = terms('everyone, everybody, anyone, all staff|employees');

export function readDescription(answer: Answer): Meaning {
  const { whole, body, actor, isNegated, sentence } = answer;
  const purpose = actor === 'agent' || actor === 'us' ? body : whole.skip(PURPOSE);
  // A sentence from which nothing was cut keeps its full stop.
  const stated = purpose.length === sentence.trimmed().length ? sentence.text : purpose.value;
  const text = capitalise(isNegated ? whole.value : stated);
  // “Everyone in the London office” is ahead by one question.
  if (whole.startsWith(EVERYBODY) && !isStatement(whole))
    return {
      ...unsure(
        [{ action: 'set_users', text: capitalise(whole.value) }],
        [{ action: 'set_description', text }],
      ),
      isFinal: true,
    };
  return judged(
    answer,
    sure({ action: 'set_description', text }),
    purpose.spoken.length < 2 || isTalk(answer),
  );
}

const AUDIENCE = terms(
  'will use it, i expect, the? users|audience they? are|is|will_be, it is|will_be for, for, it is|will_be, that would|will be, they are, used by, by, only, just, pretty much',
);
const TO_USE_IT = terms('to use it');
const MY_PEOPLE = terms('my|our team|department|colleagues');
const EVERYONE = /^(?:every|any)/;

/** “Ask the boss” and “I will check” name no people, but “everyone who is new” does. */
function namesNobody(users: Phrase): boolean {
  const { first } = users;
  if (first?.tag === 'VERB' && startsWithVerb(users)) return true;
  const opensWithPronoun = first?.tag === 'PRON' && !EVERYONE.test(first.key);
  return isStatement(users) && (opensWithPronoun || (users.has(PERSONAL) && !users.has(MY_PEOPLE)));
}

export function readUsers(answer: Answer): Meaning | undefined {
  const { whole, body, actor } = answer;
  const users = (actor === 'us' ? body : whole).skip(AUDIENCE).skipEnd(TO_USE_IT);
  if (actor === 'agent' || users.isEmpty) return undefined;
  return judged(answer, sure({ action: 'set_users', text: capitalise(users.value) }), namesNobody(users));
}

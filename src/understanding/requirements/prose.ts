// One sentence of running text. The forms that documents favour are put plainly, and then read as a chat message is.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { redirectIn } from '../edits/destinations.js';
import { customRule } from '../edits/rules.js';
import { withoutLater } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { AGENT, type Clause, parseClause } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { attachRedirect } from '../statement.js';
import { hasDenial } from './denials.js';
import { dutiesIn, helpedIn, isWork, limitsIn, stated } from './duties.js';
import { type Found, guess, purposeAndDuties, purposeFrom, usersFrom } from './found.js';
import { nameForPurpose, nameOfKind, withoutName } from './names.js';
import { wantedAgent, type WantedAgent } from './opening.js';
import { namesPeople } from './people.js';
import { plainly } from './plainly.js';
import { readStory } from './stories.js';

function wanted({ whole, kind, noun, name, users, topic, doing, isUsersDoing }: WantedAgent): Found[] {
  const subject = topic ?? (doing ? undefined : kind);
  const suggested =
    nameOfKind(kind.value, noun) ?? (subject && !doing ? nameForPurpose(subject.value, true) : undefined);
  const isDescribed = topic ?? users ?? suggested;
  return [
    ...(name
      ? [{ action: 'set_name', text: name } as const]
      : suggested
        ? [guess({ action: 'set_name', text: suggested })]
        : []),
    ...(users ? [usersFrom(users.value)] : []),
    ...(doing
      ? purposeAndDuties(doing, isUsersDoing ? 'people' : undefined)
      : isDescribed
        ? [guess(purposeFrom(withoutName(whole.value, name)))]
        : []),
    ...(topic && !doing && !topic.hasKind('link')
      ? [
          guess({
            action: 'add_task',
            name: `Answer questions about ${topic.value.replace(/^questions (?:about|on) | questions\b/, '')}`,
          }),
        ]
      : []),
    ...(!doing && whole.hasKind('link')
      ? stated(whole.text).filter(({ action }) => action === 'add_source')
      : []),
  ];
}

const AIM = terms(
  `the|its|our main|primary|overall|core|whole? purpose|goal|aim|objective|job|role|idea|point of_the_agent|of_this_agent|of_the_bot|of_this_bot|of_the_assistant|of_this_assistant|of_this_project|of_the_chatbot|here? is|will_be|would_be to,
  it is meant|intended|designed|there to, it exists to, it aims to`,
);
const AUDIENCE = terms(
  `the|its|our? main|primary|secondary|other|intended|target|end? users|audience is|are|will_be|would_be|include|includes mainly|mostly?,
  it|this is|will_be|would_be|should_be mainly|mostly|primarily|only? used_by|aimed_at|intended_for|meant_for|designed_for|available_to|for|for_use_by|rolled_out_to`,
);
const WILL_USE = terms('will|would use it, will|would be the? main? users, will|would be using it');
const NAMED = terms(
  'it is|will_be|should_be|would_be|can_be called|named, the|its working? name|title is|will_be|should_be|would_be, we are calling it, we will call it, we call it',
);
/** Of how things stand today, or of the project. */
const NOT_ASKED = terms(
  'used to, we considered, originally, a similar, decided against, currently, at the moment, at present, the? old|existing|current|previous bot|agent|chatbot|system|assistant, last year',
);
const SPEAKER = terms('i, we, you, they, he, she, there, my name|team|manager');

function framed(phrase: Phrase): Found[] | undefined {
  const aim = phrase.after(AIM);
  if (aim) return purposeAndDuties(aim.trimmed());
  const name = phrase.after(NAMED);
  if (name && name.spoken.length <= 5) return [{ action: 'set_name', text: name.value }];
  const users = phrase.after(AUDIENCE)?.skip(terms('use by')) ?? phrase.trimmed().before(WILL_USE);
  const kept = users && (users.split(terms('not, but not, and not, except, ;'))?.before.trimmed() ?? users);
  return kept && (namesPeople(kept) || !phrase.upTo(kept).before(terms('for'))) && !kept.isEmpty
    ? [usersFrom(kept.value)]
    : undefined;
}

export interface Setting {
  /** What the agent is called, where that is known. */
  name: string;
  isLater: boolean;
  /** Only what is firmly asked of the agent counts, as under “Background”. */
  isStrict: boolean;
}

const MODAL = terms('should, could, can, will, would, may, might, must');
const FIRMLY = terms('should, must, shall, needs|has to, never');
const OF_THE_PROJECT = terms(
  'be used|available|ready|live|hosted|deployed|for|finished|done, cost, go live, launch, exist, matter, work',
);
const ABLE = terms(
  'should|must|shall|will|need_to|needs_to|has_to|have_to also? be able to, need|needs a way to',
);
const MAY_ASK = terms('can|could|may|will|would also? ask|use_it_to');
const THROUGH_IT = terms('use it|the_agent|the_bot|the_assistant to');

/** “Managers should be able to…” and “Teachers can ask for…”. */
function usersDuties(phrase: Phrase, isLater: boolean): Command[] | undefined {
  const [able, asking] = [phrase.split(ABLE), phrase.split(MAY_ASK)];
  const people = (able ?? asking)?.before;
  if (!people || people.length > 4 || hasDenial(people) || !namesPeople(people)) return undefined;
  const doing = able?.after ?? phrase.slice(people.length).skip(MODAL, terms('also'));
  return dutiesIn(doing.skip(THROUGH_IT).trimmed(), isLater, 'people');
}

/** “It explains…” and “It should explain…”, verb by verb. */
function agentsDuties({ body, actor, isReport }: Clause, isLater: boolean): Found[] {
  const duties = dutiesIn(body.trimmed(), isLater, actor === 'users' ? 'people' : undefined);
  const helped = helpedIn(body);
  if (duties.length === 0) return [];
  return [
    ...(helped ? [guess(usersFrom(helped.value))] : []),
    ...(isReport ? [guess(purposeFrom(body.value))] : []),
    ...duties,
  ];
}

const CONDITION = terms('where, if, when, whenever, in case, rather than, instead of, before');
const NO_RULE = terms('deadline, budget, hurry, idea, change, changes');

/** Rules that are kept word for word: “Where it is unsure, it should say so”, and “No health claims”. */
function isRuleAsWritten(phrase: Phrase): boolean {
  if (phrase.startsWith(CONDITION)) return phrase.splits(AGENT).some(({ after }) => after.startsWith(FIRMLY));
  const banned = phrase.after(terms('no'))?.spoken ?? [];
  return (
    banned.length > 0 &&
    banned.length <= 3 &&
    banned.every(({ tag }) => tag === 'NOUN' || tag === 'ADJ') &&
    !phrase.has(NO_RULE)
  );
}

/** `isOfAgent` says that the sentence named the agent, where it now says “it”. */
function readPlain(phrase: Phrase, isOfAgent: boolean, { isLater, isStrict }: Setting): Found[] {
  if (phrase.has(NOT_ASKED) && !phrase.has(FIRMLY)) return [];
  const found = framed(phrase) ?? usersDuties(phrase, isLater);
  if (found) return found;
  const clause = parseClause(phrase, '');
  const { actor, body, isNegated, isAlways, isOnly, isReport, isExcused } = clause;
  const isFirm = phrase.hasKind('link') || (phrase.has(FIRMLY) && (actor === 'agent' || isOfAgent));
  if (isExcused || (isStrict && !isFirm) || (isNegated && body.startsWith(OF_THE_PROJECT))) return [];
  if (isNegated && actor === 'agent' && body.has(terms('or, nor')) && !body.hasKind('link'))
    return limitsIn(body);
  const said = stated(phrase.text);
  const isPlain =
    !isNegated &&
    !isAlways &&
    !isOnly &&
    (actor === 'agent' || actor === 'users') &&
    (startsWithVerb(body) || isReport);
  const isUnsaidWork = said.length === 0 && isReport && (isOfAgent || isWork(body));
  if (isPlain && (isUnsaidWork || said.some(({ action }) => action === 'add_task')))
    return agentsDuties(clause, isLater);
  if (said.length === 0) return isRuleAsWritten(phrase) ? [customRule(phrase.value)] : [];
  // “We cannot keep up” and “My name is Sam” are about their writers.
  const isOfWriter = actor !== 'agent' && phrase.startsWith(SPEAKER) && !phrase.hasKind('link');
  const isTheirs = ({ action }: Command): boolean =>
    ['add_rule', 'add_task', 'set_answer_format'].includes(action) ||
    (action === 'set_name' && phrase.first?.key === 'my');
  return isOfWriter ? said.filter((command) => !isTheirs(command)) : said;
}

/** A clause with a subject of its own is read apart, so that a denial in one never reaches the other. */
const OWN_CLAUSE = /(?:;|, so|, therefore) (?=(?:it|the|our|they)\b[^,;]{0,40} (?:should|must|shall)\b)/;

export function readProse(sentence: Phrase, setting: Setting): Found[] {
  const told = readStory(sentence, setting.isLater);
  if (told) return told;
  const agent = wantedAgent(sentence);
  if (agent) return wanted(agent);
  const now = withoutLater(unwrapped(sentence));
  const text = plainly(
    now ? `${now.startsWith(MODAL) ? 'It ' : ''}${now.text}` : sentence.text,
    setting.name,
  );
  const own = { ...setting, isLater: setting.isLater || now !== undefined };
  return text.split(OWN_CLAUSE).reduce<Found[]>((found, clause) => {
    const phrase = sentencesOf(clause)[0]?.phrase;
    const note = phrase && found.length > 0 ? redirectIn(phrase) : undefined;
    if (!phrase || (note !== undefined && attachRedirect(found, note))) return found;
    return [...found, ...readPlain(unwrapped(phrase), text !== sentence.text, own)];
  }, []);
}

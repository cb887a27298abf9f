// One sentence of running text. The forms that documents favour are put plainly, and then read as a chat message is.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise, truncate } from '../../base/text.js';
import { withoutLater } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { parseClause } from '../grammar/clause.js';
import { isGerund, startsWithVerb } from '../grammar/verbs.js';
import { hasDenial } from './denials.js';
import { dutiesIn, helpedIn, isInflected, isWork, limitsIn, stated } from './duties.js';
import { nameForPurpose, nameOfKind } from './names.js';
import { wantedAgent, type WantedAgent } from './opening.js';
import { namesPeople } from './people.js';
import { plainly } from './plainly.js';

/** A command. A guess stands only while no sentence says otherwise. */
export type Found = Command & { isGuess?: true };

export const guess = (command: Command): Found => ({ ...command, isGuess: true });
export const purposeFrom = (text: string): Command => ({
  action: 'set_description',
  text: truncate(asSentence(capitalise(text)), 1000),
});
export const usersFrom = (text: string): Command => ({
  action: 'set_users',
  text: capitalise(text.replace(/^our /i, '')),
});

/** What the words say an agent is for: its purpose, its tasks and whom it helps. `doers` are its users, where the verbs are theirs. */
export function purposeAndDuties(doing: Phrase, doers?: string): Found[] {
  const helped = helpedIn(doing);
  const lead =
    doers === undefined
      ? isGerund(doing.first)
        ? 'An agent for '
        : isInflected(doing)
          ? ''
          : 'An agent to '
      : `Lets ${doers} `;
  return [
    purposeFrom(lead + doing.value),
    ...(helped ? [guess(usersFrom(helped.value))] : []),
    ...dutiesIn(doing, false, doers),
  ];
}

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
        ? [guess(purposeFrom(whole.value))]
        : []),
    ...(topic && !doing && !topic.hasKind('link')
      ? [
          guess({
            action: 'add_task',
            name: `Answer questions about ${topic.value.replace(/^questions (?:about|on) | questions$/, '')}`,
          }),
        ]
      : []),
    ...(!doing && whole.hasKind('link')
      ? stated(whole.text).filter(({ action }) => action === 'add_source')
      : []),
  ];
}

const STORY = terms('as a|an|the');
const WANT = terms('i|we would|do? not? want|need|like|expect|wish, i|we can, i|we should|must be able to');
const SO_THAT = terms('so that, so i|we|they|it, in order to, because');
const TO_BE_ABLE = terms('to be able to, to, the ability to, a way to');
const AN_AGENT = terms('it, the|an|a agent|bot|assistant|chatbot|copilot|system');

/** “As a manager, I want to find the form so that…”. */
function story(sentence: Phrase, isLater: boolean): Found[] | undefined {
  const told = sentence.after(STORY)?.split(WANT);
  if (!told || told.before.length > 8) return undefined;
  const wish = (told.after.split(SO_THAT)?.before ?? told.after).trimmed();
  const role = guess(usersFrom(told.before.value));
  const ofAgent = wish.after(AN_AGENT);
  if (hasDenial(told.match))
    return ofAgent ? stated(`It should never ${ofAgent.skip(TO_BE_ABLE).value}`) : [];
  const doing = (ofAgent ?? wish).skip(TO_BE_ABLE, terms('that, which'));
  const denied = doing.after(terms('not|never to?'));
  if (denied) return ofAgent ? stated(`It should never ${denied.value}`) : [];
  if (doing.length < wish.length || !told.match.has(terms('want, need, like, expect, wish')))
    return [
      role,
      ...dutiesIn(doing, isLater, ofAgent ? undefined : sentence.slice(1).upTo(told.match).value),
    ];
  const manner = stated(wish.text.replace(/ to (?=be|include|cite|show|have)/, ' should '));
  return [
    role,
    ...(manner.length > 0 || hasDenial(wish)
      ? manner
      : [
          {
            action: 'add_task',
            name: `Give ${wish.value}`,
            ...(isLater && { when: 'later' as const }),
          } as const,
        ]),
  ];
}

const AIM = terms(
  `the|its|our main|primary|overall|core|whole? purpose|goal|aim|objective|job|role|idea|point of_the_agent|of_this_agent|of_the_bot|of_this_bot|of_the_assistant|of_this_assistant|of_this_project|of_the_chatbot|here? is|will_be|would_be to,
  it is meant|intended|designed|there to, it exists to, it aims to`,
);
const AUDIENCE = terms(
  `the|its|our? main|primary|intended|target|end? users|audience is|are|will_be|would_be|include|includes mainly|mostly?,
  it|this is|will_be|would_be|should_be mainly|mostly|primarily|only? used_by|aimed_at|intended_for|meant_for|designed_for|available_to|for|for_use_by|rolled_out_to`,
);
const WILL_USE = terms('will|would use it, will|would be the? main? users, will|would be using it');
const NAMED = terms(
  'it is|will_be|should_be|would_be|can_be called|named, the|its working? name|title is|will_be|should_be|would_be, we are calling it, we will call it, we call it',
);
/** Of how things stand today, or of the project. */
const NOT_ASKED = terms(
  'used to, currently, at the moment, at present, the? old|existing|current|previous bot|agent|chatbot|system|assistant, last year',
);
const SPEAKER = terms('i, we, you, they, he, she, there');

function framed(phrase: Phrase): Found[] | undefined {
  const aim = phrase.after(AIM);
  if (aim) return purposeAndDuties(aim.trimmed());
  const name = phrase.after(NAMED);
  if (name && name.spoken.length <= 5) return [{ action: 'set_name', text: name.value }];
  const users = phrase.after(AUDIENCE) ?? phrase.trimmed().before(WILL_USE);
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
const SO = terms('so, therefore');
const NO = terms('no');
const OF_THE_PROJECT = terms(
  'be used|available|ready|live|hosted|deployed|for|finished|done, cost, go live, launch, exist, matter, work',
);
const FIRMLY = terms('should, must, shall, needs|has to, never');

export function readProse(sentence: Phrase, { name, isLater, isStrict }: Setting): Found[] {
  const told = story(sentence, isLater);
  if (told) return told;
  const agent = wantedAgent(sentence);
  if (agent) return wanted(agent);
  const cause = sentence.split(SO);
  if (cause?.before.words.at(-1)?.key === ',' && cause.after.has(FIRMLY))
    return [cause.before.trimmed(), cause.after].flatMap((part) =>
      readProse(part, { name, isLater, isStrict }),
    );
  const now = withoutLater(unwrapped(sentence));
  const text = plainly(now ? `${now.startsWith(MODAL) ? 'It ' : ''}${now.text}` : sentence.text, name);
  const plain = sentencesOf(text)[0]?.phrase ?? sentence;
  const phrase = unwrapped(plain);
  if (phrase.has(NOT_ASKED) && !phrase.has(FIRMLY)) return [];
  const found = framed(phrase);
  if (found) return found;
  const { actor, body, isNegated, isAlways, isOnly, isReport, isExcused } = parseClause(phrase, '');
  const isFirm = phrase.has(FIRMLY) && (actor === 'agent' || text !== sentence.text);
  if (
    isExcused ||
    (isStrict && !isFirm && !phrase.hasKind('link')) ||
    (isNegated && body.startsWith(OF_THE_PROJECT))
  )
    return [];
  if (isNegated && actor === 'agent' && body.has(terms('or, nor')) && !body.hasKind('link'))
    return limitsIn(body);
  const later = isLater || now !== undefined;
  const said = stated(text);
  const isPlain = !isNegated && !isAlways && !isOnly && (actor === 'agent' || actor === 'users');
  const isOfTasks =
    said.some(({ action }) => action === 'add_task') ||
    (said.length === 0 && (isReport || actor === 'users') && (text !== sentence.text || isWork(body)));
  if (isPlain && isOfTasks && (startsWithVerb(body) || isReport)) {
    const duties = dutiesIn(body.trimmed(), later, actor === 'users' ? 'people' : undefined);
    const helped = helpedIn(body);
    return duties.length === 0
      ? []
      : [
          ...(helped ? [guess(usersFrom(helped.value))] : []),
          ...(isReport ? [guess(purposeFrom(body.value))] : []),
          ...duties,
        ];
  }
  if (
    said.length === 0 &&
    phrase.startsWith(NO) &&
    phrase.length <= 5 &&
    phrase.slice(1).spoken.every(({ tag }) => tag === 'NOUN' || tag === 'ADJ') &&
    !phrase.has(terms('deadline, budget, hurry, idea, change|changes'))
  )
    return [{ action: 'add_rule', kind: 'custom', text: asSentence(capitalise(phrase.value)) }];
  // “We cannot keep up” is about its writers.
  const isOfOthers = actor !== 'agent' && phrase.startsWith(SPEAKER) && !phrase.hasKind('link');
  return said.filter(
    ({ action }) =>
      !(isOfOthers && (action === 'add_rule' || action === 'add_task' || action === 'set_answer_format')),
  );
}

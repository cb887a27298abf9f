import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { hasDenial } from './denials.js';
import { dutiesIn, stated } from './duties.js';
import { type Found, guess, usersFrom } from './found.js';

const STORY = terms('as a|an|the');
const WANT = terms('i|we would|do? not? want|need|like|expect|wish, i|we can, i|we should|must be able to');
const SO_THAT = terms('so that, so i|we|they|it, in order to, because');
const TO_BE_ABLE = terms('to be able to, to, the ability to, a way to');
const AN_AGENT = terms('it, the|an|a agent|bot|assistant|chatbot|copilot|system');

/** “As a manager, I want to find the form so that…”. */
export function readStory(sentence: Phrase, isLater: boolean): Found[] | undefined {
  const told = sentence.after(STORY)?.split(WANT);
  if (!told || told.before.length > 8) return undefined;
  const wish = (told.after.split(SO_THAT)?.before ?? told.after).trimmed();
  const role = told.before.isOnly(terms('user, end user')) ? [] : [guess(usersFrom(told.before.value))];
  const ofAgent = wish.after(AN_AGENT);
  if (hasDenial(told.match))
    return ofAgent ? stated(`It should never ${ofAgent.skip(TO_BE_ABLE).value}`) : [];
  const doing = (ofAgent ?? wish).skip(TO_BE_ABLE, terms('that, which'));
  const denied = doing.after(terms('not|never to?'));
  if (denied) return ofAgent ? stated(`It should never ${denied.value}`) : [];
  if (doing.length < wish.length || !told.match.has(terms('want, need, like, expect, wish')))
    return [
      ...role,
      ...dutiesIn(doing, isLater, ofAgent ? undefined : sentence.slice(1).upTo(told.match).value),
    ];
  const manner = stated(wish.text.replace(/ to (?=be|include|cite|show|have)/, ' should '));
  return [
    ...role,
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

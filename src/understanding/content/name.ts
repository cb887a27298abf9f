// The agent's name, in an answer or anywhere in a message.
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, COURTESIES, OPENERS } from '../grammar/chat.js';
import { isStatement } from '../grammar/verbs.js';
import { type Meaning, sure, unsure } from '../reading.js';
import { type Answer, judged, VERY_PERSONAL } from './answer.js';

const MOST_WORDS = 7;
/** Words with capitals, and small ones between them. */
const TITLE =
  /^\p{Lu}\S{0,40}(?: (?:(?:to|the|of|and|for|at|a|in|on|my|me|it|de|du|del|von|van|&) )?[\p{Lu}\d]\S{0,40}){1,4}$/u;
/** Talk that is typed with capitals: “Good Morning”, “Go Back”, “Call It Max”. */
const TALK =
  /[,?!:]|\b(?:It|Thanks?|Morning|Afternoon|Back|Step|Agents|Menu)$|^(?:Call|Name|Thank|Hi|Hello|Hey|Go|Show) /;
const CAPITALS_IN_SENTENCE =
  /(?<=[\p{Ll},:] )\p{Lu}[\p{L}\d&-]+(?: (?:(?:of|the|and|&) )?(?!I[ '’])[\p{Lu}\d][\p{L}\d&-]*){0,5}/gu;
/** The end of a text that a name may follow: “call it ”, but not “part of ”. */
const LEADS_TO_NAME = /(?:^|[ ,:])(?!(?:the|a|of|and|for|my) $)\p{Ll}{2,20}[,:]? $/u;
const LONGEST_LEAD = 24;

const CHOOSING = terms(
  'go with|for, use, we have? decided on|for, i|we will? go with|for, i like|prefer, something like, say, it is, it will be, like, try, put, make it, name, working title',
);
const AFTER_NAME = terms(
  'for now, will do, works, sounds good|nice|right, is good|fine|ok, it is, then, or similar',
);

/** A name in capitals is a name, whatever its words: “Good Question Bot”. */
export function isBareName(text: string, phrase: Phrase): boolean {
  const isTalk = TALK.test(text) || text === text.toUpperCase() || phrase.isOnly(COURTESIES, OPENERS);
  return TITLE.test(text) && !isTalk;
}

/** A name that stands out from the words round it, by quotation marks or by capitals. */
export function markedName({ quotations, text }: Phrase, present = ''): string | undefined {
  const quoted = quotations.at(-1);
  if (quoted) return quoted.value;
  return [...text.matchAll(CAPITALS_IN_SENTENCE)]
    .filter(({ index }) => LEADS_TO_NAME.test(text.slice(Math.max(index - LONGEST_LEAD, 0), index)))
    .map(([run]) => run)
    .findLast((run) => run !== present);
}

/** “Ask Me Anything” is no talk, since its later words have capitals. */
function hasCapitals(name: Phrase, { text, first }: Phrase): boolean {
  const typedFrom = (start: number): string => text.slice(start - (first?.start ?? 0));
  return name.length > 1 && name.spoken.slice(1).every(({ start }) => /^[\p{Lu}\d]/u.test(typedFrom(start)));
}

export function readName(answer: Answer): Meaning | undefined {
  const { whole, body, actor, sentence } = answer;
  const name = (actor === 'us' ? body : whole).skip(CHOOSING).skipEnd(AFTER_NAME, CLOSERS);
  // A name may begin with a word that would otherwise lead in: “Try Me”.
  const isTitle = TITLE.test(sentence.text);
  const text = isTitle ? sentence.value : name.value;
  const marked = isTitle ? undefined : markedName(sentence);
  if (marked !== undefined && marked !== text) return sure({ action: 'set_name', text: marked });
  if (name.isEmpty) return undefined;
  // “It answers questions on leave” is ahead by one question.
  if (name.spoken.length > MOST_WORDS || actor === 'agent')
    return unsure([{ action: 'set_description', text: capitalise(whole.value) }]);
  const isTalk = (isStatement(name) || name.has(VERY_PERSONAL)) && !hasCapitals(name, sentence);
  return judged(answer, sure({ action: 'set_name', text }), isTalk);
}

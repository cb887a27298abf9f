// A name for an agent that was given none.
import { capitalise } from '../../base/text.js';
import type { Word } from '../english/word.js';
import { sentencesOf } from '../english/sentences.js';
import { mayBeVerb } from '../english/tagger.js';
import { DENIES } from './denials.js';
import { isPerson } from './people.js';

/** Short enough for every target to show whole. */
const NAME_LENGTH = 30;
const PAPERWORK =
  /\b(?:(?:business|functional|product|software|high-level) )?(?:requirements?|specification|spec|proposal|brief|backlog|request|brd|prd|user stories|scope|design|notes|idea)(?: (?:document|doc|specification|form))?(?: (?:for|of|from)(?: an?| the| our)?)?(?= |$)|\b(?:draft|final|v(?:ersion )?\d[\d.]*)$|^(?:project|epic|title|subject)$/gi;
const AGENT_NOUN = /\b(?:agent|bot|chatbot|assistant|copilot|helper|advis[eo]r)$/i;
const GENERIC =
  /^(?:new|conversational|simple|small|little|internal|ai|virtual|teams|copilot|microsoft|365|m365|studio|declarative|chat|smart|friendly|quick|basic|common|right|correct|first|own|questions?|answers?|information|things?|stuff|help|helper|agent|bot|chatbot|assistant|company|way|lot|time|name|anything|everything|other)$/;

function titled(words: string): string {
  const isShouted = words === words.toUpperCase() && words.length > 6;
  return words
    .split(' ')
    .map((word) =>
      /^(?:hr|it|faq|qa|crm|erp|vpn)$/i.test(word)
        ? word.toUpperCase()
        : capitalise(isShouted ? word.toLowerCase() : word),
    )
    .join(' ');
}

const fitting = (name: string): string | undefined => (name.length <= NAME_LENGTH ? name : undefined);

/** The name in a document's title, such as “Requirements for the Grants Advisor”. */
export function nameInTitle(title: string): string | undefined {
  const parts = title
    .split(/[:|()]|\s[–—-]\s/)
    .map((part) =>
      part
        .trim()
        .replace(PAPERWORK, '')
        .trim()
        .replace(/^(?:an?|the) /i, ''),
    )
    .filter(
      (part) =>
        part !== '' &&
        part.split(' ').length <= 4 &&
        !part.split(' ').every((word) => GENERIC.test(word.toLowerCase())) &&
        !/\b(?:for|from|to|about)\b/i.test(part),
    );
  const name = parts.find((part) => AGENT_NOUN.test(part)) ?? parts[0];
  return name && fitting(titled(name));
}

/** The name that a kind of agent makes, such as “HR Policy Bot”. */
export function nameOfKind(kind: string, noun: string): string | undefined {
  const words = kind.split(/,? /).filter((word) => word !== '' && !GENERIC.test(word.toLowerCase()));
  return words.length === 0
    ? undefined
    : fitting(titled(`${words.join(' ')} ${noun.split(' ').at(-1) ?? ''}`));
}

const isTopical = (word: Word): boolean =>
  word.kind === 'word' &&
  (['NOUN', 'PROPN', 'ADJ'].includes(word.tag) || /^(?:leave|pay|travel)$/.test(word.key)) &&
  !GENERIC.test(word.key) &&
  !isPerson(word) &&
  /^\p{L}/u.test(word.key);

/** From what a purpose is about: the nouns after “about”, or else the first ones after its verb. */
export function nameForPurpose(purpose: string, isTopic = false): string | undefined {
  const whole = sentencesOf(purpose.replace(/^An agent (?:to|for) /, ''))[0]?.phrase;
  if (!whole) return undefined;
  // What the agent stays away from must not name it.
  const phrase = whole.split(DENIES)?.before ?? whole;
  const about = phrase.words.findIndex(({ key }) => key === 'about' || key === 'regarding');
  const from = about >= 0 ? about + 1 : isTopic ? 0 : 1;
  const start = phrase.words.findIndex((word, at) => {
    const next = phrase.words[at + 1];
    const before = phrase.words[at - 1];
    const isTheirVerb = before !== undefined && about < 0 && isPerson(before) && mayBeVerb(word.key);
    const isIt = phrase.slice(at, at + 1).text === 'IT';
    return (
      at >= from &&
      (isIt ||
        (isTopical(word) &&
          !isTheirVerb &&
          !(next && isPerson(next)) &&
          (word.tag !== 'ADJ' || (next !== undefined && isTopical(next)))))
    );
  });
  if (start < 0) return undefined;
  const next = phrase.words[start + 1];
  const topics = [next && isTopical(next) ? 2 : 1, 1].map(
    (length) => phrase.slice(start, start + length).value,
  );
  return topics.map((topic) => fitting(`${titled(topic)} Assistant`)).find(Boolean);
}

const CALLING = /[,(]? ?\(?(?:(?:to be )?(?:called|named)|known as|(?:let(?: u|['’])s )?call it)? ?["“'‘]?$/i;

/** “A bot called Ada for new starters” as a purpose, which stands right after the name wherever it is used. */
export function withoutName(text: string, name: string | undefined): string {
  const at = name ? text.indexOf(name) : -1;
  if (!name || at < 0) return text;
  const before = text.slice(0, at).replace(CALLING, '');
  return `${before}${text.slice(at + name.length).replace(/^["”'’]?\)?,?/, '')}`;
}

/** A name of one word may be a subject too, as “Payroll” is. It is replaced only where it plainly names the agent. */
export function renamedIn(text: string, was: string, now: string): string {
  const name = was.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const place = was.includes(' ')
    ? `(?<![\\p{L}\\d])${name}(?![\\p{L}\\d])`
    : `(?<=(?:called|named) ["“]?)${name}(?![\\p{L}\\d])|^${name}(?= (?:is|will|can|helps|answers|explains)\\b)`;
  return text.replace(new RegExp(place, 'gu'), () => now);
}

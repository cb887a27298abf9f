// Which items of the draft some words point at, such as “the second one” or “the bit about expenses”.
import { nameKey } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Word } from '../english/word.js';
import { AN, POINTING_BACK } from '../grammar/words.js';
import type { Context } from '../reading.js';
import { type Item, itemsAt, itemsOf, stemsOf } from './draft-items.js';
import { type Candidates, candidatesFrom, mostAlike } from './likeness.js';
import { clearMention, mentionsIn } from './mentions.js';
import { isSection, type Section, SECTION_WORDS, sectionIn, SECTIONS } from './parts.js';
import { numberOf, POSITION_WORDS, positionsIn } from './positions.js';

export interface Reference extends Candidates {
  /** The words can only be about the draft: they have a position, a part's name or a quotation. */
  isPointed: boolean;
  /** They are no more than “it” or “that”. */
  isPronoun: boolean;
  /** They name a whole list. */
  isAll: boolean;
}

export const likeliest = ({ candidates: [items = []] }: Reference): Item[] => items;

type Found = Candidates & Partial<Reference>;

interface Search {
  phrase: Phrase;
  context: Context;
  items: Item[];
  /** The section that the words or the caller name. */
  named: Section | undefined;
  /** The section whose card is open. */
  open: Section | undefined;
}

const POINTER = terms(
  'one, ones, bit, part, thing, things, stuff, item, items, entry, point, row, bullet, numbers, business, idea, reference to, number, no, nr, #, option',
);

const isPointed = (phrase: Phrase): boolean =>
  sectionIn(phrase) !== undefined || (phrase.has(POINTER) && !phrase.has(AN)) || phrase.hasKind('quotation');

/** Of the words as they were typed, since a name is no slip. */
const typedStems = (phrase: Phrase, words: Word[]): string[] =>
  words.flatMap((word) => stemsOf(phrase.typedAt(phrase.words.indexOf(word))));

const listedIn = ({ items, named, open }: Search): Item[] =>
  items.filter(({ section }) => section === (named ?? open));

/** The item's name, word for word. */
function byName({ phrase, items, named, open }: Search): Found | undefined {
  const [item, another] = items.filter(({ name }) => nameKey(name) === nameKey(phrase.value));
  if (!item || another) return undefined;
  const section = named ?? open;
  const fits = section === undefined || section === item.section || phrase.hasKind('quotation');
  return fits ? { candidates: [[item]], isSure: true, isPointed: true } : undefined;
}

/** “The second one” */
function byPosition({ phrase, items, named, open }: Search): Found | undefined {
  const positions = positionsIn(phrase);
  if (positions.length === 0) return undefined;
  const section = named ?? open;
  const candidates = (section ? [section] : SECTIONS.filter((each) => each !== 'instructions'))
    .map((each) => itemsAt(positions, items, each))
    .filter((picked) => picked !== undefined);
  return { candidates, isSure: candidates.length === 1, isPointed: true };
}

const EVERY = terms('all, every, everything, both, whole, entire');
const SHAREPOINT = terms('sharepoint');

/** “All the SharePoint links” */
function byEvery(search: Search): Found | undefined {
  if (!search.phrase.has(EVERY)) return undefined;
  const isNarrowed = search.phrase.has(SHAREPOINT);
  const all = listedIn(search).filter(({ details }) => !isNarrowed || details.includes('sharepoint'));
  return { candidates: all.length > 0 ? [all] : [], isSure: false, isPointed: true, isAll: true };
}

/** In “the blog is out of date, so remove it”, the thing was named before. */
function byEarlierWords({ context, named }: Search): Found | undefined {
  const spoken = context.earlier && clearMention(context.earlier, context, named);
  return spoken && { candidates: [spoken], isSure: true, isPointed: true };
}

const FILLING = terms(
  `the, a, an, about, on, of, for, from, in, to, with, regarding, re, around, concerning, my, our, its, your, and, or, which, where, is, are,
  says, say, saying, mentions, mentioning, called, named, related, list, there, here, i|we|you added|gave|said|mentioned|put|wrote|pasted, earlier, what i said,
  before, above, old, existing, current, completely, entirely, altogether, any more, question, questions, topic, topics, section, what, how, do, i, can, um, uh, also`,
);

/** “The SharePoint link” may tell one source from the others by a word that also names the section. */
function byKind(search: Search): Found | undefined {
  const { phrase, open } = search;
  const [kind] = phrase.except(FILLING, POINTER, POINTING_BACK);
  const listed = listedIn(search);
  if (!kind || listed.length < 2) return undefined;
  const found = mostAlike(typedStems(phrase, [kind]), listed, open);
  return found.isSure ? found : undefined;
}

/** “That”, “the task” and “the tasks” say no more than where to look. */
function byDefault(search: Search): Found {
  const { phrase, context, named } = search;
  // Words were said of something that the draft does not have, so “it” is not simply the last item.
  if (context.earlier?.hasTag('NOUN')) {
    const mentioned = mentionsIn(context.earlier, context).map(({ item }) => item);
    return { candidates: candidatesFrom(mentioned), isSure: false };
  }
  const listed = listedIn(search);
  const isPlural = named !== undefined && phrase.last?.key.endsWith('s') === true;
  if (isPlural && listed.length > 1) return { candidates: [listed], isSure: false, isAll: true };
  return {
    candidates: candidatesFrom(listed.toReversed()),
    isSure: listed.length === 1,
    isPronoun: named === undefined || phrase.has(POINTING_BACK),
  };
}

const DEFINITE = terms('the, that');

/** “The bit about expenses” */
function byTopic(search: Search, topical: Word[]): Found {
  const { phrase, context, items, named, open } = search;
  const said = typedStems(phrase, topical);
  const inNamed = named && mostAlike(said, listedIn(search), open);
  if (inNamed?.isSure) return inNamed;
  const isMention = topical.length <= 3 && (isPointed(phrase) || phrase.startsWith(DEFINITE));
  const mentioned = isMention && clearMention(phrase, context, named);
  if (mentioned) return { candidates: [mentioned], isSure: true };
  if (inNamed?.candidates.length) return inNamed;
  // A part's name may itself be a word of the item, as in “document search”.
  const { candidates, isSure } = mostAlike(said, items, open);
  return { candidates, isSure: isSure && (named === undefined || named === 'instructions') };
}

function byWords(search: Search): Found {
  const topical = search.phrase
    .except(FILLING, POINTER, POINTING_BACK, EVERY, ...POSITION_WORDS, ...Object.values(SECTION_WORDS))
    .filter((word) => numberOf(word) === undefined);
  if (topical.length > 0) return byTopic(search, topical);
  return (
    byPosition(search) ?? byEvery(search) ?? byEarlierWords(search) ?? byKind(search) ?? byDefault(search)
  );
}

export function findReference(phrase: Phrase, context: Context, within?: Section): Reference {
  const search: Search = {
    phrase,
    context,
    items: itemsOf(context.brief),
    named: within ?? sectionIn(phrase),
    open: isSection(context.asks) ? context.asks : undefined,
  };
  return {
    isPointed: isPointed(phrase),
    isPronoun: false,
    isAll: false,
    ...(byName(search) ?? byWords(search)),
  };
}

// The links in some words, and what the words round each say that it holds.
import { findLinks } from '../../authoring/links/message.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise, nameKey } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, COURTESIES, OPENERS } from '../grammar/chat.js';
import { isStatement } from '../grammar/verbs.js';
import type { Context } from '../reading.js';
import { withoutStrayBracket } from './topics.js';

export type Link = Context['links'][number];

/** A link, with its position among the words. */
export type PlacedLink = Link & { at: number };

export type SourceAddition = Extract<Command, { action: 'add_source' }>;

export function linksIn(phrase: Phrase, known: Link[]): PlacedLink[] {
  return phrase.words.flatMap(({ kind }, at) => {
    if (kind !== 'link' && kind !== 'quotation') return [];
    const typed = phrase.slice(at, at + 1).value;
    const url = findLinks(typed).links[0]?.url;
    const link = known.find((each) => (url === undefined ? each.name.startsWith(typed) : each.url === url));
    return link ? [{ ...link, at }] : [];
  });
}

function asPurpose(words: Phrase): string | undefined {
  const isSubject = words.hasTag('NOUN', 'PROPN', 'ADJ') && !words.hasKind('link') && !isStatement(words);
  return isSubject ? capitalise(withoutStrayBracket(words.value)) : undefined;
}

export const USE = terms(
  'use, using, read, cite, quote, search, trust, rely on, look at|in|on, pull|take|get anything|information|info|answers? from, check, consult, draw on|from, refer to, go to, link to, point it at|to, connect it? to, add, chuck|throw in, include, attach',
);
export const BEFORE_PURPOSE = terms(
  'for, about, on, regarding, which|that|it|this|this_one? has|holds|contains|covers|lists|explains|is|is_where|is_for|is_about, with, where, all, our, the, its, (, as a? source, as knowledge, to find|check|answer, anything, questions',
);
export const BEFORE_LINK = terms(
  `is|are|lives|live|sits|can_be_found|is_kept|are_kept|is_stored|are_stored all? here|at|in|on|under|there?, here, at, in, on, from, under, see, use, using, via, this, it, them, these, those, the, our, a, as,
  link, links, site, one, url, page, source, sources, knowledge, following, check, look, go to, also, and, add, to, for, has, should, can, find, you, here is, is, answers, everything, all, stuff, only, new, another, try, search, read, point`,
);
const LEADING_MARK = terms('-, :, (');

/** “… for leave policies”. Words after a link say what it holds only when some word leads to them. */
function purposeAfter(words: Phrase): string | undefined {
  if (!words.skip().startsWith(BEFORE_PURPOSE) && !words.startsWith(LEADING_MARK)) return undefined;
  return asPurpose(words.skip(BEFORE_PURPOSE, CLOSERS, COURTESIES).skipEnd(CLOSERS, BEFORE_LINK));
}

const LEADING_UP = terms('at, in, on, from, here, under, use, see, check, is, are, search, site, link');

/** “Leave policies are at …”. Words before a link say what it holds only when they lead up to it. */
function purposeBefore(words: Phrase): string | undefined {
  const leadsUp = /[-:]$/.test(words.text) || words.trimmed().endsWith(LEADING_UP);
  if (!leadsUp || words.has(COURTESIES)) return undefined;
  return asPurpose(words.skip(OPENERS, USE, BEFORE_LINK, BEFORE_PURPOSE).skipEnd(BEFORE_LINK, USE));
}

export const sourceFrom = ({ name, url }: Link): SourceAddition => ({
  action: 'add_source',
  name,
  address: url,
});

/** A source for each link. Of several, the first shows on which side their purposes stand. */
export function sourcesIn(phrase: Phrase, links: PlacedLink[]): SourceAddition[] {
  const isLabelledFirst = purposeBefore(phrase.slice(0, links[0]?.at)) !== undefined;
  return links.map((link, index) => {
    const before = purposeBefore(phrase.slice((links[index - 1]?.at ?? -1) + 1, link.at));
    const after = purposeAfter(phrase.slice(link.at + 1, links[index + 1]?.at));
    const onUsualSide = isLabelledFirst ? before : after;
    const purpose = links.length === 1 ? (after ?? before) : onUsualSide;
    const addsToName = purpose && !nameKey(link.name).includes(nameKey(purpose));
    return { ...sourceFrom(link), ...(addsToName && { purpose }) };
  });
}

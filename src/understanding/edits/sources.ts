// Sites and documents to use or to avoid, and when to search the web.
import { findLinks } from '../../authoring/links/message.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { sourceAddress, sourceLabel } from '../../authoring/sources.js';
import { capitalise, nameKey, quote } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, COURTESIES, OPENERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import { type Context, impossible, type Meaning, sure, unsure } from '../reading.js';
import { onReferences, REMOVE, removal } from './items.js';
import { clearMention } from './mentions.js';
import { SECTION_WORDS } from './parts.js';
import { findReference } from './references.js';
import { customRule } from './rules.js';
import { tasksIn, withoutLater } from './tasks.js';

type Link = Context['links'][number];

const SHUN = terms(
  `avoid, avoiding, block, ban, exclude, blacklist, blocklist, ignore, stay|keep|steer it? away|clear|off|out, stop using|citing|searching, no, not, never, nothing, rumours, no-go, ignored, blocked, avoided, excluded, neither, nor, nothing from, except,
  unreliable, untrustworthy, off-limits, off limits, forbidden, banned, rubbish, junk, outdated, out of date, obsolete, wrong, distrust`,
);
const USE = terms(
  'use, using, read, cite, quote, search, trust, rely on, look at|in|on, pull|take|get anything|information|info|answers? from, check, consult, draw on|from, refer to, go to, link to, point it at|to, connect it? to, add, chuck|throw in, include, attach',
);
const SEARCH = terms('search, look up, check, look, find, get, pull');
const INSTEAD = terms('instead of, rather than, in place of, replaces, to replace');
const MOVED = terms(
  'has|have? moved, is|lives|sits now at|on|here|in, now lives|sits, has a new address|link|url|direction, should be|point, is wrong|old|false|outdated|broken|dead, wrong url|link|address',
);
const LEADING_UP = terms('at, in, on, from, here, under, use, see, check, is, are, search, site, link');
const REMINDER = terms('do not forget, no harm, why not');
const REPLACE = terms('replace, swap, change, update, switch');
const BEFORE_PURPOSE = terms(
  'for, about, on, regarding, which|that|it|this|this_one? has|holds|contains|covers|lists|explains|is|is_where|is_for|is_about, with, where, all, our, the, its, (, as a? source, as knowledge, to find|check|answer, anything, questions',
);
const BEFORE_LINK = terms(
  `is|are|lives|live|sits|can_be_found|is_kept|are_kept|is_stored|are_stored all? here|at|in|on|under|there?, here, at, in, on, from, under, see, use, using, via, this, it, them, these, those, the, our, a, as,
  link, links, site, one, url, page, source, sources, knowledge, following, check, look, go to, also, and, add, to, for, has, should, can, find, you, here is, is, answers, everything, all, stuff, only, new, another, try, search, read, point`,
);
const ADDRESSED = terms('you, your, guys, lol, haha, funny, watch, join, meeting, seen, lunch');
const WEB = terms(
  'the? public|open|whole? web|internet, online, web|internet search|searching|access|browsing, google, bing, external|outside|public sites|websites|sources',
);
const OWN = terms(
  'our|my|the|its|internal|company|attached|provided|these|those own|internal|attached? documents|docs|sources|files|knowledge|sharepoint|policies|material|content',
);
const OFF = terms('off, disable, no, stop, without, block, avoid');
const FOR = terms('for, about, on, regarding, when it comes to');
const WEB_WORDS = terms(
  'turn, switch, on, off, enable, disable, allow, use, using, search, searching, browse, look, go, things, anything, stuff, answers, up, access, no, stop, to, from, the, at all, it, get, for, check, in, too, if needed, needed',
);
const KEEP_INTERNAL = terms('internal only?, in-house, off the web|internet');

function linksIn(phrase: Phrase, known: Link[]): { link: Link; at: number }[] {
  return phrase.words.flatMap(({ kind }, at) => {
    const typed = kind === 'link' || kind === 'quotation' ? phrase.slice(at, at + 1).value : undefined;
    if (typed === undefined) return [];
    const url = findLinks(typed).links[0]?.url;
    const link = known.find((each) => (url === undefined ? each.name.startsWith(typed) : each.url === url));
    return link ? [{ link, at }] : [];
  });
}

function sourceAt({ brief }: Context, { url }: Link): string | undefined {
  const bare = (address = ''): string => nameKey(address).replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
  const same = brief.knowledge.find((source) => bare(sourceAddress(source)) === bare(url));
  const within = brief.knowledge.filter((source) => bare(sourceAddress(source)).startsWith(`${bare(url)}/`));
  const source = same ?? (within.length === 1 ? within[0] : undefined);
  return source && sourceLabel(source);
}

const isAvoided = ({ brief }: Context, { url }: Link): boolean =>
  brief.webSearch.rules.some(({ blocked }) => blocked.includes(url));

function purposeOf(before: Phrase, after: Phrase): string | undefined {
  // Words after a link say what it holds only when some word leads to them.
  const following = (
    after.skip().startsWith(BEFORE_PURPOSE) || /^[-:(]$/.test(after.first?.key ?? '')
      ? after
      : after.slice(0, 0)
  )
    .skip(BEFORE_PURPOSE, CLOSERS, COURTESIES)
    .skipEnd(CLOSERS, BEFORE_LINK);
  // Words before a link say what it holds only when they lead up to it.
  const leadsUp = /[-:]$/.test(before.text) || before.trimmed().before(LEADING_UP) !== undefined;
  const leading = (leadsUp && !before.has(COURTESIES) ? before : before.slice(0, 0))
    .skip(OPENERS, USE, BEFORE_LINK, BEFORE_PURPOSE)
    .skipEnd(BEFORE_LINK, USE);
  const purpose = [following, leading].find(
    (each) =>
      !each.isEmpty &&
      !each.hasKind('link') &&
      !isStatement(each) &&
      each.spoken.some(({ tag }) => tag === 'NOUN' || tag === 'PROPN' || tag === 'ADJ'),
  );
  return purpose && capitalise(purpose.value.replace(/^([^(]*)\)$/, '$1'));
}

function additions(body: Phrase, found: ReturnType<typeof linksIn>): Command[] {
  const isLabelledFirst =
    purposeOf(body.slice(0, found[0]?.at), body.slice(0, 0)) !== undefined && found.length > 1;
  return found.map(({ link, at }, index): Command => {
    const [before, after] = [
      body.slice((found[index - 1]?.at ?? -1) + 1, at),
      body.slice(at + 1, found[index + 1]?.at),
    ];
    const none = body.slice(0, 0);
    const purpose =
      found.length === 1
        ? purposeOf(before, after)
        : isLabelledFirst
          ? purposeOf(before, none)
          : purposeOf(none, after);
    return {
      action: 'add_source',
      name: link.name,
      address: link.url,
      ...(purpose && !nameKey(link.name).includes(nameKey(purpose)) && { purpose }),
    };
  });
}

/** A clause that holds a link. */
export function readLinks(clause: Clause, context: Context): Meaning | undefined {
  const { whole, body, isNegated, actor } = clause;
  const found = linksIn(whole, context.links);
  const [first, second] = found;
  if (!first) return undefined;
  const removalOf = (link: Link): Command[] => {
    const name = sourceAt(context, link);
    return name === undefined ? [] : [{ action: 'remove', list: 'sources', name }];
  };
  const shun = (link: Link): Command[] => {
    const removed = removalOf(link);
    return removed.length > 0 ? removed : [{ action: 'avoid_site', address: link.url }];
  };
  const add = ({ name, url }: Link): Command => ({ action: 'add_source', name, address: url });

  // “The handbook has moved to …” names the source that the link replaces.
  const moved = (context.earlier?.plus(whole) ?? whole).split(MOVED);
  const stale =
    moved && !second
      ? clearMention(
          moved.before.isEmpty ? moved.after.upTo(whole.slice(first.at)) : moved.before,
          context,
          'sources',
        )
      : undefined;
  if (stale)
    return sure(...stale.map(removal), {
      ...add(first.link),
      name: stale[0]?.name ?? first.link.name,
    } as Command);
  const contrast = whole.split(INSTEAD);
  const replaced = body.startsWith(REPLACE)
    ? body.slice(1, body.words.findLastIndex(({ kind }) => kind === 'link') - 1)
    : contrast?.after.parts(PAUSE)[0];
  if (replaced && !replaced.isEmpty) {
    const [old] = linksIn(replaced, context.links);
    const fresh = found.find(({ link }) => link !== old?.link)?.link;
    if (fresh && old) return sure(...removalOf(old.link), add(fresh));
    const reference = findReference(replaced.skipEnd(BEFORE_LINK), context, 'sources');
    const { choices, isSure } = onReferences([reference], removal);
    if (fresh && choices.length > 0)
      return { choices: choices.map((removed) => [...removed, add(fresh)]), isSure };
  }
  if (
    (!isNegated && body.startsWith(REMOVE) && !body.startsWith(USE)) ||
    (/\b(?:out|off)$/.test(body.value) && /^take\b/i.test(body.value))
  ) {
    const removed = found.flatMap(({ link }) => removalOf(link));
    const lifted = found.flatMap(({ link }): Command[] =>
      isAvoided(context, link) ? [{ action: 'remove', list: 'avoidedSites', name: link.url }] : [],
    );
    return removed.length + lifted.length > 0
      ? sure(...removed, ...lifted)
      : impossible(`${quote(first.link.name)} is not among the sources.`);
  }
  const banned = found.flatMap(({ link }) =>
    isAvoided(context, link) && !isNegated && !whole.has(SHUN) ? [link] : [],
  );
  // “It is fine after all” lifts a ban, and only “use it” makes the site a source too.
  if (banned.length > 0)
    return {
      ...sure(
        ...banned.flatMap((link): Command[] => [
          { action: 'remove', list: 'avoidedSites', name: link.url },
          ...(body.startsWith(USE) ? [add(link)] : []),
        ]),
      ),
      isFinal: true,
    };
  const isShunned = ({ at }: { at: number }): boolean =>
    !whole.startsWith(REMINDER) &&
    (isNegated || whole.slice(0, at).has(SHUN) || (!second && whole.slice(at + 1, at + 9).has(SHUN)));
  if (
    found.some(isShunned) ||
    (context.asks === 'boundaries' && whole.isOnly(LINK) && first.link.type === 'website')
  ) {
    const isBare = !found.some(isShunned);
    const commands = found.flatMap((each) =>
      isBare || isShunned(each) ? shun(each.link) : [add(each.link)],
    );
    return isBare
      ? unsure(
          commands,
          found.map(({ link }) => add(link)),
        )
      : sure(...commands);
  }

  const now = withoutLater(body);
  const inBody = linksIn(now ?? body, context.links);
  const added = additions(now ?? body, inBody);
  const later = now
    ? inBody.map(({ link }): Command => ({
        action: 'change_item',
        list: 'sources',
        name: link.name,
        when: 'later',
      }))
    : [];
  const [source] = added;
  const sites = found.filter(({ link }) => link.type === 'website').map(({ link }) => link.url);
  if (
    source?.action === 'add_source' &&
    source.purpose &&
    sites.length === found.length &&
    (body.startsWith(SEARCH) || whole.has(LATEST)) &&
    context.asks !== 'sources' &&
    context.asks !== 'tasks'
  )
    return sure({
      action: 'add_search_rule',
      pattern: sites.length > 1 ? 'prioritised' : 'single-source',
      topic: source.purpose,
      sites,
    });
  const lead = body.slice(0, inBody[0]?.at).skipEnd(BEFORE_LINK, BASED_ON);
  if (
    (context.asks === 'tasks' || actor === 'agent') &&
    startsWithVerb(lead) &&
    !lead.startsWith(USE) &&
    !lead.startsWith(SEARCH) &&
    lead.length > 2
  )
    return sure(...tasksIn(lead, { isOne: true }), ...found.map(({ link }) => add(link)));
  const isAside =
    whole.has(ADDRESSED) &&
    !body.startsWith(USE) &&
    context.asks !== 'sources' &&
    first.link.type !== 'sharepoint';
  return isAside ? unsure(added) : sure(...added, ...later);
}

const PAUSE = terms(',, use');
const LINK = terms('<link>, and, or');
const LATEST = terms('latest, current, live, up-to-date, search');
const BASED_ON = terms('based on, according to, with, by');

/** Web search, and sources that are named with no link. */
export function readSearch(
  { whole, body, isNegated, isOnly }: Clause,
  context: Context,
): Meaning | undefined {
  const internal = (topic: Phrase): Meaning | undefined => {
    const text = topic.skip(FOR, ABOUT).skipEnd(ABOUT, CLOSERS).value;
    return text === '' ? undefined : sure({ action: 'add_boundary', kind: 'internalOnly', topic: text });
  };
  const kept = body.after(KEEP)?.before(KEEP_INTERNAL) ?? whole.before(IS_INTERNAL);
  if (kept && !kept.isOnly(ABOUT) && !/\bwhat$/i.test(kept.text)) return internal(kept);
  const web = whole.split(WEB);
  const own = whole.split(OWN);
  const isOff =
    web !== undefined && (isNegated || whole.has(OFF) || web.match.words.some((word) => word.isNegated));
  const isOwnOnly = own !== undefined && !isNegated && (isOnly || whole.has(ONLY));
  const found = isOff ? web : isOwnOnly ? own : undefined;
  if (found) {
    const opening = whole.after(FOR)?.parts(CLAUSE_BREAK)[0];
    const middle = body.after(ANSWER)?.split(FROM)?.before ?? whole.split(PASSIVE)?.before;
    const topic =
      found.after.skip(ONLY, WEB_WORDS_AFTER).after(FOR) ??
      opening ??
      (middle?.isOnly(ABOUT, ONLY) ? undefined : middle);
    if (topic && !topic.isEmpty && !topic.isOnly(ABOUT) && !topic.has(OWN))
      return internal(topic.skipEnd(ONLY));
    if (isOff && body.isOnly(WEB, WEB_WORDS, ONLY, OWN) && !context.earlier?.has(OWN))
      return sure({ action: 'set_web_search', state: 'off' });
    if (isOwnOnly) return sure(customRule('Answer only from your attached knowledge'));
  }
  if (web && !isOff && body.isOnly(WEB, WEB_WORDS)) return sure({ action: 'set_web_search', state: 'on' });

  const named = body.after(USE);
  if (isNegated || body.startsWith(STOP_USING)) {
    const object = named ?? body.after(STOP_USING);
    const reference = object && findReference(object, context, 'sources');
    return reference?.isSure &&
      reference.candidates[0]?.[0]?.list === 'sources' &&
      !reference.isPronoun &&
      !/^(?:cite|include|add|quote)/.test(body.first?.key ?? '')
      ? onReferences([reference], removal)
      : undefined;
  }
  if (context.asks !== 'tasks' && body.startsWith(CONSULT) && body.has(FIRST))
    return sure(customRule(body.value));
  const isWanted =
    named?.has(SECTION_WORDS.sources) &&
    body.startsWith(WANT_SOURCE) &&
    context.asks !== 'tasks' &&
    context.asks !== 'rules';
  return named && isWanted
    ? sure({ action: 'add_source', name: named.skip(BEFORE_PURPOSE).value })
    : undefined;
}

const FIRST = terms('first, before anything|any|the');
const KEEP = terms('keep');
const IS_INTERNAL = terms(
  'is|are|should_be|should_stay|must_stay|stays|stay|is_to_be_treated_as|are_to_be_treated_as for? internal use? only? information?, is|are internal-only',
);
const CONSULT = terms('search, look in|at, check, consult');
const ONLY = terms('only, solely, exclusively, alone, just, nothing but, stick to');
const ABOUT = terms(
  'any? questions|question|anything|stuff|topics|things about|on?, it, everything, answers',
);
const ANSWER = terms('answer, handle');
const FROM = terms('only? from|using|with');
const PASSIVE = terms('should|must only? be answered, should|must only? come, only from');
const CLAUSE_BREAK = terms(',, only, use, never, do not, it');
const WEB_WORDS_AFTER = terms('search, at all');
const STOP_USING = terms('stop using|reading|searching');
const WANT_SOURCE = terms('use, look at|in|on, connect, point it, draw on|from');

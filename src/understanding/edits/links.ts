// A clause that holds a link: a source to add, replace or remove, or a site to avoid.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { sourceAddress, sourceLabel } from '../../authoring/sources.js';
import { nameKey, quote } from '../../base/text.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { type Context, impossible, type Meaning, sure, unsure } from '../reading.js';
import { onReferences, removal } from './items.js';
import {
  BEFORE_LINK,
  type Link,
  linksIn,
  type PlacedLink,
  type SourceAddition,
  sourceFrom,
  sourcesIn,
  USE,
} from './link-purposes.js';
import { clearMention } from './mentions.js';
import { findReference } from './references.js';
import { REMOVE } from './removal.js';
import { tasksIn, withoutLater } from './tasks.js';

interface Linked extends Clause {
  links: PlacedLink[];
  first: PlacedLink;
}

const bare = (address = ''): string => nameKey(address).replace(/^https?:\/\/(?:www\.)?|\/$/g, '');

/** Removes the source at the link's address, or the only one under it. */
function sourceRemoval({ url }: Link, { brief }: Context): Command | undefined {
  const same = brief.knowledge.find((source) => bare(sourceAddress(source)) === bare(url));
  const within = brief.knowledge.filter((source) => bare(sourceAddress(source)).startsWith(`${bare(url)}/`));
  const source = same ?? (within.length === 1 ? within[0] : undefined);
  return source && { action: 'remove', list: 'sources', name: sourceLabel(source) };
}

const avoidedAmong = (links: Link[], { brief }: Context): Link[] =>
  links.filter(({ url }) => brief.webSearch.rules.some(({ blocked }) => blocked.includes(url)));

const banRemoval = ({ url }: Link): Command => ({ action: 'remove', list: 'avoidedSites', name: url });

const MOVED = terms(
  'has|have? moved, is|lives|sits now at|on|here|in, now lives|sits, has a new address|link|url|direction, should be|point, is wrong|old|false|outdated|broken|dead, wrong url|link|address',
);

/** “The handbook has moved to …” names the source that the link replaces. */
function readMove({ whole, links, first }: Linked, context: Context): Meaning | undefined {
  const moved = (context.earlier?.plus(whole) ?? whole).split(MOVED);
  if (!moved || links.length > 1) return undefined;
  const subject = moved.before.nonEmpty ?? moved.after.upTo(whole.slice(first.at));
  const stale = clearMention(subject, context, 'sources');
  return stale && sure(...stale.map(removal), { ...sourceFrom(first), name: stale[0]?.name ?? first.name });
}

const REPLACE = terms('replace, swap, change, update, switch');
const INSTEAD = terms('instead of, rather than, in place of, replaces, to replace');
const END_OF_OLD = terms(',, use');

/** “Replace the handbook with …”, “use … instead of the blog” */
function readReplacement({ whole, body, links }: Linked, context: Context): Meaning | undefined {
  const replaced = body.startsWith(REPLACE)
    ? body.slice(1, body.words.findLastIndex(({ kind }) => kind === 'link') - 1)
    : whole.split(INSTEAD)?.after.parts(END_OF_OLD)[0];
  if (!replaced?.nonEmpty) return undefined;
  const [old] = linksIn(replaced, context.links);
  const fresh = links.find(({ url }) => url !== old?.url);
  if (!fresh) return undefined;
  if (old) return sure(...[sourceRemoval(old, context) ?? []].flat(), sourceFrom(fresh));
  const reference = findReference(replaced.skipEnd(BEFORE_LINK), context, 'sources');
  const { choices, isSure } = onReferences([reference], removal);
  if (choices.length === 0) return undefined;
  return { choices: choices.map((removed) => [...removed, sourceFrom(fresh)]), isSure };
}

const TAKE_OUT = /^take\b.*\b(?:out|off)$/i;

/** “Remove …”, “take … off” */
function readLinkRemoval({ body, isNegated, links, first }: Linked, context: Context): Meaning | undefined {
  const isOrdered = !isNegated && body.startsWith(REMOVE) && !body.startsWith(USE);
  if (!isOrdered && !TAKE_OUT.test(body.value)) return undefined;
  const commands = [
    ...links.flatMap((link) => sourceRemoval(link, context) ?? []),
    ...avoidedAmong(links, context).map(banRemoval),
  ];
  return commands.length > 0
    ? sure(...commands)
    : impossible(`${quote(first.name)} is not among the sources.`);
}

const SHUN = terms(
  `avoid, avoiding, block, ban, exclude, blacklist, blocklist, ignore, stay|keep|steer it? away|clear|off|out, stop using|citing|searching, no, not, never, nothing, rumours, no-go, ignored, blocked, avoided, excluded, neither, nor, nothing from, except,
  unreliable, untrustworthy, off-limits, off limits, forbidden, banned, rubbish, junk, outdated, out of date, obsolete, wrong, distrust`,
);

/** “… is fine after all” lifts a ban, and only “use …” makes the site a source too. */
function readLiftedBan({ whole, body, isNegated, links }: Linked, context: Context): Meaning | undefined {
  const banned = avoidedAmong(links, context);
  if (banned.length === 0 || isNegated || whole.has(SHUN)) return undefined;
  const commands = banned.flatMap((link) =>
    body.startsWith(USE) ? [banRemoval(link), sourceFrom(link)] : [banRemoval(link)],
  );
  return { ...sure(...commands), isFinal: true };
}

const REMINDER = terms('do not forget, no harm, why not');

function isShunned({ at }: PlacedLink, { whole, isNegated, links }: Linked): boolean {
  const isJudgedAfter = links.length === 1 && whole.slice(at + 1, at + 9).has(SHUN);
  return !whole.startsWith(REMINDER) && (isNegated || whole.slice(0, at).has(SHUN) || isJudgedAfter);
}

const LIST_OF_LINKS = terms('<link>, and, or');

/** “Never use …”, “… is unreliable” */
function readBan(clause: Linked, context: Context): Meaning | undefined {
  const { whole, links, first } = clause;
  const shun = (link: Link): Command =>
    sourceRemoval(link, context) ?? { action: 'avoid_site', address: link.url };
  if (links.some((link) => isShunned(link, clause)))
    return sure(...links.map((link) => (isShunned(link, clause) ? shun(link) : sourceFrom(link))));
  // Where boundaries are asked for, a bare site may be either.
  const isBare = context.asks === 'boundaries' && whole.isOnly(LIST_OF_LINKS) && first.type === 'website';
  return isBare ? unsure(links.map(shun), links.map(sourceFrom)) : undefined;
}

const SEARCH = terms('search, look up, check, look, find, get, pull');
const LATEST = terms('latest, current, live, up-to-date, search');

/** “Search … for the latest rates” */
function readSearchRule(
  { whole, body, links }: Linked,
  [source]: SourceAddition[],
  { asks }: Context,
): Meaning | undefined {
  if (!source?.purpose || asks === 'sources' || asks === 'tasks') return undefined;
  const isSearch = body.startsWith(SEARCH) || whole.has(LATEST);
  if (!isSearch || links.some(({ type }) => type !== 'website')) return undefined;
  return sure({
    action: 'add_search_rule',
    pattern: links.length > 1 ? 'prioritised' : 'single-source',
    topic: source.purpose,
    sites: links.map(({ url }) => url),
  });
}

const BASED_ON = terms('based on, according to, with, by');

/** “Explain the leave policy based on …” gives a task and its source. The first link stands `at` a word of the body. */
function readTask(
  { body, actor, links }: Linked,
  at: number | undefined,
  { asks }: Context,
): Meaning | undefined {
  const lead = body.slice(0, at).skipEnd(BEFORE_LINK, BASED_ON);
  const isTask = lead.length > 2 && startsWithVerb(lead) && !lead.startsWith(USE, SEARCH);
  if (!isTask || (asks !== 'tasks' && actor !== 'agent')) return undefined;
  return sure(...tasksIn(lead, { isOne: true }), ...links.map(sourceFrom));
}

const GOSSIP = terms('hate, hates, dislike, dislikes, was|is down|slow');
const ADDRESSED = terms('you, your, guys, lol, haha, funny, watch, join, meeting, seen, lunch');

/** “Have you seen …” may be meant for a colleague, and “… was down” is no wish. */
const mayBeAside = ({ whole, body, first }: Linked, { asks }: Context): boolean =>
  whole.has(GOSSIP) ||
  (whole.has(ADDRESSED) && !body.startsWith(USE) && asks !== 'sources' && first.type !== 'sharepoint');

const deferral = ({ name }: Link): Command => ({
  action: 'change_item',
  list: 'sources',
  name,
  when: 'later',
});

/** “Use … for leave policies”, or a link by itself. */
function readSources(clause: Linked, context: Context): Meaning {
  const deferred = withoutLater(clause.body);
  const body = deferred ?? clause.body;
  const links = linksIn(body, context.links);
  const added = sourcesIn(body, links);
  const other = readSearchRule(clause, added, context) ?? readTask(clause, links[0]?.at, context);
  if (other) return other;
  if (mayBeAside(clause, context)) return { ...unsure(added), isFinal: true };
  return sure(...added, ...(deferred ? links.map(deferral) : []));
}

export function readLinks(clause: Clause, context: Context): Meaning | undefined {
  const links = linksIn(clause.whole, context.links);
  const [first] = links;
  if (!first) return undefined;
  const linked = { ...clause, links, first };
  return (
    readMove(linked, context) ??
    readReplacement(linked, context) ??
    readLinkRemoval(linked, context) ??
    readLiftedBan(linked, context) ??
    readBan(linked, context) ??
    readSources(linked, context)
  );
}

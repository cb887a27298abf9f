// A ban that is denied, as in “do not refuse pay questions”. It lifts that ban where there is one, and never makes one.
import { quote } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { type Context, impossible, type Meaning, sure } from '../reading.js';
import { onReferences, removal } from './items.js';
import { linksIn } from './link-purposes.js';
import { findReference, likeliest } from './references.js';
import { AFTER_TOPIC, AVOID, BEFORE_TOPIC, DECLINE, REFUSE, TALK, TOPIC_MARK } from './topic-words.js';

const ALLOWED_TO = terms('it? is|would_be ok|okay|fine|alright|allowed for_it? to');
const NOT_BANNED = terms(
  'is|are not|no_longer off-limits|off_limits|out_of_scope|forbidden|banned|blocked|taboo|a_no-go, should|must not be blocked|refused|declined|banned',
);
const IGNORE = terms('ignore');

/** What the clause allows. */
function allowedBy({ whole, body, isNegated }: Clause, { asks }: Context): Phrase | undefined {
  const stated = whole.after(ALLOWED_TO)?.after(TALK) ?? whole.split(NOT_BANNED)?.before;
  if (stated) return stated;
  const object = isNegated && !body.startsWith(IGNORE) ? body.after(REFUSE, DECLINE, AVOID) : undefined;
  // “Never block a card unasked” is a rule, and names no topic.
  const isTopic = asks === 'boundaries' || object?.has(TOPIC_MARK) === true || object?.hasKind('link');
  return isTopic ? object : undefined;
}

function liftedBans(allowed: Phrase, { brief, links }: Context): Meaning {
  const lifted = linksIn(allowed, links)
    .filter(({ url }) => brief.webSearch.rules.some(({ blocked }) => blocked.includes(url)))
    .map(({ url }) => ({ action: 'remove', list: 'avoidedSites', name: url }) as const);
  return lifted.length > 0 ? sure(...lifted) : impossible(`${quote(allowed.value)} is not blocked.`);
}

export function readPermission(clause: Clause, context: Context): Meaning | undefined {
  const allowed = allowedBy(clause, context)?.skip(BEFORE_TOPIC, TALK).skipEnd(AFTER_TOPIC).nonEmpty;
  if (!allowed) return undefined;
  if (allowed.hasKind('link')) return liftedBans(allowed, context);
  const boundary = findReference(allowed, context, 'boundaries');
  return likeliest(boundary)[0]?.section === 'boundaries'
    ? onReferences([boundary], removal)
    : impossible(`No boundary keeps it from ${quote(allowed.value)}, so there is nothing to change.`);
}

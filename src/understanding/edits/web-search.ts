// When to search the web, and sources that are named with no link.
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { KEEP } from '../grammar/words.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { onReferences, removal } from './items.js';
import { BEFORE_PURPOSE, USE } from './link-purposes.js';
import { SECTION_WORDS } from './parts.js';
import { findReference, likeliest } from './references.js';
import { customRule } from './rules.js';

const FOR = terms('for, about, on, regarding, when it comes to');
const ANY_TOPIC = terms(
  'any? questions|question|anything|stuff|topics|things about|on?, it, everything, answers',
);

function internalOnly(phrase: Phrase): Meaning | undefined {
  const topic = phrase.skip(FOR, ANY_TOPIC).skipEnd(ANY_TOPIC, CLOSERS).value;
  return topic === '' ? undefined : sure({ action: 'add_boundary', kind: 'internalOnly', topic });
}

const KEEP_INTERNAL = terms('internal only?, in-house, off the web|internet');
const IS_INTERNAL = terms(
  'is|are|should_be|should_stay|must_stay|stays|stay|is_to_be_treated_as|are_to_be_treated_as for? internal use? only? information?, is|are internal-only',
);

/** “Keep pricing internal”, “pricing is internal only” */
function keptInternal({ whole, body }: Clause): Phrase | undefined {
  const kept = body.after(KEEP)?.before(KEEP_INTERNAL) ?? whole.before(IS_INTERNAL);
  return kept && !kept.isOnly(ANY_TOPIC) && kept.last?.key !== 'what' ? kept : undefined;
}

const WEB = terms(
  'the? public|open|whole? web|internet, online, web|internet search|searching|access|browsing, google, bing, external|outside|public sites|websites|sources',
);
const OFF = terms('off, disable, no, stop, without, block, avoid');

/** The mention of the web in “do not search the web”. */
function barredWeb({ whole, isNegated }: Clause): Split | undefined {
  const web = whole.split(WEB);
  const isOff = isNegated || whole.has(OFF) || web?.match.words.some((word) => word.isNegated);
  return isOff ? web : undefined;
}

const OWN_SOURCES = terms(
  'our|my|the|its|internal|company|attached|provided|these|those own|internal|attached? documents|docs|sources|files|knowledge|sharepoint|policies|material|content',
);
const NOTHING_BUT = terms('only, solely, exclusively, alone, just, nothing but, stick to');

/** The mention of its sources in “use only our documents”. */
const ownSourcesOnly = ({ whole, isNegated, isOnly }: Clause): Split | undefined =>
  !isNegated && (isOnly || whole.has(NOTHING_BUT)) ? whole.split(OWN_SOURCES) : undefined;

const AFTER_WEB = terms('search, at all');
const CLAUSE_BREAK = terms(',, only, use, never, do not, it');
const ANSWER = terms('answer, handle');
const FROM = terms('only? from|using|with');
const PASSIVE = terms('should|must only? be answered, should|must only? come, only from');

/** The topic of such a limit: “… for pricing”, “for pricing, …” or “answer pricing questions from …”. */
function limitedTopic({ whole, body }: Clause, limit: Split): Phrase | undefined {
  const closing = limit.after.skip(NOTHING_BUT, AFTER_WEB).after(FOR);
  const opening = whole.after(FOR)?.parts(CLAUSE_BREAK)[0];
  const middle = body.after(ANSWER)?.split(FROM)?.before ?? whole.split(PASSIVE)?.before;
  const topic = closing ?? opening ?? (middle?.isOnly(ANY_TOPIC, NOTHING_BUT) ? undefined : middle);
  if (!topic?.nonEmpty || topic.isOnly(ANY_TOPIC) || topic.has(OWN_SOURCES)) return undefined;
  return topic.skipEnd(NOTHING_BUT);
}

const ROUND_WEB = terms(
  'turn, switch, on, off, enable, disable, allow, use, using, search, searching, browse, look, go, things, anything, stuff, answers, up, access, no, stop, to, from, the, at all, it, get, for, check, in, too, if needed, needed',
);

/** “Turn web search off”, “use only our documents” */
function readSwitch(clause: Clause, { earlier }: Context): Meaning | undefined {
  const { whole, body } = clause;
  const isOff = barredWeb(clause) !== undefined;
  if (isOff && body.isOnly(WEB, ROUND_WEB, NOTHING_BUT, OWN_SOURCES) && !earlier?.has(OWN_SOURCES))
    return sure({ action: 'set_web_search', state: 'off' });
  if (ownSourcesOnly(clause)) return sure(customRule('Answer only from your attached knowledge'));
  const isOn = !isOff && whole.has(WEB) && body.isOnly(WEB, ROUND_WEB);
  return isOn ? sure({ action: 'set_web_search', state: 'on' }) : undefined;
}

const STOP_USING = terms('stop using|reading|searching');
/** “Do not cite the handbook” leaves it a source. */
const CITE = terms('cite, include, add, quote');

/** “Stop using the blog” */
function readDisuse({ body }: Clause, context: Context): Meaning | undefined {
  const object = body.after(USE, STOP_USING);
  if (!object || body.startsWith(CITE)) return undefined;
  const reference = findReference(object, context, 'sources');
  const isSource = reference.isSure && !reference.isPronoun && likeliest(reference)[0]?.list === 'sources';
  return isSource ? onReferences([reference], removal) : undefined;
}

const CONSULT = terms('search, look in|at, check, consult');
const FIRST = terms('first, before anything|any|the');
const WANT_SOURCE = terms('use, look at|in|on, connect, point it, draw on|from');

function readUse({ body }: Clause, { asks }: Context): Meaning | undefined {
  if (asks === 'tasks') return undefined;
  // “Check the handbook first”
  if (body.startsWith(CONSULT) && body.has(FIRST)) return sure(customRule(body.value));
  // “Use the HR site”
  const named = body.startsWith(WANT_SOURCE) ? body.after(USE) : undefined;
  if (!named?.has(SECTION_WORDS.sources) || asks === 'rules') return undefined;
  return sure({ action: 'add_source', name: named.skip(BEFORE_PURPOSE).value });
}

export function readSearch(clause: Clause, context: Context): Meaning | undefined {
  const limit = barredWeb(clause) ?? ownSourcesOnly(clause);
  const topic = keptInternal(clause) ?? (limit && limitedTopic(clause, limit));
  if (topic) return internalOnly(topic);
  const isDisuse = clause.isNegated || clause.body.startsWith(STOP_USING);
  return readSwitch(clause, context) ?? (isDisuse ? readDisuse(clause, context) : readUse(clause, context));
}

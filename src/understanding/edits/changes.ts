// “Change X to Y”, “X should be Y” and their like, for the agent's fields and for the items of its lists.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise, nameKey, quote } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { afterAgent, type Clause } from '../grammar/clause.js';
import { isGerund, startsWithVerb } from '../grammar/verbs.js';
import { impossible, type Meaning, type Context, sure } from '../reading.js';
import { notFound, onReferences, reworded } from './items.js';
import { readManner } from './manner.js';
import { type Field, fieldNamed, sectionIn } from './parts.js';
import { type Item, itemsOf } from './draft-items.js';
import { findReference } from './references.js';

const CHANGE = terms(
  'change, rename, reword, rephrase, rewrite, retitle, replace, swap out?, update, edit, set, switch, correct, fix, amend, alter, modify, make, turn, shorten',
);
/** These also begin tasks, such as “update a ticket to closed”. */
const EVERYDAY = terms(
  'change, replace, swap, update, edit, set, switch, correct, fix, amend, modify, make, turn',
);
const INTO = terms(
  'to say|read|be?, like this, with, as, into, for, by, so that? it says|reads|is, say, read, :, ->, =, -',
);
const BECOMES = terms(
  'should|must|could|can|will|needs_to|ought_to|has_to just|really|actually? be|say|read called|named|changed_to|renamed_to?, is|are now|actually?, becomes, :, =, ->, -',
);
const MAY = terms('can, could, let');
const BE = terms('be, say, read');
const SHOULD = terms('should, must, needs, ought, could, ->, becomes');
const BEFORE_VALUE = terms(
  'to? be changed|renamed to, changed to, going to be, really, just, simply, something like, maybe, like, say, :, to, actually, now, only',
);
const AFTER_VALUE = terms('instead, now, from now on, for now, then, rather');
const INSTEAD = terms('instead of, rather than, in|at the? place of, ,_not');
const CORRECTION = terms('no wait, no ,_wait, wait no, i mean, or rather');
const TITLE = terms('title|label|heading|name of|for|on?');
const NOTE = terms('redirect|contact|reason for|of|on?');
const WITHIN = terms('in, inside, within');
const FROM = terms('from');

const valueOf = (phrase: Phrase): Phrase => {
  const value = phrase.skip(BEFORE_VALUE).skipEnd(AFTER_VALUE, CLOSERS);
  if (value.first?.kind === 'quotation') return value.slice(0, 1);
  const corrected = value.splits(CORRECTION).at(-1);
  if (corrected && !corrected.after.isEmpty) return valueOf(corrected.after);
  const contrast = value.split(INSTEAD);
  return contrast && !contrast.before.isEmpty ? contrast.before.trimmed() : value;
};

const NOT_ONLY = terms('not only|just');
const NOT = terms('not');
const FOR = terms('for, to be?');

export function setField(field: Field, phrase: Phrase): Meaning | undefined {
  const value =
    field === 'set_name' || field === 'set_users'
      ? valueOf(phrase).skip(FOR)
      : phrase.skip(BEFORE_VALUE).skipEnd(AFTER_VALUE);
  if (value.isEmpty) return undefined;
  const keepsStop = field === 'set_description' && !value.hasKind('quotation');
  const contrasted =
    value.has(NOT_ONLY) || field === 'set_description'
      ? undefined
      : value.split(NOT)?.before.skipEnd(CLOSERS);
  const chosen = contrasted && !contrasted.isEmpty ? contrasted : value;
  const text =
    field === 'set_name'
      ? chosen.value
      : capitalise(keepsStop ? phrase.skip(BEFORE_VALUE).text : chosen.value);
  return sure({ action: field, text });
}

/** Replaces some words wherever one item holds them. */
export function substitution(old: Phrase, value: string, items: Item[]): Meaning | undefined {
  const wanted = old.value.toLowerCase();
  const commands = items.flatMap((item): Command[] => {
    const text = item.list === 'starters' ? item.details : item.name;
    const at = text.toLowerCase().indexOf(wanted);
    const isPart = at >= 0 && wanted.length > 1 && wanted.length < text.length - 1;
    return isPart ? [reworded(item, text.slice(0, at) + value + text.slice(at + wanted.length))] : [];
  });
  return commands.length > 0
    ? { choices: commands.slice(0, 3).map((command) => [command]), isSure: commands.length === 1 }
    : undefined;
}

function changeOf(object: Phrase, given: Phrase, clause: Clause, context: Context): Meaning | undefined {
  const value = valueOf(given);
  if (value.isEmpty || object.isEmpty) return undefined;
  const { brief } = context;
  const field = fieldNamed(object.split(FROM)?.before ?? object);
  if (field === 'set_tone' || field === 'set_answer_format')
    return readManner(given.skip(BEFORE_VALUE), brief, field);
  if (field) return setField(field, given);
  const isAgent = afterAgent(object.plus(given), brief.agent.name)?.length === given.length;
  if (isAgent && clause.body.first?.key === 'rename') return setField('set_name', given);
  if (isAgent) return undefined;

  const noted = object.split(NOTE);
  if (noted) {
    const about = noted.before.plus(noted.after);
    const boundary = findReference(noted.after.isEmpty ? noted.before : noted.after, context, 'boundaries');
    if (about.isEmpty || boundary.candidates.length === 0) return undefined;
    return onReferences([boundary], ({ list, name }) => ({
      action: 'change_item',
      list: list === 'refuse' ? list : 'decline',
      name,
      note: value.value,
    }));
  }
  const place = given.splits(WITHIN).at(-1) ?? object.splits(WITHIN).at(-1);
  const holder = place && findReference(place.after, context);
  if (place && holder?.isPointed && holder.isSure) {
    const isInValue = given.has(WITHIN);
    const swapped = substitution(
      isInValue ? object : place.before,
      valueOf(isInValue ? place.before : given).value,
      holder.candidates[0] ?? [],
    );
    if (swapped) return swapped;
  }
  const titled = object.split(TITLE);
  const pointer = titled ? (titled.after.isEmpty ? titled.before : titled.after) : object;
  const reference = findReference(pointer, context);
  if (pointer.first?.key === 'no' || (reference.isPronoun && !clause.body.startsWith(CHANGE)))
    return undefined;
  const isFragment =
    sectionIn(object) === undefined &&
    (object.hasKind('quotation') || !reference.isPointed) &&
    !startsWithVerb(value) &&
    value.length <= object.length + 2;
  const swapped = isFragment
    ? substitution(object, value.value, reference.isSure ? (reference.candidates[0] ?? []) : itemsOf(brief))
    : undefined;
  const isEveryday = clause.body.startsWith(EVERYDAY) && context.asks === 'tasks' && clause.actor !== 'us';
  if (!reference.isPointed && (!reference.isSure || reference.isPronoun))
    return isEveryday ? undefined : swapped;
  if (swapped)
    return isEveryday && !reference.isPointed ? { ...swapped, isSure: object.length === 1 } : swapped;
  if (reference.candidates.length === 0 || reference.isAll) return undefined;
  const isRename =
    clause.body.first?.key === 'rename' && !value.text.includes('?') && !given.text.endsWith('?');
  const meaning = onReferences([reference], (item) =>
    reworded(item, value.value, titled !== undefined || isRename),
  );
  return isEveryday && !reference.isPointed && object.length > 3 ? { ...meaning, isSure: false } : meaning;
}

export function readChange(clause: Clause, context: Context): Meaning | undefined {
  const { body, whole, actor, isNegated } = clause;
  const ordered = actor === 'agent' || actor === 'users' || isNegated ? undefined : body.after(CHANGE);
  if (ordered) {
    const colon = ordered.splits(INTO).filter(({ after }) => after.first?.key === ':');
    const readings = [...colon, ...ordered.splits(INTO)].flatMap(
      ({ before, after }) => changeOf(before, after, clause, context) ?? [],
    );
    const found = readings.find(({ isSure }) => isSure) ?? readings[0];
    if (found) return found;
    // “Rename it Travel Guide” and “make the tone warmer” have no word between the two.
    for (let at = 1; at < Math.min(ordered.length, 5); at++) {
      const [object, rest] = [ordered.slice(0, at), ordered.slice(at)];
      const isNamed =
        fieldNamed(object) !== undefined ||
        (body.first?.key === 'rename' && afterAgent(ordered, '')?.length === rest.length);
      const direct = isNamed && changeOf(object, rest, clause, context);
      if (direct) return direct;
    }
    const quoted = ordered.words.findLastIndex(({ kind }) => kind === 'quotation');
    const pointed = quoted > 0 && changeOf(ordered.slice(0, quoted), ordered.slice(quoted), clause, context);
    if (pointed) return pointed;
    const bare = ordered.after(INTO);
    if (bare && /^(?:rename|retitle)$/.test(body.first?.key ?? '')) return setField('set_name', bare);
    const { before: object = ordered } = ordered.split(INTO) ?? {};
    // A capital shows that what follows “to” is a new wording.
    const isReworded =
      /^\p{Lu}\p{Ll}+ \p{Ll}/u.test(ordered.split(INTO)?.after.text ?? '') &&
      startsWithVerb(ordered.split(INTO)?.after ?? ordered);
    if (isReworded && findReference(object, context).candidates.length === 0)
      return { ...notFound(object), isFinal: true };
    if (sectionIn(object) === undefined && (body.startsWith(EVERYDAY) || context.asks === 'tasks'))
      return undefined;
    if (findReference(object, context).candidates.length === 0)
      return context.asks === 'tasks' && body.startsWith(EVERYDAY) ? undefined : notFound(object);
    return body.first?.key === 'make'
      ? undefined
      : impossible(`Say what ${quote(object.value)} should become, as in “change the second task to …”.`);
  }
  const instead = whole.after(INSTEAD)?.split(REPLACEMENT);
  if (instead) return changeOf(instead.before, instead.after, clause, context);
  const stated = whole.after(MAY)?.split(BE) ?? whole.split(BECOMES);
  if (!stated || stated.before.length > 7) return undefined;
  if (fieldNamed(stated.before))
    return isOpinion(stated) ? undefined : changeOf(stated.before, stated.after, clause, context);
  if (stated.match.first?.key === '->' && nameKey(stated.before.value) === nameKey(context.brief.agent.name))
    return setField('set_name', stated.after);
  const isNumbered =
    stated.match.first?.key === ':' &&
    stated.before.length === 2 &&
    stated.before.words[1]?.tag === 'NUM' &&
    findReference(stated.before, context).isSure;
  const isWanted =
    (stated.match.has(SHOULD) || isNumbered) && findReference(stated.before, context).isPointed;
  return isWanted ? changeOf(stated.before, stated.after, clause, context) : undefined;
}

const REPLACEMENT = terms(',, ,? say|put|write|use|make_it|call_it');
const OPINION = terms(
  'fine, good, ok, okay, great, perfect, wrong, bad, right, not, terrible, awful, too, a bit|little, off, hard, difficult, important, optional, required, mandatory, already, still, taken, up to, nice, lovely, spot, correct, tricky, always',
);

/** “The name is fine” gives no name. */
const isOpinion = ({ match, after }: { match: Phrase; after: Phrase }): boolean =>
  (match.first?.tag === 'AUX' && !match.has(SHOULD) && after.startsWith(OPINION)) ||
  after
    .skip(OPENERS)
    .words.slice(0, 1)
    .some(
      (word) =>
        word.key === 'able' ||
        word.key === 'changed' ||
        (word.key.endsWith('ing') &&
          word.key !== 'going' &&
          word.tag !== 'ADJ' &&
          match.words.at(-1)?.key !== ':' &&
          after.words[1]?.tag !== 'NOUN'),
    );

const CALL = terms('call, name, title, christen');
const WE_CALL = terms('we|i are|am|will|shall? calling|call|naming|name, were calling');
const MEANT_TO = terms('i meant to, to');
const CALLED = terms('is|be|will_be|should_be|is_going_to_be? called|named|known_as');
const BETTER_NAME = terms(
  'is|would_be|sounds_like|makes a|the good|better|nicer|great|fine|new|best? name, as the|its|a? name, for the|a name',
);
const CHOOSING = terms(
  'go with|for, use, i|we will? go with|for, we have? decided on|for, i like|prefer|propose|suggest',
);
const MEANT_FOR = terms(
  'is|be|will_be|should_be only|just|mainly|mostly|really|actually|also? meant|intended|built|designed|made? only|just? for, is|be|will_be|should_be? mainly|mostly|only? aimed|targeted at, is|be|will_be|should_be? mainly|mostly|only? used by',
);
const AIM = terms('we_are? aim|aiming|target it|this at, make it only? for, open it up? to');
const WILL_USE = terms(
  'will|would|are_going_to|should also|mainly|mostly? use|be_using it|this|the_same, are|will_be the? main|real? users|audience, use|uses it',
);
const WANT_IT = terms('want|wants|like it');
const ITS = terms('its');
const ITS_FOR = terms('its only|just|really? meant? for, meant|intended for');
const THIS = terms('this one?');
const EXCLUSIVE = terms('only, just, also, really');

/** Names and audiences that are given without the field's name: “call it…”, “it is for…”. */
export function readIdentity(
  { whole, body, actor, isNegated }: Clause,
  { brief, asks }: Context,
): Meaning | undefined {
  if (isNegated) return undefined;
  const { name, primaryUsers } = brief.agent;
  const subject = afterAgent(whole, name) ?? whole.after(THIS);
  const calling = body.skip(MEANT_TO).after(CALL) ?? whole.after(WE_CALL);
  const called =
    (calling && (afterAgent(calling, '') ?? calling.after(THIS))) ??
    (subject ?? whole.after(ITS) ?? whole.split(WANT_IT)?.after)?.after(CALLED) ??
    (actor === 'agent' ? body.after(CALLED) : undefined);
  if (called && !/^(?:a day|quits|done|back|later)$/i.test(called.value))
    return setField('set_name', called.skip(AS));
  const offered = whole.split(BETTER_NAME);
  if (offered?.after.skip(CLOSERS).isEmpty && offered.before.length <= 8)
    return setField('set_name', offered.before.skip(LET_US, CHOOSING));

  const audience =
    subject?.after(MEANT_FOR) ??
    whole.after(ITS_FOR) ??
    (actor === 'agent' ? body.after(MEANT_FOR) : undefined) ??
    whole.after(AIM) ??
    body.after(AIM);
  const using = whole.split(WILL_USE);
  const users =
    audience ??
    ((using?.after.isEmpty || using?.after.startsWith(INSTEAD) || using?.after.startsWith(AS_WELL)) &&
    !startsWithVerb(whole) &&
    whole.first?.tag !== 'AUX' &&
    whole.first?.key !== 'i'
      ? using.before
      : undefined);
  if (using && !audience && using.match.length === 2) return undefined;
  if (
    !users ||
    users.isEmpty ||
    (asks === 'description' && !users.slice(0, 4).has(PEOPLE)) ||
    (users.first?.tag === 'PRON' && users.length === 1 && /^(?:i|we|you|nobody)$/.test(users.first.key))
  )
    return undefined;
  // “It is for answering questions” says what for, and “it is for hiring managers” who for.
  const isActivity =
    (isGerund(users.first) ||
      /^(?:answer|help|find|explain|check|book|track|handl)ing$/.test(users.first?.key ?? '')) &&
    (!users.slice(1, 2).has(PEOPLE) || users.first?.key === 'helping');
  if (isActivity)
    return asks === 'none' ? sure({ action: 'set_description', text: capitalise(users.value) }) : undefined;
  const isAdded = primaryUsers !== undefined && (whole.upTo(users).has(ALSO) || whole.has(AS_WELL));
  return isAdded
    ? sure({ action: 'set_users', text: `${primaryUsers}, and ${users.value}` })
    : setField('set_users', users.skip(EXCLUSIVE));
}

const AS = terms('as');
const PEOPLE = terms(
  'managers, manager, staff, team, teams, people, employees, department, students, partners, colleagues',
);
const AS_WELL = terms('as well as');
const ALSO = terms('also');
const LET_US = terms('let us');

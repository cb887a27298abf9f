// Names and audiences that are given without the field's name: “call it…”, “it is for…”.
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { CLOSERS } from '../grammar/chat.js';
import { afterAgent, type Clause } from '../grammar/clause.js';
import { isGerund, startsWithVerb } from '../grammar/verbs.js';
import { ALSO } from '../grammar/words.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { INSTEAD, setName, setUsers } from './fields.js';

const THIS = terms('this one?');

const afterSubject = (phrase: Phrase, name: string): Phrase | undefined =>
  afterAgent(phrase, name) ?? phrase.after(THIS);

const CALL = terms('call, name, title, christen');
const WE_CALL = terms('we|i are|am|will|shall? calling|call|naming|name, were calling');
const MEANT_TO = terms('i meant to, to');
const CALLED = terms('is|be|will_be|should_be|is_going_to_be? called|named|known_as');
const WANT_IT = terms('want|wants|like it');
const ITS = terms('its');
const AS = terms('as');
/** “Call it a day” gives no name. */
const IDIOMS = new Set(['a day', 'quits', 'done', 'back', 'later']);

/** “Call it Ada”, “it is called Ada” */
function nameGiven({ whole, body, actor }: Clause, agentName: string): Phrase | undefined {
  const calling = body.skip(MEANT_TO).after(CALL) ?? whole.after(WE_CALL);
  const predicate = afterSubject(whole, agentName) ?? whole.after(ITS) ?? whole.split(WANT_IT)?.after;
  const called =
    (calling && afterSubject(calling, '')) ??
    predicate?.after(CALLED) ??
    (actor === 'agent' ? body.after(CALLED) : undefined);
  return called && !IDIOMS.has(called.value.toLowerCase()) ? called.skip(AS) : undefined;
}

const BETTER_NAME = terms(
  'is|would_be|sounds_like|makes a|the good|better|nicer|great|fine|new|best? name, as the|its|a? name, for the|a name',
);
const LET_US = terms('let us');
const CHOOSING = terms(
  'go with|for, use, i|we will? go with|for, we have? decided on|for, i like|prefer|propose|suggest',
);

/** “Ada would be a better name” */
function nameOffered({ whole }: Clause): Phrase | undefined {
  const offered = whole.split(BETTER_NAME);
  const isOffer = offered?.after.skip(CLOSERS).isEmpty && offered.before.length <= 8;
  return isOffer ? offered.before.skip(LET_US, CHOOSING) : undefined;
}

const MEANT_FOR = terms(
  'is|be|will_be|should_be only|just|mainly|mostly|really|actually|also? meant|intended|built|designed|made? only|just? for, is|be|will_be|should_be? mainly|mostly|only? aimed|targeted at, is|be|will_be|should_be? mainly|mostly|only? used by',
);
const ITS_FOR = terms('its only|just|really? meant? for, meant|intended for');
const AIM = terms('we_are? aim|aiming|target it|this at, make it only? for, open it up? to');

/** “It is meant for managers”, “aim it at new staff” */
const aimedAt = ({ whole, body, actor }: Clause, agentName: string): Phrase | undefined =>
  afterSubject(whole, agentName)?.after(MEANT_FOR) ??
  whole.after(ITS_FOR) ??
  (actor === 'agent' ? body.after(MEANT_FOR) : undefined) ??
  whole.after(AIM) ??
  body.after(AIM);

const WILL_USE = terms(
  'will|would|are_going_to|should also|mainly|mostly? use|be_using it|this|the_same, are|will_be the? main|real? users|audience, use|uses it',
);
const AS_WELL = terms('as well as');

/** “Managers will use it” */
function usedBy({ whole }: Clause): Phrase | undefined {
  const using = whole.split(WILL_USE);
  // A bare “use it” says too little.
  if (!using || using.match.length === 2) return undefined;
  const isAtEnd = using.after.isEmpty || using.after.startsWith(INSTEAD, AS_WELL);
  const opensWithPeople = !startsWithVerb(whole) && !isTagged(whole.first, 'AUX') && whole.firstKey !== 'i';
  return isAtEnd && opensWithPeople ? using.before : undefined;
}

const PEOPLE = terms(
  'managers, manager, staff, team, teams, people, employees, department, students, partners, colleagues',
);
/** The tagger takes these for nouns. */
const ACTIVITIES = new Set([
  'answering',
  'helping',
  'finding',
  'explaining',
  'checking',
  'booking',
  'tracking',
  'handling',
]);

/** “It is for answering questions” says what for, and “it is for hiring managers” who for. */
function isActivity(phrase: Phrase): boolean {
  const opensWithAct = isGerund(phrase.first) || ACTIVITIES.has(phrase.firstKey);
  return opensWithAct && (!phrase.hasAt(1, PEOPLE) || phrase.firstKey === 'helping');
}

const NO_AUDIENCE = terms('i, we, you, nobody');
const EXCLUSIVE = terms('only, just, also, really');

function readAudience(clause: Clause, { brief, asks }: Context): Meaning | undefined {
  const { name, primaryUsers } = brief.agent;
  const users = (aimedAt(clause, name) ?? usedBy(clause))?.nonEmpty;
  if (!users || (users.length === 1 && users.startsWith(NO_AUDIENCE))) return undefined;
  if (asks === 'description' && !users.slice(0, 4).has(PEOPLE)) return undefined;
  if (isActivity(users))
    return asks === 'none' ? sure({ action: 'set_description', text: capitalise(users.value) }) : undefined;
  // “It is also for contractors”
  const isAdded = clause.whole.upTo(users).has(ALSO) || clause.whole.has(AS_WELL);
  return isAdded && primaryUsers !== undefined
    ? sure({ action: 'set_users', text: `${primaryUsers}, and ${users.value}` })
    : setUsers(users.skip(EXCLUSIVE));
}

export function readIdentity(clause: Clause, context: Context): Meaning | undefined {
  if (clause.isNegated) return undefined;
  const name = nameGiven(clause, context.brief.agent.name) ?? nameOffered(clause);
  return name ? setName(name) : readAudience(clause, context);
}

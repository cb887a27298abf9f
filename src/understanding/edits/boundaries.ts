// What the agent is to stay away from, where it sends people instead, and what alone it may answer.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS, OPENERS } from '../grammar/chat.js';
import { type Clause, parseClause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { asGerund, isStatement, startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, type Context, sure, unsure } from '../reading.js';
import { onReferences, removal } from './items.js';
import { findReference } from './references.js';

type Kind = Extract<Command, { action: 'add_boundary' }>['kind'];

const TALK = terms(
  `talk|talking|speak|speaking|chat about|on|of?, discuss, discussing, answer, answering, help|helping|assist people|users|anyone|staff? with|on, cover, covering, handle, handling,
  deal|dealing with, touch|touching on?, get|getting|go|going|wade into|near|anywhere_near, get|getting involved in|with, comment|commenting|advise|advising|speculate|weigh_in on|about,
  respond|responding|reply|replying to, engage with|on|in, entertain, permit|allow questions, take, address, bring up, say|tell_people|tell_anyone anything about, give|giving|offer|provide any|an? advice|opinions|opinion|information|info|details|guidance on|about`,
);
const GIVE = terms('give|giving|offer|offering|provide|providing|dispense out? any?');
const ADVICE = terms('advice, opinions, opinion, guidance, recommendations, diagnosis, diagnoses');
const DISCLOSE = terms(
  'share, sharing, reveal, revealing, disclose, disclosing, give|giving|hand out|away, leak, expose, divulge',
);
const AVOID = terms(
  'avoid, avoiding, stay|keep|steer well? away|clear|out|off from|of?, keep it well? away|out|off from|of?, nothing about|on|regarding|to_do_with|related_to, exclude, leave alone, stop talking|answering about?',
);
const DECLINE = terms('decline, deflect, turn down|away, say no to, push back on, ignore');
const REFUSE = terms('refuse, reject, block, ban, forbid, prohibit, deny');
const NO = terms('no, not, nothing, none of');
const OFF_LIMITS = terms(
  `is|are|should_be|must_be|stays|stay|remains? all|both|strictly|completely|totally|definitely? off-limits|off_limits|out_of_scope|out_of_bounds|a_no-go|a_definite_no-go|a_hard_no|not_in_our_scope|a_no_go|a_no-no|taboo|forbidden|banned|not_allowed|off_the_table|excluded|not_in_scope|not_its_job,
  should|must be refused|declined|avoided|blocked|rejected|turned_down, is|are not to be discussed, must|should stay out, should|must not|never be discussed|answered|covered|handled|shared`,
);
const SUBJECT_MARK = terms(
  'question, questions, queries, query, enquiries, inquiries, anything, topic, topics, advice, requests about|for, stuff, talk, to answer|discuss|talk|help|give',
);
const ROUND_TOPIC = terms(
  `any|all? question|questions|queries|enquiries|request|requests|anything|everything|stuff|things|topics|matters about|on|regarding|around|concerning|involving|related_to|relating_to|to_do_with|like|that_involves,
  the? topic|subject of, anything, any, all, about, on, also, things like, to`,
);
const AFTER_TOPIC = terms(
  'questions, question, queries, topics, stuff, related, at all, either, ever, any more, altogether, completely, entirely, itself, under any circumstances, no matter what, for now, whatsoever, with anyone, to anyone',
);
const SEND = terms(
  'send, leave, derive, refer, point, direct, redirect, route, forward, pass, hand, escalate, signpost, transfer, bounce, sent',
);
const WHOM = terms(
  'them, him, her, people, users, the user|person|employee|customer, staff, employees, those, these, it, that, everyone, folks, customers, such|those|these questions|cases|ones, straight, on, over, off, back',
);
const TO = terms('to, towards, at');
const ELSEWHERE = terms(
  `tell|ask|advise them|people|users|staff|the_user|employees to contact|ask|call|email|see|speak_to|talk_to|go_to|use|phone|ring|raise_it_with|check_with,
  for_this|for_that? the? they|people|person|user|users|staff should|can|may|must|need_to|have_to be_routed_to|be_sent_to|ask_to|contact|ask|call|email|see|speak_to|talk_to|go_to|use, say to? contact|ask|call, suggest contacting|asking?,
  that|this|those|these|it|they is|are for|one_for|a_job_for|a_matter_for|handled_by|down_to|up_to, that|this|those|these|it|they|which should|must|need_to|needs_to? go|goes|belongs|belong to|with`,
);
const GOES_TO = terms(
  'is|are one|a_matter|a_job for, are|is now handled by, should|must|can|need_to? all|always? go|goes straight? to, should|must|are|is be? sent|referred|redirected|directed|routed|passed|handled to|by, belong|belongs to|with',
);
const HANDLES = terms(
  'handles|handle|deals_with|deal_with|does|do|owns|own|looks_after|covers that|those|this|these|it|them',
);
const WHICH = terms('which');
const LOOKS_AFTER = terms('handle|handles|own|owns, deal|deals with, look|looks after');
const ARROW = terms('->, :');
const BECAUSE = terms('because, since, as it|that|this|they|we|those');
const PAUSE = terms(',, -, ;, (');
const CONDITION = terms(
  'if|when|whenever someone|somebody|anyone|anybody|people|they|users|user|a_user|the_user|staff|an_employee|it_is|it_gets? asks|ask|asked|is_asking|wants|want|needs|need|mentions|brings_up|has_a_question|have_questions|comes|says|say|start_on|starts_on it? about|of|for|on|to|to_know_about?, for, on, regarding, anything about|on|to_do_with, any? questions about|on',
);
const AFTER_NOTE = terms(
  'instead, for that|those|this|these|it, directly, now, itself, these days, from now on',
);
const LIST = terms(',, ;, /');
const LAST_OF_LIST = terms('and, or, nor');

const CONTRAST = terms(',, rather than, instead of, and not');
const placeIn = (phrase: Phrase): Phrase =>
  (phrase.parts(CONTRAST)[0] ?? phrase).skipEnd(AFTER_NOTE, CLOSERS);

/** Where the words send people, if that is all that they do. */
export function redirectIn(phrase: Phrase): string | undefined {
  const { whole, body, isNegated } = parseClause(phrase, '');
  if (isNegated) return undefined;
  const sent = body.after(SEND)?.skip(WHOM).after(TO) ?? whole.after(ELSEWHERE) ?? body.after(ELSEWHERE);
  const found = sent ?? whole.before(HANDLES) ?? whole.after(WHICH)?.before(LOOKS_AFTER);
  const place = found && placeIn(found);
  return place && !place.isEmpty
    ? capitalise(place.value).replace(
        /^\S+[@.]\S+/,
        (address) => address.charAt(0).toLowerCase() + address.slice(1),
      )
    : undefined;
}

interface Parts {
  topic: Phrase;
  redirect?: string;
  reason?: string;
}

function partsOf(phrase: Phrase): Parts {
  for (let at = 1; at < phrase.length - 1; at++) {
    const isJoint =
      phrase.lengthAt(at, PAUSE) +
        phrase.lengthAt(at, LAST_OF_LIST) +
        phrase.lengthAt(at, SEND) +
        phrase.lengthAt(at, ARROW) >
      0;
    const redirect = isJoint ? redirectIn(phrase.slice(at)) : undefined;
    if (redirect) return { ...partsOf(phrase.slice(0, at)), redirect: redirect.replace(/^([^(]*)\)$/, '$1') };
  }
  const arrow = phrase.split(ARROW);
  if (arrow && !arrow.before.isEmpty && !arrow.after.isEmpty)
    return { topic: arrow.before, redirect: arrow.after.value };
  const because = phrase.split(BECAUSE);
  if (because) return { topic: because.before, reason: because.match.slice(1).plus(because.after).value };
  const aside = phrase
    .splits(PAUSE)
    .find(({ after }) => after.first?.tag === 'PRON' && after.words[1]?.tag === 'AUX');
  return aside ? { topic: aside.before, reason: aside.after.value.replace(/\)$/, '') } : { topic: phrase };
}

function topicsIn(phrase: Phrase): string[] {
  const topic = phrase.skip(ROUND_TOPIC).skipEnd(AFTER_TOPIC, CLOSERS);
  const listed = topic.parts(LIST);
  const each =
    listed.length > 1
      ? listed.flatMap((part, at) => (at === listed.length - 1 ? part.parts(LAST_OF_LIST) : [part]))
      : [];
  const isList =
    each.length > 1 &&
    each.every(
      (part) =>
        part.length <= 6 &&
        !/^(?:like|such|including|especially|e\.g\.|eg|even|except)$/.test(part.first?.key ?? ''),
    );
  return (isList ? each : [topic])
    .map((part) => part.skip(NO, ROUND_TOPIC, OPENERS).skipEnd(AFTER_TOPIC).value)
    .filter(Boolean);
}

/** A reason makes it a refusal, unless there is somewhere else to go. */
export function boundariesFrom(
  phrase: Phrase,
  wanted: Kind = 'decline',
  wording = (topic: string): string => topic,
): Meaning | undefined {
  const { topic, redirect, reason } = partsOf(phrase);
  const isRefusal = wanted === 'refuse' && (redirect === undefined || phrase.has(ARROW));
  const kind =
    isRefusal || (wanted === 'decline' && reason && !redirect)
      ? 'refuse'
      : wanted === 'refuse'
        ? 'decline'
        : wanted;
  const note = kind === 'refuse' ? (reason ?? redirect) : redirect;
  const topics = topicsIn(topic);
  if (topics.length === 0 || topic.trimmed().words.every(({ tag }) => tag === 'PRON' || tag === 'DET'))
    return undefined;
  return sure(
    ...topics.map((each, at): Command => ({
      action: 'add_boundary',
      kind,
      topic: at === 0 ? wording(each) : each,
      ...(note && { note }),
    })),
  );
}

/** “Send payroll questions to HR” changes the boundary that there is, or makes one. */
function sentElsewhere(topic: Phrase, note: string, context: Context): Meaning | undefined {
  const about = topic.skip(ROUND_TOPIC, WHOM, ASKING).skipEnd(AFTER_TOPIC);
  if (about.isEmpty) return undefined;
  const known = findReference(about, context, 'boundaries');
  const [item] = known.candidates[0] ?? [];
  if (known.isSure && item?.list === 'decline')
    return onReferences([known], ({ name }) => ({ action: 'change_item', list: 'decline', name, note }));
  return sure(
    ...topicsIn(about).map((each): Command => ({
      action: 'add_boundary',
      kind: 'decline',
      topic: each,
      note,
    })),
  );
}

const ASKING = terms('anyone|anybody|people|users? asking|who_ask|who_asks|with_questions about');
const FOR_TOPIC = terms('for, about, on, when|if they ask about');

function readRedirect({ whole, body, isNegated }: Clause, context: Context): Meaning | undefined {
  const isOwnStep = context.asks === 'boundaries';
  const condition = whole.after(CONDITION);
  for (let at = 1; condition && at < condition.length - 1; at++) {
    const [topic, rest] = [condition.slice(0, at), condition.slice(at)];
    if (
      !rest.startsWith(PAUSE) &&
      !startsWithVerb(rest) &&
      !rest.startsWith(THEN) &&
      !rest.startsWith(GOES_TO)
    )
      continue;
    const note = redirectIn(rest) ?? rest.after(GOES_TO)?.value;
    if (note) return sentElsewhere(topic, note, context);
    const then = parseClause(rest, '');
    if (
      then.isNegated
        ? then.body.startsWith(TALK)
        : then.body.startsWith(DECLINE) || then.body.startsWith(REFUSE) || then.body.startsWith(SAY_NO)
    ) {
      const { redirect } = partsOf(then.body);
      return redirect
        ? sentElsewhere(topic, redirect, context)
        : boundariesFrom(topic, then.body.startsWith(REFUSE) ? 'refuse' : 'decline');
    }
  }
  const goes = whole.split(GOES_TO);
  if (
    goes &&
    !/^(?:which|those|these|that|they)$/.test(goes.before.words.at(-1)?.key ?? '') &&
    !goes.after.isEmpty &&
    !hasQuestionForm(whole) &&
    (isOwnStep ||
      goes.before.has(SUBJECT_MARK) ||
      goes.before.startsWith(ASKING) ||
      (context.asks !== 'tasks' && context.asks !== 'starters'))
  )
    return sentElsewhere(goes.before, placeIn(goes.after).value, context);
  const sent = isNegated
    ? undefined
    : body
        .after(SEND)
        ?.splits(TO)
        .find(({ before }) => !/^(?:related|relating)$/.test(before.words.at(-1)?.key ?? ''));
  if (!sent || sent.after.isEmpty) return undefined;
  const trailing = sent.before.isOnly(WHOM) ? sent.after.split(FOR_TOPIC) : undefined;
  if (trailing)
    return context.asks === 'tasks'
      ? undefined
      : sentElsewhere(trailing.after, trailing.before.value, context);
  const isTopic =
    isOwnStep ||
    sent.before.has(SUBJECT_MARK) ||
    sent.before.startsWith(ASKING) ||
    findReference(sent.before, context, 'boundaries').isSure;
  return isTopic && !sent.before.isOnly(WHOM)
    ? sentElsewhere(sent.before, placeIn(sent.after).value, context)
    : undefined;
}

const THEN = terms('then, it, just, they, please, do not, never');
const SAY_NO = terms('say no|sorry, say it|you can not');
const ANSWER = terms(
  'answer|answers|handle|cover|discuss|take|do|accept|entertain only|exclusively?, talk|speak|respond|reply only|exclusively|solely? about, help|deal only|solely|exclusively? with, respond|reply only? to, be only? about|for',
);
const STICK = terms(
  'stick|keep strictly? to, keep|limit|restrict|confine it|itself|the_agent|the_scope strictly? to, restrict|limit to, answer|discuss|cover nothing but|except, focus only? on, stay on|within, keep it focused on',
);
const EXCEPT = terms(
  'anything|questions|topics|things|everything|any_questions? that_is|that_are|which_is? except|but|other_than|outside|outside_of|apart_from|besides|beyond|unrelated_to|not_about|not_related_to|not_to_do_with',
);
const NOTHING_ELSE = terms(
  'and? nothing else|more|but, exclusively, only, and? no other topics, ,_nothing_else',
);
const SOURCE_LEAD = terms('from, using, in, with, based, if, when, what');

function readScope({ body, isOnly, isNegated, actor }: Clause, { asks }: Context): Meaning | undefined {
  const verb = body.after(ANSWER);
  const excepted = (
    isNegated
      ? (verb ?? body.after(TALK))
      : (body.after(DECLINE) ??
        body.after(REFUSE) ??
        body.after(AVOID) ??
        (asks === 'boundaries' ? body.skip(NOTHING) : undefined))
  )?.after(EXCEPT);
  const isLimited =
    isOnly ||
    body.slice(1, 2).has(SOLELY) ||
    body.upTo(verb ?? body).has(NOTHING_ELSE) ||
    body.before(NOTHING_ELSE) !== undefined;
  const bare =
    isLimited &&
    actor === 'unnamed' &&
    !startsWithVerb(body) &&
    (asks === 'boundaries' || body.has(SUBJECT_MARK))
      ? body
      : undefined;
  const topic =
    excepted ?? (isNegated ? undefined : (body.after(STICK) ?? (isLimited ? (verb ?? bare) : undefined)));
  if (!topic || topic.startsWith(SOURCE_LEAD)) return undefined;
  const text = partsOf(topic).topic.skip(ROUND_TOPIC).skipEnd(NOTHING_ELSE, CLOSERS).value;
  return text === '' ? undefined : sure({ action: 'add_scope', topic: text });
}

const SOLELY = terms('solely, exclusively');
const NOTHING = terms('nothing');
const INTERNAL_LABEL = terms('internal only, internal-only');
const SCOPE_LABEL = terms('its|the? scope|remit :|is to_be? confined|limited|restricted? to?');
const IT_MUST_NOT = terms('it|the_agent|agent should|must|can|may not|never be?');
const IN_ANSWERS = terms('in its|the? answers|replies');
const OUTSIDE = terms(
  'if it is not about|to_do_with, anything that|which is? not about, anything outside of?, outside of',
);
const BANNED_LABEL = terms('off-limits, off limits, out of scope, no-go, forbidden');
const LIFTING = terms('no longer, not, never');
const TO_VERB = terms('to');

export function readBoundary(clause: Clause, context: Context): Meaning | undefined {
  const { whole, body, isNegated, actor } = clause;
  const { asks } = context;
  const found = whole.startsWith(SCOPE_LABEL)
    ? undefined
    : (readScope(clause, context) ?? readRedirect(clause, context));
  if (found) return found;
  // “It may discuss contract terms after all” lifts the boundary.
  const allowed = !isNegated && actor === 'agent' ? body.after(TALK) : undefined;
  const lifted =
    allowed &&
    findReference(allowed.skip(ROUND_TOPIC).skipEnd(AFTER_TOPIC, AFTER_NOTE), context, 'boundaries');
  const [barred] = lifted?.candidates[0] ?? [];
  if (lifted?.isSure && !lifted.isPronoun && (barred?.list === 'decline' || barred?.list === 'refuse'))
    return { ...onReferences([lifted], removal), isSure: barred.list === 'decline' };
  const internal = whole.after(INTERNAL_LABEL);
  if (internal) return boundariesFrom(internal.skip(), 'internalOnly');
  // “About salaries it must not speak” has its topic first, and so has “if it is not about HR, it should not answer”.
  const fronted = whole
    .splits(IT_MUST_NOT)
    .find(({ before, after }) => !before.isEmpty && after.startsWith(TALK));
  const outside = whole.after(OUTSIDE);
  const kept = outside && (fronted ? outside.upTo(fronted.match) : outside.split(OFF_LIMITS)?.before);
  if (kept && !kept.isEmpty) return sure({ action: 'add_scope', topic: kept.value });
  if (fronted && !isStatement(fronted.before.skip(FOR_TOPIC))) {
    const note = partsOf(fronted.after).redirect;
    return note
      ? sentElsewhere(fronted.before.skip(FOR_TOPIC), note, context)
      : boundariesFrom(fronted.before.skip(FOR_TOPIC));
  }
  const scope = whole.after(SCOPE_LABEL)?.skipEnd(NOTHING_ELSE);
  if (scope && !scope.isEmpty) return sure({ action: 'add_scope', topic: scope.value });
  const labelled = whole.after(BANNED_LABEL);
  if (labelled) return boundariesFrom(labelled.skip());
  const banned = whole.split(OFF_LIMITS);
  if (banned?.before.has(LIFTING)) return undefined;
  if (
    banned &&
    !banned.after.has(IN_ANSWERS) &&
    !banned.before.isEmpty &&
    banned.before.first?.key !== 'make'
  ) {
    const meaning = boundariesFrom(
      banned.before,
      /refus|block|reject/.test(banned.match.text) ? 'refuse' : 'decline',
    );
    const note = redirectIn(banned.after);
    if (meaning)
      return note ? sure(...(meaning.choices[0] ?? []).map((command) => ({ ...command, note }))) : meaning;
  }
  if (isNegated) {
    const talked = body.after(TALK);
    if (talked && !talked.startsWith(NOT_A_TOPIC)) return boundariesFrom(talked);
    const given = body.after(GIVE);
    if (given?.has(ADVICE)) return boundariesFrom(given);
    const isOwnStep = asks === 'boundaries' && startsWithVerb(body);
    if (!isOwnStep && !body.startsWith(DISCLOSE))
      return asks === 'boundaries' && actor === 'unnamed' ? boundariesFrom(body) : undefined;
    return boundariesFrom(body, 'refuse', asGerund);
  }
  const avoided = body.after(AVOID);
  if (avoided) return avoided.isEmpty ? undefined : boundariesFrom(avoided.skip(TALK, GIVE));
  const kind = body.startsWith(REFUSE) ? 'refuse' : 'decline';
  const declined = body.after(REFUSE) ?? body.after(DECLINE);
  if (declined) {
    const act = declined.after(TO_VERB);
    const topic = act ? (act.after(TALK) ?? act.after(GIVE)) : declined.skip();
    const meaning = topic ? boundariesFrom(topic, kind) : act && boundariesFrom(act, kind, asGerund);
    // “Decline meeting invitations” is a task.
    const isPlain =
      asks !== 'tasks' ||
      declined.has(SUBJECT_MARK) ||
      partsOf(declined).topic.length < declined.length ||
      act !== undefined;
    return isPlain
      ? meaning
      : meaning && actor === 'agent' && kind === 'refuse'
        ? unsure(...meaning.choices)
        : undefined;
  }
  const denied = actor === 'unnamed' ? body.after(NO) : undefined;
  return denied &&
    (asks === 'boundaries' || denied.has(SUBJECT_MARK)) &&
    !denied.startsWith(NOT_A_TOPIC) &&
    denied.first?.tag !== 'PUNCT'
    ? boundariesFrom(denied)
    : undefined;
}

/** “Never answer from memory” is a rule, and names no topic. */
const NOT_A_TOPIC = terms(
  'it any, from, without, in, if, unless, when, with, using, until, before, more, like, too, down, as, i, it, that is, further',
);

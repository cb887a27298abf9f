// Topics that go to somebody else.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Clause, parseClause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { placeIn, redirectIn, SEND, TOWARDS, WHOM } from './destinations.js';
import { onReferences } from './items.js';
import { findReference, likeliest } from './references.js';
import { AFTER_TOPIC, BEFORE_TOPIC, DECLINE, FOR_TOPIC, REFUSE, TALK, TOPIC_MARK } from './topic-words.js';
import { boundariesFrom, type BoundaryKind, partsOf, PAUSE, topicsIn } from './topics.js';

/** A topic with where it goes, or else with how it is turned away. */
interface Handling {
  topic: Phrase;
  note?: string | undefined;
  kind?: BoundaryKind;
}

const THOSE_ASKING = terms('anyone|anybody|people|users? asking|who_ask|who_asks|with_questions about');

/** Changes the boundary that there is for the topic, or makes one. */
export function sentElsewhere(topic: Phrase, note: string, context: Context): Meaning | undefined {
  const about = topic.skip(BEFORE_TOPIC, WHOM, THOSE_ASKING).skipEnd(AFTER_TOPIC);
  if (about.isEmpty) return undefined;
  const known = findReference(about, context, 'boundaries');
  if (known.isSure && likeliest(known)[0]?.list === 'decline')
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

const GOES_TO = terms(
  'is|are one|a_matter|a_job for, are|is now handled by, should|must|can|need_to? all|always? go|goes straight? to, should|must|are|is be? sent|referred|redirected|directed|routed|passed|handled to|by, belong|belongs to|with',
);
const THEN = terms('then, it, just, they, please, do not, never');
const SAY_NO = terms('say no|sorry, say it|you can not');

/** What follows a condition: “…, send them to HR”, “… it should refuse”. */
function consequenceIn(phrase: Phrase): Omit<Handling, 'topic'> | undefined {
  if (!phrase.startsWith(PAUSE, THEN, GOES_TO) && !startsWithVerb(phrase)) return undefined;
  const note = redirectIn(phrase) ?? phrase.after(GOES_TO)?.value;
  if (note) return { note };
  const { body, isNegated } = parseClause(phrase, '');
  const turnsAway = isNegated ? body.startsWith(TALK) : body.startsWith(DECLINE, REFUSE, SAY_NO);
  if (!turnsAway) return undefined;
  return { note: partsOf(body).redirect, kind: body.startsWith(REFUSE) ? 'refuse' : 'decline' };
}

const IF_ASKED = terms(
  'if|when|whenever someone|somebody|anyone|anybody|people|they|users|user|a_user|the_user|staff|an_employee|it_is|it_gets? asks|ask|asked|is_asking|wants|want|needs|need|mentions|brings_up|has_a_question|have_questions|comes|says|say|start_on|starts_on it? about|of|for|on|to|to_know_about?, for, on, regarding, anything about|on|to_do_with, any? questions about|on',
);

/** “If someone asks about pay, send them to HR” */
function byCondition({ whole }: Clause): Handling | undefined {
  const condition = whole.after(IF_ASKED);
  if (!condition) return undefined;
  for (let at = 1; at < condition.length - 1; at++) {
    const consequence = consequenceIn(condition.slice(at));
    if (consequence) return { topic: condition.slice(0, at), ...consequence };
  }
  return undefined;
}

const namesTopic = (phrase: Phrase): boolean => phrase.has(TOPIC_MARK) || phrase.startsWith(THOSE_ASKING);

const NAMED_BEFORE = terms('which, those, these, that, they');

/** “Pay questions go to HR” */
function byStatement({ whole }: Clause, { asks }: Context): Handling | undefined {
  const goes = whole.split(GOES_TO);
  if (!goes?.after.nonEmpty || goes.before.endsWith(NAMED_BEFORE) || hasQuestionForm(whole)) return undefined;
  const mayBeContent = (asks === 'tasks' || asks === 'starters') && !namesTopic(goes.before);
  return mayBeContent ? undefined : { topic: goes.before, note: placeIn(goes.after).value };
}

const RELATED = terms('related, relating');

/** “Send pay questions to HR”, “send people to HR for pay” */
function byOrder({ body, isNegated }: Clause, context: Context): Handling | undefined {
  const sent = body
    .after(SEND)
    ?.splits(TOWARDS)
    .find(({ before }) => !before.endsWith(RELATED));
  if (isNegated || !sent?.after.nonEmpty) return undefined;
  if (sent.before.isOnly(WHOM)) {
    const trailing = context.asks === 'tasks' ? undefined : sent.after.split(FOR_TOPIC);
    return trailing && { topic: trailing.after, note: trailing.before.value };
  }
  const isTopic =
    context.asks === 'boundaries' ||
    namesTopic(sent.before) ||
    findReference(sent.before, context, 'boundaries').isSure;
  return isTopic ? { topic: sent.before, note: placeIn(sent.after).value } : undefined;
}

export function readRedirect(clause: Clause, context: Context): Meaning | undefined {
  const found = byCondition(clause) ?? byStatement(clause, context) ?? byOrder(clause, context);
  if (!found) return undefined;
  const { topic, note, kind } = found;
  return note === undefined ? boundariesFrom(topic, kind) : sentElsewhere(topic, note, context);
}

// Where people are sent instead of being answered.
import { capitalise } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import { parseClause } from '../grammar/clause.js';

export const SEND = terms(
  'send, leave, derive, refer, point, direct, redirect, route, forward, pass, hand, escalate, signpost, transfer, bounce, sent',
);
export const WHOM = terms(
  'them, him, her, people, users, the user|person|employee|customer, staff, employees, those, these, it, that, everyone, folks, customers, such|those|these questions|cases|ones, straight, on, over, off, back',
);
export const TOWARDS = terms('to, towards, at');
export const AFTER_PLACE = terms(
  'instead, for that|those|this|these|it, directly, now, itself, these days, from now on',
);
const ELSEWHERE = terms(
  `tell|ask|advise them|people|users|staff|the_user|employees to contact|ask|call|email|see|speak_to|talk_to|go_to|use|phone|ring|raise_it_with|check_with,
  for_this|for_that? the? they|people|person|user|users|staff should|can|may|must|need_to|have_to be_routed_to|be_sent_to|ask_to|contact|ask|call|email|see|speak_to|talk_to|go_to|use, say to? contact|ask|call, suggest contacting|asking?,
  that|this|those|these|it|they is|are for|one_for|a_job_for|a_matter_for|handled_by|down_to|up_to, that|this|those|these|it|they|which should|must|need_to|needs_to? go|goes|belongs|belong to|with`,
);
const HANDLES = terms(
  'handles|handle|deals_with|deal_with|does|do|owns|own|looks_after|covers that|those|this|these|it|them',
);
const WHICH = terms('which');
const LOOKS_AFTER = terms('handle|handles|own|owns, deal|deals with, look|looks after');
const CONTRAST = terms(',, rather than, instead of, and not');

/** The “HR” of “HR directly, rather than their manager”. */
export const placeIn = (phrase: Phrase): Phrase =>
  (phrase.parts(CONTRAST)[0] ?? phrase).skipEnd(AFTER_PLACE, CLOSERS);

const startsWithAddress = (text: string): boolean => /^\S+[@.]\S/.test(text);

/** Where the words send people, if that is all that they do: “send them to HR”, “Payroll handles that”. */
export function redirectIn(phrase: Phrase): string | undefined {
  const { whole, body, isNegated } = parseClause(phrase, '');
  if (isNegated) return undefined;
  const found =
    body.after(SEND)?.skip(WHOM).after(TOWARDS) ??
    whole.after(ELSEWHERE) ??
    body.after(ELSEWHERE) ??
    whole.before(HANDLES) ??
    whole.after(WHICH)?.before(LOOKS_AFTER);
  const place = found && placeIn(found).nonEmpty?.value;
  if (place === undefined) return undefined;
  return startsWithAddress(place) ? place.charAt(0).toLowerCase() + place.slice(1) : capitalise(place);
}

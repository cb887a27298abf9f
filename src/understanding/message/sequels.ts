// Clauses that make sense only with an earlier one. `lead` is the first clause of their sentence.
import { isBlank } from '../../base/text.js';
import { readEdit } from '../clause-meaning.js';
import { redirectIn } from '../edits/destinations.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Clause, parseClause } from '../grammar/clause.js';
import { isStatement, startsWithVerb } from '../grammar/verbs.js';
import type { Meaning } from '../reading.js';
import { MYSELF } from '../remarks.js';
import { attachRedirect } from '../statement.js';
import type { MessageState } from './state.js';

const BUT_NOT = terms('but not|never');
const SHARED_VERB = terms('add, change, set');

/** “Send them to HR” belongs to the boundary before it, in this message or in the draft. */
export function takeRedirect(state: MessageState, part: Phrase): boolean {
  const { found, context } = state;
  const note = redirectIn(part);
  if (note === undefined) return false;
  const latest = found.meanings.at(-1)?.choices[0];
  if (latest) return attachRedirect(latest, note);
  const { topic, redirect } = context.brief.boundaries.decline.at(-1) ?? {};
  if (context.asks !== 'boundaries' || topic === undefined) return false;
  if (readEdit(parseClause(part, ''), part, context)) return false;
  state.takeEdit({
    choices: [[{ action: 'change_item', list: 'decline', name: topic, note }]],
    isSure: isBlank(redirect),
    isFinal: true,
  });
  return true;
}

/** In “Refuse legal advice. The risk is too high”, the statement is the reason for the refusal. */
export function takeRefusalReason({ last, context }: MessageState, clause: Clause, part: Phrase): boolean {
  if (last?.action !== 'add_boundary' || last.kind !== 'refuse' || last.note) return false;
  const { whole } = clause;
  if (!isStatement(whole) || whole.has(MYSELF) || readEdit(clause, part, context)) return false;
  last.note = whole.value;
  return true;
}

/** “It may talk about visas but not immigration law” says its verb once, and denies it the second time. */
export function withDeniedVerb(state: MessageState, lead: Clause, part: Phrase): Meaning | undefined {
  const rest = part.skip().after(BUT_NOT);
  if (!rest || lead.isNegated || !startsWithVerb(lead.body)) return undefined;
  const sharesPreposition = lead.body.words[1]?.tag === 'ADP' && rest.first?.tag !== 'ADP';
  // What it may talk about is no task.
  if (sharesPreposition && state.last?.action === 'add_task') state.found.meanings.pop();
  const body = lead.body.slice(0, sharesPreposition ? 2 : 1).plus(rest.trimmed());
  const denied: Clause = { ...lead, actor: 'agent', whole: body, body, isNegated: true, isOnly: false };
  return readEdit(denied, body, state.context);
}

/** “Change the name to A and the audience to B” says its verb once. */
export function withSharedVerb(state: MessageState, lead: Clause, { whole }: Clause): Meaning | undefined {
  const followsOrder =
    state.last !== undefined && lead.actor !== 'agent' && lead.body.startsWith(SHARED_VERB);
  if (!followsOrder || whole.first?.tag === 'VERB' || isStatement(whole)) return undefined;
  const joined = lead.body.slice(0, 1).plus(whole);
  return readEdit(parseClause(joined, ''), joined, state.context);
}

/** “It should explain leave, and then book it” says “it should” once. */
export const isFurtherTask = ({ last }: MessageState, lead: Clause, { whole }: Clause): boolean =>
  lead.actor === 'agent' && !lead.isNegated && startsWithVerb(whole) && last?.action === 'add_task';

// Orders to leave the draft as it is, which would otherwise be taken for a rule or a removal.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Clause, isForUs } from '../grammar/clause.js';
import type { Context } from '../reading.js';
import { fieldNamed } from './parts.js';
import { findReference } from './references.js';
import { REMOVE } from './removal.js';

const LEAVE = terms('keep, leave');
const AS_IT_IS = terms('as it is, as is, alone, in, there');
const IT = terms('it, that, this, them');

/** “Leave it as it is”, “keep the disclaimer” */
function asksToKeep({ body }: Clause, context: Context): boolean {
  const kept = body.after(LEAVE)?.skipEnd(AS_IT_IS);
  if (!kept || kept.length > 4) return false;
  if (kept.firstKey !== 'the') return kept.length === 1 && kept.startsWith(IT);
  return kept.length <= 2 || findReference(kept, context).isSure;
}

export const EDITING = terms('change, rename, touch, edit, move, defer, postpone, replace, reword, alter');
const HANDLING = terms(
  'submit, send, publish, save, worry, bother, undo, add, do, go, skip, build, mind, panic',
);
const NOTHING_NAMED = terms(
  'it, that, this, them, those, anything, everything, about, with, yet, just, now, off, on, back, ahead, for, approval, review, to, my manager, the? draft|agent, any more, else, further',
);

const SUGGESTIONS = terms('the|your|those|these suggestions');

/** “Do not make it friendlier” asks for no other manner. */
const isComparison = (body: Phrase): boolean => body.length === 1 && body.firstKey.endsWith('er');

/** “Do not send it yet”, “do not delete the second task” */
function forbidsChange({ whole, body }: Clause, context: Context): boolean {
  if (body.has(SUGGESTIONS)) return true;
  const rest = body.after(REMOVE, EDITING, HANDLING);
  if (rest && (rest.isEmpty || rest.isOnly(NOTHING_NAMED))) return true;
  const object = body.after(REMOVE, EDITING);
  // “Never delete the tickets” is a rule for the agent.
  if (!object || whole.firstKey === 'never') return false;
  if (fieldNamed(object)) return true;
  const { isPointed, isPronoun, isSure } = findReference(object, context);
  return isPointed || isPronoun || (isSure && (object.firstKey === 'the' || whole.firstKey === 'i'));
}

/** “Before I send it I want to check with my team” */
const BEFORE_SENDING = terms('before i|we send|submit');
const CONSULT = terms('check|talk|speak with|to, ask my|our');

export function asksForNoChange(clause: Clause, context: Context): boolean {
  if (clause.isNegated && isComparison(clause.body)) return true;
  if (clause.whole.startsWith(BEFORE_SENDING) && clause.whole.has(CONSULT)) return true;
  if (!isForUs(clause) || clause.whole.hasKind('link')) return false;
  return clause.isNegated ? forbidsChange(clause, context) : asksToKeep(clause, context);
}

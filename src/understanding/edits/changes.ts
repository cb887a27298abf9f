// “Change X to Y”, “X should be Y” and their like: where the old words end and the new ones begin.
import { nameKey, quote } from '../../base/text.js';
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { OPENERS } from '../grammar/chat.js';
import { afterAgent, type Clause, isForUs } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { COLON } from '../grammar/words.js';
import { type Context, impossible, type Meaning } from '../reading.js';
import { INSTEAD, setName } from './fields.js';
import { notFound } from './items.js';
import { fieldNamed, sectionIn } from './parts.js';
import { findReference } from './references.js';
import { CHANGE, type Change, changeOf, EVERYDAY, RENAME } from './rewording.js';

const changeAcross = ({ before, after }: Split): Change => ({ object: before, given: after });

const changeAt = (phrase: Phrase, at: number): Change => ({
  object: phrase.slice(0, at),
  given: phrase.slice(at),
});

const INTO = terms(
  'to say|read|be?, like this, with, as, into, for, by, so that? it says|reads|is, say, read, :, ->, =, -',
);

/** “Change the second task to book desks”. Any “to” may be the one, and a colon after it is the best sign. */
function readJoined(ordered: Phrase, clause: Clause, context: Context): Meaning | undefined {
  const splits = ordered.splits(INTO);
  const readings = [...splits.filter(({ after }) => after.startsWith(COLON)), ...splits].flatMap(
    (split) => changeOf(changeAcross(split), clause, context) ?? [],
  );
  return readings.find(({ isSure }) => isSure) ?? readings[0];
}

const LONGEST_FIELD_NAME = 4;

/** “Rename it Travel Guide”, “make the tone warmer” and a closing quotation have no word between the two. */
function readUnjoined(ordered: Phrase, clause: Clause, context: Context): Meaning | undefined {
  const renamed = clause.body.startsWith(RENAME) ? afterAgent(ordered, '') : undefined;
  for (let at = 1; at < ordered.length && at <= LONGEST_FIELD_NAME; at++) {
    const change = changeAt(ordered, at);
    const isNamed = fieldNamed(change.object) !== undefined || renamed?.length === change.given.length;
    const meaning = isNamed && changeOf(change, clause, context);
    if (meaning) return meaning;
  }
  const quoted = ordered.words.findLastIndex(({ kind }) => kind === 'quotation');
  return quoted > 0 ? changeOf(changeAt(ordered, quoted), clause, context) : undefined;
}

/** A capital shows that what follows “to” is a new wording. */
const isNewWording = (given: Phrase): boolean =>
  /^\p{Lu}\p{Ll}+ \p{Ll}/u.test(given.text) && startsWithVerb(given);

/** Why an order to change something comes to nothing, unless it may be a task. */
function problemWith(ordered: Phrase, { body }: Clause, context: Context): Meaning | undefined {
  const split = ordered.split(INTO);
  const object = split?.before ?? ordered;
  const isMissing = findReference(object, context).candidates.length === 0;
  if (isMissing && split && isNewWording(split.after)) return { ...notFound(object), isFinal: true };
  const isEveryday = body.startsWith(EVERYDAY);
  const isTaskStep = context.asks === 'tasks';
  if (sectionIn(object) === undefined && (isEveryday || isTaskStep)) return undefined;
  if (isMissing) return isEveryday && isTaskStep ? undefined : notFound(object);
  if (body.firstKey === 'make') return undefined;
  return impossible(`Say what ${quote(object.value)} should become, as in “change the second task to …”.`);
}

const RETITLE = terms('retitle');

function readOrdered(ordered: Phrase, clause: Clause, context: Context): Meaning | undefined {
  const found = readJoined(ordered, clause, context) ?? readUnjoined(ordered, clause, context);
  if (found) return found;
  // “Rename to Ada”
  const name = clause.body.startsWith(RENAME, RETITLE) ? ordered.after(INTO) : undefined;
  return name ? setName(name) : problemWith(ordered, clause, context);
}

const SHOULD = terms('should, must, needs, ought, could, ->, becomes');
const OPINION = terms(
  'fine, good, ok, okay, great, perfect, wrong, bad, right, not, terrible, awful, too, a bit|little, off, hard, difficult, important, optional, required, mandatory, already, still, taken, up to, nice, lovely, spot, correct, tricky, always',
);

/** “The name is fine” and “the name is confusing” give no name. */
function isOpinion({ match, after }: Split): boolean {
  if (isTagged(match.first, 'AUX') && !match.has(SHOULD) && after.startsWith(OPINION)) return true;
  const { first, firstKey } = after.skip(OPENERS);
  const isParticiple = firstKey.endsWith('ing') && firstKey !== 'going' && !isTagged(first, 'ADJ');
  const mayBeValue = match.endsWith(COLON) || isTagged(after.words[1], 'NOUN');
  return firstKey === 'able' || firstKey === 'changed' || (isParticiple && !mayBeValue);
}

/** “The second task should be…”, “task 2: …” */
function isAboutItem({ before, match }: Split, context: Context): boolean {
  const isNumbered = match.startsWith(COLON) && before.length === 2 && isTagged(before.last, 'NUM');
  if (!isNumbered && !match.has(SHOULD)) return false;
  const { isPointed, isSure } = findReference(before, context);
  return isPointed && (isSure || match.has(SHOULD));
}

const MAY = terms('can, could, let');
const BE = terms('be, say, read');
const BECOMES = terms(
  'should|must|could|can|will|needs_to|ought_to|has_to just|really|actually? be|say|read called|named|changed_to|renamed_to?, is|are now|actually?, becomes, :, =, ->, -',
);

/** “The name should be Ada”, “can the tone be warmer” */
function readStated(clause: Clause, context: Context): Meaning | undefined {
  const stated = clause.whole.after(MAY)?.split(BE) ?? clause.whole.split(BECOMES);
  if (!stated || stated.before.length > 7) return undefined;
  const { before, match, after } = stated;
  const change = changeAcross(stated);
  if (fieldNamed(before)) return isOpinion(stated) ? undefined : changeOf(change, clause, context);
  // “Max -> Ada”
  if (match.firstKey === '->' && nameKey(before.value) === nameKey(context.brief.agent.name))
    return setName(after);
  return isAboutItem(stated, context) ? changeOf(change, clause, context) : undefined;
}

const REPLACEMENT = terms(',, ,? say|put|write|use|make_it|call_it');

export function readChange(clause: Clause, context: Context): Meaning | undefined {
  const ordered = clause.body.after(CHANGE);
  if (ordered && isForUs(clause) && !clause.isNegated) return readOrdered(ordered, clause, context);
  // “Instead of holiday, say leave”
  const instead = clause.whole.after(INSTEAD)?.split(REPLACEMENT);
  return instead ? changeOf(changeAcross(instead), clause, context) : readStated(clause, context);
}

// Whether the classifier backs the changes that the grammar found.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Context, Reading } from '../reading.js';
import type { Odds } from './classifier.js';
import { CHANGE_INTENTS, type Intent, intentOf, NEAR } from './intent.js';
import { isWellFormed } from './well-formed.js';

/** Content only fits the open question, so the classifier must find it more likely than not. */
const TO_KEEP = 0.55;
/** An edit has a frame of its own, such as “it must not…”, so it needs little once some change is likely. */
const TO_KEEP_EDIT = 0.08;
/** One change among several is doubted only where the classifier all but rules it out. */
const TO_KEEP_PART = 0.02;
/** A change that the grammar was unsure of is made only where the classifier is all but certain. */
const TO_CONFIRM = 0.85;
/** Above these odds, the opposite use of a site counts against the grammar's. */
const TO_OPPOSE = 0.4;

/** What almost any words can be taken for. */
const GUESSABLE: readonly Intent[] = ['tasks', 'rules', 'starters', 'description', 'users', 'instructions'];

const oddsOfAny = (intents: readonly Intent[], odds: Odds): number =>
  [...new Set(intents)].reduce((sum, intent) => sum + odds[intent], 0);

/** The odds that the message wants what the commands do, or something near it. */
function backing(commands: readonly Command[], odds: Odds): number {
  const intents = commands.map(intentOf).flatMap((intent) => [intent, ...(NEAR[intent] ?? [])]);
  return oddsOfAny(intents, odds);
}

/** To use a site and to avoid it are opposites, so there the classifier must agree. */
function isOpposed([only, another]: readonly Command[], odds: Odds, { links }: Context): boolean {
  if (!only || another || links.length === 0) return false;
  const [same, opposite] =
    only.action === 'avoid_site' ? [odds.avoidedSites, odds.sources] : [odds.sources, odds.avoidedSites];
  return opposite > TO_OPPOSE && opposite > same;
}

const isPlausible = (command: Command, odds: Odds): boolean =>
  !GUESSABLE.includes(intentOf(command)) || backing([command], odds) >= TO_KEEP_PART;

/** The grammar's changes where they are backed. One clause may have been a comment on the others, which is asked. */
export function upheld(reading: Reading, odds: Odds, context: Context): Reading | undefined {
  if (!('commands' in reading)) return undefined;
  const { kind, commands, notes } = reading;
  const isLikelyEdit = kind === 'edit' && oddsOfAny(CHANGE_INTENTS, odds) >= TO_KEEP;
  const needed = isLikelyEdit ? TO_KEEP_EDIT : TO_KEEP;
  if (backing(commands, odds) < needed || isOpposed(commands, odds, context)) return undefined;
  const sound = commands.filter(isWellFormed);
  const isSound = sound.length === commands.length;
  const backed = sound.filter((command) => isPlausible(command, odds));
  const isPartlyBacked = backed.length > 0 && backed.length < commands.length;
  if (!isPartlyBacked) return isSound ? reading : undefined;
  const choices = isSound ? [commands, backed] : [backed, commands];
  return { kind: 'unclear', choices, notes, mayBeQuestion: false };
}

/** The one change that the grammar would have asked about, where there is no need to. */
export function confirmed(reading: Reading, odds: Odds): Reading | undefined {
  if (reading.kind !== 'unclear' || reading.choices.length !== 1) return undefined;
  const commands = reading.choices.flat();
  const isConfirmed =
    commands.length === 1 && backing(commands, odds) >= TO_CONFIRM && commands.every(isWellFormed);
  return isConfirmed ? { kind: 'content', commands, notes: reading.notes } : undefined;
}

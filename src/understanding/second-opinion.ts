// The grammar knows what a message would change, and the classifier how likely it is to want that. A draft changes
// only where the two agree, or where the classifier is all but certain and the words that it needs stand out.
import type { Command } from '../authoring/proposals/vocabulary.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import type { Odds } from './intents/classifier.js';
import { CHANGE_INTENTS, type Intent, INTENTS, intentOf, MOVE_INTENTS, NEAR } from './intents/intent.js';
import { readLoosely } from './loose.js';
import { stepIn } from './moves.js';
import type { Context, Reading } from './reading.js';
import { symptomOf } from './symptoms.js';
import { isWellFormed } from './well-formed.js';

/** The odds that the grammar's change needs: where it was sure, and where it was not. */
const TO_KEEP = 0.55;
const TO_KEEP_EDIT = 0.08;
const TO_KEEP_PART = 0.02;
const TO_CONFIRM = 0.85;
/** The odds that the classifier needs to overrule: with what does no harm, and with what changes or sends a draft. */
const TO_DIFFER = 0.5;
const TO_OFFER = 0.3;
const TO_ACT = 0.85;

const ACTING: readonly Intent[] = ['submit', 'undo', 'redo', 'fix-all'];
const DO_NOT_REMOVE = terms('not|never want_to|you_to? remove|delete|drop|defer|postpone|scrap|lose|get_rid');
/** What almost any words can be taken for. */
const GUESSABLE: readonly Intent[] = ['tasks', 'rules', 'starters', 'description', 'users', 'instructions'];
const MOST_CHOICES = 3;

function support(commands: readonly Command[], odds: Odds): number {
  const intents = new Set(commands.map(intentOf).flatMap((intent) => [intent, ...(NEAR[intent] ?? [])]));
  return [...intents].reduce((sum, intent) => sum + odds[intent], 0);
}

/** What the grammar made of a message, as features for the classifier. */
export function hintsOf(reading: Reading, text: string): string[] {
  const symptom = symptomOf(text) ? ['symptom'] : [];
  if ('commands' in reading)
    return [...symptom, ...reading.commands.map((command) => `${reading.kind}:${intentOf(command)}`)];
  if (reading.kind === 'command') return [...symptom, reading.move.replace(/:.*/, '')];
  const [first] = reading.kind === 'unclear' ? (reading.choices[0] ?? []) : [];
  return [...symptom, first ? `maybe:${intentOf(first)}` : reading.kind];
}

function harmless(intent: Intent, message: Phrase): Reading | undefined {
  if (intent === 'remark') return { kind: 'remark', isBrief: false };
  if (intent === 'question') return { kind: 'question' };
  if (intent === 'symptom') return { kind: 'symptom', symptom: symptomOf(message.text) ?? 'not-working' };
  const move = intent === 'step' ? stepIn(message) : MOVE_INTENTS.find((each) => each === intent);
  return move && { kind: 'command', move };
}

export function weighed(reading: Reading, odds: Odds, message: Phrase, context: Context): Reading {
  const [intent = 'remark'] = INTENTS.toSorted((a, b) => odds[b] - odds[a]);
  const proposed =
    'commands' in reading ? [reading.commands] : reading.kind === 'unclear' ? reading.choices : [];
  const notes = 'notes' in reading ? reading.notes : [];
  const [first] = proposed;
  // The grammar has looked for what was pointed at, and it is not there.
  if (reading.kind === 'unclear' && notes.length > 0 && !first && context.links.length > 0) return reading;
  const changing = CHANGE_INTENTS.reduce((sum, each) => sum + odds[each], 0);
  const backing = first ? support(first, odds) : 0;
  // An edit has a frame of its own, such as “it must not…”, where content only fits the open question.
  // To use a site and to avoid it are opposites, so there the classifier must agree.
  const [mine, opposite] = first?.some(({ action }) => action === 'avoid_site')
    ? [odds.avoidedSites, odds.sources]
    : [odds.sources, odds.avoidedSites];
  const isOpposed = first?.length === 1 && context.links.length > 0 && opposite > 0.4 && opposite > mine;
  const isKept = isOpposed
    ? false
    : reading.kind === 'edit' && changing >= TO_KEEP
      ? backing >= TO_KEEP_EDIT
      : backing >= TO_KEEP;
  // A list is one of tasks, and so is an order with an object of its own, even in the words of a command.
  const isPlainTask =
    context.asks === 'tasks' &&
    reading.kind === 'content' &&
    (reading.commands.length > 2 ||
      (MOVE_INTENTS.some((each) => each === intent) && odds[intent] < TO_DIFFER));
  const isSound = first?.every(isWellFormed) ?? false;
  // One clause may have been a comment on the others.
  const backed =
    first?.filter(
      (command) =>
        isWellFormed(command) &&
        (!GUESSABLE.includes(intentOf(command)) || support([command], odds) >= TO_KEEP_PART),
    ) ?? [];
  if ('commands' in reading && isKept && backed.length > 0 && backed.length < reading.commands.length)
    return {
      kind: 'unclear',
      choices: isSound ? [reading.commands, backed] : [backed, reading.commands],
      notes,
      mayBeQuestion: false,
    };
  if ('commands' in reading && isSound && (isKept || isPlainTask)) return reading;
  if (
    reading.kind === 'unclear' &&
    first &&
    proposed.length === 1 &&
    isSound &&
    first.length === 1 &&
    backing >= TO_CONFIRM
  )
    return { kind: 'content', commands: first, notes };

  // A question is not answered with a move, unless the move is all but certain.
  const isAsked = reading.kind === 'question' && intent !== 'remark' && intent !== 'symptom';
  const other = harmless(intent, message);
  if (
    other &&
    odds[intent] >=
      (ACTING.includes(intent) || isAsked || (intent === 'symptom' && !symptomOf(message.text))
        ? TO_ACT
        : TO_DIFFER)
  ) {
    const isSame =
      other.kind === reading.kind &&
      (other.kind !== 'command' || (reading.kind === 'command' && reading.move.startsWith(intent)));
    return isSame ? reading : other;
  }
  const wanted = intent === 'use-suggestions' ? intent : CHANGE_INTENTS.find((each) => each === intent);
  // A negation turns a guess at a removal or a deferral into its opposite.
  const isDenied = (wanted === 'remove' || wanted === 'defer') && message.has(DO_NOT_REMOVE);
  const isWanted = wanted !== undefined && !isDenied && odds[intent] >= (first ? TO_OFFER : TO_DIFFER);
  const loose = isWanted ? readLoosely(wanted, message, context) : undefined;
  const found = loose?.choices.filter((choice) => choice.length > 0 && choice.every(isWellFormed)) ?? [];
  // “Remove them all” is asked about, however well it was understood.
  const isSweeping =
    first !== undefined && first.length > 1 && intentOf(first[0] ?? { action: 'cannot' }) === intent;
  const agrees = JSON.stringify(found[0]) === JSON.stringify(first) && proposed.length === 1;
  if (loose?.isSure && found[0] && odds[intent] >= (agrees ? TO_DIFFER : TO_ACT) && !isSweeping)
    return { kind: 'edit', commands: found[0], notes: [] };
  const choices = new Map(
    (isSweeping
      ? proposed
      : reading.kind === 'edit' && isSound && odds[intent] < TO_ACT
        ? [...proposed, ...found]
        : [...found.slice(0, 2), ...proposed]
    ).map((choice) => [JSON.stringify(choice), choice]),
  );
  if (choices.size === 0 || (reading.kind === 'command' && odds[intent] < TO_ACT)) return reading;
  const mayBeQuestion = reading.kind === 'question' || odds.question > 0.15;
  return {
    kind: 'unclear',
    choices: [...choices.values()].slice(0, MOST_CHOICES),
    notes: found.length > 0 ? [] : notes,
    mayBeQuestion,
  };
}

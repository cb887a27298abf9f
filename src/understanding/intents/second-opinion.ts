// The grammar knows what a message would change, and the classifier how likely it is to want that. A draft changes
// only where the two agree, or where the classifier is all but certain and the words that it needs stand out.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isPutOff } from '../moves/moves.js';
import { stepIn } from '../moves/steps.js';
import { type Context, MOST_CHOICES, type Reading } from '../reading.js';
import { likeliestSymptom, symptomOf } from '../symptoms.js';
import { confirmed, upheld } from './backing.js';
import type { Odds } from './classifier.js';
import { type Intent, INTENTS, intentOf, isChangeIntent, isMoveIntent } from './intent.js';
import { readLoosely } from './loose.js';
import { isWellFormed } from './well-formed.js';

/** The odds that the classifier needs to offer a choice beside the grammar's own, which is asked about anyway. */
const TO_OFFER = 0.3;
/** More likely than not: enough for what does no harm if it is wrong, such as an answer or a choice. */
const TO_DIFFER = 0.5;
/** All but certain: needed to change or send a draft, and to keep words out of a step that would take any. */
const TO_ACT = 0.85;
/** Above these odds, a choice allows that the message was a question. */
const MAY_BE_QUESTION = 0.15;

/** The moves that change or send a draft. */
const ACTING: readonly Intent[] = ['submit', 'undo', 'redo', 'fix-all'];

const DO_NOT = terms('do not');

interface Opinions {
  /** The grammar's. */
  reading: Reading;
  /** The classifier's likeliest. */
  intent: Intent;
  odds: Odds;
  message: Phrase;
  context: Context;
}

function choicesOf(reading: Reading): Command[][] {
  if ('commands' in reading) return [reading.commands];
  return reading.kind === 'unclear' ? reading.choices : [];
}

/** A step that takes any words is spared “back in five minutes” and “what goes here?”. */
function screened({ reading, odds, message }: Opinions): Reading {
  if (odds.remark >= TO_ACT && message.length > 2) return { kind: 'remark', isBrief: false };
  return odds.question >= TO_ACT ? { kind: 'question' } : reading;
}

/** The grammar has looked for the link that was pointed at, and says why nothing came of it. */
function explained({ reading, context }: Opinions): Reading | undefined {
  const hasOnlyNotes = reading.kind === 'unclear' && reading.notes.length > 0 && reading.choices.length === 0;
  return hasOnlyNotes && context.links.length > 0 ? reading : undefined;
}

/** A list is one of tasks, and so is an order with an object of its own, such as “review contracts”. */
function plainTasks({ reading, intent, odds, context }: Opinions): Reading | undefined {
  if (context.asks !== 'tasks' || reading.kind !== 'content') return undefined;
  const isList = reading.commands.length > 2;
  const onlySoundsLikeMove = isMoveIntent(intent) && odds[intent] < TO_DIFFER;
  return (isList || onlySoundsLikeMove) && reading.commands.every(isWellFormed) ? reading : undefined;
}

function withoutChange(intent: Intent, message: Phrase): Reading | undefined {
  if (intent === 'remark') return { kind: 'remark', isBrief: false };
  if (intent === 'question') return { kind: 'question' };
  if (intent === 'symptom') return { kind: 'symptom', symptom: likeliestSymptom(message.text) };
  if (ACTING.includes(intent) && isPutOff(message) && (intent === 'submit' || message.has(DO_NOT)))
    return { kind: 'remark', isBrief: false };
  if (isMoveIntent(intent)) return { kind: 'command', move: intent };
  const move = intent === 'step' ? stepIn(message) : undefined;
  return move && { kind: 'command', move };
}

/** A fault that we have no sign of, and a move in reply to a question, must be all but certain. */
function oddsToOverrule({ reading, intent, message }: Opinions): number {
  if (intent === 'remark') return TO_DIFFER;
  if (intent === 'symptom') return symptomOf(message.text) ? TO_DIFFER : TO_ACT;
  return ACTING.includes(intent) || reading.kind === 'question' ? TO_ACT : TO_DIFFER;
}

/** The classifier takes it for a remark, a question, a fault or a move. Where the grammar does too, it knows more. */
function overruled(opinions: Opinions): Reading | undefined {
  const { reading, intent, odds, message } = opinions;
  const other = withoutChange(intent, message);
  if (!other || odds[intent] < oddsToOverrule(opinions)) return undefined;
  const isSame =
    other.kind === reading.kind && (reading.kind !== 'command' || reading.move.startsWith(intent));
  return isSame ? reading : other;
}

/** The changes that the classifier's intent would make of the words. */
function guessesOf({ reading, intent, odds, message, context }: Opinions): {
  guesses: Command[][];
  isSure: boolean;
} {
  const isLikely = odds[intent] >= (choicesOf(reading).length > 0 ? TO_OFFER : TO_DIFFER);
  const isChange = intent === 'use-suggestions' || isChangeIntent(intent);
  const loose = isLikely && isChange ? readLoosely(intent, message, context) : undefined;
  const guesses = loose?.choices.filter((choice) => choice.length > 0 && choice.every(isWellFormed)) ?? [];
  return { guesses, isSure: loose?.isSure ?? false };
}

/** “Remove them all” is asked about as the grammar read it, however sure the classifier is. */
function isSweeping({ reading, intent }: Opinions): boolean {
  const [[first, second] = []] = choicesOf(reading);
  return first !== undefined && second !== undefined && intentOf(first) === intent;
}

/** A guess needs less where it is the very change that the grammar proposed. */
function isCertain(guess: Command[], opinions: Opinions): boolean {
  const { reading, intent, odds } = opinions;
  const isAgreed = JSON.stringify([guess]) === JSON.stringify(choicesOf(reading));
  return odds[intent] >= (isAgreed ? TO_DIFFER : TO_ACT) && !isSweeping(opinions);
}

/** A sound edit leads, unless the classifier is all but certain. Otherwise the grammar keeps the last place. */
function ranked(guesses: Command[][], opinions: Opinions): Command[][] {
  const { reading, intent, odds } = opinions;
  const proposed = choicesOf(reading);
  if (isSweeping(opinions)) return proposed;
  const leads = reading.kind === 'edit' && odds[intent] < TO_ACT && reading.commands.every(isWellFormed);
  return leads ? [...proposed, ...guesses] : [...guesses.slice(0, MOST_CHOICES - 1), ...proposed];
}

/** The classifier's own change is made where it is certain, and is otherwise offered with the grammar's. */
function guessedOrAsked(opinions: Opinions): Reading {
  const { reading, intent, odds } = opinions;
  const { guesses, isSure } = guessesOf(opinions);
  const [best] = guesses;
  if (best && isSure && isCertain(best, opinions)) return { kind: 'edit', commands: best, notes: [] };
  const distinct = new Map(ranked(guesses, opinions).map((choice) => [JSON.stringify(choice), choice]));
  const isMoveKept = reading.kind === 'command' && odds[intent] < TO_ACT;
  if (distinct.size === 0 || isMoveKept) return reading;
  return {
    kind: 'unclear',
    choices: [...distinct.values()].slice(0, MOST_CHOICES),
    notes: !best && 'notes' in reading ? reading.notes : [],
    mayBeQuestion: reading.kind === 'question' || odds.question > MAY_BE_QUESTION,
  };
}

/** The grammar's reading, or what the classifier's odds make of it. The first decision that applies is taken. */
export function weighed(reading: Reading, odds: Odds, message: Phrase, context: Context): Reading {
  const [intent = 'remark'] = INTENTS.toSorted((a, b) => odds[b] - odds[a]);
  const opinions = { reading, intent, odds, message, context };
  if (reading.kind === 'answer') return screened(opinions);
  return (
    explained(opinions) ??
    upheld(reading, odds, context) ??
    plainTasks(opinions) ??
    confirmed(reading, odds) ??
    overruled(opinions) ??
    guessedOrAsked(opinions)
  );
}

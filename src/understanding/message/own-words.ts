// Where an author's own instructions are open, what is said of the agent's conduct joins them as it was put.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise } from '../../base/text.js';
import { fieldNamed } from '../edits/parts.js';
import type { Sentence } from '../english/sentences.js';
import { type Clause, parseClause } from '../grammar/clause.js';
import { asOrder, startsWithVerb } from '../grammar/verbs.js';
import type { Reading, Situation } from '../reading.js';

const isConduct = (command: Command): boolean =>
  command.action === 'set_answer_format' ||
  (command.action === 'add_rule' && command.kind === 'custom') ||
  (command.action === 'edit_instructions' && !command.find);

/** “It should not guess” becomes “never guess”. Undefined where the commands have the better words. */
function wordingOf({ whole, body, actor, isNegated }: Clause, [first]: Command[]): string | undefined {
  // “Format: a table” names the field that it is for.
  if (fieldNamed(whole.slice(0, 1))) return undefined;
  if (actor === 'unnamed') return whole.value;
  if (first?.action === 'edit_instructions' || !startsWithVerb(body)) return undefined;
  return `${isNegated ? 'never ' : ''}${asOrder(body)}`;
}

export function inOwnWords(
  reading: Reading,
  [sentence, another]: readonly Sentence[],
  { asks, brief }: Situation,
): Reading {
  const isOpen = asks === 'instructions' && brief.instructions !== undefined;
  if (!isOpen || !sentence || another) return reading;
  if (!('commands' in reading) || !reading.commands.every(isConduct)) return reading;
  const text = wordingOf(parseClause(sentence.phrase, brief.agent.name), reading.commands);
  if (text === undefined) return reading;
  return { ...reading, commands: [{ action: 'edit_instructions', text: asSentence(capitalise(text)) }] };
}

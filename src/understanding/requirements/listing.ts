// The list that a person ticks: what each item would do to the agent, and how later words change the list.
import { KINDS } from '../../authoring/directives/kinds.js';
import { addressesIn, propose, type Wish } from '../../authoring/proposals/propose.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { significantWords } from '../../authoring/prose/words.js';
import type { Steps } from '../../base/steps.js';
import { nameKey } from '../../base/text.js';
import { type Change, diffBriefs } from '../../brief/diff.js';
import { applyEdits } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { linksRuledOut } from './denials.js';
import type { ReadItem, UnusedSentence } from './items.js';
import { renamedIn } from './names.js';

export interface Candidate extends ReadItem {
  isByModel?: boolean;
  isUnticked?: boolean;
}

export interface ListedItem extends Candidate {
  change: Change;
}

export const tickedCommands = (items: readonly Candidate[]): Command[] =>
  items.filter(({ isUnticked }) => !isUnticked).map(({ command }) => command);

/** As the person would put it: a first test also makes its set, and a rule is stored under its kind's id. */
function changeOf(command: Command, changes: readonly Change[]): Change | undefined {
  if (changes.length === 0) return undefined;
  if (command.action === 'add_test') {
    const expected = command.expected === undefined ? '' : `\nExpected: ${command.expected}`;
    return { label: 'Test', after: command.question + expected };
  }
  if (command.action === 'add_rule') {
    const { kind, text } = command;
    const lines = [kind !== 'custom' && KINDS[kind].title, text];
    return { label: 'Rule for every answer', after: lines.filter(Boolean).join('\n') };
  }
  return changes.find(({ after }) => after !== 'On') ?? changes[0];
}

/** Each candidate with its change. One that would change nothing is left out, and the notes say why. */
export function* listItems(
  start: Brief,
  candidates: readonly Candidate[],
  wish: Wish,
): Steps<{ items: ListedItem[]; notes: string[] }> {
  const items: ListedItem[] = [];
  let brief = start;
  for (const candidate of candidates) {
    const { edits, wanted } = propose(brief, [candidate.command], wish);
    const after = applyEdits(brief, edits);
    const change = wanted[0]
      ? { label: 'Source that needs its link', after: wanted[0].name }
      : changeOf(candidate.command, diffBriefs(brief, after));
    if (change) items.push({ ...candidate, change });
    if (!candidate.isUnticked) brief = after;
    yield;
  }
  const unticked = candidates.flatMap(({ command, isUnticked }) => (isUnticked ? addressesIn(command) : []));
  const unwanted = [...unticked, ...linksRuledOut(wish.text)];
  return { items, notes: propose(start, tickedCommands(candidates), wish, unwanted).notes };
}

/** The list that a command adds to, and the name that its item has there. */
function additionOf(command: Command): [list: string, name: string] | [] {
  if (command.action === 'add_task') return ['tasks', command.name];
  if (command.action === 'add_source') return ['sources', command.name];
  if (command.action === 'add_search_rule') return ['searchRules', command.topic];
  if (command.action === 'add_boundary') return [command.kind, command.topic];
  if (command.action === 'add_starter') return ['starters', command.title];
  if (command.action === 'add_rule') return ['rules', command.text ?? command.kind];
  return [];
}

function positionOf(items: readonly Candidate[], list: string, name: string): number {
  return items.findIndex(({ command }) => {
    const [itsList, itsName] = additionOf(command);
    return itsList === list && nameKey(itsName) === nameKey(name);
  });
}

/** The item that a later command is about, if the proposal has it. */
function positionMeant(items: readonly Candidate[], command: Command): number {
  if (command.action === 'remove') return positionOf(items, command.list, command.name);
  if (command.action === 'change_task') return positionOf(items, 'tasks', command.name);
  if (command.action.startsWith('set_'))
    return items.findIndex((item) => item.command.action === command.action);
  const [list, name = ''] = additionOf(command);
  return list === undefined ? -1 : positionOf(items, list, name);
}

function merged(earlier: Candidate, later: Candidate): Candidate {
  const [was, now] = [earlier.command, later.command];
  if (now.action === 'remove') return { ...earlier, isUnticked: true };
  if (now.action !== 'change_task' || was.action !== 'add_task') return later;
  const { newName = was.name, description = was.description, when = was.when } = now;
  return { ...later, command: { ...was, name: newName, description, when } };
}

/** An item that speaks of the agent by its name follows a change of that name. */
function afterRename(item: Candidate, was: Command, now: Command): Candidate {
  const { command } = item;
  if (was.action !== 'set_name' || now.action !== 'set_name' || !('text' in command) || !command.text)
    return item;
  return { ...item, command: { ...command, text: renamedIn(command.text, was.text, now.text) } };
}

/** The list after later commands. One about an item of the list changes that item, and the rest go at the end. */
export function refined(items: readonly Candidate[], later: readonly Candidate[]): Candidate[] {
  let result = [...items];
  for (const candidate of later) {
    const position = positionMeant(result, candidate.command);
    const earlier = result[position];
    if (earlier)
      result = result.map((item) =>
        item === earlier ? merged(earlier, candidate) : afterRename(item, earlier.command, candidate.command),
      );
    else result.push(candidate);
  }
  return result;
}

/** Whether a command would undo or replace what a sentence plainly said. */
export function overrules(items: readonly Candidate[], command: Command): boolean {
  const earlier = items[positionMeant(items, command)];
  return earlier !== undefined && !earlier.isGuess && command.action !== 'change_task';
}

/** A model does not say where an item came from, so this is the sentence that shares most words with it. */
export function likeliestSentence(command: Command, unread: readonly UnusedSentence[]): string {
  const { action, ...values } = command;
  const words = new Set(significantWords(Object.values(values).join(' ')));
  const scored = unread.map(({ sentence }) => ({
    sentence,
    shared: new Set(significantWords(sentence).filter((word) => words.has(word))).size,
  }));
  return scored.filter(({ shared }) => shared > 0).sort((a, b) => b.shared - a.shared)[0]?.sentence ?? '';
}

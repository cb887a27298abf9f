// Scores the reading of a labelled message by what it would do to the draft.
import { readFileSync } from 'node:fs';
import { findLinks } from '../../src/authoring/links/message.js';
import { listsOf } from '../../src/authoring/proposals/outline.js';
import { propose } from '../../src/authoring/proposals/propose.js';
import { commandSchema } from '../../src/authoring/proposals/vocabulary.js';
import { applyEdits } from '../../src/brief/edits.js';
import { parseBrief } from '../../src/brief/parse.js';
import { readMessage } from '../../src/understanding/read.js';

const beside = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

export const DRAFTS = Object.fromEntries(
  Object.entries({ blank: { agent: { name: '' } }, ...JSON.parse(beside('drafts.json')) }).map(
    ([key, brief]) => [key, parseBrief(brief)],
  ),
);

export const corpus = (name) =>
  beside(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export function situationOf({ draft, step }) {
  const brief = DRAFTS[draft];
  const { name, description, primaryUsers } = brief.agent;
  const purpose = !name ? 'name' : !description ? 'description' : !primaryUsers ? 'users' : 'none';
  return {
    brief,
    asks: { purpose, knowledge: 'sources', directives: 'rules', review: 'none' }[step] ?? step,
  };
}

const itemsOf = (brief, part) => listsOf(brief)[part].items;

const TEXTS = {
  name: 'name',
  description: 'description',
  users: 'primaryUsers',
  tone: 'persona',
  format: 'responseFormat',
};

/** In the form of the corpus's `changes`, each with its new text. */
function changesBetween(before, after) {
  const changes = [];
  for (const [part, field] of Object.entries(TEXTS))
    if (before.agent[field] !== after.agent[field])
      changes.push({ do: 'set', part, text: after.agent[field] });
  if (before.instructions !== after.instructions)
    changes.push({ do: 'set', part: 'instructions', text: after.instructions });
  if (before.webSearch.enabled !== after.webSearch.enabled)
    changes.push({ do: 'add', part: 'searchRules', text: 'web search' });
  const textsOf = (brief, part) =>
    itemsOf(brief, part)
      // It is how a scope is put beside an author's own instructions.
      .filter(({ name }) => name !== undefined && name !== 'any other topic')
      .map(({ path, when, ...item }) => [...Object.values(item), when === 'later' ? 'future' : ''].join(' '));
  for (const part of Object.keys(listsOf(before))) {
    const [old, now] = [textsOf(before, part), textsOf(after, part)];
    const gone = [...old.keys()].filter((item) => !now.includes(old[item]));
    const come = [...now.keys()].filter((item) => !old.includes(now[item]));
    for (const item of gone) {
      const place = item - changes.filter((change) => change.part === part && change.do === 'remove').length;
      const isChanged = come.includes(place);
      if (isChanged) come.splice(come.indexOf(place), 1);
      changes.push(
        isChanged ? { do: 'change', part, item, text: now[place] } : { do: 'remove', part, item, text: '' },
      );
    }
    changes.push(...come.map((item) => ({ do: 'add', part, text: now[item] })));
  }
  return changes;
}

function fits(wanted, made) {
  const holds = (word) => (made.text ?? '').toLowerCase().includes(word.toLowerCase());
  const isNew = (change) => change.do === 'add' || change.do === 'set';
  return (
    [wanted.part].flat().includes(made.part) &&
    (isNew(wanted) ? isNew(made) : wanted.do === made.do && wanted.item === made.item) &&
    (wanted.has ?? []).every(holds) &&
    !(wanted.lacks ?? []).some(holds)
  );
}

/** Removing the last item and adding another cannot be told from changing it. */
const apart = (changes) =>
  changes.flatMap((change) =>
    change.do === 'change'
      ? [
          { ...change, do: 'remove', text: '', has: [], lacks: [] },
          { ...change, do: 'add' },
        ]
      : change,
  );

function compare(wanted, made) {
  const left = [...made];
  const missing = wanted.filter((change) => {
    const at = left.findIndex((each) => fits(change, each));
    return at < 0 || left.splice(at, 1).length === 0;
  });
  return { missing, wrong: left };
}

/** `understood`, `asked`, `missed` (harmless, and not what was meant) or `spoiled` (a change that was not asked for). */
export function score(message) {
  const situation = situationOf(message);
  const found = findLinks(message.text);
  const started = performance.now();
  const reading = readMessage(message.text, found, situation);
  const ms = performance.now() - started;
  const result = (outcome, made = []) => ({ outcome, reading, made, ms });
  if (reading.kind === 'unclear') return result(reading.choices.length > 0 ? 'asked' : 'missed');
  // A proposal saves nothing until it is accepted.
  if (reading.kind === 'description') return result('asked');
  if (reading.kind !== 'content' && reading.kind !== 'edit') {
    // The bot settles “put it back” by what was done last.
    const isRestore = reading.move === 'restore';
    const move = isRestore
      ? message.command === 'redo'
        ? 'redo'
        : 'undo'
      : reading.move?.replace('step:review', 'review');
    // Sending a draft for approval unasked is as bad as changing it.
    if (['submit', 'undo', 'redo', 'fix-all'].includes(move) && move !== message.command)
      return result('spoiled');
    const isRight =
      reading.kind === message.kind && move === message.command?.replace('step:review', 'review');
    return result(isRight ? 'understood' : 'missed');
  }
  const commands = reading.commands.flatMap((command) => commandSchema.safeParse(command).data ?? []);
  const { edits, wanted } = propose(situation.brief, commands, { text: message.text, ...found });
  const made = changesBetween(situation.brief, applyEdits(situation.brief, edits));
  if (message.command === 'use-suggestions')
    return result(
      made.length > 0 && made.every(({ part }) => part === 'starters') ? 'understood' : 'spoiled',
      made,
    );
  if (made.length === 0) return result(wanted.length > 0 ? 'asked' : 'missed');
  const { missing, wrong } = compare(apart(message.changes ?? []), apart(made));
  return result(wrong.length > 0 ? 'spoiled' : missing.length > 0 ? 'missed' : 'understood', made);
}

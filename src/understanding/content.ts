// Words that answer the open question.
import type { Command } from '../authoring/proposals/vocabulary.js';
import type { Brief } from '../brief/schema/brief.js';
import { starterFrom } from './edits/additions.js';
import { customRule } from './edits/rules.js';
import { taskNamed } from './edits/tasks.js';
import type { Phrase } from './english/phrase.js';
import type { Clause } from './grammar/clause.js';
import { type Context, impossible, type Meaning, type OpenQuestion } from './reading.js';
import { type Answer, isGibberish } from './content/answer.js';
import { instructionFrom, readInstructions, readRules } from './content/conduct.js';
import { readName } from './content/name.js';
import { readDescription, readUsers } from './content/purpose.js';
import { readStarters } from './content/starters.js';
import { readBoundaries, readSources, readTasks } from './content/subjects.js';

const READERS: Partial<Record<OpenQuestion, (answer: Answer) => Meaning | undefined>> = {
  name: readName,
  description: readDescription,
  users: readUsers,
  tasks: readTasks,
  sources: readSources,
  boundaries: readBoundaries,
  starters: readStarters,
  rules: readRules,
  instructions: readInstructions,
};

/** “Never guess” can be a rule, but no name or task. */
const TAKE_NEGATIONS: readonly OpenQuestion[] = ['description', 'starters', 'rules', 'instructions'];

/** `isListed` says that it is a line of a list, which is surely meant as content. */
export function readContent(
  clause: Clause,
  sentence: Phrase,
  { asks, brief }: Context,
  isListed: boolean,
): Meaning | undefined {
  const { body, isNegated } = clause;
  // A name may be made up.
  if (asks !== 'name' && isGibberish(body))
    return { ...impossible('I could not read that as words, so I changed nothing.'), isFinal: true };
  if (body.isEmpty || (isNegated && !TAKE_NEGATIONS.includes(asks))) return undefined;
  return READERS[asks]?.({ ...clause, sentence, isListed, brief });
}

/** The whole text as the answer, with nothing read into it. */
export function asTyped(text: string, asks: OpenQuestion, brief: Brief): Command[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  switch (asks) {
    case 'name':
    case 'description':
    case 'users':
      return [{ action: `set_${asks}`, text }];
    case 'tasks':
      return lines.map((line) => taskNamed(line));
    case 'boundaries':
      return lines.map((topic) => ({ action: 'add_boundary', kind: 'decline', topic }));
    case 'starters':
      return lines.map((line) => starterFrom(line, brief));
    case 'rules':
      return lines.map(customRule);
    case 'instructions':
      return [instructionFrom(text, brief)];
    default:
      return [];
  }
}

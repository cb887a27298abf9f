import { formatPath } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import { significantWords } from '../prose/words.js';
import { taskEntries, type TaskEntry } from './body.js';

/** The tasks and generative topics that an author's own instructions seem not to mention. `instructions` is the whole text. */
export function unmentionedTasks(brief: Brief, instructions: string): TaskEntry[] {
  if (brief.instructions === undefined) return [];
  const said = new Set(significantWords(instructions));
  const tasks = taskEntries(brief);
  const uses = new Map<string, number>();
  for (const [, { name = '' }] of tasks)
    for (const word of new Set(significantWords(name))) uses.set(word, (uses.get(word) ?? 0) + 1);
  return tasks.filter(([, { name = '', description = '' }]) => {
    const words = significantWords(name);
    const own = words.filter((word) => uses.get(word) === 1);
    if (words.length === 0 || (own.length > 0 ? own : words).some((word) => said.has(word))) return false;
    const described = new Set(significantWords(description));
    const echoed = [...described].filter((word) => said.has(word)).length;
    return echoed === 0 || echoed * 3 < described.size;
  });
}

export const pathsOfTasks = (tasks: readonly TaskEntry[]): Set<string> =>
  new Set(tasks.map(([path]) => formatPath(path)));

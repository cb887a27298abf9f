import { sourceLine, taskEntries, taskLine } from '../authoring/instructions/body.js';
import { staysWithinLimit } from '../authoring/instructions/compose.js';
import { pathsOfTasks, unmentionedTasks } from '../authoring/instructions/mentions.js';
import { significantWords } from '../authoring/prose/words.js';
import { sourceLabel } from '../authoring/sources.js';
import { formatPath, type Path } from '../base/path.js';
import { isBlank, quote, someOf } from '../base/text.js';
import { set } from '../brief/edits.js';
import type { Rule } from '../checks/rule.js';
import type { ResolvedAgent } from './target.js';

interface Unsaid {
  path: Path;
  /** Such as `the purpose of “Leave policy”`. */
  label: string;
  /** As composed instructions would have it. */
  line: string;
}

/** A number or a short code, such as UK, is often the whole point. */
const pointsOf = (text: string): string[] => [
  ...significantWords(text),
  ...(text.match(/\b(?:[A-Z]{2}|\d+)\b/g) ?? []),
];

/** What only composed instructions would tell the agent, and the author's own do not seem to say. */
export function unsaidGuidance({ brief, target, parts, instructions }: ResolvedAgent): Unsaid[] {
  if (isBlank(brief.instructions)) return [];
  const said = new Set(pointsOf(instructions));
  const isUnsaid = (name: string, text = ''): boolean => {
    const named = new Set(pointsOf(name));
    const words = [...new Set(pointsOf(text))].filter((word) => !named.has(word));
    return words.length > 0 && words.filter((word) => said.has(word)).length * 2 <= words.length;
  };
  const unmentioned = pathsOfTasks(unmentionedTasks(brief, instructions));
  const tasks = taskEntries(brief).flatMap(([path, task]) => {
    const { name = '', description } = task;
    const isTopic = path[0] === 'conversations';
    // A task that is not mentioned at all has a finding of its own.
    if (unmentioned.has(formatPath(path)) ? !isTopic : !isUnsaid(name, description)) return [];
    const label = `${isTopic ? 'the generative topic' : 'the description of'} ${quote(name)}`;
    return { path, label, line: taskLine(task) };
  });
  const built = new Set(target.describesSources ? [] : parts.sources);
  const sources = brief.knowledge.flatMap((source, index) => {
    const name = sourceLabel(source);
    return built.has(source) && isUnsaid(name, source.purpose)
      ? { path: ['knowledge', index], label: `the purpose of ${quote(name)}`, line: sourceLine(source) }
      : [];
  });
  return [...tasks, ...sources];
}

export const unsaidGuidanceRule: Rule<ResolvedAgent> = {
  id: 'guidance-not-in-instructions',
  severity: 'warning',
  title: 'The author’s instructions lack what a task, topic or source says',
  why: 'Only composed instructions pass that on, so the agent never learns it.',
  *check(agent) {
    const unsaid = agent.instructions.length > agent.target.limits.instructions ? [] : unsaidGuidance(agent);
    if (unsaid.length === 0) return;
    const after = `${(agent.brief.instructions ?? '').trimEnd()}\n\n${unsaid.map(({ line }) => line).join('\n')}`;
    yield {
      path: ['instructions'],
      message: `Your own instructions replace the composed ones, so the agent does not get ${someOf(
        unsaid.map(({ label }) => label),
        5,
        'or',
      )}. Say there what it needs to know.`,
      ...(staysWithinLimit(agent, { instructions: after }) && {
        fix: { title: 'Add it to the instructions', edits: [set(['instructions'], after)] },
      }),
    };
  },
};

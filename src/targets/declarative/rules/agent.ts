import { redactSecrets } from '../../../authoring/secrets.js';
import { type Path, stringsIn, textAt } from '../../../base/path.js';
import { formatNumber, isBlank, quote } from '../../../base/text.js';
import type { Problem, Rule } from '../../../checks/rule.js';
import { APP_LIMITS } from '../limits.js';
import { itemsAt, type Manifest, type OpenedPackage } from '../opened-package.js';

function* repeats({ json }: Manifest, list: string, field: string): Generator<[value: string, path: Path]> {
  const seen = new Map<string, number>();
  for (const item of itemsAt(json, [list])) {
    const value = textAt(json, [...item, field]);
    if (value === undefined) continue;
    if (seen.get(value) === 1) yield [value, [...item, field]];
    seen.set(value, (seen.get(value) ?? 0) + 1);
  }
}

function* textProblems({ file, json }: Manifest): Generator<Problem> {
  for (const field of ['name', 'description', 'instructions']) {
    if (isBlank(textAt(json, [field]))) yield { file, path: [field], message: `The agent has no ${field}.` };
  }
  for (const [text, path] of stringsIn(json)) {
    if (path[0] === 'instructions' || text.length <= APP_LIMITS.otherText) continue;
    yield {
      file,
      path,
      message: `The text ${quote(redactSecrets(text), 40)} is over ${formatNumber(APP_LIMITS.otherText)} characters.`,
    };
  }
}

export const agentRules: Rule<OpenedPackage>[] = [
  {
    id: 'package-agent-text',
    severity: 'error',
    title: 'The agent’s name, description or instructions are blank, or a text is too long',
    why: 'Microsoft requires them, although its schema lets them through.',
    check: ({ agent }) => (agent ? textProblems(agent) : []),
  },
  {
    id: 'package-agent-repeat',
    severity: 'error',
    title: 'A capability, an action or a starter’s title is given twice',
    why: 'Each must be unique, although Microsoft’s schema lets repeats through.',
    *check({ agent }) {
      if (!agent) return;
      for (const [name, path] of repeats(agent, 'capabilities', 'name')) {
        yield { file: agent.file, path, message: `The capability ${name} is given twice. Merge the two.` };
      }
      for (const field of ['id', 'file']) {
        for (const [value, path] of repeats(agent, 'actions', field)) {
          const message = `Two actions have the ${field} ${quote(value)}. Give each its own, or remove one.`;
          yield { file: agent.file, path, severity: 'warning', subject: [value, field], message };
        }
      }
      for (const [title, path] of repeats(agent, 'conversation_starters', 'title')) {
        // Microsoft's page forbids it, but agents that have it run.
        yield {
          file: agent.file,
          path,
          severity: 'warning',
          message: `Two starters have the title ${quote(redactSecrets(title))}.`,
        };
      }
    },
  },
];

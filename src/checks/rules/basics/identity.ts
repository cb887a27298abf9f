import { asSentence, countOf, formatNumber, isBlank, oneLine } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { isImported } from '../../../brief/imported.js';
import { inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';

export function overLimit(what: string, length: number, limit: number): string {
  return `${what} ${countOf(length - limit, 'character')} over the limit of ${formatNumber(limit)}.`;
}

export const identityRules: Rule[] = [
  {
    id: 'name-missing',
    severity: 'error',
    title: 'The agent has no name',
    why: 'People pick an agent by its name, and an upload without one is refused.',
    *check({ brief }) {
      if (isBlank(brief.agent.name))
        yield { path: ['agent', 'name'], message: 'The agent has no name. Give it one.' };
    },
  },
  {
    id: 'name-too-long',
    severity: 'error',
    title: 'The name is over the target’s limit',
    why: 'The target refuses a longer name.',
    *check({ brief, target }) {
      const { length } = oneLine(brief.agent.name);
      const limit = target.limits.name;
      if (length > limit)
        yield { path: ['agent', 'name'], message: `${overLimit('The name is', length, limit)} Shorten it.` };
    },
  },
  {
    id: 'description-missing',
    severity: 'error',
    title: 'The agent has no description',
    why: 'People and Copilot both read the description to decide when to use the agent, and an upload needs one.',
    *check({ brief, target }) {
      if (!isBlank(brief.agent.description)) return;
      const path = ['agent', 'description'];
      const useCase = asSentence(brief.business.useCase ?? '');
      const isUsable =
        useCase !== '' && useCase.length <= target.limits.description && !/\[\[|\]\]/.test(useCase);
      yield {
        path,
        ...(target.tolerates(brief, 'no-description') && { severity: 'warning' }),
        message: 'The agent has no description. Say in a sentence what it is for.',
        ...(isUsable && { fix: { title: 'Use the use case', edits: [set(path, useCase)] } }),
      };
    },
  },
  {
    id: 'description-too-long',
    severity: 'error',
    title: 'The description is over the target’s limit',
    why: 'The target refuses a longer description.',
    *check({ brief, target }) {
      const { length } = oneLine(brief.agent.description ?? '');
      const limit = target.limits.description;
      if (length <= limit) return;
      yield {
        path: ['agent', 'description'],
        message: `${overLimit('The description is', length, limit)} Shorten it.`,
      };
    },
  },
  {
    id: 'tasks-missing',
    severity: 'error',
    title: 'No task is in scope',
    why: 'Tasks say what the agent is for. Composed instructions are made from them, and an approver decides by them.',
    *check({ brief }) {
      if (inScope(brief.capabilities).some(({ name }) => !isBlank(name))) return;
      if (brief.instructions !== undefined && isImported(brief)) {
        const message =
          'No tasks are listed. Listing them tells an approver what the agent does, and gives its tests a start.';
        yield { path: ['capabilities'], severity: 'info', message };
        return;
      }
      yield {
        path: ['capabilities'],
        severity: isBlank(brief.instructions) ? 'error' : 'warning',
        message:
          brief.capabilities.length > 0 && inScope(brief.capabilities).length === 0
            ? 'Every task is marked for later, so the agent would do nothing. Mark at least one for now.'
            : 'The agent has no task. Add at least one thing that it should do.',
      };
    },
  },
  {
    id: 'item-unnamed',
    severity: 'warning',
    title: 'A task has no name, or a boundary no topic',
    why: 'It is left out of the instructions.',
    *check({ brief: { capabilities, boundaries } }) {
      for (const [index, { name }] of capabilities.entries()) {
        if (isBlank(name))
          yield {
            path: ['capabilities', index, 'name'],
            subject: 'no name',
            message: `Task ${index + 1} has no name, so it is left out.`,
          };
      }
      for (const kind of ['decline', 'refuse'] as const) {
        for (const [index, { topic }] of boundaries[kind].entries()) {
          if (!isBlank(topic)) continue;
          yield {
            path: ['boundaries', kind, index, 'topic'],
            subject: kind,
            message: `A topic to ${kind} is empty, so it is left out.`,
          };
        }
      }
    },
  },
];

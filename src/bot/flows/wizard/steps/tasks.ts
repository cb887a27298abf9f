import { isBlank, oneLine } from '../../../../base/text.js';
import { deferred, inScope } from '../../../../brief/scope.js';
import { listStep, putEntry } from '../../../core/lists/list-step.js';
import { laterBadge, PHASE_FIELD, phaseIn } from '../../../core/lists/phase.js';
import { sameText } from '../../../core/lists/typed-items.js';

const LIST = ['capabilities'];

export const tasks = listStep({
  id: 'tasks',
  title: 'Tasks',
  noun: 'task',
  typedInto: 'name',
  covers: ['capabilities'],
  summary({ capabilities }) {
    const [now, later] = [inScope(capabilities), deferred(capabilities)];
    return `${now.map(({ name }) => name).join(' · ') || 'None yet'}${later.length > 0 ? ` (${later.length} for later)` : ''}`;
  },
  view: () => ({
    question: 'What should it do?',
    hint: 'One task is enough to start. You can also type them, one per line, with “(later)” after any that can wait.',
  }),
  entries: ({ capabilities }) =>
    capabilities.map(({ name, description, phase }, index) => ({
      path: [...LIST, index],
      title: name ?? 'Unnamed task',
      details: [description],
      values: { name, description, phase },
      ...laterBadge(phase),
    })),
  fields: () => [
    { id: 'name', label: 'Task', placeholder: 'Explain the travel policy' },
    {
      id: 'description',
      label: 'How to do it well (optional)',
      kind: 'long',
      placeholder: 'Give the limit for the user’s country and name the policy',
    },
    PHASE_FIELD,
  ],
  save({ brief }, form, editing) {
    const { name = '', description } = form;
    if (isBlank(name)) return { problems: { name: 'Say what the task is.' } };
    const isTaken = brief.capabilities.some(
      (task, index) => index !== editing?.path[1] && sameText(task.name, name),
    );
    if (isTaken) return { problems: { name: 'That task is on the list already.' } };
    return { edits: putEntry(LIST, editing, { name: oneLine(name), description, phase: phaseIn(form) }) };
  },
  asks: () => 'tasks',
});

import { splitKeywords } from '../../../authoring/test-sets/methods.js';
import { isList } from '../../../base/path.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { tasksOf } from '../../../evals/suggest.js';
import { clip } from '../../core/cards/parts.js';
import { type Binding, TEXT } from '../../core/steps/bindings.js';

export const QUESTION: Binding = {
  id: 'question',
  label: 'What a user asks',
  kind: 'long',
  placeholder: 'How much leave do I get?',
  needed: 'Write what a user would ask.',
};

export const EXPECTED_ANSWER: Binding = {
  id: 'expected',
  label: 'What a right answer says',
  kind: 'long',
  max: 4000,
  placeholder: 'The facts, in a sentence or two',
  takesTyping: true,
};

export const KEYWORDS: Binding = {
  id: 'keywords',
  label: 'Keywords (optional)',
  max: 1000,
  hint: 'Figures or words to look for in the answer, with commas between. They need no model to score.',
  codec: {
    show: (stored) => (isList(stored) ? stored.map((keyword) => TEXT.show(keyword)).join(', ') : ''),
    store: (text) => (splitKeywords(text).length > 0 ? splitKeywords(text) : undefined),
  },
};

const NO_TASK = '(none)';
/** More would not fit on a card beside a page of tests. */
const MOST_TASKS = 40;

export function taskField(brief: Brief): Binding {
  const names = new Map(
    tasksOf(brief)
      .slice(0, MOST_TASKS)
      .map(({ name = '' }) => [clip(name, 100), name]),
  );
  return {
    id: 'capability',
    label: 'The task that it tests',
    kind: 'dropdown',
    unset: NO_TASK,
    choices: [
      { value: NO_TASK, title: 'None in particular' },
      ...[...names.keys()].map((name) => ({ value: name, title: name })),
    ],
    codec: { ...TEXT, store: (text) => names.get(text) },
  };
}

import { isRecord, valueAt } from '../../../../base/path.js';
import { isBlank, oneLine } from '../../../../base/text.js';
import { append, type Edit, remove, set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { type Entry, listStep, putEntry } from '../../../core/lists/list-step.js';

const KINDS = {
  decline: {
    badge: ['Declines', 'Accent'],
    choice: 'Decline, and say where to go instead',
    note: 'redirect',
  },
  refuse: { badge: ['Refuses', 'Attention'], choice: 'Refuse, and say why', note: 'reason' },
  internalOnly: {
    badge: ['Internal only', 'Accent'],
    choice: 'Answer from its own sources only, never the web',
    note: undefined,
  },
  handle: {
    badge: ['Answers', 'Accent'],
    choice: 'Answer this, and nothing outside its tasks',
    note: undefined,
  },
} as const;

type Kind = keyof typeof KINDS;

function entry(kind: Kind, index: number, topic = '', note?: string): Entry {
  return {
    path: ['boundaries', kind, index],
    title: topic,
    badge: [...KINDS[kind].badge],
    details: [note],
    values: { kind, topic, note },
  };
}

function entriesOf({ boundaries }: Brief): Entry[] {
  return [
    ...boundaries.decline.map(({ topic, redirect }, index) => entry('decline', index, topic, redirect)),
    ...boundaries.refuse.map(({ topic, reason }, index) => entry('refuse', index, topic, reason)),
    ...boundaries.internalOnly.map((topic, index) => entry('internalOnly', index, topic)),
    ...boundaries.handle.map((topic, index) => entry('handle', index, topic)),
  ];
}

function put(kind: Kind, topic: string, note: string | undefined, editing?: Entry): Edit[] {
  const key = KINDS[kind].note;
  if (key) return putEntry(['boundaries', kind], editing, { topic, [key]: note });
  return [editing ? set(editing.path, topic) : append(['boundaries', kind], topic)];
}

/** Moves an entry to another kind's list, with any fields of the author's own. */
function move(brief: Brief, editing: Entry, kind: Kind, topic: string, note: string | undefined): Edit[] {
  const old = valueAt(brief, editing.path);
  const key = KINDS[kind].note;
  if (!key || !isRecord(old)) return [remove(editing.path), ...put(kind, topic, note)];
  const { redirect, reason, ...own } = old;
  return [remove(editing.path), ...putEntry(['boundaries', kind], undefined, { ...own, topic, [key]: note })];
}

export const boundariesStep = listStep({
  id: 'boundaries',
  title: 'Boundaries',
  noun: 'boundary',
  typedInto: 'topic',
  covers: ['boundaries'],
  summary: (brief) =>
    entriesOf(brief)
      .map(({ badge, title }) => `${badge?.[0] ?? ''}: ${title}`)
      .join(' · ') || 'None',
  view: () => ({
    question: 'What should it stay away from?',
    hint: 'Optional. You can also just say it, such as “don’t discuss pay, send people to the payroll team”.',
  }),
  entries: entriesOf,
  fields: () => [
    { id: 'topic', label: 'Topic', placeholder: 'payroll errors' },
    {
      id: 'kind',
      label: 'What it does',
      kind: 'choice',
      value: 'decline',
      choices: Object.entries(KINDS).map(([value, { choice }]) => ({ value, title: choice })),
    },
    { id: 'note', label: 'Where to go instead, or the reason', max: 500, placeholder: 'The payroll team' },
  ],
  save({ brief }, form, editing) {
    const [kind, topic, note] = [form.kind as Kind, oneLine(form.topic ?? ''), form.note];
    if (topic === '') return { problems: { topic: 'Name the topic.' } };
    if (kind === 'decline' && isBlank(note))
      return { problems: { note: 'Say where people should go instead.' } };
    if (kind === 'refuse' && isBlank(note))
      return { problems: { note: 'Give the reason that people will be told.' } };
    return {
      edits:
        editing && editing.values?.kind !== kind
          ? move(brief, editing, kind, topic, note)
          : put(kind, topic, note, editing),
    };
  },
  asks: () => 'boundaries',
});

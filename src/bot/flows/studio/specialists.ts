import { sourceLabel } from '../../../authoring/sources.js';
import type { Path } from '../../../base/path.js';
import { isBlank } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Specialist } from '../../../brief/schema/architecture.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import { STUDIO } from '../../../targets/studio/profile.js';
import { notice } from '../../core/cards/parts.js';
import { type Item, namesOf, type Part, summaryOf } from '../../core/lists/collection.js';
import { pickStep } from '../../core/lists/pick-step.js';
import type { Binding } from '../../core/steps/bindings.js';
import { formStep } from '../../core/steps/form-step.js';
import { studioCollection } from './collection-step.js';
import { nameField } from './fields.js';

const PATH = ['architecture', 'children'];
const TYPE = ['architecture', 'type'];

const SCHEMA_NAME: Binding = {
  id: 'schemaName',
  label: 'Its schema name',
  placeholder: 'acme_Payroll',
  hint: 'In that agent’s settings, under Advanced, then Metadata.',
  needed: 'The link needs the schema name of the other agent.',
};

const SET_UP = [
  'Before you import, that agent must be:',
  '1. In the same environment.',
  '2. Published.',
  '3. Set to let other agents connect to it.',
];

/** A new one has no name yet, and is a link when it starts with a place for the schema name. */
function isLink(child: Partial<Specialist>, { architecture }: Brief): boolean {
  if (!('name' in child)) return 'schemaName' in child;
  return architecture.type === 'connected-agent' || !isBlank(child.schemaName);
}

export function mentionsBySpecialists({ architecture }: Brief, field: 'knowledge' | 'tools'): Path[] {
  return architecture.children.flatMap((child, index) =>
    (child[field] ?? []).map((_, at) => [...PATH, index, field, at, 'name']),
  );
}

function ownParts({ value, path }: Item<Specialist>, { knowledge, integrations }: Brief): Part[] {
  const hint = 'What you give to a specialist, the main agent no longer uses by itself.';
  return [
    formStep({
      id: 'instructions',
      title: 'Its instructions',
      offer: 'Composed from its role until you write your own.',
      summary: () => value.instructions || undefined,
      view: () => ({ question: 'How should it work?', hint: 'The main agent’s directives apply to it too.' }),
      path,
      bindings: [
        {
          id: 'instructions',
          label: 'Instructions',
          kind: 'long',
          max: STUDIO.limits.instructions,
          takesTyping: true,
        },
      ],
    }),
    pickStep({
      id: 'knowledge',
      title: 'Its knowledge',
      offer: 'Optional. The sources that it searches.',
      question: 'Which sources are its own?',
      hint,
      whenEmpty: 'The agent has no sources yet. Type “knowledge” to add one, then come back.',
      path: [...path, 'knowledge'],
      picked: namesOf(value.knowledge),
      offered: inScope(knowledge).map(sourceLabel),
    }),
    pickStep({
      id: 'tools',
      title: 'Its tools',
      offer: 'Optional. The tools that it uses.',
      question: 'Which tools are its own?',
      hint,
      whenEmpty: 'The agent has no tools yet. Type “tools” to add one, then come back.',
      path: [...path, 'tools'],
      picked: namesOf(value.tools),
      offered: namesOf(inScope(integrations).filter(({ type }) => type !== 'client-action')),
    }),
  ];
}

export const specialists = studioCollection<Specialist>({
  id: 'specialists',
  title: 'Specialists',
  noun: 'specialist',
  offer: 'Hand requests to specialists of its own, or to agents that already exist.',
  covers: ['architecture'],
  question: 'Who does it hand requests to?',
  hint: 'A specialist is built with this agent. A connected agent exists already, and is only linked.',
  path: PATH,
  values: ({ architecture }) => architecture.children,
  summary: ({ architecture }) => summaryOf(architecture.children),
  kinds: [
    { title: 'a specialist', seed: {} },
    { title: 'a connected agent', seed: { schemaName: '' } },
  ],
  basics: (child, brief) => [
    nameField('Payroll'),
    ...(isLink(child, brief) ? [SCHEMA_NAME] : []),
    { id: 'role', label: 'What it does', kind: 'long', placeholder: 'Explains payslips and deductions' },
    { id: 'routingRule', label: 'When to hand over', kind: 'long', placeholder: 'Any question about pay' },
  ],
  describe: (child, brief) =>
    [isLink(child, brief) && 'Connected agent', child.schemaName, child.role ?? child.routingRule]
      .filter(Boolean)
      .join(' · ') || undefined,
  parts: (item, brief) => (isLink(item.value, brief) ? [] : ownParts(item, brief)),
  advice: ({ brief }, item) => (item && isLink(item.value, brief) ? [notice('emphasis', ...SET_UP)] : []),
  alongside(brief, child) {
    const { type, children } = brief.architecture;
    if (!child) return children.length === 1 ? [set(TYPE, undefined)] : [];
    return type === 'connected-agent' && isLink(child, brief) ? [] : [set(TYPE, 'multi-agent')];
  },
});

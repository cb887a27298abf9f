import type { MatchOrder } from '../../authoring/routing/preview.js';
import { isList, textOf, valueAt } from '../../base/path.js';
import type { Routing } from '../target.js';
import { phrasesOf } from './analysis/index.js';
import type { Component, ComponentKind } from './components.js';
import type { StudioAgent } from './plan/plan.js';
import { nodesOf } from './walk.js';

const ORDER: MatchOrder = [
  ['description', 'meaning'],
  ['name', 'words'],
  ['parameters', 'words'],
];
const ORIGINS: Partial<Record<ComponentKind, string>> = { topic: 'Topic', tool: 'Tool' };

function parametersOf({ data }: Component): { name: string; description: string }[] {
  const inputs = (isList(data?.inputs) ? data.inputs : []).filter(
    (input) => valueAt(input, ['kind']) === 'AutomaticTaskInput',
  );
  const questions = nodesOf(data).filter(({ fields }) => fields.kind === 'Question');
  return [
    ...inputs.map((input) => ({
      name: textOf(valueAt(input, ['propertyName'])),
      description: textOf(valueAt(input, ['description'])),
    })),
    ...questions.map(({ fields }) => ({
      name: textOf(fields.variable).replace(/^.*\./, ''),
      description: textOf(fields.prompt),
    })),
  ];
}

/** The topics, tools and specialists that the orchestrator chooses among, as they will be built. */
export function studioRouting({ plan: { bot, clientActions } }: StudioAgent): Routing {
  const candidates = [...bot.components, ...clientActions.flatMap(({ topics }) => topics)].flatMap(
    (component) => {
      const { kind, name, data, parent } = component;
      const description = textOf(data?.modelDescription ?? valueAt(data, ['beginDialog', 'description']));
      const phrases = phrasesOf(component);
      if (parent || component.columns?.statecode === '1' || (description === '' && phrases.length === 0))
        return [];
      return {
        origin: ORIGINS[kind] ?? 'Specialist',
        group: '',
        name,
        description: [description, ...phrases].filter(Boolean).join(' · '),
        parameters: parametersOf(component).map((parameter) => `${parameter.name} ${parameter.description}`),
      };
    },
  );
  return { candidates, order: ORDER, noun: 'topics, tools and specialists' };
}

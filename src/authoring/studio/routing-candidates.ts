import { isList, textOf, valueAt } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import { phrasesOf } from './analysis/index.js';
import { stepsOf } from './analysis/walk.js';
import type { Component, ComponentKind } from './components.js';
import { draftPlan } from './plan.js';

export interface StudioCandidate {
  kind: ComponentKind;
  name: string;
  description: string;
  phrases: string[];
  parameters: { name: string; description: string }[];
}

function parametersOf({ data }: Component): StudioCandidate['parameters'] {
  const inputs = (isList(data?.inputs) ? data.inputs : []).filter(
    (input) => valueAt(input, ['kind']) === 'AutomaticTaskInput',
  );
  const questions = stepsOf(data).filter(({ fields }) => fields.kind === 'Question');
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
export function studioCandidates(brief: Brief): StudioCandidate[] {
  const { agent, clientActions } = draftPlan(brief);
  return [...agent.components, ...clientActions.flatMap(({ topics }) => topics)].flatMap((component) => {
    const { kind, name, data, parent } = component;
    const description = textOf(data?.modelDescription ?? valueAt(data, ['beginDialog', 'description']));
    const phrases = phrasesOf(component);
    if (parent || component.columns?.statecode === '1' || (description === '' && phrases.length === 0))
      return [];
    return [{ kind, name, description, phrases, parameters: parametersOf(component) }];
  });
}

// The topics and tools of an agent, ready to run.
import { isList, itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import { asPhrase } from '../../../base/text.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import type { Component, Data } from '../components.js';
import { compile, type Step, targetsOf } from './program.js';

export interface Dialog {
  /** `other` is a specialist, or a component that cannot be read. */
  kind: 'topic' | 'tool' | 'other';
  name: string;
  schemaName: string;
  data: Data;
  component: Component;
  /** Of a tool that the brief lists. */
  integration: Integration | undefined;
  /** Empty where there is none. */
  trigger: Data;
  priority: number;
  isOn: boolean;
  steps: Step[];
  /** The variables that it has, by their whole names. */
  variables: ReadonlySet<string>;
}

/** An input is filled ahead of the first node, much as a question fills its variable. */
function inputNode(input: Data): Data {
  const name = textOf(input.propertyName);
  const variable = `Topic.${name}`;
  if (input.kind === 'ManualTaskInput') return { kind: 'fixedInput', id: name, variable, value: input.value };
  const { prompt, invalidPrompt, unrecognizedPrompt, defaultValueResponse, ...settings } = recordOf(
    input.inputSettings,
  );
  const [own, ...others] = [prompt, invalidPrompt, unrecognizedPrompt, defaultValueResponse].map((response) =>
    valueAt(response, ['activity']),
  );
  const about = asPhrase(textOf(input.description));
  return {
    ...settings,
    kind: 'input',
    id: name,
    variable,
    entity: input.entity,
    input,
    hasOwnPrompt: own !== undefined,
    prompt: own ?? `Please provide ${name}${about && ` (${about})`}.`.replace(/[{}]/g, '$&$&'),
    invalidPrompt: others[0],
    unrecognizedPrompt: others[1],
    defaultValueResponse: others[2],
  };
}

const ENTITY_OF_TYPE = new Set(['Number', 'Boolean', 'Date', 'DateTime']);

function inputNodes(data: Data): Data[] {
  return itemsOf(data.inputs).map((given) => {
    const node = inputNode(recordOf(given));
    const declared = valueAt(data, ['inputType', 'properties', textOf(node.id)]);
    const type = textOf(valueAt(declared, ['type']) ?? declared);
    return { ...node, entity: node.entity ?? `${ENTITY_OF_TYPE.has(type) ? type : 'String'}PrebuiltEntity` };
  });
}

export function dialogOf(component: Component, integration: Integration | undefined): Dialog {
  const { name, schemaName, data = {}, columns } = component;
  const kind =
    data.kind === 'AdaptiveDialog' ? 'topic' : component.kind === 'tool' && data.action ? 'tool' : 'other';
  const trigger = recordOf(data.beginDialog ?? (isList(data.triggers) ? data.triggers[0] : undefined));
  const nodes = { topic: itemsOf(trigger.actions), tool: [{ kind: 'callTool' }], other: [] }[kind];
  const steps = compile([...inputNodes(data), ...nodes]);
  const declared = [data.inputType, data.outputType].flatMap((type) =>
    Object.keys(recordOf(valueAt(type, ['properties']))).map((key) => `Topic.${key}`),
  );
  return {
    kind,
    name,
    schemaName,
    data,
    component,
    integration,
    trigger,
    priority: Number(trigger.priority) || 0,
    isOn: columns?.statecode !== '1' && trigger.disabled !== true,
    steps,
    variables: new Set([...declared, ...steps.flatMap(targetsOf)]),
  };
}

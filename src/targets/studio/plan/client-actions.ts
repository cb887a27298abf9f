import type { Path } from '../../../base/path.js';
import { capitalise, nameKey, quote } from '../../../base/text.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import type { ToolParameter } from '../../../brief/schema/studio-tool-fields.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Component } from '../components.js';
import { Identifiers, label } from '../names.js';
import { Formula, fxName, fxValue } from '../write-formulas.js';
import type { DraftBot } from './draft.js';
import { dialog, intent, say } from './nodes.js';
import { declareVariables, asToolInput, optionalInputs, question } from './variables.js';
import { type ActionParameter, type ClientAction, CODE_MARK } from './xpp.js';

export const CLIENT_ACTIONS_FOLDER = 'client-actions';
export const CLIENT_ACTION_SCOPES = ['global', 'form', 'runtime'] as const;

/** These belong in the finance and operations agent, so they are kept apart from the agent's own components. */
export interface BuiltClientAction {
  action: ClientAction;
  topics: Component[];
}

const ELEMENT = /^[A-Za-z_]\w{0,80}$/;

function parameters(given: readonly ToolParameter[] | undefined, ids: Identifiers): ActionParameter[] {
  return (given ?? []).flatMap((parameter) => {
    const description = label(parameter.description);
    const { name, type, required } = parameter;
    const prompt = description && `${capitalise(label(name))}: ${description}`;
    return declareVariables([{ name, type, required, prompt }], ids).map((variable) => ({
      ...variable,
      description: description || variable.name,
    }));
  });
}

/** The action, or what it lacks. */
function readAction(tool: Integration, name: string, className: string): ClientAction | string {
  const identifier = tool.identifier?.trim() || `MS.PA.${className}`;
  const menuItem = tool.menuItem?.trim() ?? '';
  const forms = [...new Set(tool.forms?.map((form) => form.trim()))];
  const wanted = nameKey(tool.scope) || (forms.length > 0 ? 'form' : 'global');
  const scope = CLIENT_ACTION_SCOPES.find((known) => known === wanted);
  const ids = new Identifiers(['Components']);
  const [inputs, outputs] = [parameters(tool.inputs, ids), parameters(tool.outputs, ids)];
  const names = [...inputs, ...outputs].map((parameter) => nameKey(parameter.name));

  if (!identifier.split('.').every((part) => ELEMENT.test(part)))
    return 'its identifier may hold only letters, digits and full stops, such as MS.PA.Sales.OpenOrder';
  if (!ELEMENT.test(menuItem))
    return 'it needs the name of the menu item that decides who may run it, as the application has it';
  if (!scope) return 'its scope must be global, form or runtime';
  if (scope === 'form' && (forms.length === 0 || !forms.every((form) => ELEMENT.test(form))))
    return 'it needs the names of its forms as the application has them, such as SalesTable';
  if (new Set(names).size < names.length) return 'two of its inputs and outputs share a name. Rename one';
  const { menuItemType = 'action', removeOnFormChange = true, code = '' } = tool;
  const description = label(tool.purpose) || name;
  return {
    className,
    identifier,
    name,
    description,
    menuItem,
    menuItemType,
    scope,
    forms,
    removeOnFormChange,
    inputs,
    outputs,
    code: code.trim(),
  };
}

function topicsFor(action: ClientAction, phrases: readonly string[], origin: Path): Component[] {
  const { className, identifier, name, description, inputs, outputs } = action;
  const payload = fxValue(Object.fromEntries(inputs.map((input) => [input.name, asToolInput(input)])));
  const event = {
    kind: 'EventActivity',
    name: identifier,
    value: inputs.length > 0 ? `=JSON(${payload})` : '="{}"',
  };
  const send = dialog(
    { kind: 'OnRecognizedIntent', intent: intent(name, phrases.length > 0 ? phrases : [name]) },
    [
      ...inputs.filter(({ required }) => required).map((input) => question(input)),
      { kind: 'SendActivity', id: 'sendEvent', activity: event },
    ],
    { modelDescription: description, ...optionalInputs(inputs.filter(({ required }) => !required)) },
  );
  const properties = Object.fromEntries(outputs.map((output) => [output.name, output.type.dataType]));
  const lines = outputs.flatMap((output, at) => [
    `${at > 0 ? '\n\n' : ''}${capitalise(output.name)}: `,
    new Formula(`Topic.Reply.${fxName(output.name)}`),
  ]);
  const receive = dialog({ kind: 'OnEventActivity', eventName: identifier }, [
    {
      kind: 'ParseValue',
      id: 'readReply',
      variable: 'Topic.Reply',
      valueType: outputs.length > 0 ? { kind: 'Record', properties } : 'Any',
      value: '=System.Activity.Text',
    },
    say('reply', outputs.length > 0 ? lines : 'Done.'),
  ]);
  return [
    { kind: 'topic', schemaName: `${className}Send`, name, description, data: send, origin },
    { kind: 'topic', schemaName: `${className}Reply`, name: `${name} reply`, data: receive, origin },
  ];
}

function stepsFor({ className, name, code, scope, menuItem }: ClientAction): string[] {
  return [
    `Add ${CLIENT_ACTIONS_FOLDER}/${className}.xpp to a model that has the menu item ${menuItem}, and deploy it. Client actions are a preview: they need version 10.0.40 or later and a unified developer environment.`,
    ...(code === '' ? [`Write the X++ of ${quote(name)} where its class says “${CODE_MARK}”.`] : []),
    ...(scope === 'runtime'
      ? [
          `Call ${className}::offerToCopilot where ${quote(name)} should be on offer, and withdrawFromCopilot where it should not.`,
        ]
      : []),
    `The two topics of ${quote(name)} belong in the existing finance and operations agent, not in this one. Paste ${className}Send and ${className}Reply from ${CLIENT_ACTIONS_FOLDER}/topics into two new topics there, and publish that agent.`,
  ];
}

export function planClientActions(draft: DraftBot): BuiltClientAction[] {
  const classNames = new Identifiers();
  const identifiers = new Set<string>();
  return entriesInScope(draft.brief.integrations).flatMap(([index, tool]) => {
    if (tool.type !== 'client-action') return [];
    const origin = ['integrations', index];
    const name = label(tool.name) || `Client action ${index + 1}`;
    const action = readAction(tool, name, `${capitalise(classNames.take(name, 'Client'))}ChatAction`);
    if (typeof action === 'string' || identifiers.has(nameKey(action.identifier))) {
      const reason = typeof action === 'string' ? action : 'another one has the same identifier. Change it';
      draft.block(origin, `The client action ${quote(name)} is left out: ${reason}.`);
      return [];
    }
    identifiers.add(nameKey(action.identifier));
    draft.steps.push(...stepsFor(action));
    return [{ action, topics: topicsFor(action, tool.triggerPhrases ?? [], origin) }];
  });
}

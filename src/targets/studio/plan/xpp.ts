import { capitalise } from '../../../base/text.js';
import type { Variable } from './variables.js';

export interface ActionParameter extends Variable {
  description: string;
}

export interface ClientAction {
  className: string;
  identifier: string;
  name: string;
  description: string;
  menuItem: string;
  menuItemType: 'action' | 'display' | 'output';
  scope: 'global' | 'form' | 'runtime';
  forms: string[];
  removeOnFormChange: boolean;
  inputs: ActionParameter[];
  outputs: ActionParameter[];
  code: string;
}

export const CODE_MARK = 'TODO: write what the action does';

/** The text is one line. */
const xppString = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

const TYPES = {
  String: 'str',
  Number: 'real',
  Boolean: 'boolean',
  Date: 'date',
  DateTime: 'utcdatetime',
  Any: 'str',
};

// Zero and false are answers, so a missing number or flag cannot be told from a given one.
const EMPTY: Record<string, string | undefined> = {
  str: "''",
  date: 'dateNull()',
  utcdatetime: 'DateTimeUtil::minValue()',
};

const typeOf = ({ type }: Variable): string => (type.id === 'integer' ? 'int' : TYPES[type.dataType]);

// The suffix keeps a parameter such as `date` or `class` clear of the language's own words.
const fieldOf = ({ id }: Variable): string => `${id}Value`;

const accessorOf = ({ id }: Variable): string => `parm${capitalise(id)}`;

const indent = (lines: string[]): string[] => lines.map((line) => (line.trim() === '' ? '' : `    ${line}`));

const block = (head: string[], body: string[]): string[] => [...head, '{', ...indent(body), '}'];

function scopeAttributes({ scope, forms }: ClientAction): string[] {
  if (scope !== 'form') return scope === 'global' ? ['[SysCopilotChatGlobalAction]'] : [];
  return [
    ...forms.map((form) => `[ExportMetadata(formStr(${form}), identifierStr(FormName))]`),
    '[Export(identifierStr(Microsoft.Dynamics.AX.Application.SysCopilotChatAction))]',
  ];
}

function accessor(parameter: ActionParameter, attribute: string): string[] {
  const [type, field] = [typeOf(parameter), fieldOf(parameter)];
  return block(
    [
      `[DataMember(${xppString(parameter.name)}),`,
      `${attribute}]`,
      `public ${type} ${accessorOf(parameter)}(${type} _${field} = ${field})`,
    ],
    [`${field} = _${field};`, `return ${field};`],
  );
}

function execute({ inputs, code }: ClientAction): string[] {
  const checks = inputs.flatMap((input) => {
    const empty = input.required ? EMPTY[typeOf(input)] : undefined;
    const refusal = `throw error(${xppString(`The input ${input.name} is required.`)});`;
    return empty ? ['', ...block([`if (this.${accessorOf(input)}() == ${empty})`], [refusal])] : [];
  });
  return block(
    ['public void executeAction(SysCopilotChatActionDefinitionAttribute _actionDefinition, Object _context)'],
    [
      'super(_actionDefinition, _context);',
      ...checks,
      '',
      ...(code === '' ? [`// ${CODE_MARK}, and set its outputs.`] : code.split(/\r?\n/)),
    ],
  );
}

function runtimeMethods({ scope, className, removeOnFormChange }: ClientAction): string[][] {
  if (scope !== 'runtime') return [];
  return [
    block(
      ['public static void offerToCopilot(Object _context = null)'],
      [
        `SysCopilotChatAction::addToCopilotRuntimeActions(classStr(${className}), ${String(removeOnFormChange)}, _context);`,
      ],
    ),
    block(
      ['public static void withdrawFromCopilot()'],
      [`SysCopilotChatAction::removeFromCopilotRuntimeActions(classStr(${className}));`],
    ),
  ];
}

export function xppClass(action: ClientAction): string {
  const { inputs, outputs } = action;
  const menuType = capitalise(action.menuItemType);
  const head = [
    '[DataContract]',
    ...scopeAttributes(action),
    '[SysCopilotChatActionDefinition(',
    ...indent([
      `identifierStr(${action.identifier}),`,
      `${xppString(action.name)},`,
      `${xppString(action.description)},`,
      `menuItem${menuType}Str(${action.menuItem}),`,
      `MenuItemType::${menuType})]`,
    ]),
    `public final class ${action.className} extends SysCopilotChatAction`,
  ];
  const members = [
    [...inputs, ...outputs].map((parameter) => `private ${typeOf(parameter)} ${fieldOf(parameter)};`),
    ...inputs.map((input) =>
      accessor(
        input,
        `SysCopilotChatActionInputParameter(${xppString(input.description)}, ${String(input.required)})`,
      ),
    ),
    ...outputs.map((output) =>
      accessor(output, `SysCopilotChatActionOutputParameter(${xppString(output.description)})`),
    ),
    execute(action),
    ...runtimeMethods(action),
  ].filter((member) => member.length > 0);
  return `${block(head, members.flatMap((member) => ['', ...member]).slice(1)).join('\n')}\n`;
}

import { stringsIn } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Rule } from '../../../checks/rule.js';
import type { StudioAgent } from '../plan/plan.js';
import { fixedValue, variableType } from '../plan/variables.js';
import { expression } from '../write-formulas.js';

export const fixedValueRule: Rule<StudioAgent> = {
  id: 'studio-value-is-text',
  severity: 'warning',
  title: 'A fixed value is built as text, though it seems meant as something else',
  why: 'The tool or variable gets those very characters, and no formula’s result, number or yes or no.',
  *check({ brief, plan }) {
    const inputs = entriesInScope(brief.integrations).flatMap(([index, { type, inputs: list = [] }]) =>
      type === 'client-action'
        ? []
        : list.map((it, at) => ({ ...it, path: ['integrations', index, 'inputs', at] })),
    );
    const globals = brief.globalVariables.map(({ name, value }, at) => ({
      name,
      value: value?.trim(),
      type: undefined,
      path: ['globalVariables', at],
    }));
    let built: Set<string> | undefined;
    for (const { name = '', type, value, path } of [...inputs, ...globals]) {
      if (value === undefined || typeof fixedValue(value, type) !== 'string') continue;
      const isFormula = value.startsWith('=');
      if (!isFormula && !['Number', 'Boolean'].includes(variableType(type)?.dataType ?? '')) continue;
      built ??= new Set(
        plan.bot.components.flatMap(({ data }) => Array.from(stringsIn(data), ([text]) => text)),
      );
      // An imported formula that was not edited stays one.
      if (!built.has(expression(value))) continue;
      const reason = isFormula
        ? 'a brief holds no formulas. Set the formula in Copilot Studio after the import'
        : `it is no ${quote(type ?? '')}. Correct the value or the type`;
      yield {
        path: [...path, 'value'],
        subject: value,
        message: `The value ${quote(value)} of ${quote(name)} is built as text, since ${reason}.`,
      };
    }
  },
};

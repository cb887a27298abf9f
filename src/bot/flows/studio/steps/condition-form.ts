import { parse } from '../../../../power-fx/syntax/parser.js';
import type { Variable } from '../../../../targets/studio/plan/variables.js';
import { clip } from '../../../core/cards/parts.js';
import { type Binding, choicesOf } from '../../../core/steps/bindings.js';
import { comparisonsFor, conditionOf, formulaOf, sortOf } from './conditions.js';
import { type FormSetting, optionValue, type StepForm } from './step-form.js';

/** No variable's name starts so. */
const FORMULA = '=';
const CHOICES_SHOWN = 60;

const variableOf = ({ variables, subject }: FormSetting<'if'>): Variable | undefined =>
  variables.find(({ name }) => optionValue(name) === subject);

const HINTS: Partial<Record<string, string>> = {
  number: 'A number, or another variable in braces.',
  date: 'A date such as 2027-03-14, “today”, or a number of days.',
};

function valueField(variable: Variable): Binding {
  const [field, sort] = [{ id: 'value', label: 'Value' }, sortOf(variable)];
  if (sort === 'boolean')
    return { ...field, kind: 'choice', unset: 'true', choices: choicesOf({ true: 'Yes', false: 'No' }) };
  if (!isListed(variable))
    return {
      ...field,
      takesTyping: true,
      hint: HINTS[sort] ?? 'No quotes are needed. Leave it out for “is empty”.',
    };
  // By position, since a choice may be long.
  const choices = variable.choices.map((title, at) => ({ value: String(at), title: clip(title, 100) }));
  return { ...field, kind: 'dropdown', choices };
}

const isListed = ({ choices }: Variable): boolean => choices.length > 0 && choices.length <= CHOICES_SHOWN;

export const conditionForm: StepForm<'if'> = {
  title: 'Branch on a condition',
  offer: 'Do one thing or another, by an answer or a tool’s result.',
  picks: {
    question: 'What does it depend on?',
    again: 'Another variable',
    options: ({ variables }) => [
      ...variables.map(({ name, type, choices }) => ({
        value: optionValue(name),
        title: name,
        detail: choices.join(' · ') || (type.dataType === 'Any' ? undefined : type.title),
      })),
      { value: FORMULA, title: 'A formula', detail: 'For several things at once, in Power Fx.' },
    ],
    pickedIn: ({ condition }, { variables }) =>
      optionValue(conditionOf(condition, variables)?.variable.name ?? FORMULA),
  },
  fields(setting) {
    const variable = variableOf(setting);
    if (!variable)
      return [
        {
          id: 'formula',
          label: 'Condition',
          kind: 'long',
          max: 4000,
          placeholder: 'ageDays > 30 And reason <> "Damaged"',
          hint: 'Power Fx. A variable goes by its bare name.',
          needed: 'Write the condition.',
          takesTyping: true,
        },
      ];
    const choices = comparisonsFor(variable).map(({ id, title }) => ({ value: id, title }));
    return [
      { id: 'comparison', label: 'Comparison', kind: 'dropdown', unset: 'is', choices },
      valueField(variable),
    ];
  },
  record(setting) {
    const { step, variables } = setting;
    const condition = step && conditionOf(step.condition, variables);
    if (!condition || condition.variable !== variableOf(setting)) return { formula: step?.condition };
    const { variable, comparison, value } = condition;
    const position = variable.choices.indexOf(value);
    return { comparison, value: !isListed(variable) ? value : position < 0 ? '' : String(position) };
  },
  action({ formula = '', comparison = '', value = '' }, setting) {
    const variable = variableOf(setting);
    if (!variable) {
      const condition = formula.replace(/^=\s*/, '');
      const problem = condition === '' ? 'Write the condition.' : parse(condition).error?.message;
      return problem ? { problems: { formula: problem } } : { kind: 'if', condition };
    }
    const given = isListed(variable) && value !== '' ? (variable.choices[Number(value)] ?? '') : value;
    const condition = formulaOf(
      { variable, comparison: comparison || 'is', value: given },
      setting.variables,
    );
    return typeof condition === 'string'
      ? { kind: 'if', condition }
      : { problems: { value: condition.problem } };
  },
};

import { capitalise } from '../../../../base/text.js';
import type { StepOf } from '../../../../brief/steps/step.js';
import type { Data } from '../../components.js';
import { templateLine } from '../../write-formulas.js';
import { declareVariables, question, type Variable } from '../variables.js';
import type { Writer } from './writer.js';

/** The variable as this step asks for it. Another step may ask for it in other words, or from another list. */
export function askedBy(step: StepOf<'ask'>, { scope }: Writer): Variable[] {
  const [own] = declareVariables([{ ...step, name: step.variable }]);
  return scope.setBy(step).flatMap(([, { id, name, global }]) => (own ? { ...own, id, name, global } : []));
}

/** `known` are the variables that may have a value by now, and `topic` is the topic's schema name. */
export function askNodes(
  step: StepOf<'ask'>,
  writer: Writer,
  known: ReadonlySet<Variable>,
  topic: string,
): Data[] {
  const [[, variable] = []] = writer.scope.setBy(step);
  const [asked] = askedBy(step, writer);
  if (!variable || !asked) return [];
  if (!asked.required) return writer.keepGlobals(step, [asked]);

  // Each list of choices is a type of its own, so a variable that gets other values too holds the choice's text.
  const isShared =
    !writer.scope.isSetOnce(variable) || (variable.global !== undefined && !writer.isShortForm);
  const target =
    asked.choices.length > 0 && isShared
      ? writer.scope.hidden(`picked${capitalise(asked.id)}`, asked)
      : asked;
  const id = writer.id(step, `ask_${target.id}`);
  const node = { ...question(target, templateLine(writer.phrase(step, asked.prompt))), id };
  if (target !== asked) {
    const name = variable.global ?? `Topic.${variable.id}`;
    return [node, writer.set(step, `keep_${asked.id}`, name, `=Text(Topic.${target.id})`)];
  }
  if (asked.choices.length > 0 && !variable.global) variable.optionSet = `${topic}.main.${id}`;
  // Copilot Studio skips a question whose variable has a value.
  const again = known.has(variable) && { variable: `Topic.${variable.id}`, alwaysPrompt: true };
  return [{ ...node, ...again }, ...writer.keepGlobals(step, [asked])];
}

/** The question, and the condition that holds after a yes. */
export function confirmNode(step: StepOf<'confirm'>, writer: Writer): [node: Data, isYes: string] {
  const id = writer.id(step, 'confirm_');
  const variable = `Topic.${writer.scope.hidden(id.replace('confirm_', 'confirmed')).id}`;
  const prompt = templateLine(writer.phrase(step, step.text.trim()));
  // A yes to an earlier question must not count for this one.
  const node = { kind: 'Question', id, alwaysPrompt: true, variable: `init:${variable}`, prompt };
  return [{ ...node, entity: 'BooleanPrebuiltEntity' }, `${variable} = true`];
}

// A topic's variables. All are known before any step is compiled, since a later step can change how an earlier one asks.
import { globalVariablesOf } from '../../../../authoring/knowledge/variables.js';
import { isList, isRecord, recordOf } from '../../../../base/path.js';
import { isBlank, nameKey } from '../../../../base/text.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { spellingKey } from '../../../../brief/schema/fields.js';
import { type Integration, sampleOf } from '../../../../brief/schema/integrations.js';
import type { ToolParameter } from '../../../../brief/schema/studio-tool-fields.js';
import type { TopicVariable } from '../../../../brief/schema/topics.js';
import { everyStep, type StepOf, type StepValue, type TopicStep } from '../../../../brief/steps/step.js';
import { Identifiers, label } from '../../names.js';
import { cardOfStep, isGate } from '../card-styles.js';
import { fieldsOf, inputTypesOf } from '../cards.js';
import { ANY, asToolInput, declareVariables, STRUCTURED, type Variable, variableType } from '../variables.js';

const GLOBAL = /^Global\.(\w+)$/;
const NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?$/;
export const SOLE_VARIABLE = /^\s*\{([^{}]{1,100})\}\s*$/;

/** The type that a value has when nothing else says. */
export function typeOfLiteral(value: StepValue): 'number' | 'boolean' | 'text' {
  if (typeof value === 'number' || NUMBER.test(String(value))) return 'number';
  return /^(?:true|false)$/.test(String(value)) ? 'boolean' : 'text';
}

/** The formula for the number of a choice among numbers, such as a priority of 1, 2 or 3. */
export function choiceAsNumber(variable: Variable | undefined): string | undefined {
  return variable?.choices.length && variable.choices.every((choice) => NUMBER.test(choice))
    ? `Value(${asToolInput(variable).code})`
    : undefined;
}

export function typeOfOutput(name = ''): Variable['type'] {
  if (/table|list|array|record|object|json/i.test(name)) return STRUCTURED;
  return (isBlank(name) ? undefined : variableType(name)) ?? ANY;
}

/** A sample names the outputs of a tool that lists none. Its values are never built. */
export function outputsOf(tool: Integration | undefined): readonly ToolParameter[] {
  if (tool?.outputs?.length) return tool.outputs;
  return Object.entries(recordOf(sampleOf(tool))).map(([name, value]) =>
    isList(value) || isRecord(value) ? { name, type: 'record' } : { name },
  );
}

const keyOf = (name: string): string => spellingKey(label(name).replace(/^Topic\./, ''));

export interface Surroundings {
  /** The names of the agent's global variables, without `Global.`. */
  globals: readonly string[];
  toolNamed: (name: string) => Integration | undefined;
  /** There, every question and output has a variable of its own, and the first of a name is the one shown. */
  isShortForm: boolean;
}

export class Scope {
  readonly #ids = new Identifiers(['Components']);
  readonly #byName = new Map<string, Variable>();
  readonly #setBy = new Map<TopicStep, [key: string, variable: Variable][]>();
  readonly #writes = new Map<Variable, number>();

  constructor(
    steps: readonly TopicStep[],
    private readonly around: Surroundings,
  ) {
    for (const step of everyStep(steps)) this.#setBy.set(step, this.#declaredBy(step));
  }

  get variables(): Variable[] {
    for (const name of this.around.globals) this.named(`Global.${name}`);
    return [...new Set(this.#byName.values())];
  }

  /** What a step stores, each under the name that its tool or card gives it. */
  setBy(step: TopicStep): [key: string, variable: Variable][] {
    return this.#setBy.get(step) ?? [];
  }

  isSetOnce(variable: Variable): boolean {
    return this.#writes.get(variable) === 1;
  }

  named(name: string): Variable | undefined {
    const own = this.#byName.get(keyOf(name));
    const global = own ? undefined : this.#globalNamed(name);
    if (global === undefined) return own;
    return this.#byName.get(keyOf(global)) ?? this.#add({ name: global });
  }

  /** A variable that the maker never names. */
  hidden(name: string, like: Partial<Variable> = {}): Variable {
    const id = this.#ids.take(name, 'Value');
    return { name, type: ANY, prompt: '', required: true, choices: [], ...like, id, global: undefined };
  }

  /** With its `Global.`. */
  #globalNamed(name: string): string | undefined {
    if (this.around.isShortForm || name.trim().startsWith('Topic.')) return undefined;
    const key = keyOf(name.trim().replace(/^Global\./, ''));
    const known = this.around.globals.find((global) => keyOf(global) === key);
    return known && `Global.${known}`;
  }

  #add(given: Partial<TopicVariable>, type?: Variable['type']): Variable | undefined {
    const name = this.around.isShortForm ? given.name : label(given.name).replace(/^Topic\./, '');
    const [declared] = declareVariables([{ ...given, name }], this.#ids);
    if (!declared) return undefined;
    const global = GLOBAL.test(declared.name) ? declared.name : undefined;
    const variable = { ...declared, type: type ?? declared.type, global };
    if (!this.#byName.has(keyOf(variable.name))) this.#byName.set(keyOf(variable.name), variable);
    return variable;
  }

  #store(given: Partial<TopicVariable>, type?: Variable['type']): Variable[] {
    const name = this.#byName.has(keyOf(given.name ?? '')) ? undefined : this.#globalNamed(given.name ?? '');
    const known = this.around.isShortForm ? undefined : this.#byName.get(keyOf(name ?? given.name ?? ''));
    const variable = known ?? this.#add({ ...given, name: name ?? given.name }, type);
    if (!variable) return [];
    // Text from elsewhere may be anything, so only a variable that is always asked from lists has known values.
    if (known) {
      const more = declareVariables([given])[0]?.choices ?? [];
      known.choices =
        known.choices.length > 0 && more.length > 0 ? [...new Set([...known.choices, ...more])] : [];
    }
    this.#writes.set(variable, (this.#writes.get(variable) ?? 0) + 1);
    return [variable];
  }

  #ofSet({ variable: name, value }: StepOf<'set'>): Variable[] {
    const text = typeof value === 'string' ? value : '';
    const copied = this.#byName.get(keyOf(SOLE_VARIABLE.exec(text)?.[1] ?? ''));
    return this.#store({ name, type: typeOfLiteral(value) }, text.startsWith('=') ? ANY : copied?.type);
  }

  #ofCard(step: StepOf<'card'>): Partial<TopicVariable>[] {
    const reply = cardOfStep(step);
    if (reply.kind === 'styled') {
      if (reply.style === 'feedback')
        return [{ name: 'rating', type: this.around.isShortForm ? 'text' : 'number' }, { name: 'comment' }];
      return isGate(reply.style) ? [{ name: 'decision' }] : [];
    }
    const { inputs, sent, canSubmit } = fieldsOf(reply.kind === 'own' && reply.card);
    const types = inputTypesOf(reply.kind === 'own' && !this.around.isShortForm && reply.card);
    // A button's `msteams` tells Teams what to do, and never reaches the topic.
    const pressed = this.around.isShortForm ? [] : sent.filter((key) => !/^msteams$/i.test(key));
    return canSubmit
      ? [...new Set([...inputs, ...pressed])].map((name) => ({ name, type: types.get(name) }))
      : [];
  }

  #declaredBy(step: TopicStep): [key: string, variable: Variable][] {
    const under = (key: string, variables: Variable[]): [string, Variable][] =>
      variables.map((variable) => [key, variable]);
    switch (step.kind) {
      case 'ask':
        return under(step.variable, this.#store({ ...step, name: step.variable }));
      case 'set':
        return under(step.variable, this.#ofSet(step));
      case 'call': {
        const tool = this.around.toolNamed(step.tool);
        return (this.around.isShortForm ? (tool?.outputs ?? []) : outputsOf(tool)).flatMap(({ name, type }) =>
          under(
            label(name),
            this.#store({ name, type }, this.around.isShortForm ? undefined : typeOfOutput(type)),
          ),
        );
      }
      // A binding's key is the input's id, letter for letter.
      case 'card':
        return this.#ofCard(step).flatMap((input) => under(input.name ?? '', this.#store(input)));
      default:
        return [];
    }
  }
}

/** The variables of steps that are still being written, whose tools may not be complete yet. */
export function scopeOf(brief: Brief, steps: readonly TopicStep[]): Scope {
  const tools = new Map(brief.integrations.map((tool) => [nameKey(tool.name), tool]));
  const globals = [...globalVariablesOf(brief).keys()];
  return new Scope(steps, { globals, toolNamed: (name) => tools.get(nameKey(name)), isShortForm: false });
}

import type { Path } from '../../../../base/path.js';
import { listOf, quote, someOf } from '../../../../base/text.js';
import { nearestSpelling } from '../../../../brief/misspellings.js';
import type { StepValue, TopicStep } from '../../../../brief/steps/step.js';
import type { Data } from '../../components.js';
import { expression, Formula, fxValue, joined, type Phrase, withValues } from '../../write-formulas.js';
import type { StepMistake } from '../draft.js';
import { asToolInput, shown, type Variable } from '../variables.js';
import { qualified } from './formulas.js';
import { type Scope, SOLE_VARIABLE, typeOfLiteral } from './scope.js';
import type { PlannedStep } from './short-form.js';

const NAME = /^[\p{L}_][\p{L}\p{N}_ .]*$/u;

/** Text that Copilot Studio could take for a number, a Boolean or a variable if it stood bare. */
const AMBIGUOUS = /^(?:\P{L}|(?:true|false|null)\s*$|(?:init:)?(?:Topic|Global|System|Env)\.)|^$/iu;

/** Writes the ids, texts and values of one topic's nodes, and notes what is wrong with them. */
export class Writer {
  /** The step that each node and branch comes from, by its id. */
  readonly origins = new Map<string, Path>();
  readonly mistakes: StepMistake[] = [];

  constructor(
    readonly scope: Scope,
    /** Its findings are older than steps, and come from rules of their own. */
    readonly isShortForm: boolean,
  ) {}

  /** `wanted`, with a number if it is taken. One that ends in `_` always gets a number. */
  id(step: PlannedStep, wanted: string): string {
    const stem = wanted.replace(/_$/, '');
    let id = stem === wanted ? stem : `${stem}_1`;
    for (let count = 2; this.origins.has(id); count++) id = `${stem}_${count}`;
    this.origins.set(id, step.path);
    return id;
  }

  note({ path }: TopicStep, kind: StepMistake['kind'], subject: string, says: string, isMild = false): void {
    if (!this.isShortForm) this.mistakes.push({ kind, path, subject, says, isMild });
  }

  #adviceOn(name: string): string {
    const names = this.scope.variables.map((variable) => variable.name);
    const likely = nearestSpelling(name, names);
    if (likely) return `Did you mean ${quote(likely)}?`;
    if (/^(?:System|Env)\.|\w\.\w/.test(name.replace(/^(?:Topic|Global)\./, '')))
      return `To show it, first set a variable to ${quote(`=${name}`)}.`;
    const known = names.length > 0 ? ` The topic has ${someOf(names.map((it) => quote(it)))}.` : '';
    return `Ask for it, set it, or list it among a tool’s outputs.${known}`;
  }

  /** The author's text, with each `{name}` that is a variable. */
  phrase(step: TopicStep, text: string, show: (variable: Variable) => string | Formula = shown): Phrase {
    return withValues(text, (name) => {
      const variable = this.scope.named(name);
      if (!variable && NAME.test(name)) {
        const says = `has ${quote(`{${name}}`)}, which is no variable and so stays text, braces and all. ${this.#adviceOn(name)}`;
        this.note(step, 'step-variable-unknown', name, says, true);
      }
      return variable && show(variable);
    });
  }

  /** Given without its `=`. */
  formula(step: TopicStep, source: string): string {
    const { code, unknownNames, unknownChoices } = qualified(source, (name) => this.scope.named(name));
    for (const name of new Set(unknownNames)) {
      const says = `reads ${quote(name)}, which is no variable. ${this.#adviceOn(name)}`;
      this.note(step, 'step-variable-unknown', name, says);
    }
    for (const { variable, text } of unknownChoices) {
      const choices = listOf(
        variable.choices.map((choice) => quote(choice)),
        'or',
      );
      const says = `compares ${quote(variable.name)} with ${quote(text)}, which is not one of its choices. Write ${choices}.`;
      this.note(step, 'step-choice-unknown', text, says);
    }
    return code;
  }

  /** A variable as a value. `isText` says that whatever takes it takes only text. */
  variable(variable: Variable, isText: boolean): string {
    return expression(isText && variable.type.dataType !== 'Any' ? shown(variable) : asToolInput(variable));
  }

  /** Text, `{name}` or `=formula`, for a field that takes an expression. */
  value(step: TopicStep, given: StepValue, isText: boolean): StepValue {
    const text = String(given);
    if (text.startsWith('=')) return `=${this.formula(step, text.slice(1).trim())}`;
    const sole = this.scope.named(SOLE_VARIABLE.exec(text)?.[1] ?? '');
    if (sole) return this.variable(sole, isText);
    const type = isText ? 'text' : typeOfLiteral(given);
    if (type !== 'text') return type === 'number' ? Number(given) : text === 'true';
    const whole = joined(this.phrase(step, text));
    return typeof whole === 'string' && AMBIGUOUS.test(whole) ? `=${fxValue(whole)}` : expression(whole);
  }

  set(step: TopicStep, id: string, variable: string, value: StepValue): Data {
    return { kind: 'SetVariable', id: this.id(step, id), variable, value };
  }

  /** Copies the topic's own value of each global variable to it. */
  keepGlobals(step: TopicStep, variables: readonly Variable[]): Data[] {
    return variables.flatMap(({ global, ...own }): Data[] =>
      global ? [this.set(step, `keep_${own.id}`, global, expression(asToolInput(own)))] : [],
    );
  }

  /** A branch's own id is listed too, as a finding may point at it. */
  branch(step: TopicStep, id: string, condition: string, actions: () => Data[]): Data {
    const fields = { id: this.id(step, id), condition: `=${condition}` };
    const inner = actions();
    return { ...fields, ...(inner.length > 0 && { actions: inner }) };
  }
}

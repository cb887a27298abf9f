// Turns a topic's steps into Copilot Studio's nodes.
import type { Path } from '../../../../base/path.js';
import { isBlank, nameKey, quote } from '../../../../base/text.js';
import type { Integration } from '../../../../brief/schema/integrations.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { stepsOf } from '../../../../brief/steps/read.js';
import { endsTopic, reachable, type StepOf } from '../../../../brief/steps/step.js';
import type { Data } from '../../components.js';
import { templateLine } from '../../write-formulas.js';
import { isGate } from '../card-styles.js';
import type { DraftBot, StepMistake } from '../draft.js';
import { say } from '../nodes.js';
import { nameInFormulas, optionalInputs, STRUCTURED, type Variable } from '../variables.js';
import { type Callable, callNode } from './calls.js';
import { askedOnForm, cardNodes, styleOf } from './card-nodes.js';
import { askedBy, askNodes, confirmNode } from './questions.js';
import { Scope } from './scope.js';
import { DECLINED, type PlannedStep, plannedSteps } from './short-form.js';
import { Writer } from './writer.js';

/** What a topic can reach. The maps are by `nameKey`. */
export interface Neighbours {
  /** Every tool of the brief. */
  listed: ReadonlyMap<string, Integration>;
  tools: ReadonlyMap<string, Callable>;
  /** The schema names of the topics that are built, and undefined for the brief's others. */
  topics: ReadonlyMap<string, string | undefined>;
  globals: readonly string[];
}

/** Its paths start at the topic. */
export interface CompiledTopic {
  actions: Data[];
  /** Those of its dialog. */
  fields: Data;
  origins: ReadonlyMap<string, Path>;
  mistakes: StepMistake[];
  answers: DraftBot['answers'];
  /** The required inputs of its tools that got no value. */
  unfilled: { path: Path; tool: Integration; input: string }[];
}

/** How a step is reached. */
interface Way {
  /** The variables that may have a value by now. */
  known: Set<Variable>;
  /** Nothing in the topic runs after it. */
  isLast: boolean;
  /** The user's latest message is a yes, a choice or the like, which no search can use. */
  isAfterShortAnswer: boolean;
}

class Compiler {
  readonly #writer: Writer;
  readonly #steps: PlannedStep[];
  readonly #opening: Data[] = [];
  readonly #optional: Variable[] = [];
  readonly #answers: CompiledTopic['answers'] = [];
  readonly #unfilled: CompiledTopic['unfilled'] = [];
  #request: string | undefined;

  constructor(
    private readonly brief: DraftBot['brief'],
    private readonly topic: Topic,
    private readonly schemaName: string,
    private readonly around: Neighbours,
  ) {
    const isShortForm = stepsOf(topic).length === 0;
    const toolNamed = (name: string): Integration | undefined =>
      around.tools.get(nameKey(name))?.tool ?? (isShortForm ? undefined : around.listed.get(nameKey(name)));
    this.#steps = plannedSteps(topic);
    const scope = new Scope(this.#steps, { globals: around.globals, toolNamed, isShortForm });
    this.#writer = new Writer(scope, isShortForm);
  }

  compile(): CompiledTopic {
    const actions = this.#list(this.#steps, { known: new Set(), isLast: true, isAfterShortAnswer: false });
    const { origins, mistakes } = this.#writer;
    return {
      actions: [...this.#opening, ...actions],
      fields: optionalInputs(this.#optional),
      origins,
      mistakes,
      answers: this.#answers,
      unfilled: this.#unfilled,
    };
  }

  /** Leaves in `way` what holds after the steps. */
  #list(given: readonly PlannedStep[], way: Way): Data[] {
    const [steps, { isLast }] = [reachable(given), way];
    const forms = steps.map((_, at) => askedOnForm(steps, at));
    const onForms = new Set<PlannedStep>(forms.flat());
    const nodes = steps.flatMap((step, at) => {
      way.isLast = isLast && at === steps.length - 1;
      const own = onForms.has(step) ? [] : this.#step(step, way, forms[at] ?? []);
      for (const [, variable] of this.#writer.scope.setBy(step)) way.known.add(variable);
      return own;
    });
    way.isLast = isLast;
    return nodes;
  }

  #step(step: PlannedStep, way: Way, onForm: StepOf<'ask'>[]): Data[] {
    const writer = this.#writer;
    switch (step.kind) {
      case 'say':
        return [say(writer.id(step, step.nodeId ?? 'say_'), writer.phrase(step, step.text.trim()))];
      case 'ask':
        for (const { required, choices, type } of askedBy(step, writer))
          if (required) way.isAfterShortAnswer = choices.length > 0 || type.id !== 'text';
        this.#optional.push(...askedBy(step, writer).filter(({ required }) => !required));
        return askNodes(step, writer, way.known, this.schemaName);
      case 'set':
        return writer.scope.setBy(step).map(([, variable]) => {
          const value = writer.value(step, step.value, variable.type.dataType === 'String');
          return writer.set(step, `set_${variable.id}`, nameInFormulas(variable), value);
        });
      case 'call':
        return this.#call(step, way);
      case 'if':
        return [this.#branches(step, 'if_', writer.formula(step, step.condition), way)];
      case 'confirm': {
        const [question, isYes] = confirmNode(step, writer);
        way.isAfterShortAnswer = true;
        return [
          question,
          ...(step.then.length + step.else.length > 0 ? [this.#branches(step, 'if_', isYes, way)] : []),
        ];
      }
      case 'card':
        return this.#card(step, way, onForm);
      case 'answer':
        return this.#answer(step, way);
      case 'goto':
        return this.#goto(step, way);
      case 'handOff': {
        const messageToAgent = isBlank(step.note)
          ? undefined
          : templateLine(writer.phrase(step, step.note.trim()));
        const transferType = {
          kind: 'TransferToAgent',
          messageToAgent,
          context: { kind: 'AutomaticTransferContext' },
        };
        return [
          { kind: 'TransferConversationV2', id: writer.id(step, 'handOff_'), transferType },
          ...this.#stop(step, way),
        ];
      }
      case 'end':
        return this.#stop(step, { isLast: false });
    }
  }

  /** A topic goes on after a redirect or a transfer, unless it is ended. */
  #stop(step: PlannedStep, { isLast }: Pick<Way, 'isLast'>): Data[] {
    return isLast ? [] : [{ kind: 'EndDialog', id: this.#writer.id(step, 'end_') }];
  }

  /** An `if` that is all of an `else` becomes a further condition of the same group. */
  #branches(first: PlannedStep, wanted: string, firstCondition: string, way: Way): Data {
    const writer = this.#writer;
    const id = writer.id(first, wanted);
    const ways: Way[] = [];
    const follow = (steps: readonly PlannedStep[]): Data[] => {
      const own = { ...way, known: new Set(way.known) };
      if (!steps.some(endsTopic)) ways.push(own);
      return this.#list(steps, own);
    };
    const conditions = [writer.branch(first, `${id}_yes`, firstCondition, () => follow(first.then))];
    let rest = first.else;
    for (let [next] = rest; rest.length === 1 && next?.kind === 'if'; [next] = rest = next.else) {
      const { then } = next;
      conditions.push(
        writer.branch(next, `${id}_yes`, writer.formula(next, next.condition), () => follow(then)),
      );
    }
    const elseActions = follow(rest);
    way.known = new Set([...way.known, ...ways.flatMap(({ known }) => [...known])]);
    way.isAfterShortAnswer = ways.some(({ isAfterShortAnswer }) => isAfterShortAnswer);
    return { kind: 'ConditionGroup', id, conditions, ...(elseActions.length > 0 && { elseActions }) };
  }

  /** Runs `then` and ends the topic when the condition holds. */
  #guard(step: PlannedStep, id: string, condition: string, then: PlannedStep[], way: Way): Data {
    const end: PlannedStep = { kind: 'end', path: step.path, then: [], else: [], onError: [] };
    return this.#branches(
      { ...step, then: way.isLast ? then : [...then, end], else: [] },
      id,
      condition,
      way,
    );
  }

  #call(step: StepOf<'call'>, way: Way): Data[] {
    const [writer, key] = [this.#writer, nameKey(step.tool)];
    const callable = this.around.tools.get(key);
    if (!callable) {
      const says = `calls ${quote(step.tool)}, but a topic can call only a connector or a flow that is built. Complete that tool, or remove the step.`;
      if (this.around.listed.has(key)) writer.note(step, 'step-not-built', step.tool, says);
      return [];
    }
    const { node, hasFailed, unfilled } = callNode(step, callable, writer, way.known);
    this.#unfilled.push(...unfilled.map((input) => ({ path: step.path, tool: callable.tool, input })));
    const outputs = writer.scope.setBy(step).map(([, variable]) => variable);
    const guard = hasFailed ? [this.#guard(step, 'failed_', hasFailed, step.onError, way)] : [];
    return [node, ...guard, ...writer.keepGlobals(step, outputs)];
  }

  #card(step: StepOf<'card'>, way: Way, onForm: StepOf<'ask'>[]): Data[] {
    const { brief, topic } = this;
    const writer = this.#writer;
    const asked = onForm.flatMap((ask) => askedBy(ask, writer));
    const known = [...way.known].filter(
      ({ name, type }) => writer.isShortForm || (name !== 'decision' && type !== STRUCTURED),
    );
    const nodes = cardNodes(step, writer, { brief, topic, asked, known });
    const [[, answer] = []] = writer.scope.setBy(step);
    way.isAfterShortAnswer ||= asked.length > 0 || answer !== undefined;
    if (!answer || !isGate(styleOf(step))) return nodes;
    way.known.add(answer);
    const declined: PlannedStep = {
      kind: 'say',
      text: DECLINED,
      path: step.path,
      then: [],
      else: [],
      onError: [],
    };
    // With no steps of its own for a yes, the card guards all that follows it.
    return step.then.length > 0
      ? [...nodes, this.#branches(step, 'agreed', `Topic.${answer.id} = "yes"`, way)]
      : [
          ...nodes,
          this.#guard(
            step,
            'declined',
            `Topic.${answer.id} <> "yes"`,
            step.else.length > 0 ? step.else : [declined],
            way,
          ),
        ];
  }

  #searchText(step: StepOf<'answer'>, way: Way): unknown {
    if (!isBlank(step.question)) return this.#writer.value(step, step.question ?? '', true);
    if (!way.isAfterShortAnswer) return '=System.Activity.Text';
    if (!this.#request) {
      this.#request = `Topic.${this.#writer.scope.hidden('request').id}`;
      this.#opening.push(this.#writer.set(step, 'keep_request', this.#request, '=System.Activity.Text'));
    }
    return `=${this.#request}`;
  }

  /** The node sends its own answer: sending the variable again would lose the citations. */
  #answer(step: StepOf<'answer'>, way: Way): Data[] {
    const writer = this.#writer;
    const id = writer.id(step, 'answer_');
    const variable = `Topic.${writer.scope.hidden(id.replace('_', '')).id}`;
    const node = { kind: 'SearchAndSummarizeContent', id, variable, userInput: this.#searchText(step, way) };
    if (step.sources.length > 0) this.#answers.push({ node, sources: step.sources, path: step.path });
    const then: PlannedStep[] = [{ ...step, kind: 'say', text: 'I found no answer to that.' }];
    return [node, this.#branches({ ...step, then }, 'unanswered_', `IsBlank(${variable})`, way)];
  }

  #goto(step: StepOf<'goto'> & PlannedStep, way: Way): Data[] {
    const key = nameKey(step.topic);
    const dialog = this.around.topics.get(key);
    if (dialog)
      return [
        { kind: 'BeginDialog', id: this.#writer.id(step, step.nodeId ?? 'goto_'), dialog },
        ...this.#stop(step, way),
      ];
    const says = `goes on in ${quote(step.topic)}, which is not built: it is generative, incomplete or for later. Give that topic steps, or remove this one.`;
    if (this.around.topics.has(key)) this.#writer.note(step, 'step-not-built', step.topic, says);
    return this.#stop(step, way);
  }
}

export function compileTopic(...topic: ConstructorParameters<typeof Compiler>): CompiledTopic {
  return new Compiler(...topic).compile();
}

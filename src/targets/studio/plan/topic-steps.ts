// What a topic does: ask, call its tools, reply.
import { isBlank, nameKey } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import type { Topic } from '../../../brief/schema/topics.js';
import { inScope } from '../../../brief/scope.js';
import type { Data } from '../components.js';
import { Identifiers, label } from '../names.js';
import {
  cardContent,
  expression,
  type Formula,
  joined,
  type Phrase,
  templateLine,
  withValues,
} from '../write-formulas.js';
import { type CardStyle, isGate, replyOf } from './card-styles.js';
import { fieldsOf, styledCards, taskNames } from './cards.js';
import { say, showCards, showWelcome, when } from './nodes.js';
import { declareVariables, asToolInput, question, shown, type Variable } from './variables.js';

/** A tool that a topic can call. */
export interface Callable {
  schemaName: string;
  tool: Integration;
}

type Show = (variable: Variable) => string | Formula;

function filler(variables: readonly Variable[], show: Show): (text: string) => Phrase {
  const byName = new Map(variables.toReversed().map((variable) => [spellingKey(variable.name), variable]));
  return (text) =>
    withValues(text, (name) => {
      const variable = byName.get(spellingKey(name.replace(/^Topic\./, '')));
      return variable && show(variable);
    });
}

/** The topic's cards, with `asked` and `returned` as the values that they may show. */
function cardsOf(
  brief: Brief,
  topic: Topic,
  asked: Variable[],
  returned: Variable[],
  show: Show,
): [Data[], CardStyle?] {
  const reply = replyOf(topic);
  if (reply.kind === 'own') return [[reply.card]];
  if (reply.kind !== 'styled') return [[]];
  const style = reply.style === 'form' && asked.length === 0 ? 'data' : reply.style;
  const variables = comesFirst(style) ? asked : [...asked, ...returned];
  const fill = filler(style === 'form' ? [] : variables, show);
  const parts = { title: label(topic.name), message: topic.message?.trim() ?? '', tasks: taskNames(brief) };
  return [
    styledCards(style, {
      ...parts,
      options: reply.options,
      variables,
      show,
      fill: (text) => joined(fill(text)),
    }),
    style,
  ];
}

/** These cards are answered before the tools run. */
const comesFirst = (style?: CardStyle): boolean => style === 'form' || style === 'feedback' || isGate(style);

/** A topic's reply as its users will see it, with sample values. Empty for a reply in text. */
export function previewCards(brief: Brief, topic: Topic): Data[] {
  const called = new Set(topic.connectedIntegrations.map(nameKey));
  const outputs = inScope(brief.integrations).flatMap((tool) =>
    called.has(nameKey(tool.name)) ? (tool.outputs ?? []) : [],
  );
  const sample: Show = ({ choices, type }) => choices[0] ?? type.sample;
  const ids = new Identifiers();
  return cardsOf(
    brief,
    topic,
    declareVariables(topic.variables, ids),
    declareVariables(outputs, ids),
    sample,
  )[0];
}

function cardPrompt(card: Data, answers: readonly Variable[]): Data {
  return {
    kind: 'AdaptiveCardPrompt',
    id: 'askOnCard',
    card: cardContent(card),
    output: { binding: Object.fromEntries(answers.map(({ name, id }) => [name, `Topic.${id}`])) },
    outputType: { properties: Object.fromEntries(answers.map(({ name, type }) => [name, type.dataType])) },
  };
}

function call(
  { schemaName, tool }: Callable,
  at: number,
  known: readonly Variable[],
  outputs: readonly Variable[],
): Data {
  const byName = new Map(known.map((variable) => [spellingKey(variable.name), variable]));
  const inputs = (tool.inputs ?? []).flatMap(({ name, value }) => {
    const variable = value === undefined ? byName.get(spellingKey(label(name))) : undefined;
    return variable ? [[label(name), expression(asToolInput(variable))] as const] : [];
  });
  const results = outputs.map(({ name, id }) => [name, `Topic.${id}`] as const);
  return {
    kind: 'BeginDialog',
    id: `call_${at + 1}`,
    ...(inputs.length > 0 && { input: { binding: Object.fromEntries(inputs) } }),
    dialog: schemaName,
    ...(results.length > 0 && { output: { binding: Object.fromEntries(results) } }),
  };
}

/** Values that the agent takes from the conversation when they are there, and never asks for. */
export function optionalInputs(variables: readonly Variable[]): Data {
  if (variables.length === 0) return {};
  return {
    inputs: variables.map(({ id, prompt }) => ({
      kind: 'AutomaticTaskInput',
      propertyName: id,
      description: prompt,
      shouldPromptUser: false,
    })),
    inputType: {
      properties: Object.fromEntries(variables.map(({ id, type }) => [id, { type: type.dataType }])),
    },
  };
}

/** An answer named `Global.X` is copied there. Cards keep to the topic's copy, as they cannot read a global. */
function keptForConversation(variable: Variable): Data[] {
  if (!/^Global\.\w+$/.test(variable.name)) return [];
  return [
    {
      kind: 'SetVariable',
      id: `keep_${variable.id}`,
      variable: variable.name,
      value: expression(asToolInput(variable)),
    },
  ];
}

function answersOn(
  card: Data,
  style: CardStyle | undefined,
  asked: Variable[],
  ids: Identifiers,
): Variable[] {
  if (style === 'form') return asked.map((variable) => ({ ...variable, name: variable.id }));
  const { inputs, canSubmit } = fieldsOf(card);
  const names = isGate(style) ? ['decision'] : canSubmit ? [...new Set(inputs)] : [];
  // A binding's key is the input's id, letter for letter.
  return names.flatMap((name) => declareVariables([{ name }], ids).map((answer) => ({ ...answer, name })));
}

/** A required input of a tool that the topic calls, for which it has no variable. */
export interface Unfilled {
  tool: Integration;
  input: string;
}

function unfilledInputs({ tool }: Callable, known: readonly Variable[]): Unfilled[] {
  const names = new Set(known.map(({ name }) => spellingKey(name)));
  return (tool.inputs ?? []).flatMap(({ name, value, required }) =>
    required && value === undefined && label(name) !== '' && !names.has(spellingKey(label(name)))
      ? [{ tool, input: label(name) }]
      : [],
  );
}

/** The nodes of a topic, and the fields of its dialog. `last` are the nodes that end it. */
export function topicSteps(
  brief: Brief,
  topic: Topic,
  tools: readonly Callable[],
  last: Data[],
): { actions: Data[]; fields: Data; unfilled: Unfilled[] } {
  const ids = new Identifiers(['Components']);
  const asked = declareVariables(topic.variables, ids);
  const outputs = tools.map(({ tool }) => declareVariables(tool.outputs ?? [], ids));
  const [cards, style] = cardsOf(brief, topic, asked, outputs.flat(), shown);
  const [card] = cards;
  const answers = card ? answersOn(card, style, asked, ids) : [];
  const given = style === 'form' ? asked : [...asked, ...answers];

  const ask = style === 'form' ? [] : asked;
  const fillPrompt = filler(ask, shown);
  const questions = ask
    .filter(({ required }) => required)
    .map((variable) => question(variable, templateLine(fillPrompt(variable.prompt))));
  const knownAt = (at: number): Variable[] => [...given, ...outputs.slice(0, at).flat()];
  const unfilled = tools.flatMap((tool, at) => unfilledInputs(tool, knownAt(at)));
  const calls = [
    ...asked.flatMap(keptForConversation),
    ...tools.map((tool, at) => call(tool, at, knownAt(at), outputs[at] ?? [])),
  ];
  const fill = filler([...given, ...outputs.flat()], shown);
  const tell = (id: string, text = ''): Data[] => (isBlank(text) ? [] : [say(id, fill(text.trim()))]);
  const message = tell('reply', style === undefined || style === 'form' ? topic.message : '');
  const fields = optionalInputs(ask.filter(({ required }) => !required));

  if (!card || answers.length === 0) {
    const shownCards = card
      ? [style === 'welcome' ? showWelcome('showCard', card) : showCards('showCard', cards)]
      : [];
    return {
      fields,
      unfilled,
      actions: [
        ...questions,
        ...calls,
        ...message,
        ...shownCards,
        ...tell('followUp', topic.followUp),
        ...last,
      ],
    };
  }
  const thanks = topic.followUp?.trim() || (message.length > 0 ? '' : 'Thank you.');
  const after = [...calls, ...message, ...tell('followUp', thanks), ...last];
  const declined = [say('declined', 'Nothing was done.')];
  const outcome = isGate(style)
    ? [when('agreed', `Topic.${answers[0]?.id ?? ''} = "yes"`, after, declined)]
    : after;
  return { fields, unfilled, actions: [...questions, cardPrompt(card, answers), ...outcome] };
}

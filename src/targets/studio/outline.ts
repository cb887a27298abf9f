// What a topic does, as an indented outline: from its steps where it has them, and otherwise from its YAML.
import { jsonOf } from '../../base/data-file.js';
import { isList, isRecord, itemsOf, recordOf, textOf, valueAt } from '../../base/path.js';
import { capitalise, listOf } from '../../base/text.js';
import {
  formulaLine,
  outlineOf,
  type OutlineLine,
  quoted,
  valueText,
  withDetails,
  wordsOnCard,
} from '../../brief/steps/outline.js';
import { parse } from '../../power-fx/syntax/parser.js';
import { walk } from '../../power-fx/syntax/tree.js';
import type { Component, Data } from './components.js';
import type { StudioAgent } from './plan/plan.js';
import { plannedSteps } from './plan/steps/short-form.js';

type NameOf = (schemaName: unknown) => string;

const inWords = (kind: unknown): string =>
  textOf(kind).replace(/(?<=[a-z])[A-Z](?![A-Z])/g, (it) => ` ${it.toLowerCase()}`);
const variableIn = (target: unknown): string => textOf(target).replace(/^(?:init:)?(?:Topic\.)?/, '');

const SHOWN_ON_CARD = /^(?:text|title|label|value|url|placeholder|altText)$/;

/** Most cards are formulas, whose layout would bury their words. */
function cardWords(card: unknown): string[] {
  const source = textOf(card);
  if (!source.startsWith('=')) return wordsOnCard(jsonOf(source) ?? card);
  const { tree } = parse(source.slice(1));
  const words: string[] = [];
  if (tree)
    walk(tree, (node) => {
      for (const { key, value } of node.kind === 'record' ? node.fields : [])
        if (SHOWN_ON_CARD.test(key.name))
          words.push(
            value.kind === 'text'
              ? quoted(value.value)
              : formulaLine(source.slice(value.start + 1, value.end + 1)),
          );
    });
  return words.length > 0 ? words : [valueText(source)];
}

/** The wordings of a message, of which one is picked. */
function said(activity: unknown): string {
  const texts = isRecord(activity) ? [activity.text].flat() : [activity];
  return listOf(
    texts.flatMap((text) => (textOf(text) === '' ? [] : quoted(textOf(text)))),
    'or',
  );
}

/** The fields that no line words otherwise, so that nothing that a node does is kept from the reader. */
function rest(fields: unknown, told: string): string[] {
  const skipped = new Set(`kind id displayName disabled ${told}`.split(' '));
  return Object.entries(recordOf(fields)).flatMap(([key, value]) =>
    skipped.has(key) || value === undefined || value === null ? [] : `${inWords(key)} ${valueText(value)}`,
  );
}

function sends({ activity }: Data): string {
  const cards = itemsOf(valueAt(activity, ['attachments'])).map((it) =>
    withDetails(
      'show a card',
      isRecord(it) && 'cardContent' in it ? cardWords(it.cardContent) : wordsOnCard(it),
    ),
  );
  const kind = textOf(valueAt(activity, ['kind']));
  const others = rest(activity, 'text speak attachments attachmentLayout');
  const parts = [...(said(activity) ? [`say ${said(activity)}`] : []), ...cards];
  if (others.length > 0 || parts.length === 0)
    parts.push(withDetails(`send ${inWords(kind).toLowerCase() || 'a message'}`, others));
  return capitalise(parts.join(', and '));
}

function asks({ variable, prompt, entity }: Data): string {
  const choices = itemsOf(valueAt(entity, ['definition', 'items'])).map((item) =>
    quoted(textOf(valueAt(item, ['displayName']) ?? valueAt(item, ['id']))),
  );
  const kind = textOf(isRecord(entity) ? entity.kind : entity).replace(
    /(?:Prebuilt)?Entity(?:Reference)?$/,
    '',
  );
  const takes = listOf(choices, 'or') || { String: '', Boolean: 'yes or no' }[kind];
  const type = takes ?? inWords(kind).toLowerCase();
  return `Ask for ${variableIn(variable)}${type && ` (${type})`}: ${said(prompt)}`;
}

function bound({ input, output }: Data): string {
  const inputs = Object.entries(recordOf(valueAt(input, ['binding']))).map(
    ([name, value]) => `${name} = ${valueText(value)}`,
  );
  const outputs = [...Object.values(recordOf(valueAt(output, ['binding']))), valueAt(output, ['variable'])];
  const kept = listOf(outputs.map(variableIn).filter(Boolean));
  return `${inputs.length > 0 ? ` with ${inputs.join(', ')}` : ''}${kept && `, and keep ${kept}`}`;
}

const FIXED = new Map<unknown, string>([
  ['EndDialog', 'End the topic'],
  ['CancelAllDialogs', 'End every topic'],
  ['EndConversation', 'End the conversation'],
  ['RepeatDialog', 'Start the topic again'],
  ['BreakLoop', 'Leave the loop'],
  ['ContinueLoop', 'Go on with the next row'],
  ['OAuthInput', 'Ask the user to sign in'],
  ['CSATQuestion', 'Ask for a rating'],
]);

function nodeText(node: Data, nameOf: NameOf): string {
  switch (node.kind) {
    case 'SendActivity':
      return sends(node);
    case 'Question':
      return asks(node);
    case 'SetVariable':
    case 'SetTextVariable':
    case 'ParseValue':
      return `Set ${variableIn(node.variable)} to ${valueText(node.value)}`;
    case 'AdaptiveCardPrompt':
      return withDetails(`Ask on a card${bound(node)}`, cardWords(node.card));
    case 'BeginDialog':
      return `Call ${nameOf(node.dialog)}${bound(node)}`;
    case 'ReplaceDialog':
      return `Go on in ${nameOf(node.dialog)}${bound(node)}`;
    case 'InvokeFlowAction':
      return `Call the flow ${textOf(node.flowId)}${bound(node)}`;
    case 'InvokeConnectorAction':
      return `Call ${textOf(node.operationId)} of ${textOf(node.connectionReference)}${bound(node)}`;
    case 'HttpRequestAction':
      return withDetails(
        `Send ${textOf(node.method).toUpperCase() || 'GET'} to ${valueText(node.url)}`,
        rest(node, 'method url responseSchema'),
      );
    case 'SearchAndSummarizeContent': {
      const picked = [
        ['knowledgeSources', 'knowledgeSources'],
        ['fileSearchDataSource', 'searchFilesMode', 'files'],
      ];
      const sources =
        listOf(picked.flatMap((path) => itemsOf(valueAt(node, path)).map(nameOf))) || 'the agent’s sources';
      const others = rest(node, 'userInput variable knowledgeSources fileSearchDataSource');
      return withDetails(`Answer ${valueText(node.userInput)} from ${sources}`, others);
    }
    case 'TransferConversation':
    case 'TransferConversationV2':
      return withDetails('Hand over to a person', rest(node.transferType ?? node, 'context'));
    case 'Foreach':
      return `For each ${variableIn(node.value)} in ${valueText(node.items)}`;
    default:
      return (
        FIXED.get(node.kind) ?? withDetails(inWords(node.kind) || 'A step of no kind', rest(node, 'actions'))
      );
  }
}

interface NodeLine extends OutlineLine {
  /** The node's id and its place as a reader counts, or the id that it jumps to. */
  id?: string;
  place?: string;
  jumpsTo?: string;
}

function linesOf(actions: unknown, nameOf: NameOf, depth = 0, prefix = ''): NodeLine[] {
  return itemsOf(actions).flatMap((item, at) => {
    const node = recordOf(item);
    const place = `${prefix}${at + 1}`;
    const lead = `${at + 1}. ${node.disabled === true ? '(Switched off) ' : ''}`;
    const line = (text: string): NodeLine => ({ depth, text: lead + text, id: textOf(node.id), place });
    const inner = (title: string, list: unknown, name: string): NodeLine[] =>
      itemsOf(list).length > 0
        ? [{ depth, text: title }, ...linesOf(list, nameOf, depth + 1, `${place}, ${name} `)]
        : [];
    if (node.kind === 'GotoAction') return [{ ...line('Go to'), jumpsTo: textOf(node.actionId) }];
    if (node.kind !== 'ConditionGroup')
      return [line(nodeText(node, nameOf)), ...inner('Do:', node.actions, 'do')];
    const conditions = itemsOf(node.conditions).map(recordOf);
    return [
      ...conditions.flatMap(({ condition, actions: then }, index) => [
        index === 0
          ? line(`If ${valueText(condition)}`)
          : { depth, text: `Otherwise, if ${valueText(condition)}` },
        ...inner('Then:', then, index === 0 ? 'then' : `condition ${index + 1}, then`),
      ]),
      ...inner('Otherwise:', node.elseActions, 'else'),
    ];
  });
}

/** `names` holds the names of the agent's parts by their schema names. */
export function outlineOfYaml(data: Data | undefined, names: ReadonlyMap<unknown, string>): OutlineLine[] {
  const nameOf: NameOf = (schemaName) => {
    const name = names.get(schemaName);
    return name === undefined ? valueText(schemaName) : quoted(name);
  };
  const triggers = [data?.beginDialog, ...(isList(data?.triggers) ? data.triggers : [])].filter(isRecord);
  return triggers.flatMap(({ kind, condition, actions }) => {
    const lines = linesOf(actions, nameOf);
    const places = new Map(lines.map(({ id, place }) => [id, place]));
    const onlyIf = condition === undefined ? '' : `, only if ${valueText(condition)}`;
    const isPlain = kind === 'OnRecognizedIntent' && onlyIf === '' && triggers.length === 1;
    return [
      ...(isPlain ? [] : [{ depth: 0, text: `Runs ${inWords(kind).toLowerCase()}${onlyIf}` }]),
      ...lines.map(({ depth, text, jumpsTo }) => ({
        depth,
        text:
          jumpsTo === undefined
            ? text
            : `${text} step ${places.get(jumpsTo) ?? `${quoted(jumpsTo)}, which is missing`}`,
      })),
    ];
  });
}

/** Gives the outline of any of an agent's topics. */
export function outliner({
  brief,
  plan,
}: Pick<StudioAgent, 'brief' | 'plan'>): (topic: Component) => OutlineLine[] {
  const names = new Map(plan.bot.components.map(({ schemaName, name }) => [schemaName, name]));
  return ({ origin: [section, , index, field], data }) => {
    const topic =
      section === 'conversations' && field === undefined && brief.conversations.topics[Number(index)];
    return topic ? outlineOf(plannedSteps(topic)) : outlineOfYaml(data, names);
  };
}

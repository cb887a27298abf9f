// A topic's steps in plain words. Nothing is cut here: whoever shows an outline pages it.
import { isRecord, type Path, stringsIn, textAt } from '../../base/path.js';
import { isBlank, listOf, oneLine } from '../../base/text.js';
import { type Branch, BRANCHES_OF, type TopicStep } from './step.js';

export interface OutlineLine {
  depth: number;
  text: string;
}

export interface StepLine extends OutlineLine {
  step: TopicStep;
  /** Of the line that heads one of the step's branches. */
  branch?: Branch;
}

export const quoted = (text: string): string => `“${oneLine(text)}”`;

/** A line as plain text. Leading spaces would not survive a card. */
export const indented = ({ depth, text }: OutlineLine): string => `${'│ '.repeat(depth)}${text}`;

export function unindented(line: string): OutlineLine {
  const text = line.replace(/^(?:│ )+/, '');
  return { depth: (line.length - text.length) / 2, text };
}

/** A formula on one line. Where a comment runs to the end of its line, that end must still show. */
export const formulaLine = (source: string): string =>
  oneLine(source.includes('//') ? source.trim().replace(/\r\n?|\n/g, ' ↵ ') : source);

const LOOKS = /^(?:\$schema|type|version|style|size|weight|color|spacing|id|width|\w*[aA]lignment)$/;

/** What a card shows and where it leads, without its layout. */
export function wordsOnCard(card: unknown): string[] {
  return [...stringsIn(card)].flatMap(([text, path]: [string, Path]) =>
    isBlank(text) || LOOKS.test(String(path.at(-1))) ? [] : quoted(text),
  );
}

export const withDetails = (lead: string, details: readonly string[]): string =>
  details.length > 0 ? `${lead}: ${details.join(', ')}` : lead;

function cardLine(card: unknown): string {
  if (typeof card === 'string' && !card.trimStart().startsWith('{')) return `Show the ${oneLine(card)} card`;
  if (!isRecord(card)) return withDetails('Show a card', [oneLine(String(card))]);
  const style =
    card.type === 'AdaptiveCard' ? undefined : (textAt(card, ['style']) ?? textAt(card, ['type']));
  return withDetails(style ? `Show the ${oneLine(style)} card` : 'Show a card', wordsOnCard(card));
}

export function valueText(value: unknown): string {
  if (typeof value !== 'string') return value === undefined ? 'nothing' : JSON.stringify(value);
  return value.startsWith('=') ? formulaLine(value.slice(1)) : quoted(value);
}

/** What one step does, without the steps inside it. */
export function stepText(step: TopicStep): string {
  switch (step.kind) {
    case 'say':
      return `Say ${quoted(step.text)}`;
    case 'ask': {
      const { variable, prompt = '', type = '', choices = [], required } = step;
      const takes = choices.length > 0 ? listOf(choices.map(quoted), 'or') : oneLine(type);
      const lead = required === false ? 'Take, if the user has said it,' : 'Ask for';
      const name = `${oneLine(variable)}${takes === '' || takes === 'text' ? '' : ` (${takes})`}`;
      return withDetails(`${lead} ${name}`, isBlank(prompt) ? [] : [quoted(prompt)]);
    }
    case 'set':
      return `Set ${oneLine(step.variable)} to ${valueText(step.value)}`;
    case 'call': {
      const inputs = Object.entries(step.inputs).map(
        ([name, value]) => `${oneLine(name)} = ${valueText(value)}`,
      );
      return `Call ${quoted(step.tool)}${inputs.length > 0 ? ` with ${inputs.join(', ')}` : ''}`;
    }
    case 'if':
      return `If ${formulaLine(step.condition)}`;
    case 'confirm':
      return `Ask yes or no: ${quoted(step.text)}`;
    case 'card':
      return cardLine(step.card);
    case 'answer': {
      const sources = listOf(step.sources.map(quoted)) || 'all sources';
      return `Answer ${isBlank(step.question) ? '' : `${quoted(step.question ?? '')} `}from ${sources}`;
    }
    case 'goto':
      return `Go on in ${quoted(step.topic)}`;
    case 'handOff':
      return withDetails('Hand over to a person', isBlank(step.note) ? [] : [quoted(step.note)]);
    case 'end':
      return 'End the topic';
  }
}

export function branchTitle({ kind }: TopicStep, branch: Branch): string {
  if (branch === 'onError') return 'If the call fails';
  if (kind === 'if') return branch === 'then' ? 'Then' : 'Otherwise';
  return branch === 'then' ? 'After a yes' : 'After a no';
}

/** `isOpen` picks the empty branches that get their heading all the same. */
export function outlineOf(
  steps: readonly TopicStep[],
  isOpen: (step: TopicStep) => boolean = () => false,
  depth = 0,
): StepLine[] {
  return steps.flatMap((step, at) => [
    { depth, text: `${at + 1}. ${stepText(step)}`, step },
    ...(BRANCHES_OF[step.kind] ?? [])
      .filter((branch) => step[branch].length > 0 || isOpen(step))
      .flatMap((branch) => [
        { depth, text: `${branchTitle(step, branch)}:`, step, branch },
        ...outlineOf(step[branch], isOpen, depth + 1),
      ]),
  ]);
}

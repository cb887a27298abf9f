// Which fields of a step hold Power Fx, and what those formulas read.
import { type Path, stringsIn } from '../../../../base/path.js';
import { quote } from '../../../../base/text.js';
import {
  type Diagnostic,
  type Node,
  parse,
  pathOf,
  splitTemplate,
  walk,
} from '../../../../power-fx/index.js';
import type { Step } from '../../walk.js';

const TEMPLATES = new Set(
  'activity prompt unrecognizedPrompt invalidPrompt defaultValueResponse messageToAgent instructions responseInstructions additionalInstructions additionalSearchTerms'.split(
    ' ',
  ),
);
const PLAIN = new Set(
  'id description modelDescription modelDisplayName displayName propertyName eventName triggerQueries conversationStarters synonyms extensionData inputType outputType responseSchema valueType dynamicInputSchema dynamicOutputSchema'.split(
    ' ',
  ),
);

export interface Read {
  /** `Topic.Size`, or the whole dotted name of a system variable. */
  name: string;
  node: Node;
}

export interface Formula {
  step: Step;
  /** From the step. */
  field: Path;
  /** The whole value of the field, which in a template may hold several formulas. */
  text: string;
  isInTemplate: boolean;
  source: string;
  tree?: Node | undefined;
  error?: Diagnostic | undefined;
  reads: Read[];
}

export const placeOf = ({ step, field }: Pick<Formula, 'step' | 'field'>): Path => [...step.path, ...field];

/** A formula for a message, without the long names of its lists of choices. */
export const quoteCode = (code: string): string =>
  quote(code.replace(/'[^'\n]{1,300}\.(?:topic|entity)\.[^'\n]{1,300}'\./g, '….'));

function fieldType({ fields }: Step, path: Path): 'template' | 'expression' | 'plain' {
  // The keys of a binding are the author's own, whatever they happen to be called.
  if (path.includes('binding') || path.includes('headers')) return 'expression';
  if (path.some((key) => PLAIN.has(String(key)))) return 'plain';
  const [key, parent] = path.filter((part) => typeof part === 'string').reverse();
  if (fields.kind === 'SetTextVariable' && key === 'value') return 'template';
  const isMessage = (key === 'text' || key === 'speak') && TEMPLATES.has(parent ?? '');
  return isMessage || TEMPLATES.has(key ?? '') ? 'template' : 'expression';
}

/** The variable that a node is, as opposed to one of its fields. */
export function variableOf(node: Node): string | undefined {
  const path = node.kind === 'member' ? pathOf(node) : undefined;
  if (path?.[0] === 'System') return path.join('.');
  const name = path?.length === 2 ? path.join('.') : '';
  return /^(?:Topic|Global|Env)\./.test(name) && name !== 'Topic.Components' ? name : undefined;
}

export function readsIn(tree: Node): Read[] {
  const reads: Read[] = [];
  walk(tree, (node) => {
    const name = variableOf(node);
    if (name) reads.push({ name, node });
    return !name;
  });
  return reads;
}

function parsed(source: string): Pick<Formula, 'source' | 'tree' | 'error' | 'reads'> {
  const { tree, error } = parse(source);
  return { source, tree, error, reads: tree ? readsIn(tree) : [] };
}

/** Parses each only when it is asked for. */
export function* formulasOf(step: Step): Generator<Formula> {
  for (const [text, field] of stringsIn(step.fields)) {
    if (!text.startsWith('=') && !text.includes('{')) continue;
    const type = fieldType(step, field);
    const place = { step, field, text, isInTemplate: type === 'template' };
    if (type === 'expression' && text.startsWith('=')) yield { ...place, ...parsed(text.slice(1)) };
    if (type !== 'template') continue;
    const { parts, error } = splitTemplate(text);
    for (const part of parts) if (part.kind === 'formula') yield { ...place, ...parsed(part.source) };
    if (error) yield { ...place, source: text, error, reads: [] };
  }
}

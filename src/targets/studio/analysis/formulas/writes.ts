// Where each kind of node stores a value, and where that value comes from.
import { itemsOf, type Path, stringsIn, textOf, valueAt } from '../../../../base/path.js';
import { type FxType, parse, pathOf, TYPES } from '../../../../power-fx/index.js';
import { declaredType } from '../../types/index.js';
import { keysAt, type Step } from '../../walk.js';

import { NODE_KINDS } from '../node-kinds.js';

export type Source =
  /** A literal or a formula, in that field of the step. */
  | { kind: 'value'; field: Path }
  | { kind: 'answer' }
  | { kind: 'row' }
  /** Of a card, a flow, a tool or another topic. */
  | { kind: 'output'; key: string }
  | { kind: 'fixed'; type: FxType }
  /** It changes the variable, but says nothing of its type. */
  | { kind: 'change' };

export interface Write {
  name: string;
  step: Step;
  field: Path;
  source: Source;
}

const fixed = (type: FxType): Source => ({ kind: 'fixed', type });

function sourceOfVariable({ fields }: Step): Source {
  const { kind, valueType, responseCaptureType = 'TextOnly' } = fields;
  if (kind === 'SetVariable') return { kind: 'value', field: ['value'] };
  if (kind === 'Question') return { kind: 'answer' };
  if (kind === 'ResetVariable') return fixed(TYPES.blank);
  if (kind === 'ParseValue') return fixed(declaredType(valueType));
  const isText =
    kind === 'SetTextVariable' ||
    (kind === 'SearchAndSummarizeContent' && responseCaptureType === 'TextOnly');
  return fixed(isText ? TYPES.text : TYPES.unknown);
}

function* targetsOf(step: Step): Generator<[field: Path, source: Source]> {
  const { fields } = step;
  yield [['variable'], sourceOfVariable(step)];
  yield [['response'], fixed(declaredType(fields.responseSchema))];
  yield [['output', 'variable'], fixed(declaredType(fields.dynamicOutputSchema))];
  yield [['errorHandling', 'statusCode'], fixed(TYPES.decimal)];
  yield [['errorHandling', 'errorResponseBody'], fixed(TYPES.untyped)];
  yield [['itemsVariable'], { kind: 'change' }];
  for (const field of [['responseHeaders'], ['result'], ['resultVariable'], ['changeType', 'resultVariable']])
    yield [field, fixed(TYPES.unknown)];
  for (const key of keysAt(fields, 'output', 'binding'))
    yield [['output', 'binding', key], { kind: 'output', key }];
  for (const at of itemsOf(fields.assignments).keys())
    yield [['assignments', at, 'variable'], { kind: 'value', field: ['assignments', at, 'value'] }];
  if (!NODE_KINDS.has(textOf(fields.kind)))
    // A node that is not known may store in any variable that it names.
    for (const [, field] of stringsIn(fields)) yield [field, fixed(TYPES.unknown)];
  if (fields.kind !== 'Foreach') return;
  yield [['value'], { kind: 'row' }];
  yield [['index'], fixed(TYPES.decimal)];
}

function partsOf(target: string): string[] {
  const name = target.trim().replace(/^init:/, '');
  const { tree } = name.includes("'") ? parse(name) : {};
  return (tree && pathOf(tree)) ?? name.split('.');
}

export function writesOf(step: Step): Write[] {
  if (step.role !== 'node' || step.fields.kind === 'SendActivity') return [];
  return [...targetsOf(step)].flatMap(([field, source]): Write[] => {
    const target = valueAt(step.fields, field);
    const parts = typeof target === 'string' ? partsOf(target) : [];
    if (parts.length < 2 || !['Topic', 'Global', 'System', 'Env'].includes(parts[0] ?? '')) return [];
    const isField = parts.length > 2 && parts[0] !== 'System';
    const name = (isField ? parts.slice(0, 2) : parts).join('.');
    return [{ name, step, field, source: isField ? { kind: 'change' } : source }];
  });
}

// What the flows among an agent's files take and return.
import { decodeText } from '../../base/decode-text.js';
import { itemsOf, recordOf, stringsIn, textOf, valueAt } from '../../base/path.js';
import { type FxType, tableType, TYPES } from '../../power-fx/index.js';
import { readDefinition } from './read-definition.js';

const FLOW_FILE = /^workflows\/[^/]*([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:\/workflow)?\.json$/;
// The rows of a connector's reply, alone. Inside `@{…}` they would be turned into text.
const ROWS = /^@(?:outputs|body)\('[^']*'\)\??\['(?:body\/)?value'\]$/;

const FLOW_TYPES = new Map<unknown, FxType>([
  ['string', TYPES.text],
  ['number', TYPES.decimal],
  ['integer', TYPES.decimal],
  ['boolean', TYPES.boolean],
  ['array', tableType({}, true)],
]);

export interface Flow {
  /** Either is absent when the flow does not declare it. */
  inputs?: Map<string, { type: FxType; title: string; isRequired: boolean }>;
  outputs?: Map<string, { type: FxType; holdsRows: boolean }>;
}

/** The text of each flow, by its id in lower case. */
export function flowTexts(files: Iterable<readonly [string, Uint8Array | string]>): Record<string, string> {
  return Object.fromEntries(
    [...files].flatMap(([path, content]) => {
      const id = FLOW_FILE.exec(path.toLowerCase())?.[1];
      return id ? [[id, typeof content === 'string' ? content : decodeText(content)]] : [];
    }),
  );
}

/** Of a node or a tool. */
export const flowIdOf = (fields: unknown): string =>
  textOf(valueAt(fields, ['flowId']) ?? valueAt(fields, ['action', 'flowId'])).toLowerCase();

function propertiesOf(schema: unknown): [name: string, type: FxType, title: string][] {
  return Object.entries(recordOf(valueAt(schema, ['properties']))).map(([name, property]) => {
    const { type, format, title } = recordOf(property);
    // A date or a file is a string with a format, which Copilot Studio may give a type of its own.
    const isPlain = !/^(?:date|byte|binary)/.test(textOf(format));
    return [name, (isPlain && FLOW_TYPES.get(type)) || TYPES.unknown, textOf(title) || name];
  });
}

export function readFlow(text: string): Flow {
  const { data } = readDefinition(text);
  const ofType = (type: string): unknown[] =>
    [...stringsIn(data)]
      .filter(([given, path]) => given === type && path.at(-1) === 'type')
      .map(([, path]) => valueAt(data, [...path.slice(0, -1), 'inputs']));
  const schema = valueAt(ofType('Request')[0], ['schema']);
  const required = itemsOf(valueAt(schema, ['required']));
  const inputs = propertiesOf(schema).map(
    ([name, type, title]) => [name, { type, title, isRequired: required.includes(name) }] as const,
  );
  const replies = ofType('Response');
  const outputs = replies.flatMap((reply) =>
    propertiesOf(valueAt(reply, ['schema'])).map(
      ([name, type]) =>
        [name, { type, holdsRows: ROWS.test(textOf(valueAt(reply, ['body', name]))) }] as const,
    ),
  );
  return {
    ...(schema !== undefined && { inputs: new Map(inputs) }),
    ...(replies.length > 0 && { outputs: new Map(outputs) }),
  };
}

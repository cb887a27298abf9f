import { decodeText } from '../../base/decode-text.js';
import type { Files } from '../../base/files.js';
import { stringsIn, textOf, valueAt } from '../../base/path.js';
import { quote } from '../../base/text.js';
import type { Rule } from '../../checks/rule.js';
import { keysAt } from './analysis/card-bindings.js';
import type { ReadAgent } from './read-agent.js';
import { readDefinition } from './read-definition.js';
import { inStep, nodesOf } from './walk.js';

const FLOW_FILE = /^workflows\/[^/]*([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:\/workflow)?\.json$/;
// The rows of a connector's reply, alone. Inside `@{…}` they would be turned into text.
const ROWS = /^@(?:outputs|body)\('[^']*'\)\??\['(?:body\/)?value'\]$/;

const FLOW_TYPES = new Map([
  ['string', 'text'],
  ['number', 'a number'],
  ['integer', 'a number'],
  ['boolean', 'yes or no'],
  ['array', 'a list'],
]);
const TOPIC_TYPES = new Map([
  ['String', 'text'],
  ['Number', 'a number'],
  ['Boolean', 'yes or no'],
  ['Table', 'a list'],
]);

type Outputs = Map<string, { type?: string; holdsRows: boolean }>;

function outputsOf(bytes: Uint8Array): Outputs | undefined {
  const { data } = readDefinition(decodeText(bytes));
  const replies = [...stringsIn(data)]
    .filter(([text, path]) => text === 'Response' && path.at(-1) === 'type')
    .map(([, path]) => valueAt(data, [...path.slice(0, -1), 'inputs']));
  const outputs = replies.flatMap((reply) =>
    keysAt(reply, 'schema', 'properties').map((name) => {
      const type = FLOW_TYPES.get(textOf(valueAt(reply, ['schema', 'properties', name, 'type'])));
      return [name, { type, holdsRows: ROWS.test(textOf(valueAt(reply, ['body', name]))) }] as const;
    }),
  );
  return replies.length > 0 ? new Map(outputs) : undefined;
}

function flowsIn(files: Files): Map<string, Outputs | undefined> {
  return new Map(
    [...files].flatMap(([path, bytes]) => {
      const id = FLOW_FILE.exec(path.toLowerCase())?.[1];
      return id ? [[id, outputsOf(bytes)] as const] : [];
    }),
  );
}

function mismatch(outputs: Outputs, name: string, stored: unknown): string | undefined {
  const output = outputs.get(name);
  if (!output) return 'the flow does not return it. Use one of the flow’s outputs';
  if (output.type === 'text' && output.holdsRows)
    return 'the flow puts a list into that text output. Have it turn the list into text first';
  const type = valueAt(stored, ['type']) ?? stored;
  const expected = TOPIC_TYPES.get(textOf(valueAt(type, ['kind']) ?? type));
  return expected && output.type && expected !== output.type
    ? `takes it for ${expected}, where the flow returns ${output.type}. Refresh the flow in the topic`
    : undefined;
}

export const flowRule: Rule<ReadAgent> = {
  id: 'studio-flow-output-mismatch',
  severity: 'warning',
  title: 'A flow does not return what a topic or tool expects',
  why: 'The output shows as removed, its binding breaks, and the variable stays empty.',
  *check({ components, files }) {
    const flows = flowsIn(files);
    for (const { name, file, data } of flows.size > 0 ? components : []) {
      for (const step of nodesOf(data)) {
        const { fields, path } = step;
        const outputs = flows.get(
          textOf(fields.flowId ?? valueAt(fields, ['action', 'flowId'])).toLowerCase(),
        );
        if (!outputs) continue;
        const used = [
          ...keysAt(fields, 'output', 'binding').map((key) => [key, ['output', 'binding', key]] as const),
          ...[...stringsIn(fields.outputs, ['outputs'])].filter(([, at]) => at.at(-1) === 'propertyName'),
        ];
        for (const [output, place] of used) {
          const problem = mismatch(outputs, output, valueAt(fields, ['outputType', 'properties', output]));
          if (problem)
            yield {
              file,
              path: [...path, ...place],
              subject: output,
              message: `${quote(name)} uses the output ${quote(output)}${inStep(step)}, but ${problem}.`,
            };
        }
      }
    }
  },
};

import { stringsIn, valueAt } from '../../base/path.js';
import { quote } from '../../base/text.js';
import type { Rule } from '../../checks/rule.js';
import { describeType } from '../../power-fx/index.js';
import { differ } from './analysis/formulas/fit.js';
import { type Flow, flowIdOf, flowTexts, readFlow } from './flows.js';
import type { ReadAgent } from './read-agent.js';
import { declaredType } from './types/index.js';
import { inStep, keysAt, nodesOf } from './walk.js';

function mismatch(outputs: NonNullable<Flow['outputs']>, name: string, stored: unknown): string | undefined {
  const output = outputs.get(name);
  if (!output) return 'the flow does not return it. Use one of the flow’s outputs';
  if (output.type.kind === 'text' && output.holdsRows)
    return 'the flow puts a list into that text output. Have it turn the list into text first';
  const expected = declaredType(stored);
  return differ(output.type, expected)
    ? `takes it for ${describeType(expected)}, where the flow returns ${describeType(output.type)}. Refresh the flow in the topic`
    : undefined;
}

export const flowRule: Rule<ReadAgent> = {
  id: 'studio-flow-output-mismatch',
  severity: 'warning',
  title: 'A flow does not return what a topic or tool expects',
  why: 'The output shows as removed, its binding breaks, and the variable stays empty.',
  *check({ components, files }) {
    const flows = new Map(Object.entries(flowTexts(files)).map(([id, text]) => [id, readFlow(text)]));
    for (const { name, file, data } of flows.size > 0 ? components : []) {
      for (const step of nodesOf(data)) {
        const { fields, path } = step;
        const outputs = flows.get(flowIdOf(fields))?.outputs;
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

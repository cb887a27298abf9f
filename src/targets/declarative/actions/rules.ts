import { parameterOf, parametersOf } from '../../../authoring/openapi/inputs.js';
import { awkwardShapes } from '../../../authoring/openapi/shapes.js';
import { recordOf, textAt, valueAt } from '../../../base/path.js';
import { oneLine } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { type AdvisedFunction, FUNCTION_ADVICE } from '../brief-rules/actions/function-advice.js';
import type { OpenedPackage } from '../opened-package.js';
import { pluginFunctionRules } from './function-rules.js';
import { pluginsOf } from './opened-plugin.js';
import { responseRules } from './response-rules.js';

/** Whether the files of a package agree with each other. */
export const pluginRules: Rule<OpenedPackage>[] = [...pluginFunctionRules, ...responseRules];

function advisedFunctions(opened: OpenedPackage): AdvisedFunction[] {
  return pluginsOf(opened).flatMap(({ file, json, functions }) =>
    functions.map(({ path, name, call }) => {
      const declared = Object.entries(recordOf(valueAt(json, [...path, 'parameters', 'properties'])));
      return {
        name,
        description: oneLine(textAt(json, [...path, 'description']) ?? call?.operation.summary ?? ''),
        parameters: call
          ? parametersOf(call.api, call.operation)
          : declared.map(([key, schema]) => parameterOf(key, {}, recordOf(schema))),
        shapes: call ? awkwardShapes(call.api, call.operation) : [],
        place: { file, path },
      };
    }),
  );
}

/** For a package that someone brings. A build leaves these out, because its brief has had the same advice. */
export const pluginAdviceRules: Rule<OpenedPackage>[] = FUNCTION_ADVICE.map((advice) => ({
  ...advice,
  id: `package-${advice.id}`,
  check: (opened) => advice.check(advisedFunctions(opened)),
}));

import { isApi } from '../../../../authoring/actions.js';
import { operationNamed } from '../../../../authoring/openapi/plan.js';
import type { Api } from '../../../../authoring/openapi/reading.js';
import type { Path } from '../../../../base/path.js';
import { isBlank, quote } from '../../../../base/text.js';
import { remove, set } from '../../../../brief/edits.js';
import { nearestSpelling } from '../../../../brief/misspellings.js';
import type { Problem, Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';
import { actionRule } from './action-rule.js';

function unknownOperation(api: Api, name: string, path: Path): Problem {
  return {
    path,
    message: `The API has no operation called ${quote(name)}.`,
    help() {
      const likely = nearestSpelling(
        name,
        api.operations.map(({ id }) => id),
      );
      if (!likely) return { advice: 'Choose one that it has.' };
      const fix = { title: 'Use that one', edits: [set(path, likely)] };
      return {
        advice: `Did you mean ${quote(likely)}?`,
        ...(!operationNamed(api, likely)?.unsupported && { fix }),
      };
    },
  };
}

export const operationRules: Rule<DeclarativeAgent>[] = [
  actionRule(
    {
      id: 'api-unreadable',
      severity: 'error',
      title: 'An API description is missing or cannot be read',
      why: 'The plugin is built from it.',
    },
    function* ({ integration, name }, at, { materials }) {
      const { spec = '' } = integration;
      const problem = isBlank(spec) ? 'Attach its OpenAPI file.' : materials.apis.get(spec)?.problem;
      if (isApi(integration) && problem)
        yield { path: at('spec'), message: `${quote(name)} has no usable API description. ${problem}` };
    },
  ),
  actionRule(
    {
      id: 'api-operation-unknown',
      severity: 'error',
      title: 'An operation is not in the API description',
      why: 'A function that matches no operation can never be called.',
    },
    function* ({ integration: { operations = [], functions = [] }, plan }, at) {
      if (!plan) return;
      for (const [index, name] of operations.entries()) {
        if (!operationNamed(plan.api, name)) yield unknownOperation(plan.api, name, at('operations', index));
      }
      for (const [index, { name = '' }] of functions.entries()) {
        if (!operationNamed(plan.api, name))
          yield { ...unknownOperation(plan.api, name, at('functions', index, 'name')), severity: 'warning' };
      }
    },
  ),
  actionRule(
    {
      id: 'api-operation-unsupported',
      severity: 'error',
      title: 'Copilot cannot call an operation',
      why: 'It would fail at every call.',
    },
    function* ({ integration: { operations }, plan }, at) {
      if (!plan?.unsupported.length) return;
      const chosen = operations?.map((name) => operationNamed(plan.api, name));
      for (const operation of plan.unsupported) {
        const message = `Copilot cannot call ${quote(operation.id)}, because ${operation.unsupported ?? ''}.`;
        if (!chosen) {
          yield {
            path: at('spec'),
            severity: 'warning',
            subject: operation.id,
            message: `${message} The build leaves it out.`,
          };
          continue;
        }
        const path = at('operations', chosen.indexOf(operation));
        yield {
          path,
          message,
          ...(plan.functions.length > 0 && { fix: { title: 'Leave it out', edits: [remove(path)] } }),
        };
      }
    },
  ),
  actionRule(
    {
      id: 'api-no-operations',
      severity: 'error',
      title: 'An API has no operation to build',
      why: 'A plugin without functions does nothing.',
    },
    function* ({ integration: { operations = [] }, name, plan }, at) {
      // Chosen operations that cannot be built each have a finding already.
      if (plan?.functions.length === 0 && operations.length === 0)
        yield {
          path: at('operations'),
          message: `${quote(name)} has no operation that Copilot can call. Choose at least one, or remove the API.`,
        };
    },
  ),
  actionRule(
    {
      id: 'api-placeholder',
      severity: 'warning',
      blocksBuild: true,
      title: 'An API description holds a toolkit placeholder',
      why: 'Nothing fills it after packaging, so the call goes to the wrong place.',
    },
    function* ({ name, plan, integration: { serverUrl = '' } }, at) {
      for (const placeholder of plan?.placeholders ?? []) {
        if (serverUrl.includes(placeholder)) continue;
        yield {
          path: at('spec'),
          subject: placeholder,
          message: `The description of ${quote(name)} holds the placeholder ${placeholder}. Write the value in its place; the command line also takes --var ${placeholder}=value.`,
        };
      }
    },
  ),
];

import { isApi } from '../../../../authoring/actions.js';
import { BUILT_INS, builtInNamed } from '../../../../authoring/built-ins.js';
import { isBlank, listOf, quote } from '../../../../base/text.js';
import { set } from '../../../../brief/edits.js';
import { nearestSpelling } from '../../../../brief/misspellings.js';
import { entriesInScope } from '../../../../brief/scope.js';
import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';
import { actionRule } from './action-rule.js';

/** Declarative agent schema v1.8, read in December 2026. */
const MOST_ACTIONS = 10;

export const integrationRules: Rule<DeclarativeAgent>[] = [
  {
    id: 'action-count',
    severity: 'error',
    title: `The agent has more than ${MOST_ACTIONS} APIs and MCP servers`,
    why: 'The upload is refused.',
    *check({ plan }) {
      const { length } = plan.actions;
      if (length > MOST_ACTIONS)
        yield {
          path: ['integrations'],
          message: `The agent has ${length} APIs and MCP servers, and the limit is ${MOST_ACTIONS}. Remove some, or mark them for later.`,
        };
    },
  },
  {
    id: 'action-unknown',
    severity: 'warning',
    title: 'An integration has no type, or is no built-in capability',
    why: 'The agent is built without it.',
    *check({ brief }) {
      const names = BUILT_INS.map(({ name }) => name);
      for (const [index, integration] of entriesInScope(brief.integrations)) {
        const { type, name = '' } = integration;
        const path = ['integrations', index, type ? 'name' : 'type'];
        if (type === undefined && !isApi(integration)) {
          yield {
            path,
            subject: 'no type',
            message: `The integration ${quote(name)} has no type, so the build leaves it out. Say whether it is an API, an MCP server or a setting.`,
            ...(builtInNamed(name) && { fix: { title: 'Make it a setting', edits: [set(path, 'setting')] } }),
          };
        } else if (type === 'setting' && !builtInNamed(name)) {
          const likely = nearestSpelling(name, names);
          yield {
            path,
            subject: 'setting',
            message: `The setting ${quote(name)} is unknown, so the build leaves it out. Choose ${listOf(names, 'or')}.`,
            ...(likely && { fix: { title: `Use ${likely}`, edits: [set(path, likely)] } }),
          };
        }
      }
    },
  },
  actionRule(
    {
      id: 'action-purpose-missing',
      severity: 'warning',
      title: 'Nothing says when to use an MCP server',
      why: 'Its purpose is all that Copilot knows of it before it connects.',
    },
    function* ({ name, integration: { type, purpose } }, at) {
      if (type === 'mcp' && isBlank(purpose))
        yield {
          path: at('purpose'),
          message: `${quote(name)} has no purpose. Say which requests it is for.`,
        };
    },
  ),
  actionRule(
    {
      id: 'mcp-tools-unlimited',
      severity: 'warning',
      title: 'Operations are chosen for an MCP server',
      why: 'The agent gets every tool that the server offers, so the choice holds nothing back.',
    },
    function* ({ name, integration: { type, operations } }, at) {
      if (type === 'mcp' && operations)
        yield {
          path: at('operations'),
          message: `The agent gets every tool of ${quote(name)}, whatever is chosen here. Limit the tools on the server.`,
        };
    },
  ),
];
